import io

import openpyxl
import pytest

from univmin import InputError
from univmin.reading.linefiles import read_payoffs

MATRIX = [[2, 1, 0], [1, 0, -3]]
ROWS = ["A1", "A2"]
COLUMNS = ["B1", "B2", "B3"]


@pytest.mark.parametrize(
    "text",
    [
        "2 1 0\n1 0 −3",
        "2,1,0\r\n1,0,-3\r\n",
        "4/2 1 0; 1 0 -3",
        "A = [2 1 0; 1 0 -3];",
        "A = np.array([[2., 1., 0.],\n  [1., 0., -3.]])",
        "payoffs = [\n  [2, 1, 0],  # first\n  [Fraction(2, 2), 0, -3],\n]",
        "{{2,1,0},{1,0,-3}}",
        "(2 1 0)\n(1 0 -3)",
        "rbind(c(2,1,0),c(1,0,-3))",
        "$$A = \\left(\\begin{array}{ccc}\n"
        "2 & \\frac{2}{2} & 0 \\\\\n1 & 0 & -\\frac62\n\\end{array}\\right)$$",
        "Exercise 3\n2 1 0\n1 0 -3\nSource: page 5",
        "A 2 x 3 game\n2 1 0\n1 0 -3",
        "Three Word Title\n2 1 0\n1 0 -3",
        "Fig. 4\n2 1 0\n1 0 -3\nAnswer 1/2",
        "⎡2  1  0 ⎤\n⎢        ⎥\n⎣1  0  -3⎦",
    ],
)
def test_without_labels(text):
    table = read_payoffs(text)
    assert table.matrix == MATRIX and not any(table.row_labels) and not table.column_labels


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("My game\n;B1;B2;B3\nA1;2;1;0\nA2;1;0;-3", ROWS, COLUMNS),
        ("| | B1 | B2 | B3 |\n|---|---|---|---|\n| A1 | 2 | 1 | 0 |\n| A2 | 1 | 0 | -3 |", ROWS, COLUMNS),
        ("Player B\nB1 B2 B3\nPlayer A A1 2 1 0\nA2 1 0 -3", ROWS, COLUMNS),
        ("\t\tPlayer B\n\t\tB1\tB2\tB3\nPlayer A\tA1\t2\t1\t0\n\tA2\t1\t0\t-3", ROWS, COLUMNS),
        ("B1 B2 B3 Row min\nA1 2 1 0 0\nA2 1 0 -3 -3\nColumn max 2 1 0", ROWS, COLUMNS),
        (
            "\\begin{tabular}{c|ccc}\n& $B_1$ & $B_2$ & $B_3$ \\\\ \\hline\n"
            "$A_1$ & 2 & 1 & 0 \\\\\n$A_2$ & 1 & 0 & -3\n\\end{tabular}",
            ROWS,
            COLUMNS,
        ),
        *(
            (
                " Plan 1 Plan 2 Plan 3\nPlan 1 2 1 0\nPlan 2 1 0 -3".replace(" ", gap).replace(
                    f"n{gap}", "n "
                ),
                ["Plan 1", "Plan 2"],
                ["Plan 1", "Plan 2", "Plan 3"],
            )
            for gap in " \t,"
        ),
        ("A1: 2, 1, 0\nA2: 1, 0, -3", ROWS, []),
        ("A1,2,1,0\nA2,1,0,-3\nTotal,3,1,-3", ROWS, []),
        ("A1 | 2 1 0\nA2 | 1 0 -3", ROWS, []),
        ("Row 1 2 1 0\nRow 2 1 0 -3", ["Row 1", "Row 2"], []),
        ("   0  1  2\n0  2  1  0\n1  1  0 -3", ["0", "1"], ["0", "1", "2"]),
        ("A\\B,1,2,3\n1,2,1,0\n2,1,0,-3", ["1", "2"], ["1", "2", "3"]),
        (",10,20,30\n10,2,1,0\n20,1,0,-3", ["10", "20"], ["10", "20", "30"]),
        ("I II III\n1 2 1 0\n2 1 0 -3", ["1", "2"], ["I", "II", "III"]),
        (
            "Plan,Cut price,Wait,Sell\nCut price,2,1,0\nWait,1,0,-3",
            ["Cut price", "Wait"],
            ["Cut price", "Wait", "Sell"],
        ),
    ],
)
def test_with_labels(text, rows, columns):
    table = read_payoffs(text)
    assert (table.matrix, table.row_labels, table.column_labels) == (MATRIX, rows, columns)


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("1 2\n1 4\n2 6", [[1, 2], [1, 4], [2, 6]]),
        ("Game 2\n1 2\n2 0", [[1, 2], [2, 0]]),
        ("[1 2 3 4\n 5 6 7 8]", [[1, 2, 3, 4], [5, 6, 7, 8]]),
        ("Min 1 2\nMax 3 0", [[1, 2], [3, 0]]),
    ],
)
def test_payoffs_that_look_like_something_else(text, matrix):
    assert read_payoffs(text).matrix == matrix


def test_a_workbook():
    book = openpyxl.Workbook()
    for row in (["A game"], [], [None, *COLUMNS], ["A1", *MATRIX[0]], ["A2", *MATRIX[1]]):
        book.active.append(row)
    file = io.BytesIO()
    book.save(file)
    table = read_payoffs(file.getvalue())
    assert (table.matrix, table.row_labels, table.column_labels) == (MATRIX, ROWS, COLUMNS)
    assert "A game" in table.remarks[0]


def test_a_decimal_comma_is_pointed_out_since_it_may_be_a_pair_of_payoffs():
    assert read_payoffs("3,3 0,5\n5,0 1,1").remarks == ("Read “3,3” as one payoff, 3.3.",)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 1 0\n1 0", "Row 2: “1 0” has 2 payoffs"),
        ("2 x 0\n1 0 3", "Row 1: the payoff “x” is not a number"),
        ("2,,0\n1,0,3", "Row 1: a payoff is missing"),
        ("A1 3\nA2 1 4\nA3 2 2", "Row 1: “A1 3” has 1 payoff"),
        ("1 4\n2 2\n3", "Row 3"),
        ("(1,-1) (-1,1)\n(-1,1) (1,-1)", "pairs of payoffs"),
        ("[[(1,-1),(-1,1)],[(-1,1),(1,-1)]]", "pairs of payoffs"),
        ("y = 2x + 1\ny = -x", "No payoffs"),
        ("", "No payoffs"),
        pytest.param("1 2\n" * 300_000, "larger than the limit", id="long"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read_payoffs(text)

import math

import pytest

from univmin.base.errors import InputError
from univmin.reading.linefiles import read_lines


@pytest.mark.parametrize(
    ("text", "slope", "intercept"),
    [
        ("y = 2x + 1", 2, 1),
        ("y = -t", -1, 0),
        ("y=3", 0, 3),
        ("f1(x) = 1 - 0,5x", -0.5, 1),
        ("2*x+1", 2, 1),
        ("2 * x + 1", 2, 1),
        ("1,5x + 2,5", 1.5, 2.5),
        ("y = x/2 + 1", 0.5, 1),
        ("y = 1/2 x − 1e-3", 0.5, -0.001),
        ("y₂ = 2·(t − 1) + 5;", 2, 3),
        ("g(u) = πu", math.pi, 0),
        ("2x + 4y = 8", -0.5, 2),
        ("Line 1: y = 2x", 2, 0),
        ("2. y = 4x", 4, 0),
        ("2. x + 1", 2, 1),
        (r"$y = \frac{1}{4}x + 2$", 0.25, 2),
        ('"y = 0,5x + 1"', 0.5, 1),
        ("n,equation\n1,2x+1", 2, 1),
        ("6p-4", 6, -4),
        ("y = 3 - 4λ", -4, 3),
        ("1 - 2y", -2, 1),
        ("E1 = 6p - 4", 6, -4),
        ("2q + y = 1", -2, 1),
        ("y = -x+4 (2)", -1, 4),
        ("y = 4 - x\t(3.1)", -1, 4),
        ("y = 4 - x ... (ii)", -1, 4),
        (r"y = 4 - x \tag{2}", -1, 4),
        ("y = 2(3)x + (1)", 6, 1),
        ("y = 2*10+x*sqrt (4)", 2, 20),
        ("y = 3 (x)", 3, 0),
        ("y = 2*10^-1 x + 2*100", 0.2, 200),
        ("1\ny = 2x + 1", 2, 1),
        ("L1;y = 2x + 1", 2, 1),
        ("Lines of the form y = mx + b\ny = 2x + 1 # steep", 2, 1),
    ],
)
def test_an_equation_gives_its_coefficients(text, slope, intercept):
    lines = read_lines(text)
    assert (lines.slopes, lines.intercepts) == ([slope], [intercept])


@pytest.mark.parametrize(
    "bad",
    [
        "y = x^2",
        "y = x²",
        "y = x2",
        "y = x(x + 1)",
        "y = 1/x",
        "y = sin(x)",
        "sin(x)",
        "y = |x|",
        "y = x + t",
        "y = 2x +",
        "y = (2x",
        "y = 1 1/2 x",
        "y = x/2pi",
        "y = 1e200x",
        "y = 2x + 1, y = 3",
        "2x+1,3x+2",
        "x = 3",
        "m = 3",
        "- y = 2x",
        "1,2",
        "y = -x+4(2)",
        "y = x + 4 (2-1)",
        "y = 2x[0] + 1",
        "y = 3 × 10−4 x",
        "(2) -x+4",
        "2. -x+4",
        "1 y = 2x",
        "2x+1 -x+4",
        "first 2x+1",
        "variable = t",
        "t0 = 3",
        "y = 1.5D-3",
        "y = " + "(" * 100 + "x" + ")" * 100,
        "y = __import__('os')",
    ],
    ids=lambda text: text[:20],
)
@pytest.mark.parametrize("row", [1, 3])
def test_anything_else_is_refused_by_row(bad, row):
    rows = ["y = x", "y = 1 - x"]
    rows.insert(row - 1, bad)
    with pytest.raises(InputError, match=f"Row {row}: "):
        read_lines("\n".join(rows))


def test_the_rows_share_their_variable():
    lines = read_lines("z = 2p (1)\nz = 3 (2)\n1 - p")
    assert (lines.slopes, lines.intercepts) == ([2, 0, -1], [0, 3, 1])
    assert lines.remarks[0] == "Took p as the variable."
    assert "equation's number" in lines.remarks[1]
    with pytest.raises(InputError, match=r"Row 2: .*has m where the rows above have the variable x"):
        read_lines("y = 2x\ny = 3 m")


def test_a_number_that_may_be_a_count_is_a_line_with_a_remark():
    lines = read_lines("2\n2x+1\n-x+4")
    assert lines.intercepts == [2, 1, 4]
    assert "not as a count" in lines.remarks[0]


def test_other_equations_settle_a_comma():
    assert read_lines("y = 1,250x\ny = 0,5x").slopes == [1.25, 0.5]
    with pytest.raises(InputError, match="Row 1: “1,250” could mean"):
        read_lines("y = 1,250x\ny = 5x")

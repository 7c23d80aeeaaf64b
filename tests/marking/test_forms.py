"""Tables come as students have them. In each form the right one is right, and a slip in it is found."""

import io

import openpyxl
import pytest

from univmin import InputError, check, minimax, minimize

RUN = minimize("exp(x) - 5x", "golden", bounds=(0, 3), iterations=3)
HEADER = ["k", "a", "b", "x1", "x2", "f(x1)", "f(x2)"]
ROWS = [
    ["1", "0", "3", "1.146", "1.854", "-2.584", "-2.885"],
    ["2", "1.146", "3", "1.854", "2.292", "-2.885", "-1.565"],
    ["3", "1.146", "2.292", "1.584", "1.854", "-3.046", "-2.885"],
]


def table(separator="\t", header=HEADER, rows=ROWS, frame="{}"):
    return "\n".join(frame.format(separator.join(row)) for row in ([header] if header else []) + rows)


def with_column(heading, *cells):
    return table(
        header=[*HEADER, heading], rows=[[*row, cell] for row, cell in zip(ROWS, cells, strict=True)]
    )


def counted_by(word):
    return table(" ", None, [[word.format(row[0]), *row[1:]] for row in ROWS])


LATEX_HEADER = ["$k$", "$a_k$", "$b_k$", r"$\lambda_k$", r"$\mu_k$", r"$f(\lambda_k)$", r"$f(\mu_k)$"]
FORMS = {
    "commas": table(","),
    "commas and blanks": table(", "),
    "decimal commas": table(";").replace(".", ","),
    "decimal commas and blanks": table(" ").replace(".", ","),
    "decimal commas in quotes": table('","', frame='"{}"').replace(".", ","),
    "spaced minus": table(" ").replace("-", "− "),
    "no header": table(" ", None),
    "no counter": table(" ", None, [row[1:] for row in ROWS]),
    "no heading for the counter": table(" ", HEADER[1:]),
    "title": "Homework 3\nf(x) = exp(x) - 5x on [0, 3]\n\n" + table(),
    "title and no header": "Golden section\n" + table(" ", None),
    "German counter": counted_by("Schritt {}:"),
    "Chinese counter": counted_by("第{}次"),
    "numbered": counted_by("{})"),
    "French counter": counted_by("Itération {} :"),
    "Spanish counter": counted_by("Paso n.º {}"),
    "counter before its word": counted_by("{}. Schritt"),
    "counter with decimals": table(rows=[[f"{k}.000", *rest] for k, *rest in ROWS]),
    "Roman counter": table(rows=[["I" * int(k), *rest] for k, *rest in ROWS]),
    "ordinals": table(" ", None, [[k, *row[1:]] for k, row in zip(("1st", "2nd", "3rd"), ROWS, strict=True)]),
    "drawn box": "┌──┬──┐\n" + table(" │ ", frame="│ {} │") + "\n└──┴──┘",
    "ditto mark": table().replace("1.146\t3", '1.146\t"'),
    "xl and xr inside": table(header=["k", "a", "b", "xl", "xr", "f(xl)", "f(xr)"]),
    "x1 to x4": table(header=["k", "x1", "x4", "x2", "x3", "f2", "f3"]),
    "unknown letters": table(header=["k", "a", "b", "r", "s", "f(r)", "f(s)"]),
    "long headings": table(
        ";", ["Step", "Lower limit (a)", "Upper limit (b)", "x1 = a + 0.382(b - a)", *HEADER[4:]]
    ),
    "minus in parentheses": table().replace("-2.584", "(−2.584)"),
    "written out": "f(x) = exp(x) - 5x\n"
    + "\n".join(
        f"Step {k}\n[{a}, {b}], x1 = {x1}, x2 = {x2}\nf(x1) = {f1}, f(x2) = {f2}\n"
        + ("f(x1) > f(x2), so a = x1" if k == "1" else "discard the right part")
        for k, a, b, x1, x2, f1, f2 in ROWS
    ),
    "final bracket as inequalities": table() + "\n1.146 ≤ x* ≤ 1.854",
    "final bracket in a sentence": table() + "\nThe minimum is between 1.146 and 1.854",
    "list with arrows": "1.146 → 1.854 → 2.292 and 1.584",
    "list with bullets": "• 1.146\n• 1.854\n• 2.292\n• 1.584",
    "brackets after words": "\n".join(
        f"After step {k}: [1.146, {b}]" for k, b in enumerate((3, 2.292, 1.854), 1)
    ),
    "copied from a page": "1.146×100\t1.854×100\t2.292×100\t1.584×100",
    "counter with a sign": counted_by("k={}"),
    "foreign headings": table(";", ["Nr.", "links", "rechts", "x₁", "x₂", "f₁", "f₂"]),
    "other names": table(";", ["i", "xl", "xu", "c", "d", "fc", "fd"]),
    "Markdown": table(" | ", frame="| {} |").replace("\n", "\n|:--|--:|\n", 1).replace("1.146", "**1.146**"),
    "LaTeX": "\\begin{tabular}{|c|c|}\\hline\n"
    + table(" & ", LATEX_HEADER, frame="{} \\\\ \\hline").replace(".", "{,}")
    + "\n\\end{tabular}",
    "arithmetic": table().replace("3\t1.146\t1.854", "3\t0 + 0.382·3 = 1.146\t3 − 0.382×3 ≈ 1.854"),
    "arithmetic between blanks": table(" ").replace(
        "3 1.146 1.854", "3 0 + 0.382·3 = 1.146 0.618*(3-0)=1.854"
    ),
    "on its side": "\n".join(map("\t".join, zip(HEADER, *ROWS, strict=True))),
    "named": "\n".join(", ".join(map(" = ".join, zip(HEADER, row, strict=True))) for row in ROWS),
    "intervals": table(
        "\t", ["k", "[a, b]", *HEADER[3:]], [[k, f"[{a}, {b}]", *rest] for k, a, b, *rest in ROWS]
    ),
    "final bracket in a row": table() + "\n4\t1.146\t1.854",
    "final bracket in words": table() + "\nFinal interval: [1.146, 1.854]\nx* ≈ 1.5, f(x*) = -3.018",
    "width": with_column("b − a", "3", "1.854", "1.146"),
    "new interval": with_column("new interval", "[1.146, 3]", "[1.146, 2.292]", "[1.146, 1.854]"),
    "discarded interval": with_column("discard", "[a, x1]", "[x2, b]", "[x2, b]"),
    "decision in words": with_column("decision", "discard left", "keep the left part", "drop right"),
    "decision in symbols": with_column("", "f1 > f2, so a = x1", "f(x1) < f(x2) → b ← x2", "b = 1.854"),
    "question": with_column("f1 < f2?", "no", "yes", "yes"),
    "list": "1.146 1.854 2.292 1.584",
    "list in any order": "1.854, 1.146, 2.292, 1.584",
    "list with kept points": "1.146, 1.854\n1.854, 2.292\n1.584, 1.854",
    "list over several lines": "1.146, 1.854\n2.292\n1.584",
    "list from a program": "[1.146, 1.854, 2.292, 1.584]",
    "numbered list": "1) 1,146\n2) 1,854\n3) 2,292\n4) 1,584",
    "list with decimal commas": "1,146, 1,854, 2,292, 1,584",
    "list with names": "x1 = 1,146; x2 = 1,854; x3 = 2,292; x4 = 1,584",
    "list in LaTeX": r"$x_1 = 1.146$, $x_{2} = 1.854$, $x_3 \approx 2.292$, $x_4 = 1.584$",
    "values of f": "f(1.146) = -2.584\nf(1.854) = -2.885\nf(2.292) = -1.565\nf(1.584) = -3.046",
    "scientific": "1.146e0\t1.854E+00\t2.292\t15.84×10⁻¹",
    "dashes for bullets": "- 1.146\n- 1.854\n- 2.292\n- 1.584",
    "list with one name": "x = [1.146, 1.854, 2.292, 1.584]",
    "list with a label": "My points: 1.146, 1.854, 2.292, 1.584",
    "points with their values": "(1.146, -2.584), (1.854, -2.885), (2.292, -1.565), (1.584, -3.046)",
    "constants above": "r = 0.618\n" + table(),
    "row 0": table(rows=[["0", "0", "3"], *ROWS]),
    "numbered twice": table(",", ["", *HEADER], [[str(index), *row] for index, row in enumerate(ROWS)]),
    "starred values": table().replace("-2.584", "-2.584*"),
    "interior points called a and b": table("\t", ["a", "b", "f(a)", "f(b)"], [row[3:] for row in ROWS]),
    "best point": with_column("xopt", "1.854", "1.854", "1.584"),
    "region eliminated": with_column("Region eliminated", "(0, 1.146)", "(2.292, 3)", "(1.854, 2.292)"),
    "decision in German": with_column("verworfen", "links", "rechts", "rechts"),
    "decision in Russian": with_column("", "отбросить слева", "оставить левую часть", "отбросить справа"),
    "question in words": with_column("Keep left?", "non", "oui", "oui"),
    "answer with arithmetic": table() + "\nAfter 4 function evaluations, x = (1.146 + 1.854)/2 = 1.5",
    "brackets after the first": "[1.146, 3]\n[1.146, 2.292]\n[1.146, 1.854]",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form(form):
    marking = check(RUN, FORMS[form])
    assert marking.verdict == "right", marking.message
    marking = check(RUN, FORMS[form].replace("292", "312", 1))
    assert (marking.verdict, marking.slips) == ("wrong", 1), marking.message


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_text_file(encoding, tmp_path):
    path = tmp_path / "working.csv"
    path.write_text(table(";").replace("-", "–").replace("\n", "\r\n"), encoding)
    assert check(RUN, path).verdict == "right"


def test_a_workbook():
    book = openpyxl.Workbook()
    for row in [["Golden section"], [], [None, *HEADER], *([None, *map(float, row)] for row in ROWS)]:
        book.active.append(row)
    book.save(content := io.BytesIO())
    assert check(RUN, content.getvalue()).verdict == "right"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "No number"),
        ("none", "No number"),
        ("1 " * 10**6, "at most 400,000 characters"),
        ("1.5\n" * 300, "at most 200 rows"),
        (table().replace("2.292", "2.2.92", 1), "Row 2, column “x2”: “2.2.92” is not a number"),
        (table().replace("-1.565", "-1.565\t7"), r"Row 2 \(line 3\) has 8 cells"),
        (table().replace("\n3", "\nand then\n3"), r"Row 3 \(line 4\): “and then” holds no number"),
        (table(" ").replace(" 2.292", "", 1), r"Row 2 \(line 3\) has 6 cells"),
        (b"%PDF-1.7", "a PDF"),
        (7, "must be text"),
    ],
    ids=range(10),
)
def test_working_that_cannot_be_read(text, cause):
    with pytest.raises(InputError, match=cause):
        check(RUN, text)


def test_lines_have_no_working_to_check():
    with pytest.raises(InputError, match="Minimax"):
        check(minimax([1, -1], [0, 0]), "0")


def test_a_column_that_is_not_understood_is_not_right_until_it_is_named():
    text = with_column("Δ", "1.854", "1.146", "0.708")
    marking = check(RUN, text.replace("Δ", "mine"))
    assert marking.verdict == "right" and "width" in marking.message
    text = with_column("mine", "1.854", "1.146", "0.708").replace("\tmine", "\tmine\tother")
    marking = check(RUN, text)
    assert marking.verdict == "unfinished" and "“mine”" in marking.message
    assert marking.columns[7].role is None and marking.rows[0][7].status == "unchecked"
    assert check(RUN, text, {8: "width"}).verdict == "right"
    assert check(RUN, text, {8: "new a"}).verdict == "wrong"


@pytest.mark.parametrize("missing", [1, 2])
def test_an_iteration_that_the_counter_passes_over_is_left_out_and_no_slip(missing):
    text = table(rows=[row for row in ROWS if row[0] != str(missing)])
    marking = check(RUN, text)
    assert marking.verdict == "unfinished" and f"leaves out iteration {missing}" in marking.message
    assert check(RUN, text.replace("1.584", "1.594")).first_wrong == 2


def test_a_dash_is_a_sign_where_the_points_are_negative():
    run = minimize("exp(-x) + 5x", "golden", bounds=(-3, 0), iterations=2)
    for dash in ("– ", "- -"):
        text = "".join(f"{dash}{x}\n" for x in (1.854, 1.146, 2.292))
        assert check(run, text + "f(-1.854) = -2.885" * (dash == "– ")).verdict == "right"


def test_the_header_is_believed():
    swapped = table(header=["k", "a", "b", "x1", "x2", "f(x2)", "f(x1)"])
    assert check(RUN, swapped).first_wrong == 1
    assert check(RUN, swapped, {6: "f1", 7: "f2"}).verdict == "right"


@pytest.mark.parametrize(
    ("columns", "cause"), [({9: "a"}, "no column 9"), ({2: "zeta"}, "zeta"), ({2: "b"}, "Two columns")]
)
def test_a_correction_that_cannot_be(columns, cause):
    with pytest.raises(InputError, match=cause):
        check(RUN, table(), columns)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (table().replace("-3.046", ""), "unfinished"),
        (with_column("decision", "hmm", "well", "maybe"), "unfinished"),
        (with_column("decision", "discard left", "discard left", "discard right"), "wrong"),
        (with_column("decision", "discard left", "discard right", "discard left"), "wrong"),
        (with_column("", "f1 > f2", "f1 > f2", "f1 < f2"), "wrong"),
        (with_column("", "a = x2", "b = x2", "b = x2"), "wrong"),
        (table().replace("3\t1.146\t1.854", "3\t0 + 0.618·3 = 1.146\t1.854"), "wrong"),
        (table() + "\nFinal interval: [1.584, 2.292]", "wrong"),
        (table() + "\nx* = 1.7", "wrong"),
        ("[0, 3], [1.146, 3], [1.146, 2.292]", "unfinished"),
        ("k;a;b\n1;0;3\n2;;\n3;;\n4;1.146;1.854", "unfinished"),
        ("k;a;b\n1;;\n2;;", "unfinished"),
        ("1.146", "unfinished"),
        ("[1.146, 1.854]", "right"),
        ("x* = 1.584", "right"),
        ("[1.584, 2.292]", "wrong"),
        ("x* = 1.7", "wrong"),
        ("The final interval is [1.146, 1.854]", "right"),
        (with_column("discarded", "left", "", "right"), "unfinished"),
        (with_column("b − a", "3", "", "1.146"), "unfinished"),
        (with_column("decision", "do not discard left", "discard right", "discard right"), "unfinished"),
        (table(header=["k", "a", "b", "r", "s", "f(r)", "f(s)"]).replace("-2.584", "-2.684"), "wrong"),
        (with_column("Decisión", "descartar derecha", "descartar derecha", "descartar derecha"), "wrong"),
        (with_column("decision", "left is higher", "right is higher", "right is higher"), "unfinished"),
        ("-1.146\n-1.854\n-2.292\n-1.584", "wrong"),
        ("k;x\n0;\n1;1.854", "unfinished"),
    ],
    ids=range(26),
)
def test_every_cell_counts(text, verdict):
    marking = check(RUN, text)
    assert marking.verdict == verdict, marking.message


@pytest.mark.parametrize(
    ("slopes", "verdict"),
    [
        (("-", "+", "+"), "right"),
        (("< 0", "> 0", "> 0"), "right"),
        (("-0.518 < 0", "4.488 > 0", "1.521 > 0"), "right"),
        (("-", "+", "-"), "wrong"),
        (("-", "-", "-"), "unfinished"),
    ],
)
def test_a_slope_may_be_given_by_its_sign(slopes, verdict):
    rows = [["0", "3", "1.5"], ["1.5", "3", "2.25"], ["1.5", "2.25", "1.875"]]
    text = table(
        ";", ["a", "b", "m", "f'(m)"], [[*row, slope] for row, slope in zip(rows, slopes, strict=True)]
    )
    assert check(minimize("exp(x) - 5x", "bisection", bounds=(0, 3), iterations=3), text).verdict == verdict

import random

import pytest

from tests.cases import each, load
from univmin import minimax
from univmin.base.errors import InputError
from univmin.reading.linefiles import read_lines


def pairs(content, **limits):
    lines = read_lines(content, **limits)
    return list(zip(lines.slopes, lines.intercepts, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "-1.5,3\n2,0.25",
        "-1.5, 3\r\n2, 0.25\r\n",
        "-1.5\t3\r2\t0.25",
        "  -1.5   3\n\n 2 \t.25\n",
        "-1,5;3\n2;0,25",
        "-1,5 3\n2 0,25",
        "-1,5, 3\n2, 0,25",
        '"-1,5","3"\n"2" , "0,25"',
        "sep=;\nm;b\n-1,5;3\n2;0,25",
        "−1.5\u00a03\n+2\u00a02.5e−1",
        "-3/2,3\n2,¼",
        "-$1.50,$3.00\n$2.00,25%",
        "-1.5D0 3\n2 2.5×10⁻¹",
        "(-1.5, 3)\n(2, 0.25)",
        "[[-1.5, 3],\n [2, 0.25]]",
        "-1.5 3;\n2 0.25;",
        "-1.5 & 3 \\\\\n2 & 0.25 \\\\",
        "| # | **b** | **m** |\n|--|:-:|---|\n| 1 | 3 | -1.5 |\n| 2 | 0.25 | 2 |",
        "INTERCEPT,Slope\n3,-1.5\n0.25,2",
        "y-intercept (m),Gradient [m/s]\n3,-1.5\n0.25,2",
        "y intercept  slope (m/s)\n3 -1.5\n0.25 2",
        "D(i),C(i)\n3,-1.5\n0.25,2",
        "c,m\n3,-1.5\n0.25,2",
        "n,bᵢ,m_i\n1,3,-1.5\n2,0.25,2",
        "a0,a1\n3,-1.5\n0.25,2",
        "y = a + bx\na,b\n3,-1.5\n0.25,2",
        "fee,slope\n3,-1.5\n0.25,2",
        "slope error,x-intercept,slope,intercept\n9,9,-1.5,3\n9,9,2,0.25",
        "slope,intercept\n(m/s),(m)\n-1.5,3\n2,0.25",
        "slope,intercept\nm/s,-\n-1.5,3\n2,0.25",
        "########\n### 1. Lines\n-1.5,3\n2,0.25",
        "# intercept slope\n3,-1.5\n0.25,2",
        "#,b,m\n1,3,-1.5\n2,0.25,2",
        ",slope,intercept\n0,-1.5,3\n1,2,0.25",
        "   slope  intercept\n0   -1.5  3\n1  2  0.25",
        "name  slope  intercept\nline 1  -1.5  3\nline 2  2  0.25",
        "A,-1.5,3\nB,2,0.25",
        "slope,intercept,equation\n-1.5,3,y = -1.5x + 3\n2,0.25,y = 2x + 0.25",
        'note,m,b\n"two\nrows, here",-1.5,3\nx,2,0.25',
        "Homework 3, part 2\n\n,,,\n,slope,,intercept\n,-1.5,,3\n,,,\n,2,,0.25,,",
        "Problem 3\n-1.5 3\n2 0.25",
        "The slope and intercept of 2 lines\n-1.5 3 # steep\n% aside\n2 0.25",
        "m,b\n-1.5,3\nSecond group\nb,m\n0.25,2\nSource: the book",
        "name,m,b\nA,-1.5,3\nB,2,0.25\nTotal,0.5,3.25",
        "2\n-1.5 3\n2 0.25",
        "2024\nm,b\n-1.5,3\n2,0.25",
        "y = a + b*x\n3 -1.5\n0.25 2",
        "3,-1.5\n0.25,2\n# f_i(t) = α_i + β_i·t",
        "# y = b0 + b1 x\n3 -1.5\n0.25 2",
        "# y = a + bx\n# a b\n3 -1.5\n0.25 2",
        "y = c + d t\nc,d\n3,-1.5\n0.25,2",
        "cost = fee + rate*n\nrate,fee\n-1.5,3\n2,0.25",
        "minimize max(C(i)*t + D(i))\n-1.5 3\n2 0.25",
        "ax + by = 1\nslope,intercept\n-1.5,3\n2,0.25",
        "# y = 2x + 1, at t = 0, n = 2\n-1.5 3\n2 0.25",
        "Group A + at home\nunit = m\ndomain = (0, 10)\n-1.5 3\n2 0.25",
        "intercept,3,0.25\nslope,-1.5,2",
    ],
)
def test_every_form_gives_the_same_lines(text):
    assert pairs(text) == [(-1.5, 3), (2, 0.25)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,234;1\n2;0,5", 1.234),
        ("1,234;1\n2;0.5", 1234),
        ("1.234;1\n2;0,5", 1234),
        ("1.234 1\n2 5", 1.234),
        ("0,125;1", 0.125),
        ('"1,234.5",1', 1234.5),
        ("1.234,5;1", 1234.5),
        ("1 234,5;1", 1234.5),
        ("1\u202f234,5 1", 1234.5),
        ("1'234.5,1", 1234.5),
        ("12,34,567\t1", 1234567),
        ("1,7.5,1\n2,8,1\n3,9,1", 7.5),
    ],
)
def test_the_rest_of_the_file_is_evidence(text, expected):
    assert pairs(text)[0] == (expected, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1;2\n1,234;5", "Row 2: “1,234” could mean 1234 or 1.234"),
        ("0.5;0,5\n1.234;5", "Row 2: “1.234” could mean"),
        ("1,5,2", "Row 1: “1,5,2” holds more values.*semicolons"),
        ("0,5,2\n1,5,3\n2,5,4", "Row 1: .*more values"),
        ("slope,intercept\n1,2\n1,5,2", "Row 3: .*more values"),
        ("slope,intercept\n1,5,2\n2,5,3", "Row 2: .*more values"),
        ("4 5 6\n7 8 9", "Row 1: .*header"),
        ("1 - 2\n3 4", "Row 1: "),
        ("a,b,c\n1,2,3", "Row 1: .*which is the slope"),
        ("slope,slope,intercept\n1,2,3", "Row 1: both"),
        ("intercept and slope\n1 2", "Row 1: .*intercept first"),
        ("abc,3\n1,2", "Row 1: the slope “abc” is not a number"),
        ("abc 3\n1 2", "Row 1: the slope “abc”"),
        ("1.2.3,4O\n1,2", "Row 1: the slope “1.2.3”"),
        ("nan,nan\n1,2", "Row 1: .*not a finite"),
        ("#DIV/0!,2\n1,2", "Row 1: the slope “#DIV/0!”"),
        ("#####,2\n1,2", "Row 1: the slope “#####”"),
        ("(1.5),2\n1,2", "Row 1: .*minus sign in front"),
        ("b;m\n1,2", "Row 1: .*intercept first"),
        ("b,2,m,3", "Row 1: .*intercept first"),
        ("slope;intercept\n1,5\n2,5", "Row 1: .*separates its columns differently"),
        ("y=2x+1\n3,4\n5,6", "Row 1: the slope “y=2x"),
        ("O.5,l\n1,2", "Row 1: the slope “O.5”"),
        ("5\n1,2", "Row 1: the intercept is missing"),
        ("m,b\nfoo,bar\n1,2", "Row 2: the slope “foo”"),
        ("m,b\n\n\n1,2\n,4", "Row 5: the slope is missing"),
        ("1,2\nsome words\n3,4", "Row 2: “some words” holds no numbers"),
        ("1,2\nb,m\n3,4", "Row 2: .*no header"),
        ("id m b w\n1 2 3 4\n2 5 6", "Row 3: .*3 values"),
        ("1,2\n3,1e151", "Row 2: the intercept “1e151” is too large"),
        ("1,2\n3,1e-400", "Row 2: .*close to zero"),
        ("1,2\n1_0,2", "Row 2: "),
        ("1,2\n2024-01-05,2", "Row 2: "),
        ("1,2\n1/0,2", "Row 2: .*divides by zero"),
        ("1,2\n9^9^9,2", "Row 2: .*no finite"),
        ('m,b,note\n1,2,"\n3,4,"\n5,6,x', "Row 2: a quotation mark"),
        ('m,b\n1,2\n"3,4\n5,6', "Row 3: a quotation mark"),
        ("m,b\n2\n1,2\n3,4", "Row 2: the intercept is missing"),
        ("3\n1 2\n3 4", "Row 1: .*it should say 2"),
        ("y = mx - b\n1 2", "Row 1: the formula .*name two columns"),
        ("# y = b + mx\n1 2", "Row 1: the formula"),
        ("ax + by = 1\na,b\n1,2", "Row 1: the formula"),
        ("y = 2x + 1\nm,b\n1,2", "Row 1: .*above the header"),
        ("1,2\n3,4\ny = 3x + 2", "Row 3: "),
        ("3 × 10−4,1\n2,3", r"Row 1: .*write 10\^-4"),
        ("1;2\n3 × 104;1", r"Row 2: .*write 10\^4"),
        ("2 & 1 \\\\ -1 & 4", "Row 1: .*more values"),
        ("slope,intercept", "no lines were found"),
        ("", "No lines were found"),
        ("# only this", "No lines were found"),
        ("1," * 20_000, "Row 1: .*longer than"),
    ],
    ids=lambda text: text[:30],
)
def test_a_refusal_names_the_row_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read_lines(text)


def test_remarks_account_for_what_was_skipped():
    assert read_lines("My lines\nname,C,D\n# old\nA,1,2\n# older").remarks == (
        "Skipped the title in row 1: “My lines”.",
        "Skipped the comments in rows 3, 5.",
        "Took “C” as the slope and “D” as the intercept.",
        "Ignored column 1, “name”.",
    )


@each("lines")
def test_a_clean_file_needs_no_remark(case):
    rows = [f"{m},{b}" for m, b in zip(case["slopes"], case["intercepts"], strict=True)]
    lines = read_lines("\n".join(["slope,intercept", *rows]).encode())
    assert (lines.slopes, lines.intercepts, lines.remarks) == (case["slopes"], case["intercepts"], ())


@pytest.mark.parametrize("case", load("misread-lines"), ids=lambda case: case["text"])
def test_forms_that_are_easy_to_misread(case):
    lines = read_lines(case["text"])
    run = minimax(lines.slopes, lines.intercepts)
    assert (run.x, run.fun) == pytest.approx((case["x"], case["fun"]))


def test_repr_floats_read_back_exactly():
    rng = random.Random(1)
    special = [0.0, -0.0, 1.234, -123.456, 5e-324, 1e150, 1e-07, 100.0]
    for _ in range(200):
        pool = [*special, rng.uniform(-9, 9) * 10.0 ** rng.randint(-200, 140)]
        expected = [(rng.choice(pool), rng.choice(pool)) for _ in range(rng.randint(1, 5))]
        assert repr(pairs("\n".join(f"{m!r} {b!r}" for m, b in expected))) == repr(expected)


def test_rows_keep_their_numbers_in_a_long_file():
    with pytest.raises(InputError, match="Row 60001: the intercept “x”"):
        read_lines("0.123456789,1.23456789\n" * 60_000 + "1,x")


def test_limits():
    assert len(pairs("1 2\n" * 3, max_lines=3, max_bytes=12)) == 3
    with pytest.raises(InputError, match=r"Row 4: .*limit of 3"):
        read_lines("1 2\n" * 4, max_lines=3)
    with pytest.raises(InputError, match="limit of 4 bytes"):
        read_lines("−1 2", max_bytes=4)
    with pytest.raises(InputError, match="counting comments"):
        read_lines("1 2\n" + "#\n" * 5000, max_lines=3)


def test_any_text_gives_lines_or_an_input_error():
    rng = random.Random(2)
    pieces = [*'12 ,,;\t\n\n\n"#|-./()=xy^√²%&', "1,234", "slope", "intercept", "m", "b", "3 4\n", "5,6\n"]
    pieces += [*"[]{}:p", "[1,2]", "m=1", " b=2"]
    read = 0
    for _ in range(2000):
        try:
            lines = read_lines("".join(rng.choices(pieces, k=rng.randint(1, 14))))
        except InputError:
            continue
        assert len(lines.slopes) == len(lines.intercepts) > 0
        read += 1
    assert read > 20

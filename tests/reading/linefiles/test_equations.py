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


def test_other_equations_settle_a_comma():
    assert read_lines("y = 1,250x\ny = 0,5x").slopes == [1.25, 0.5]
    with pytest.raises(InputError, match="Row 1: “1,250” could mean"):
        read_lines("y = 1,250x\ny = 5x")

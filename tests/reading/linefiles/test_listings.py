import json
import pprint

import numpy as np
import pytest

from tests.reading.linefiles.test_tables import pairs
from univmin.base.errors import InputError


@pytest.mark.parametrize(
    "text",
    [
        "lines = [\n  (2, 1),  # steep\n  (-1, 4),\n]",
        "(2,1) (-1,4)",
        "(2,0; 1,0)\n(-1; 4)",
        "[2,0; 1,0]\n[-1; 4]",
        "[2 1; -1 4]",
        "A = [2,1;-1,4];",
        "A = [2 1 % steep\n -1 4]",
        "{{Sqrt[4], 1}, {-2/2, 40*^-1}}",
        "rbind(c(2, 1), c(-1, 4))",
        "     [,1] [,2]\n[1,]    2    1\n[2,]   -1    4",
        "2×2 Matrix{Int64}:\n  2  1\n -1  4",
        r"\begin{bmatrix} 2 & 1 \\ -1 & 4 \end{bmatrix}",
        '[["b", "m"], [1, 2], [4, -1]]',
        "y = a + bx\n[(1, 2), (4, -1)]",
        "L1 = (2, 1)\nL2 = (-1, 4)",
        "[2*p + 1, 4 - p]",
        "m=2, b=1\nb = 4 m = -2 / 2",
        "Line 1: slope: 2,0; intercept: 1\nLine 2: slope: -1; intercept: 4",
        "Problem 3\n2\nM=2, B=1\nm=-1, b=4",
        "m1=2, b1=1\nm2=-1, b2=4",
        "a0=1, a1=2\na0=4, a1=-1",
        "- slope: 2\n  intercept: 1\n- slope: -1\n  intercept: 4",
        "[Line(m=2, b=1), Line(m=-1, b=4)]",
        "b = np.array([1, 4])\nm = np.array([2, -1])",
        "C = [2 -1]; D = [1; 4];",
        "a <- c(2, -1)\nb <- c(1, 4)",
    ],
)
def test_every_listing_gives_the_same_lines(text):
    assert pairs(text) == [(2, 1), (-1, 4)]


@pytest.mark.parametrize(
    "write",
    [
        str,
        repr,
        lambda table: repr(table.astype("float32")),
        lambda table: repr([tuple(row) for row in table]),
        lambda table: pprint.pformat(table.tolist()),
        lambda table: json.dumps({"lines": table.tolist()}, indent=2),
        lambda table: json.dumps([{"intercept": b, "slope": m, "id": "a b"} for m, b in table], indent=1),
        lambda table: json.dumps({"slopes": list(table[:, 0]), "intercepts": list(table[:, 1])}),
        lambda table: f"m = {table[:, 0]}\nb = {table[:, 1]!r}",
    ],
)
@pytest.mark.parametrize("count", [1, 2, 40])
def test_what_python_prints_reads_back(write, count):
    table = np.random.default_rng(count).integers(-400, 400, (count, 2)) / 4
    assert pairs(write(table)) == [tuple(row) for row in table]


def test_a_list_may_be_longer_than_a_row():
    assert len(pairs(str([(1.5, 2.5)] * 2000))) == 2000


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[1 2]\n ...\n [5 6]]", "Row 1: .*“...” outside its pairs"),
        ("[(2, 1), 3, (-1, 4)]", "Row 1: .*“3” outside its pairs"),
        ("[[2, 1],\n [3, null]]", "Row 2: the intercept “null”"),
        ("[2 1; -1 4\n 5]", "Row 2: the intercept is missing"),
        ("[2, 1, -1, 4]", "Row 1: .*more values"),
        ("[2 1; -1 4]'", "Row 1: "),
        ("[Fraction(1, 2), Fraction(3, 4)]", "No lines were found"),
        ("A = (2, 1)\nB = (-1, 4)", "Row 1: "),
        ("m = [2, -1, 3]\nb = [1, 4]", "the intercept is missing"),
        ("m=2\nm=3, b=1\nb=4", "Row 1: the intercept is missing"),
        ("m=2, b=1\nm = 3 or 4, b=2", "Row 2: .*not a list of named numbers"),
    ],
)
def test_a_damaged_listing_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        pairs(text)

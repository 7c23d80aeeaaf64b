"""The units of x and f change nothing that the review says."""

import pytest

from tests.cases import each
from univmin import minimize, review
from univmin.methods import LOCAL

SCALES = [(1, 1), (1e9, 1), (1e-9, 1), (1, 1e9), (1, 1e-9)]
PROBLEMS = [
    ("e^X - 5X", 0, 3),
    ("1 - cos(X)", -1, 2),
    ("sin(X) + sin(2X/3)", 3.1, 20.4),
    ("X^4 - X^2", -2, 2),
    ("max(|X| - 1, 0)", -3, 2),
    ("ln|X - 0.3|", 0, 1),
    ("X - sqrt(X)", -0.2, 1),
    ("(X - 9)^2", 0, 1),
]


def kinds(shape, a, b, method, tol, in_x, in_f):
    options = {} if tol is None else {"tol": tol * in_x}
    if tol and method == "cubic":
        # Its tol is relative already, and its gtol is a slope.
        options = {"tol": tol, "gtol": tol * in_f / in_x}
    f = f"{in_f}({shape.replace('X', f'(x/{in_x})')})"
    return [note.kind for note in review(minimize(f, method, bounds=(a * in_x, b * in_x), **options))]


@pytest.mark.parametrize("method", LOCAL)
@pytest.mark.parametrize("tol", [None, 1e-6])
def test_rescaling_changes_no_kind(method, tol):
    for problem in PROBLEMS:
        found = [kinds(*problem, method, tol, *scale) for scale in SCALES]
        assert found == [found[0]] * len(SCALES), problem


def solved(case, method, **options):
    return minimize(case["formula"], method, bounds=case["bounds"], maximize="maximize" in case, **options)


@each("defaults")
def test_silent_on_plain_problems_with_defaults(case):
    for method in ("golden", "fibonacci", "brent", "bisection", "cubic"):
        assert review(solved(case, method)) == [], method


@each("defaults")
def test_a_tolerance_too_large_to_ask_for_anything_is_named(case):
    a, b = case["bounds"]
    size = abs(case["x"]) or b - a
    attempts = [(method, {"tol": 3 * (b - a)}) for method in LOCAL]
    attempts += [("cubic", {"gtol": gtol}) for gtol in (1e-4, 1, 1e50)]
    runs = [(solved(case, method, **options), *options) for method, options in attempts]
    off = [(run, name) for run, name in runs if run.success and abs(run.x - case["x"]) > 0.025 * size]
    assert off
    for run, name in off:
        assert any(f"smaller {name}" in note for note in review(run)), (run.method, run.x, review(run))

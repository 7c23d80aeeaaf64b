"""With no tolerance given, the answer is right at any scale, and claims no more than f can show."""

import math
import random

import pytest

from tests.cases import each
from univmin import minimize
from univmin.exports.saved import from_json
from univmin.methods import LOCAL, METHODS
from univmin.methods.brent import BrentUpdate
from univmin.methods.section import PartDropped

# One grid, a gap that f must differ across, and an end that stalls: these three promise no fine answer.
ROUGH = ("grid", "dichotomous", "quadratic")
BRACKETING = [name for name in LOCAL if METHODS[name].brackets and name not in ROUGH]
COMPARING = ["golden", "fibonacci", "brent"]
SCALES = [(1e9, 1), (1e-9, 1), (1, 1e9), (1, 1e-9), (1e-9, 1e9), (1e9, 1e-9)]


def scaled(f, of_x, of_f=1):
    return f"{of_f}*({f.replace('X', f'(x/{of_x})')})"


def problem_of(run):
    return from_json(run.to_json()).problem


@pytest.mark.parametrize("method", BRACKETING)
@each("defaults")
def test_plain_problems(method, case):
    a, b = case["bounds"]
    run = minimize(case["formula"], method, bounds=(a, b), maximize=case.get("maximize", False))
    assert run.success and abs(run.x - case["x"]) <= 1e-3 * (b - a) and "too small" not in run.message
    assert method != "brent" or run.nfev <= 40


@pytest.mark.parametrize("method", LOCAL)
@pytest.mark.parametrize(
    ("f", "a", "b"),
    [
        ("e^X - 5X", 0, 3),
        ("6X^2 + 11X - 35", -10, 10),
        ("1 - cos(X)", -1, 2),
        ("e^X", 0, 1),
        ("-X^10 (1 - X)^15", 0, 1),
        ("4(X^-12 - X^-6)", 0.9, 3),
        ("(X - 1)^4", 0, 3),
        ("cos(3X) + X/5", -3, 3),
        ("X^3 + 1", -1, 2),
    ],
)
def test_rescaling_changes_no_verdict(method, f, a, b):
    plain = minimize(scaled(f, 1), method, bounds=(a, b))
    for of_x, of_f in SCALES:
        run = minimize(scaled(f, of_x, of_f), method, bounds=(a * of_x, b * of_x))
        assert run.status == plain.status, (of_x, of_f)
        assert not run.success or run.x / of_x == pytest.approx(plain.x, abs=1e-3 * (b - a)), (of_x, of_f)


@pytest.mark.parametrize("method", ["newton", "powell"])
@pytest.mark.parametrize("of_x", [1e-9, 1, 1e9])
@pytest.mark.parametrize(("f", "x0", "x"), [("e^X - 5X", 1, math.log(5)), ("(X - 2)^2", 0, 2)])
def test_without_bounds_the_start_sets_the_scale(method, of_x, f, x0, x):
    run = minimize(scaled(f, of_x), method, x0=x0 * of_x)
    assert run.success and run.x / of_x == pytest.approx(x, abs=1e-5)


@pytest.mark.parametrize("method", BRACKETING)
@pytest.mark.parametrize(
    ("f", "bounds", "x", "within"),
    [("|x - 3|", (-1e9, 1e9), 3, 1e-3), ("|x - 1e9 - 0.3|", (1e9, 1e9 + 1), 1e9 + 0.3, 1e-3)],
)
def test_a_wide_or_distant_interval_gets_no_coarse_answer(method, f, bounds, x, within):
    run = minimize(f, method, bounds=bounds)
    assert run.success and run.x == pytest.approx(x, abs=within, rel=0)


@pytest.mark.parametrize("precision", ["double", "single"])
@pytest.mark.parametrize("f", ["e^X", "X", "X^2", "sqrt(X)", "ln(1 + X)", "100 + X", "(X + 0.1)^2"])
def test_brent_returns_an_end_at_zero_exactly(f, precision):
    for far in (1, -1, 1e-9, 1e9):
        run = minimize(scaled(f, far), bounds=sorted((0, far)), precision=precision)
        assert run.x == 0 and run.success and run.nfev <= 12, far


def test_the_record_holds_the_defaults_that_were_used():
    run = minimize("p^10 (1 - p)^15", "cubic", bounds=(0, 1), maximize=True)
    assert problem_of(run).defaults == ("tol", "x0", "gtol") and problem_of(run).options["gtol"] < 1e-10
    narrow = problem_of(minimize("x^2", "golden", bounds=(-1e-9, 1e-9)))
    assert narrow.options["tol"] == pytest.approx(2**-26 * 2e-9, abs=0)


@pytest.mark.parametrize("method", [*COMPARING, "cubic"])
@pytest.mark.parametrize("tol", [None, 0, 1e-12, 1e-9, 1e-6])
def test_the_bracket_holds_the_minimizer(method, tol):
    rng = random.Random(4)
    shapes = [
        "1 - cos(X)",
        "3.7(1 - cos(X))",
        "1e6 + X^2",
        "1 + X^4",
        "cosh(X) - 1",
        "sqrt(1 + X^2) - 1",
        "9 + |X|",
    ]
    for shape in shapes * 3:
        x = rng.choice([0, 0.5, -3])
        f, bounds = shape.replace("X", f"(x - {x})"), (x - rng.uniform(0.1, 2), x + rng.uniform(0.1, 2))
        run = minimize(f, method, bounds=bounds, tol=tol)
        assert run.bracket[0] - 1e-15 <= x <= run.bracket[1] + 1e-15, (f, bounds)
        assert run.success or (tol is not None and run.status == "precision_limit"), (f, bounds)


@pytest.mark.parametrize("method", COMPARING)
def test_a_tol_that_f_cannot_show_is_not_claimed(method):
    run = minimize("1 - cos(x)", method, bounds=(-1, 2), tol=1e-12)
    assert run.status == "precision_limit" and "rounding" in run.message
    assert 1e-8 < run.bracket[1] - run.bracket[0] < 1e-3


@pytest.mark.parametrize("method", COMPARING)
def test_a_comparison_says_when_rounding_decided_it(method):
    def flags(f, bounds, tol):
        run = minimize(f, method, bounds=bounds, tol=tol)
        assert repr(from_json(run.to_json()).events) == repr(run.events)
        return [e.rounding for e in run.events if isinstance(e, PartDropped | BrentUpdate)]

    cancelling = flags("1 - cos(x)", (-1, 2), 1e-12)
    assert cancelling[-1] and not any(cancelling[:5])
    assert not any(flags("|x - 0.3|", (-1, 2), 1e-12)) and not any(flags("2", (0, 1), 1e-3))
    assert not flags("x^2", (-1, 1), 1e-3)[0]


def test_a_level_side_is_not_called_a_second_valley():
    run = minimize("min(x^2, 1)", "golden", bounds=(-9, 3))
    assert (
        run.status == "not_unimodal" and "flat stretch" in run.message and "more than one" not in run.message
    )


@pytest.mark.parametrize(
    ("f", "options", "cause"),
    [
        ("ln(x)", {"x0": 3e-10, "tol": 1e-8}, "not because f′ is near zero"),
        ("ln(x - 1)", {"x0": 1 + 3e-10}, "not because f′ is near zero"),
        ("tanh(x)", {"x0": 1}, "ran off"),
        ("-e^(-x^2)", {"x0": 0.71}, "ran off"),
        ("e^(-x^2)", {"x0": 0.71}, "ran off"),
        ("1 - x^3", {"x0": 1}, "inflection"),
        ("cos(x)", {"x0": 0.3}, "converged to a maximum"),
    ],
)
def test_newton_names_the_true_cause(f, options, cause):
    run = minimize(f, "newton", **options)
    assert not run.success and cause in run.message

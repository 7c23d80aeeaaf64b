"""What must hold for each method in the registry."""

import math
import random
import subprocess
import sys

import numpy as np
import pytest

import univmin
from tests.cases import each
from tests.records import script_of
from univmin import InputError, Solver, Stop, minimize, review
from univmin.exports.page import compact_json
from univmin.methods import LOCAL, METHODS
from univmin.solving.events import Evaluation

every = pytest.mark.parametrize("method", METHODS)
local = pytest.mark.parametrize("method", LOCAL)
bracketing = pytest.mark.parametrize("method", [name for name in LOCAL if METHODS[name].brackets])
SMOOTH = {"bounds": (0, 3), "tol": 1e-6}
SLOPES = {"df": lambda x: math.exp(x) - 5, "d2f": math.exp}


def posed(method):
    """A Python function needs its slope bound stated."""
    return {**SMOOTH, "lipschitz": 16, "tol": 0.01} if method == "shubert" else SMOOTH


def strict(method):
    """A line search would otherwise be done at its first trial."""
    return {"step": 500} if METHODS[method].aim == "step" else {"step": 0.001} if method == "bracket" else {}


def smooth(x):
    return math.exp(x) - 5 * x


def random_problem(rng):
    c, k = rng.uniform(-3, 3), rng.uniform(0.2, 9)
    shapes = [
        "(x-C)^2",
        "K|x-C|",
        "sin(K x)+x/9",
        "K x",
        "floor(K|x-C|)",
        "e^(K(x-C))-x",
        "1/(x-C)",
        "ln(x-C)^2",
        "C",
    ]
    f = rng.choice(shapes).replace("C", f"({c!r})").replace("K", f"({k!r})")
    return (
        univmin.formula(f),
        sorted([rng.uniform(-4, 4), rng.uniform(-4, 4)]),
        rng.choice([0, 1e-12, 1e-6, 1e-2, 9]),
    )


@bracketing
@pytest.mark.parametrize("precision", ["double", "single"])
def test_probes_stay_inside_the_bracket_never_grows_and_events_are_the_real_calls(method, precision):
    rng = random.Random(6)
    for _ in range(150):
        f, (a, b), tol = random_problem(rng)
        calls, bounds = [], (a, b)

        def watched(function, order, calls=calls):
            return lambda x: calls.append((x, order)) or function(x)

        run = minimize(
            watched(f, 0), method, df=watched(f.derivative, 1), bounds=(a, b), tol=tol, precision=precision
        )
        assert [(e.x, e.order) for e in run.events if isinstance(e, Evaluation)] == calls
        assert (len(run.evaluations), run.nfev + run.njev) == (run.nfev, len(calls))
        assert run.status != "max_evals" or method == "quadratic", (f.text, a, b, tol)
        for event in run.events:
            if isinstance(event, Evaluation):
                # The two values that judge an answer keep only to the interval.
                low, high = bounds if event.line == "check" else (a, b)
                assert low <= event.x <= high, (f.text, tol)
            elif hasattr(event, "a"):
                assert a <= event.a <= event.b <= b, (f.text, tol)
                a, b = event.a, event.b


@bracketing
@each("published")
def test_published_problems(method, case):
    run = minimize(case["formula"], method, bounds=(case["a"], case["b"]), tol=1e-6)
    at_a_minimizer = any(run.x == pytest.approx(x, rel=1e-5, abs=2e-4) for x in case["local_minimizers"])
    # A quadratic fit can stall on an end that never moves, which is its lesson. It must then say so.
    if case["unimodal"] and method != "quadratic":
        assert at_a_minimizer and review(run) == []
    else:
        assert at_a_minimizer or not run.success or review(run)


@local
@pytest.mark.parametrize("precision", ["double", "single"])
def test_finds_a_smooth_minimum(method, precision):
    run = minimize("e^x - 5x", method, **SMOOTH, precision=precision)
    assert run.x == pytest.approx(math.log(5), abs=1e-3 if precision == "single" else 3e-5)
    assert {type(number) for point in run.evaluations for number in point} == {float}
    if precision == "single":
        assert all(np.float32(number) == np.float64(number) for point in run.evaluations for number in point)


@every
@pytest.mark.parametrize("precision", ["double", "single"])
def test_any_problem_gives_a_run_that_can_be_shown_saved_and_tabled(method, precision):
    rng = random.Random(8)
    for _ in range(12):
        f, bounds, tol = random_problem(rng)
        stops = rng.choice([{}, {"iterations": rng.randint(1, 6)}])
        options = {"bounds": bounds, "tol": tol, "precision": precision, "maximize": rng.random() < 0.3}
        run = minimize(f, method, max_evals=40, **options, **stops)
        compact_json(script_of(run))
        assert repr(univmin.load(run.to_json()).events) == repr(run.events)
        assert len(run.table) <= stops.get("iterations", 99), (f.text, options)
        assert run.status != "completed" or len(run.table) == stops["iterations"], (f.text, options)
        assert len({tuple(row) for row in run.table}) <= 1


@every
def test_iterations_cut_the_same_run_short_and_that_is_a_success(method):
    options = {**posed(method), **strict(method), "bounds": (-1, 4)}
    whole, short = (
        minimize("e^x - 5x", method, **options),
        minimize("e^x - 5x", method, **options, iterations=2),
    )
    assert (short.status, short.success, [row["iteration"] for row in short.table]) == (
        "completed",
        True,
        [1, 2],
    )
    assert repr(short.table) == repr(whole.table[:2])


@local
def test_a_stop_in_per_cent_is_the_first_row_within_it(method):
    run = minimize("e^x - 5x", method, bounds=(0, 3), tol=1e-9, percent=0.5)
    *earlier, last = (row["error %"] for row in run.table)
    assert run.success and last <= 0.5 < min(earlier, default=1)
    assert run.x == pytest.approx(math.log(5), rel=0.02)


@every
def test_maximize_is_minimize_of_the_negative_told_in_the_users_f(method):
    low, high = (
        minimize("e^x - 5x", method, **posed(method)),
        minimize("-(e^x - 5x)", method, **posed(method), maximize=True),
    )
    assert (high.x, high.fun) == (low.x, -low.fun)
    assert high.evaluations == [(x, -value) for x, value in low.evaluations]


@every
def test_solvers_in_turn_give_the_same_run_as_minimize(method):
    handed, told = Solver(method, **posed(method), **SLOPES), Solver(method, **posed(method))
    while not (handed.done and told.done):
        if not handed.done:
            assert handed.ask() == handed.ask()
            handed.tell(smooth(handed.ask()))
        if not told.done:
            assert told.run.status == "stopped"
            x = told.ask()
            told.tell(smooth(x), SLOPES["df"](x), math.exp(x))
    assert handed.run.events == told.run.events == minimize(smooth, method, **posed(method), **SLOPES).events
    with pytest.raises(InputError, match="ended"):
        told.ask()


def test_a_solver_never_takes_f_for_a_slope():
    solver = Solver("cubic", bounds=(0, 3))
    with pytest.raises(InputError, match="df="):
        solver.tell(1.0)


@every
def test_the_budget_holds(method):
    run = minimize("e^x - 5x", method, bounds=(-1, 5), max_evals=3, **strict(method))
    assert run.status == "max_evals" and max(run.nfev, run.njev) == 3 and math.isfinite(run.fun)


@every
def test_stop_keeps_the_events(method):
    calls = []

    def limited(function):
        def call(x):
            if len(calls) == 4:
                raise Stop("enough")
            calls.append(x)
            return function(x)

        return call

    run = minimize(
        limited(smooth),
        method,
        **posed(method) | strict(method),
        df=limited(SLOPES["df"]),
        d2f=limited(math.exp),
    )
    assert (run.status, run.success, run.nfev + run.njev + run.nhev) == ("stopped", False, 4)
    assert "enough" in run.message


@every
@pytest.mark.parametrize(
    ("value", "status"),
    [(math.nan, "undefined"), (math.inf, "undefined"), (1j, "undefined"), (-math.inf, "unbounded")],
)
def test_values_that_are_not_finite(method, value, status):
    run = minimize(lambda x: value, method, **posed(method), df=lambda x: 1.0, d2f=lambda x: 1.0)
    assert run.status == status


@bracketing
def test_the_widest_interval_does_not_overflow(method):
    run = minimize(
        "|x - 3|", method, bounds=(-sys.float_info.max, sys.float_info.max), tol=1e-6, max_evals=9000
    )
    assert run.x == pytest.approx(3, abs=1e-4) or not run.success or review(run)
    assert all(math.isfinite(x) for x, _ in run.evaluations)


def test_reversed_bounds_are_sorted_with_a_remark_and_numbers_may_be_text():
    run = minimize("cos x", bounds=("3pi/2", "0,5"), tol="1e-6")
    assert run.x == pytest.approx(math.pi, abs=1e-6) and "reversed" in run.remarks[0]


def test_a_wrong_derivative_is_pointed_out():
    assert minimize("x^3 - x", "cubic", bounds=(0, 2), df="3x^2 + 1").remarks
    assert minimize("x^2", "newton", x0=1, df="2x + 1").remarks
    assert not minimize("x^3 - x", "cubic", bounds=(0, 2), df="3x^2 - 1").remarks


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "brant"}, "Did you mean brent"),
        ({"method": "minimax"}, "takes lines"),
        ({"bounds": None}, "needs an interval"),
        ({"bounds": (0,)}, "two numbers"),
        ({"bounds": (0, math.inf)}, "finite"),
        ({"tol": math.nan}, "tol"),
        ({"method": "golden", "tol": -1}, "negative"),
        ({"toll": 1}, "Did you mean tol"),
        ({"max_evals": 10**9}, "100,000"),
        ({"max_evals": 2.5}, "whole number"),
        ({"precision": "half"}, "precision"),
        ({"precision": "single", "bounds": (0, 1e300)}, "single precision"),
        ({"method": "powell", "step": 0}, "step"),
        ({"iterations": 0}, "whole number from 1"),
        ({"method": "dichotomous", "gap": 1}, "no narrower than the interval"),
        ({"method": "fibonacci", "n": 6, "gap": 2}, "gap"),
        ({"method": "grid", "n": 1}, "at least 2"),
        ({"method": "wolfe", "c1": 0.5, "c2": 0.1}, "c1 = 0.5 is above c2 = 0.1"),
        ({"method": "armijo", "shrink": 1}, "between 0 and 1"),
        ({"method": "secant", "points": (1, 2, 3)}, "must be 2 numbers"),
        ({"method": "quadratic", "points": "0, 1, 1"}, "must all be different"),
        ({"method": "shubert", "f": abs}, "needs lipschitz"),
        ({"f": 3}, "formula or a function"),
        ({"f": lambda x: None}, "one number"),
    ],
)
def test_bad_input_names_its_cause(options, cause):
    with pytest.raises(InputError, match=cause):
        minimize(**{"f": "x^2", "bounds": (0, 1), **options})


def test_a_bug_in_the_users_function_is_not_swallowed():
    with pytest.raises(KeyError):
        minimize(lambda x: {}[x], bounds=(0, 1))


def test_import_is_light_and_the_public_names_stay_callable():
    program = """
import sys, univmin
univmin.minimize(abs, bounds=(-1, 2))
assert not {"streamlit", "plotly", "sympy", "scipy", "numpy", "lark"} & set(sys.modules)
univmin.compare("x^2", "golden brent", bounds=(-1, 2)).to_html()
assert not {"streamlit", "sympy", "scipy"} & set(sys.modules)
print(all(callable(getattr(univmin, name)) for name in univmin.__all__))
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "True\n"

import math

import pytest

from tests.cases import each
from univmin import minimize
from univmin.methods.brent import BrentParabola, BrentStep, BrentUpdate


def solve(case):
    return minimize(case["formula"], "brent", bounds=(case["a"], case["b"]), tol=case["tol"])


@each("brent-traces")
def test_follows_dfmin(case):
    run = solve(case)
    if case["tol"] >= 1e-7:
        assert [x for x, _ in run.evaluations] == pytest.approx(case["xs"], rel=1e-9, abs=0)
    assert run.x == pytest.approx(case["x"], rel=1e-7, abs=1e-20)
    assert run.success if case["mode"] == 2 else run.status == "precision_limit"


@each("brent-traps")
def test_escapes_the_traps_of_dfmin(case):
    run = solve(case)
    assert run.success and run.nfev < 100
    assert all(case["a"] <= x <= case["b"] for x, _ in run.evaluations)
    assert run.x == pytest.approx(case["x"], rel=1e-7, abs=case["tol"])


@pytest.mark.parametrize("tol", [0, 1e-25, 1e-12])
@pytest.mark.parametrize(
    ("f", "bounds", "x"),
    [
        ("|x + 0.02|", (-1, 0), -0.02),
        ("1e6 + |x - 0.01|", (0, 1), 0.01),
        ("(x - 0.03)^2 + 1", (1e-30, 2), 0.03),
    ],
)
def test_a_tie_between_points_too_close_to_tell_apart_does_not_end_the_run(f, bounds, x, tol):
    assert minimize(f, bounds=bounds, tol=tol).x == pytest.approx(x, abs=1e-7)


def test_published_example_in_both_precisions():
    problem = {"f": "2^x + 2^(-2x)", "bounds": (-1, 1), "tol": 1e-7}
    double, single = minimize(**problem), minimize(**problem, precision="single")
    assert (double.nfev, f"{double.x:.8f}", double.status) == (10, "0.33333330", "converged")
    assert single.status == "precision_limit" and abs(single.x - 1 / 3) <= 2.3e-4


@pytest.mark.parametrize(("f", "end", "status"), [("e^x", 1, "at_lower_bound"), ("1/x", 4, "at_upper_bound")])
def test_a_minimum_at_an_end_costs_six_or_seven(f, end, status):
    run = minimize(f, bounds=(1, 4), tol=1e-6)
    assert (run.x, run.status) == (end, status) and run.nfev in (6, 7)


def test_ends_on_nan():
    assert minimize(lambda x: math.nan, bounds=(0, 1)).status == "undefined"


def test_each_verdict_on_a_parabola_is_true():
    run = minimize("e^(4x) - 8x", bounds=(-2, 3), tol=1e-3)
    verdicts = set()
    for event in run.events:
        if isinstance(event, BrentUpdate):
            state = event
        elif isinstance(event, BrentParabola) and math.isfinite(event.vertex):
            inside, short = state.a < event.vertex < state.b, abs(event.vertex - state.x[0]) < event.limit
            assert event.verdict == ("outside" if not inside else "accepted" if short else "too_long")
            verdicts.add(event.verdict)
    assert verdicts == {"outside", "accepted", "too_long"}
    counters = [event.ic for event in run.events if isinstance(event, BrentStep) and event.kind == "golden"]
    assert counters == [1, 2, 3, -99]

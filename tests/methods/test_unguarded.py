"""Newton, successive parabolas and bisection: right where theory says so, and honest where not."""

import math

import numpy as np
import pytest

from univmin import minimize


def test_newton_takes_the_textbook_steps():
    run = minimize("x^3/3 - 2x", "newton", x0=1, tol=1e-12)
    assert [x for x, _ in run.evaluations[:4]] == pytest.approx([1, 3 / 2, 17 / 12, 577 / 408], rel=1e-15)
    assert run.x == pytest.approx(math.sqrt(2), abs=1e-11) and run.nfev == run.njev == run.nhev


def test_each_parabolic_point_is_the_vertex_through_the_three_before():
    points = minimize("e^x - 5x", "parabolic", bounds=(0, 3), tol=1e-4).evaluations[:-2]
    assert len(points) > 6
    for k in range(3, len(points)):
        square, linear, _ = np.polyfit(*zip(*points[k - 3 : k], strict=True), 2)
        assert points[k][0] == pytest.approx(-linear / (2 * square), abs=1e-8)


def test_bisection_halves_and_outdoes_root_epsilon():
    run = minimize("x^2 - 2x + 3", "bisection", bounds=(0, 3), tol=1e-13)
    assert run.njev == 2 + math.ceil(math.log2(3 / 1e-13)) and run.nfev == 1
    assert run.x == pytest.approx(1, abs=1e-13)


def test_bisection_out_of_budget_still_gives_f():
    run = minimize("e^x - 5x", "bisection", bounds=(0, 3), max_evals=6)
    assert (run.status, run.njev) == ("max_evals", 6) and run.fun == math.exp(run.x) - 5 * run.x


@pytest.mark.parametrize(
    ("method", "f", "options", "status"),
    [
        ("newton", "x^4 - x^2", {"x0": 0.25}, "not_unimodal"),
        ("newton", "x^4/4 - x^2 + 2x", {"x0": 0}, "max_evals"),
        ("newton", "x arctan(x) - ln(1 + x^2)/2", {"x0": 1.5}, "unbounded"),
        ("newton", "x - ln(x)", {"x0": 3}, "undefined"),
        ("newton", "x - ln(x)", {"x0": 1e-9, "tol": 1e-8}, "undefined"),
        ("newton", "x - ln(x)", {"x0": 1e-9}, "converged"),
        ("newton", "(x - 1e17)^2", {}, "converged"),
        ("newton", "2x", {}, "undefined"),
        ("newton", "x^3 + 1", {"x0": 1}, "undefined"),
        ("parabolic", "sin(x) + x/5", {"bounds": (0, 3)}, "not_unimodal"),
        ("parabolic", "ln(1 + x^2)", {"bounds": (-1, 7), "tol": 1e-6}, "unbounded"),
        ("parabolic", "|x - 1|", {"bounds": (2, 5)}, "undefined"),
        ("parabolic", "(x^2 - 1)(1 + x/2)", {"bounds": (-1, 1)}, "undefined"),
        ("bisection", "x^4 - x^2", {"bounds": (-2, 2)}, "not_unimodal"),
        ("bisection", "x^3", {"bounds": (0, 2)}, "converged"),
        ("bisection", "-x^2", {"bounds": (-1, 2)}, "at_upper_bound"),
    ],
)
def test_honest_status(method, f, options, status):
    assert minimize(f, method, **options).status == status


@pytest.mark.parametrize("method", ["newton", "parabolic"])
def test_leaving_the_interval_is_said(method):
    run = minimize("(x - 4)^2", method, bounds=(0, 3))
    assert run.x == pytest.approx(4) and "outside" in run.message

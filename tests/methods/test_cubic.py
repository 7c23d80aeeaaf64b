import math

import pytest

from univmin import InputError, minimize
from univmin.methods.cubic import CubicBracket, CubicSearchStep, CubicStep


def kinds(run):
    return [event.kind for event in run.events if isinstance(event, CubicSearchStep | CubicStep)]


def test_published_example():
    run = minimize("e^x - 5x", "cubic", bounds=(-10, 10), x0=0, tol=0, gtol=0, max_evals=50)
    first = next(event for event in run.events if isinstance(event, CubicBracket))
    assert [x for x, _ in run.evaluations[:4]] == [0, -10, 10, 4]
    assert (first.a, first.b) == (0, 4)
    assert (round(run.x, 3), round(run.fun, 3)) == (1.609, -3.047)
    assert run.x == pytest.approx(math.log(5), abs=3e-8) and run.jac == math.exp(run.x) - 5
    assert "secant" not in kinds(run) and "slow" not in kinds(run)


def test_the_secant_step_is_exact_on_a_parabola():
    run = minimize("(x - 4)^2/100", "cubic", bounds=(-20, 20), x0=0)
    assert kinds(run) == ["gradient", "secant"] and run.x == pytest.approx(4)


@pytest.mark.parametrize(("f", "x"), [("x^3 - 3x", 1), ("5(x - 0.3)^2", 0.3)])
def test_one_cubic_step_is_exact_on_a_cubic_and_on_a_parabola(f, x):
    run = minimize(f, "cubic", bounds=(0, 3), x0=0.1, gtol=1e-12)
    assert kinds(run) == ["gradient", "cubic"] and run.x == pytest.approx(x, abs=1e-14)


@pytest.mark.parametrize(
    ("f", "bounds", "x0", "guard", "x"),
    [
        ("|x - 9|/10", (0, 30), 1, "equal_slopes", 9),
        ("-e^(-(x - 3)^2)", (0, 9), 1, "uphill", 3),
        ("max(20(x - 0.7), 0.7 - x)", (0, 1), 0.5, "slow", 0.7),
        ("x^2 if x < 0.5 else inf", (-9, 9), -1, "no_minimum", 0),
    ],
)
def test_guards(f, bounds, x0, guard, x):
    run = minimize(f, "cubic", bounds=bounds, x0=x0, tol=1e-7, gtol=0)
    assert guard in kinds(run)
    assert run.success and run.x == pytest.approx(x, abs=1e-6)


@pytest.mark.parametrize("f", ["max(900(x - 0.7), 0.7 - x)", "(x - 0.7)^8", "sqrt(|x - 0.7|)"])
def test_the_bracket_halves_at_least_every_six_steps(f):
    run = minimize(f, "cubic", bounds=(0, 3), x0=0.1, tol=1e-10, gtol=0)
    widths = [event.b - event.a for event in run.events if isinstance(event, CubicBracket)]
    assert run.success
    assert all(later <= 0.500001 * earlier for earlier, later in zip(widths, widths[6:], strict=False))


def test_the_three_informational_outcomes():
    assert minimize("x", "cubic", bounds=(1, 2)).status == "at_lower_bound"
    assert minimize("-x", "cubic", bounds=(1, 2)).status == "at_upper_bound"
    assert minimize("e^x - 5x", "cubic", bounds=(-10, 10), max_evals=4).status == "max_evals"


def test_it_stops_on_a_maximum_at_the_guess():
    run = minimize("x^4 - x^2", "cubic", bounds=(-2, 2))
    assert (run.x, run.status) == (0, "converged")


def test_negative_gtol_means_zero_and_tiny_tol_means_root_epsilon():
    problem = {"f": "e^x - 5x", "method": "cubic", "bounds": (-10, 10)}
    assert minimize(**problem, tol=1e-17, gtol=-1).events == minimize(**problem, tol=2**-26, gtol=0).events


def test_refusals():
    with pytest.raises(InputError, match="df="):
        minimize(math.exp, "cubic", bounds=(0, 1))
    with pytest.raises(InputError, match="x0 = 5 lies outside"):
        minimize("x", "cubic", bounds=(0, 1), x0=5)

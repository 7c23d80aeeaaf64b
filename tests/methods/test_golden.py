import math
import random

import pytest

from univmin import minimize
from univmin.methods.section import HumpSeen, PartDropped, ProbesPlaced

C = (3 - math.sqrt(5)) / 2


def events(run, kind):
    return [event for event in run.events if isinstance(event, kind)]


def test_published_example():
    run = minimize("3x^2 - 2x + 4", "golden", bounds=(0, 5), tol=1e-3)
    assert len(events(run, PartDropped)) == events(run, ProbesPlaced)[0].planned == 18
    assert run.nfev == 20
    assert run.x == pytest.approx(0.333421, abs=5e-7)
    assert run.bracket == pytest.approx((0.333091, 0.333956), abs=5e-7)
    assert run.status == "converged"


def test_probes_stand_at_the_golden_points_and_the_count_is_known_beforehand():
    rng = random.Random(1)
    for _ in range(100):
        a, width, tol = rng.uniform(-5, 5), rng.uniform(0.1, 20), 10 ** rng.uniform(-12, -2)
        low = a + rng.random() * width
        run = minimize(lambda x, low=low: abs(x - low), "golden", bounds=(a, a + width), tol=tol)
        for e in events(run, ProbesPlaced):
            assert (e.v1, e.v2) == pytest.approx((e.a + C * (e.b - e.a), e.b - C * (e.b - e.a)), abs=2e-14)
        assert len(events(run, PartDropped)) == math.floor(math.log(tol / width) / math.log(1 - C) + 1)
        lower, upper = run.bracket
        assert lower <= run.x <= upper and lower <= low <= upper and upper - lower <= tol
        assert run.fun == min(value for _, value in run.evaluations)


def test_default_tolerance_is_root_epsilon():
    lower, upper = minimize("|x - 0.3|", "golden", bounds=(0, 1)).bracket
    assert 0.6 * 2**-26 < upper - lower <= 2**-26


def test_a_tie_keeps_the_right_part():
    run = minimize("1", "golden", bounds=(0, 1), tol=0.5)
    assert events(run, PartDropped)[0].dropped == pytest.approx((0, C))


def test_a_hump_stops_the_search_unless_strict_is_off():
    problem = {"f": "cos(3x) + x/5", "method": "golden", "bounds": (-3, 3), "tol": 1e-6}
    run = minimize(**problem)
    left, middle, right = run.events[-1].points
    assert run.status == "not_unimodal" and not run.success
    assert left[0] < middle[0] < right[0] and left[1] < middle[1] > right[1]
    assert (run.x, run.fun) == min(run.evaluations, key=lambda point: point[1])

    going_on = minimize(**problem, strict=False)
    assert going_on.success and events(going_on, HumpSeen)
    assert 3 * math.sin(3 * going_on.x) == pytest.approx(0.2, abs=1e-4)


@pytest.mark.parametrize("precision", ["double", "single"])
@pytest.mark.parametrize("method", ["golden", "fibonacci"])
def test_a_plain_parabola_is_never_called_not_unimodal(method, precision):
    rng = random.Random(2)
    for _ in range(150):
        scale, low = 10 ** rng.uniform(-3, 6), rng.choice([-1, 1]) * 10 ** rng.uniform(-2, 4)
        floor, width = rng.choice([0, 1, -1e3]), abs(low) * 10 ** rng.uniform(-4, 1)
        f = f"{scale!r}*x*x - {2 * scale * low!r}*x + {scale * low * low + floor!r}"
        bounds = low - rng.random() * width, low + rng.random() * width
        run = minimize(f, method, bounds=bounds, tol=rng.choice([0, 1e-15]), precision=precision)
        assert run.status in ("converged", "precision_limit"), (f, bounds)


def test_a_tolerance_out_of_reach_is_the_precision_limit():
    assert minimize("|x - 1|", "golden", bounds=(0, 3), tol=1e-20).status == "precision_limit"


@pytest.mark.parametrize("ratio", [0.51, 0.6, 0.618, 0.62, 0.75])
def test_only_the_golden_ratio_reuses_a_probe(ratio):
    run = minimize("3x^2 - 2x + 4", "golden", bounds=(0, 5), tol=1e-3, ratio=ratio)
    reductions = len(events(run, PartDropped))
    assert run.nfev == (reductions + 2 if ratio == 0.618 else 2 * reductions)
    assert run.x == pytest.approx(1 / 3, abs=1e-3)


def test_fibonacci_probes_fall_on_whole_parts():
    run = minimize("(x - 6.3)^2", "fibonacci", bounds=(0, 21), tol=1.2)
    assert [x for x, _ in run.evaluations[:6]] == pytest.approx([8, 13, 5, 3, 6, 7])
    assert run.nfev == 7


def test_fibonacci_meets_tol_and_never_costs_more_than_golden():
    rng = random.Random(3)
    for _ in range(100):
        low = rng.random()
        problem = {"f": lambda x, low=low: abs(x - low), "bounds": (0, 1), "tol": 10 ** rng.uniform(-9, -0.1)}
        run = minimize(method="fibonacci", **problem)
        assert run.bracket[0] <= low <= run.bracket[1] <= run.bracket[0] + problem["tol"]
        assert run.nfev == run.events[0].n <= minimize(method="golden", **problem).nfev


def test_points_without_a_value_are_no_hump():
    run = minimize("sqrt(x)", "golden", bounds=(-1, 2), tol=1e-6)
    assert run.success and 0 <= run.x <= 1e-6

"""Each preset of the methods that eliminate intervals, and of the races, shows what it says."""

import math
from itertools import pairwise

import numpy as np
import pytest

from tests.records import script_of, steps_of
from univmin.solving.events import Status
from univmin.teaching.fields import result_of
from univmin.teaching.texts import text_of


def fields_of(page, link):
    [preset] = [preset for preset in text_of(page).presets if preset.link == link]
    return preset.fields


def result(page, link):
    return result_of(page, fields_of(page, link))


def width(run):
    return run.bracket[1] - run.bracket[0]


def holds(run, x):
    return run.bracket[0] <= x <= run.bracket[1]


def lowest_point(run):
    xs = np.linspace(*run.problem.bounds, 10_001)
    return xs[np.argmin(run.problem.f.sample(xs))]


def reductions(run):
    return sum(step.tag == "drop" for step in steps_of(run))


def costs(race):
    return [row["cost_to_accuracy"] for row in race.table]


@pytest.mark.parametrize(
    ("method", "link", "count", "minimizer"),
    [
        ("golden", "imsls-example", 18, 1 / 3),
        ("golden", "after-chong-and-zak", 4, 0.7809),
        ("golden", "after-chapra", 8, 1.4276),
        ("fibonacci", "after-rao", 5, 0.4809),
        ("dichotomous", "after-rao", 3, 0.75),
        ("halving", "after-deb", 3, 3),
        ("bisection", "halving", 12, math.log(5)),
    ],
)
def test_the_count_of_reductions(method, link, count, minimizer):
    run = result(method, link)
    assert reductions(run) == count and holds(run, minimizer)
    assert width(run) < float(fields_of(method, link).get("tol", math.inf))


@pytest.mark.parametrize("method", ["golden", "fibonacci", "bisection"])
def test_a_kink_is_found(method):
    run = result(method, "a-kink")
    assert run.status is Status.CONVERGED and holds(run, 1 / 3) and width(run) <= 1e-4


def test_rounding_breaks_up_the_curve_of_f_but_not_that_of_its_slope():
    golden = script_of(result("golden", "down-to-rounding"))
    assert golden.views[golden.runs[0].steps[-2].picture.view].panes[0].curve.grainy
    run = result("bisection", "past-the-barrier")
    grainy = {pane.name for view in script_of(run).views for pane in view.panes if pane.curve.grainy}
    assert grainy == {"f"} and abs(run.x - 1) < 1e-12


def test_golden_section_on_awkward_functions():
    assert result("golden", "more-than-one-valley").status is Status.NOT_UNIMODAL
    run = result("golden", "between-two-poles")
    assert min(map(run.problem.f, run.problem.bounds)) > 1e9
    assert run.x == pytest.approx(lowest_point(run), abs=1e-3)


def test_fibonacci():
    *xs, last = (x for x, _ in result("fibonacci", "whole-numbers").evaluations)
    assert xs == pytest.approx(np.round(xs)) and last != pytest.approx(round(last))
    same = fields_of("fibonacci", "golden-sections-example")
    assert same == fields_of("golden", "imsls-example")
    assert (result_of("fibonacci", same).nfev, result_of("golden", same).nfev) == (19, 20)
    assert width(result("fibonacci", "after-rao")) == pytest.approx(3 / 13, rel=0.01)


def test_dichotomous():
    steps = steps_of(result("dichotomous", "a-gap-that-can-be-seen"))
    widths = [step.row["width"] for step in steps if step.row]
    assert all(after == pytest.approx(before / 2 + 0.02) for before, after in pairwise(widths))

    steps = steps_of(result("dichotomous", "too-small-a-gap"))
    first = next(step for step in steps if step.row)
    assert first.row["f(v1)"] == first.row["f(v2)"] and first.points[0].x > 0.3
    assert "rounding error" in first.decision.reason
    assert sum("has lost the ‹minimum" in step.sentence for step in steps[:-1]) == 1
    assert "has lost the ‹minimum" in steps[-1].decision.reason


def test_halving():
    run = result("halving", "halving-by-values")
    assert run.nfev == 1 + 2 * reductions(run)
    run = result("halving", "the-wrong-valley")
    a, *_, b = next(step for step in steps_of(run) if step.row).points
    assert not a.x <= lowest_point(run) <= b.x


def test_grid():
    fields = fields_of("grid", "nine-points")
    assert width(result_of("grid", fields)) == pytest.approx(1 / 5)
    assert width(result_of("golden", {**fields, "max_evals": "9"})) == pytest.approx(1 / 50, rel=0.1)
    run = result("grid", "grids-within-grids")
    assert reductions(run) > 2 and width(run) == pytest.approx(3 * 0.4 ** reductions(run))
    run = result("grid", "a-valley-between-two-points")
    assert not holds(run, lowest_point(run))


def test_which_method_wins_a_race():
    race = result("compare", "a-smooth-valley")
    golden, brent, cubic = costs(race)
    assert brent <= cubic < golden
    assert min(race.runs, key=lambda run: run.nfev).method == "cubic"
    golden, brent, bisection, cubic = costs(result("compare", "a-kink"))
    assert bisection < min(golden, brent) and cubic > max(golden, brent)


def test_methods_without_a_bracket_move_away():
    parabolic, newton, brent = result("compare", "why-safeguards-exist").runs
    assert min(abs(parabolic.calls[-1].x), abs(newton.calls[-1].x)) > 100 and abs(brent.x) < 1e-6


def test_the_other_races():
    single, double = result("compare", "single-against-double-precision").runs
    assert single.status is Status.PRECISION_LIMIT
    assert abs(double.x - 1 / 3) < 1e-7 and 1e-5 < abs(single.x - 1 / 3) < 5e-4

    for run, rate in zip(result("compare", "three-linear-rates").runs, (0.618, 0.618, 0.5), strict=True):
        widths = [step.row["width"] for step in steps_of(run) if step.row]
        assert [after / before for before, after in pairwise(widths[:15])] == pytest.approx(
            [rate] * 14, abs=1e-3
        )

    runs = result("compare", "different-valleys").runs
    assert all(run.success for run in runs) and len({round(run.x, 2) for run in runs}) == 3

    armijo, wolfe = result("compare", "rough-steps").runs
    assert wolfe.njev > armijo.njev and abs(wolfe.x - math.log(5)) < abs(armijo.x - math.log(5))

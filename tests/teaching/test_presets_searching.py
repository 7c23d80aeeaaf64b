"""The examples of Newton, secant, bracket, the line searches and Shubert show what they say."""

import math
from itertools import pairwise

import pytest

from tests.records import steps_of
from univmin.solving.reasons import Reason
from univmin.teaching.fields import result_of
from univmin.teaching.texts import text_of
from univmin.teaching.walkthrough import Walkthrough

LN_5 = math.log(5)


def example(method, link, **changes):
    [preset] = [preset for preset in text_of(method).presets if preset.link == link]
    return result_of(method, preset.fields | changes)


def column(run, key):
    return [row[key] for row in Walkthrough(run).table]


def tags(run):
    return [step.tag for step in steps_of(run) if step.tag]


@pytest.mark.parametrize(("method", "order"), [("newton", 2), ("secant", 1.618)])
def test_the_digits_multiply_by_the_order_of_convergence(method, order):
    errors = [abs(u - LN_5) for u in column(example(method, "when-it-works"), "u")]
    older, old, new = [error for error in errors if error > 1e-12][-3:]
    assert math.log(new / old) / math.log(old / older) == pytest.approx(order, abs=0.1)


def test_newton_overshoots_by_more_each_time():
    run = example("newton", "running-away")
    xs = column(run, "x")
    assert len(xs) > 3 and not run.success
    assert all(new / old < -1 for old, new in pairwise(xs))


@pytest.mark.parametrize("method", ["newton", "secant"])
def test_climbing_ends_at_the_maximum(method):
    run = example(method, "climbing-to-a-maximum")
    assert run.x == pytest.approx(0, abs=1e-7) and not run.success
    assert tags(run)[0] == "wrong_way"


def test_newton_cycles_until_its_evaluations_run_out():
    run = example("newton", "a-cycle")
    assert column(run, "x")[:6] == [0, 1, 0, 1, 0, 1] and run.status == "max_evals"


@pytest.mark.parametrize(
    ("method", "link", "count"),
    [
        ("newton", "after-chong-and-zak", 3),
        ("secant", "after-chong-and-zak", 2),
        ("shubert", "after-kochenderfer-and-wheeler", 3),
    ],
)
def test_a_worked_example_has_the_iterations_in_its_name(method, link, count):
    assert len(column(example(method, link), "u")) == count


def test_the_three_searches_for_a_bracket():
    assert column(example("bracket", "after-deb"), "then") == ["onward", "onward", "onward", "found"]
    turning = example("bracket", "turning-round")
    assert column(turning, "then")[0] == "turn" and turning.bracket[0] < -20 < turning.bracket[1]
    endless = example("bracket", "no-minimum-that-way")
    assert set(column(endless, "then")) == {"onward"} and endless.bracket is None


def test_armijo_rejects_two_steps_and_accepts_one_beyond_the_minimum():
    run = example("armijo", "after-kochenderfer-and-wheeler")
    assert column(run, "alpha") == [10, 5, 2.5] and run.success and run.x > 1.5


def test_armijo_can_reject_a_step_that_lowers_f():
    run = example("armijo", "a-demanding-line")
    assert any(value < run.problem.f(0) for value in column(run, "f(u)")[:-1])


def test_armijo_accepts_a_step_that_is_too_short():
    run = example("armijo", "a-timid-step")
    # f could fall from 7 to 0.25.
    assert column(run, "verdict") == ["accepted"] and 6.9 < run.fun < 7


def test_armijo_has_no_direction_where_the_slope_is_zero():
    assert example("armijo", "no-way-down").last.why is Reason.ZERO_SLOPE_AT_START


def test_wolfe_doubles_and_then_fits_a_cubic():
    run = example("wolfe", "grow-then-zoom")
    assert column(run, "alpha")[:4] == [0.3, 0.6, 1.2, 2.4]
    # The minimum is at √2.
    assert tags(run)[-3:] == ["cubic", "accepted", "result"] and run.x == pytest.approx(math.sqrt(2), abs=0.2)
    assert run.success


def test_one_cubic_is_enough_for_a_loose_search():
    assert tags(example("wolfe", "a-loose-search")) == ["first", "refused", "cubic", "accepted", "result"]


def test_few_steps_meet_the_curvature_condition_after_a_tiny_slope():
    run = example("wolfe", "after-more-and-thuente")
    slope = run.problem.f.derivative
    assert run.success and abs(slope(0)) < 1e-6
    assert min(abs(slope(run.x - 1e-6)), abs(slope(run.x + 1e-6))) > 0.1 * abs(slope(0))


def test_no_step_is_accepted_at_a_kink_however_long_the_search():
    run = example("wolfe", "a-kink", max_evals="2000")
    assert run.last.why is Reason.NO_ACCEPTABLE_STEP and run.x == pytest.approx(math.sqrt(2))
    assert not any(mark.role == "acceptable" for step in steps_of(run) for mark in step.marks)
    assert example("wolfe", "a-kink").nfev == run.nfev


def test_shubert_finds_the_valley_that_brent_misses():
    run = example("shubert", "three-valleys")
    brent = result_of("brent", {"f": run.problem.f.text, "a": "3.1", "b": "20.4"})
    assert run.bracket[0] < 17.04 < run.bracket[1] and run.fun < -1.9 < -1.3 < brent.fun


def test_two_points_show_that_l_is_too_small():
    run = example("shubert", "l-is-too-small")
    (left, f_left), (right, f_right) = run.last.points
    assert abs(f_right - f_left) / (right - left) > 8 and not run.success
    assert steps_of(run)[-1].decision.checks[0].answer

"""The presets of the methods that fit a curve show what they say."""

import math
from itertools import pairwise

import pytest

from univmin.analysis.reviewing import review
from univmin.analysis.reviewing.notes import NoteKind
from univmin.solving.reasons import Reason
from univmin.teaching.fields import run_of
from univmin.teaching.marks import model_among
from univmin.teaching.steps import Beat
from univmin.teaching.texts import text_of
from univmin.teaching.walkthrough import Walkthrough


def shown(method, link):
    """The run, and its steps other than evaluations."""
    [preset] = [preset for preset in text_of(method).presets if preset.link == link]
    run = run_of(method, preset.fields)
    return run, [step for step in Walkthrough(run).steps if step.beat is not Beat.EVALUATE]


def tags(steps):
    return [step.tag for step in steps if step.tag]


def xs(run):
    return [x for x, _ in run.evaluations]


def kinds_noted(run):
    return [note.kind for note in review(run)]


@pytest.mark.parametrize(
    ("method", "link", "count"), [("parabolic", "after-heath", 4), ("quadratic", "after-chapra", 5)]
)
def test_a_textbooks_iterations(method, link, count):
    run, steps = shown(method, link)
    assert run.success and sum(step.row is not None for step in steps) == count


def test_successive_parabolas_gain_a_third_more_digits_at_each_step():
    run, _ = shown("parabolic", "when-it-works")
    digits = [-math.log10(abs(x - math.log(5))) for x in xs(run)[5:-2]]
    assert run.success and (digits[-1] / digits[0]) ** (1 / (len(digits) - 1)) == pytest.approx(1.33, abs=0.1)


def test_successive_parabolas_climb_to_a_maximum():
    run, steps = shown("parabolic", "climbing-to-a-maximum")
    assert all(curve.coefficients[2] < 0 for step in steps if (curve := model_among(step.marks)))
    assert not run.success and run.x == pytest.approx(math.acos(-1 / 5), abs=1e-5)


def test_successive_parabolas_diverge():
    run, _ = shown("parabolic", "thrown-far-away")
    assert run.last.why is Reason.RAN_AWAY
    left, middle, right = (y for _, y in sorted(run.evaluations[:3]))
    assert middle - left == pytest.approx(right - middle) and abs(xs(run)[3]) > 1e15


def test_three_points_on_one_side_of_a_kink():
    run, _ = shown("parabolic", "three-points-in-a-line")
    assert run.last.why is Reason.POINTS_IN_A_LINE and all(x < 1 for x in xs(run)[-3:])


def test_quadratic_fits_right_end_is_stuck():
    _, steps = shown("quadratic", "a-stalled-end")
    rows = [step.row for step in steps if step.row]
    assert len(rows) > 10 and {row["x3"] for row in rows} == {4} and "stall" in tags(steps)
    assert all(before["u"] < after["u"] < math.log(5) for before, after in pairwise(rows))


def test_quadratic_fit_cannot_start_without_a_bracket():
    run, _ = shown("quadratic", "no-bracket")
    assert run.last.why is Reason.POINTS_DO_NOT_BRACKET and run.nfev == 3


def test_powells_steps_grow_as_the_cap_allows():
    run, steps = shown("powell", "cylkowskis-f2-a-distant-minimum")
    assert run.x == pytest.approx(-80, abs=1e-3) and tags(steps).count("cap") == 3
    assert xs(run)[:6] == [0, 1, -1, -5, -15, -43]


def test_rounding_steers_powell():
    run, _ = shown("powell", "cylkowskis-f1-decided-by-rounding")
    values = dict(run.evaluations[1:4])
    assert list(values) == pytest.approx([1, 2, 1.5]) and all(0 < abs(y) < 1e-13 for y in values.values())


def test_powell_finds_the_lowest_stair():
    run, _ = shown("powell", "cylkowskis-f3-a-staircase")
    assert run.success and run.fun == 0


def test_powell_turns_round():
    run, steps = shown("powell", "turning-round")
    [turn] = [step for step in steps if step.statement == "turn"]
    assert run.success and turn.row["dropped"] == "t1"
    assert (turn.row["t1"] - run.x) * (turn.row["t3"] - run.x) < 0


def test_powell_leaves_the_interval():
    run, steps = shown("powell", "leaving-the-interval")
    assert run.x == pytest.approx(4, abs=1e-3) and "outside the interval" in steps[-1].decision.reason


def test_powell_finds_no_minimum():
    run, steps = shown("powell", "no-minimum")
    assert run.last.why is Reason.STILL_FALLING and "vertex" not in tags(steps)


def test_brent_starts_with_golden_section_and_goes_on_with_parabolas():
    run, steps = shown("brent", "math77s-example")
    choices = [step for step in steps[1:] if step.beat is Beat.CHOOSE]
    assert tags(choices[:2]) == ["golden", "golden"] and all(model_among(step.marks) for step in choices[2:])
    assert run.success and "refused" not in tags(steps)


def test_brent_says_that_single_precision_falls_short():
    run, steps = shown("brent", "math77s-example-in-single-precision")
    assert run.status == "precision_limit" and "too small to reach" in steps[-1].sentence


def test_each_of_brents_tests_refuses_a_parabola():
    _, steps = shown("brent", "refused-parabolas")
    answers = [[check.answer for check in step.decision.checks] for step in steps if step.tag == "refused"]
    assert answers == [[False], [True, False]]


def test_brent_tries_the_end():
    run, steps = shown("brent", "a-minimum-at-an-endpoint")
    without = [tag for tag in tags(steps) if tag in ("golden", "near_end", "endpoint")]
    assert run.x == 1 and without == ["golden", "golden", "golden", "near_end", "endpoint"]


def test_brents_minimum_is_only_local():
    run, _ = shown("brent", "a-local-minimum")
    assert run.success and NoteKind.BETTER_ELSEWHERE in kinds_noted(run)


def test_the_cubics_first_step_brackets():
    _, steps = shown("cubic", "imsls-example")
    assert tags(steps)[:2] == ["gradient", "bracketed"]


def test_two_secant_lines_lead_uphill():
    _, steps = shown("cubic", "secant-steps")
    assert tags(steps)[:4] == ["gradient", "uphill", "uphill", "secant"]


def test_the_midpoint_takes_over_at_a_kink():
    run, steps = shown("cubic", "the-safeguard")
    assert run.x == pytest.approx(0.7, abs=1e-3) and sum(step.statement == "slow" for step in steps) > 2


def test_the_cubic_stops_at_a_maximum():
    run, _ = shown("cubic", "stopping-at-a-maximum")
    assert run.x == 0 and any("maximum" in str(note) for note in review(run))


def test_the_cubics_minimum_is_at_an_end():
    run, _ = shown("cubic", "a-minimum-beyond-the-bound")
    assert run.status == "at_upper_bound" and run.jac == -2

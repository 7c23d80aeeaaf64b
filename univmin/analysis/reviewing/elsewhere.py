"""The review's main check: is there a clearly lower value somewhere else, and why was it missed?"""

import math

import numpy as np

from univmin.analysis.reviewing.asked import as_asked, stopped_by_gtol
from univmin.analysis.reviewing.notes import SAME_DEPTH, Note, better_point
from univmin.analysis.reviewing.survey import FAIR_TOLERANCES, Survey
from univmin.analysis.valleys import lowest_of
from univmin.base.wording import format_number
from univmin.solving.events import Point, Status
from univmin.solving.reasons import Reason

# An answer is off if it misses the minimizer by this share of that number, or of half its valley.
OFF = 0.02
# The share of f's typical height that a chart would show.
VISIBLE = 1e-4
# Rounding makes ridges only between points closer than this share of the width.
CLOSE = 1 / 1000
# The way from the answer to a lower point is sampled in this many steps, and a few more beyond it.
WAY_STEPS = 256
STEPS_BEYOND = 8
# f jumps if one step makes this share of the whole gain. A faint gain in steps of this share is rounding.
JUMP = 0.9
STAIR = 1 / 4
# A minimizer within this share of its valley's width from 0 is as good as zero.
AS_GOOD_AS_ZERO = 1 / 25


def better_elsewhere(survey: Survey) -> Note | None:
    # A run that has left for infinity has no valley to look into.
    if survey.run.status is Status.UNBOUNDED:
        within = bottom = survey.x, survey.fx
    else:
        within, bottom = survey.nearby
    visited = ((x, survey.problem.sign * y) for x, y in survey.run.evaluations if not math.isnan(y))
    # With no interval to search, there are only the run's own points.
    lowest = lowest_of(*([survey.terrain.lowest] if survey.problem.bounds else visited), bottom, within)
    if survey.fx == math.inf:
        return (
            better_point(survey.run, *lowest, "Try an interval around that point.")
            if lowest[1] < survey.fx
            else None
        )
    if survey.in_bracket(lowest[0]) and as_asked(survey, *lowest):
        return None
    ridge = _ridge_before(survey, lowest)
    own = bottom if ridge else lowest
    advice = _short_of(survey, *own)
    # Valleys of equal depth are no news, so compare with the very bottom of this one.
    deeper = own[1] - lowest[1] > survey.clear + SAME_DEPTH * min(ridge, survey.relief)
    if not deeper or (advice and abs(lowest[0] - survey.x) <= survey.reach):
        return better_point(survey.run, *own, advice) if advice else None
    local = "The method looks only for a local ‹minimum|maximum›"
    if advice and survey.run.success:
        local += ", and it stopped before it reached one"
    return better_point(
        survey.run, *lowest, _unfinished(survey, lowest[0]) or f"{local}. Try an interval around that point."
    )


def _ridge_before(survey: Survey, point: Point) -> float:
    """The height of what parts the point from the answer's valley, or 0 if nothing does."""
    if survey.plateau:
        return survey.fx - point[1]
    low, high = sorted((survey.x, point[0]))
    samples = (survey.terrain.everywhere, survey.ladder)
    ridge = max(ys[(low < xs) & (xs < high)].max(initial=survey.fx) for xs, ys in samples) - survey.fx
    # Rounding makes ridges too, but only low ones close together.
    real = ridge > survey.clear and (ridge > survey.faint or high - low > CLOSE * survey.width)
    return float(ridge) if real and (survey.pole is None or high - low > survey.reach) else 0.0


def _short_of(survey: Survey, x: float, lowest: float) -> str | None:
    """Advice if the answer is well short of this point of its own valley, or else None."""
    gain = survey.fx - lowest
    miss = abs(x - survey.x)
    if not gain > survey.clear or (survey.pole is not None and miss <= survey.reach):
        return None
    if as_asked(survey, x, lowest):
        return None
    if survey.terrain.rounds:
        # The way there, and a little beyond.
        way = np.clip(
            survey.x + (x - survey.x) * np.arange(WAY_STEPS + STEPS_BEYOND + 1) / WAY_STEPS, *survey.walls
        )
        steps = np.abs(np.diff(survey.terrain.at(way)))
        if steps[: WAY_STEPS + 1].max() > JUMP * gain > VISIBLE * survey.relief and miss <= survey.reach:
            return "f jumps right next to the answer. Try that point itself."
        if steps.max() > STAIR * gain and gain < survey.faint:
            return None  # A few steps of rounding.

    level = stopped_by_gtol(survey)
    as_promised = level or miss <= survey.reach
    valley = survey.valley_width(gain)
    visible = gain > VISIBLE * survey.relief
    # A share of the minimizer means nothing where that is as good as zero.
    zero = AS_GOOD_AS_ZERO * valley if as_promised else FAIR_TOLERANCES * survey.allowed or survey.reach
    scale = min(valley / 2, abs(x)) if abs(x) > zero else valley / 2
    off = miss > OFF * scale
    if as_promised:
        deciding_option = "gtol" if level else "tol"
        worth_a_note = off and (visible or survey.problem.is_stated(deciding_option))
    else:
        worth_a_note = off or visible
    if not worth_a_note:
        return None
    return _unfinished(survey, x) or _cause(survey, miss, level)


def _unfinished(survey: Survey, x: float) -> str | None:
    if survey.run.status is Status.MAX_EVALS and survey.in_bracket(x):
        return "The evaluations ran out with that point still in the bracket. Try a larger max_evals."
    return None


def _cause(survey: Survey, miss: float, level: bool) -> str:
    """Why a run ended on the side of its valley."""
    if survey.run.status is Status.MAX_EVALS:
        return (
            "The evaluations ran out before the method got there. Try a closer start, or a larger max_evals."
        )
    if survey.run.status is Status.COMPLETED and not survey.run.bracket:
        return "The answer is worse than the start. Try more iterations, or a start closer to that point."
    if survey.run.last.why is Reason.GAP_LOST_IN_ROUNDING:
        return "Rounding error led the method away from it. Try a wider gap."
    if not (survey.run.success or survey.run.status is Status.PRECISION_LIMIT):
        return "The method did not get there. Try a start or an interval closer to that point."
    stop = "The method stopped at a point that is not a ‹minimum|maximum›"
    if level and survey.problem.is_stated("gtol"):
        gtol = format_number(survey.problem.options["gtol"], 2)
        return f"{stop}, because the slope tolerance {gtol} is too large for this f. Try a smaller gtol."
    if level:
        return f"{stop}, because it treated a small slope as zero. Try a slope tolerance (gtol) of 0."
    far_from_zero = abs(survey.x) > survey.width
    if survey.stopped_by_percent:
        return f"{stop}, because its steps were short beside |{survey.variable}|. Try a smaller percent."
    if survey.problem.is_stated("tol") and miss <= FAIR_TOLERANCES * (
        survey.tol if far_from_zero else survey.allowed
    ):
        tol = format_number(survey.tol, 2)
        return f"{stop}, because the tolerance {tol} is too large for this f. Try a smaller tolerance."
    if miss <= survey.reach and far_from_zero:
        return (
            f"{stop}, because its error grows with |{survey.variable}|, which is large here. "
            f"Try shifting {survey.variable} so that the interval is near 0."
        )
    return f"{stop}. Try a start or an interval closer to the ‹lower|higher› value."

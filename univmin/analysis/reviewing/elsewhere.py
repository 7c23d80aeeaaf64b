"""The review's main check: is there a clearly lower value somewhere else, and why was it missed?"""

import math

import numpy as np

from univmin.analysis.reviewing.notes import Note, better_point
from univmin.analysis.reviewing.survey import Survey
from univmin.analysis.valleys import lowest_of
from univmin.base.wording import format_number
from univmin.solving.events import Point, Status

# An answer is off if it misses the minimizer by this share of that number, or of half its valley.
OFF = 0.02
# The share of f's typical height that a chart would show.
VISIBLE = 1e-4


def better_elsewhere(s: Survey) -> Note | None:
    # A run that has left for infinity has no valley to look into.
    within, bottom = [(s.x, s.fx)] * 2 if s.run.status is Status.UNBOUNDED else s.nearby
    visited = ((x, s.problem.sign * y) for x, y in s.run.evaluations if not math.isnan(y))
    # With no interval to search, there are only the run's own points.
    lowest = lowest_of(*([s.terrain.lowest] if s.problem.bounds else visited), bottom, within)
    if s.fx == math.inf:
        return better_point(s.run, *lowest, "Try an interval around it.") if lowest[1] < s.fx else None
    ridge = _ridge_before(s, lowest)
    own = bottom if ridge else lowest
    advice = _short_of(s, *own)
    # Valleys of equal depth are no news, so compare with the very bottom of this one.
    deeper = own[1] - lowest[1] > 16 * s.noise + 1e-6 * min(ridge, s.relief)
    if not deeper or (advice and abs(lowest[0] - s.x) <= s.reach):
        return better_point(s.run, *own, advice) if advice else None
    local = "The method searches only locally"
    if advice and s.run.success:
        local += ", and it stopped at a point that is no ‹minimum|maximum› even of its own valley"
    return better_point(
        s.run, *lowest, _unfinished(s, lowest[0]) or f"{local}. Try an interval around that point."
    )


def _ridge_before(s: Survey, point: Point) -> float:
    """The height of what parts the point from the answer's valley, or 0 if nothing does."""
    if s.plateau:
        return s.fx - point[1]
    low, high = sorted((s.x, point[0]))
    samples = (s.terrain.everywhere, s.ladder)
    ridge = max(ys[(low < xs) & (xs < high)].max(initial=s.fx) for xs, ys in samples) - s.fx
    # Rounding makes ridges too, but only low ones close together.
    real = ridge > 16 * s.noise and (ridge > s.faint or high - low > s.width / 1000)
    return float(ridge) if real and (s.pole is None or high - low > s.reach) else 0.0


def _short_of(s: Survey, x: float, lowest: float) -> str | None:
    """Advice if the answer is well short of this point of its own valley, or else None."""
    gain, miss = s.fx - lowest, abs(x - s.x)
    if not gain > 16 * s.noise or (s.pole is not None and miss <= s.reach):
        return None
    low, high = s.run.bracket or (x, x)
    if s.stopped_on_purpose and low <= x <= high:
        return None
    if s.terrain.rounds:
        # The way there, and a little beyond.
        way = np.clip(s.x + (x - s.x) * np.arange(265) / 256, *s.walls)
        steps = np.abs(np.diff(s.terrain.at(way)))
        if steps[:257].max() > 0.9 * gain > VISIBLE * s.relief and miss <= s.reach:
            return "f changes abruptly right beside the answer. Try that point itself."
        if steps.max() > gain / 4 and gain < s.faint:
            return None  # A few steps of rounding.

    jac, gtol = s.run.jac, s.problem.options.get("gtol", 0.0)
    level = s.run.success and jac is not None and 0 < abs(jac) <= gtol
    as_promised = level or miss <= s.reach
    valley, visible = s.valley_width(gain), gain > VISIBLE * s.relief
    # A share of the minimizer means nothing where that is as good as zero.
    clear_of_zero = abs(x) > (valley / 25 if as_promised else 3 * s.allowed or s.reach)
    off = miss > OFF * min(valley / 2, abs(x) if clear_of_zero else math.inf)
    if not (off and (visible or s.stated("gtol" if level else "tol")) if as_promised else off or visible):
        return None
    return _unfinished(s, x) or _cause(s, miss, level)


def _unfinished(s: Survey, x: float) -> str | None:
    bracket = s.run.bracket
    if s.run.status is Status.MAX_EVALS and bracket and bracket[0] <= x <= bracket[1]:
        return "The budget ended with that point still in the bracket. Try a larger max_evals."
    return None


def _cause(s: Survey, miss: float, level: bool) -> str:
    """Why a run ended on the side of its valley."""
    if s.run.status is Status.MAX_EVALS:
        return "The budget ended before the method reached it. Try a closer start, or a larger max_evals."
    if not (s.run.success or s.run.status is Status.PRECISION_LIMIT):
        return "The method did not reach it. Try a start or an interval closer to it."
    stop = "The method stopped at a point that is no ‹minimum|maximum›"
    if level and s.stated("gtol"):
        gtol = format_number(s.problem.options["gtol"], 2)
        return f"{stop}, since gtol = {gtol} is coarse beside the slopes of this f. Try a smaller gtol."
    if level:
        return f"{stop}, since it took a small slope for zero. Try gtol = 0."
    far_from_zero = abs(s.x) > s.width
    if s.stated("tol") and miss <= 3 * (s.tol if far_from_zero else s.allowed):
        return (
            f"{stop}, since tol = {format_number(s.tol, 2)} is coarse beside this valley. Try a smaller tol."
        )
    if miss <= s.reach and far_from_zero:
        return (
            f"{stop}, since its accuracy is relative to |{s.variable}|, which is large here. "
            f"Try shifting {s.variable} so that the interval is near 0."
        )
    return f"{stop}. Try a start or an interval closer to the ‹lower|higher› value."

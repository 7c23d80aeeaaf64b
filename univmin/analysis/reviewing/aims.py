"""Checks on the methods that seek something other than a local minimum."""

import numpy as np

from univmin.analysis.reviewing.notes import Note, better_point
from univmin.analysis.reviewing.survey import Survey
from univmin.base.wording import format_number

# A step is timid if it gains less than this share of what doubling it again and again would.
TIMID = 0.1
LONGER_STEPS = 24


def timid_step(s: Survey) -> Note | None:
    x0, start = s.run.evaluations[0][0], s.problem.sign * s.run.evaluations[0][1]
    xs = x0 + (s.x - x0) * 2.0 ** np.arange(LONGER_STEPS)
    ys = s.terrain.at(xs)
    k = int(np.argmax(~np.append(np.diff(ys) < 0, False)))
    x, lowest, gained = float(xs[k]), float(ys[k]), start - s.fx
    if not (s.run.success and 0 < gained < TIMID * (start - lowest)):
        return None
    return Note(
        f"The step is acceptable but timid: it gains {format_number(gained, 3)}, "
        f"where going on to {s.variable} = {format_number(x, 4)} would gain {format_number(start - lowest, 3)}. "
        "Try a longer first step, or the Wolfe search with a smaller c₂.",
        "timid",
    )


def slope_bound_too_small(s: Survey) -> Note | None:
    """The method's own points may never show it."""
    if not s.run.success:
        return None
    (xs, ys), bound = s.terrain.even, s.problem.options["lipschitz"]
    slopes = np.nan_to_num((np.abs(np.diff(ys)) - 16 * s.noise) / np.diff(xs), nan=0.0, posinf=np.inf)
    k, (x, lowest) = int(np.argmax(slopes)), s.terrain.lowest
    floor = next((e.bound for e in reversed(s.run.events) if hasattr(e, "teeth")), -np.inf)  # type: ignore[attr-defined]
    advice = f"L = {format_number(bound)} is too small, so the sawtooth proves nothing. Try a larger one."
    if lowest < min(floor, s.fx) - 16 * s.noise - s.faint:
        return better_point(s.run, x, lowest, advice)
    if slopes[k] > 1.001 * bound:
        return Note(
            f"f is steeper than L: near {s.variable} = {format_number(xs[k], 4)} its slope reaches "
            f"{format_number(slopes[k], 3)}. {advice}",
            "slope_bound",
        )
    return None

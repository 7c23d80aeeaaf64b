"""Checks on the methods that seek something other than a local minimum."""

import numpy as np

from univmin.analysis.reviewing.notes import Note, NoteKind, better_point
from univmin.analysis.reviewing.survey import Survey
from univmin.base.wording import format_number
from univmin.methods.shubert import TeethCut
from univmin.solving.reasons import Reason

# A step is too short if it gains less than this share of what doubling it again and again would.
TOO_SHORT = 0.1
LONGER_STEPS = 24
# A chord must be this many times L before rounding cannot explain it.
CLEARLY_STEEPER = 1.001


def step_too_short(survey: Survey) -> Note | None:
    x0 = survey.run.evaluations[0][0]
    start = survey.problem.sign * survey.run.evaluations[0][1]
    xs = x0 + (survey.x - x0) * 2.0 ** np.arange(LONGER_STEPS)
    ys = survey.terrain.at(xs)
    k = int(np.argmax(~np.append(np.diff(ys) < 0, False)))
    x = float(xs[k])
    lowest = float(ys[k])
    gained = start - survey.fx
    accepted = survey.run.success and survey.run.last.why is not Reason.ITERATIONS_DONE
    if not (accepted and 0 < gained < TOO_SHORT * (start - lowest)):
        return None
    return Note(
        f"The step is acceptable but too short: f ‹falls|rises› by {format_number(gained, 3)}, "
        f"and would ‹fall|rise› by {format_number(start - lowest, 3)} "
        f"if the step went on to {survey.variable} = {format_number(x, 4)}. "
        "Try a longer first step, or the Wolfe line search with a smaller c₂.",
        NoteKind.TOO_SHORT,
    )


def slope_bound_too_small(survey: Survey) -> Note | None:
    """The method's own points may never show it."""
    if not (survey.run.success or survey.run.last.why is Reason.PROOF_CUT_SHORT):
        return None
    xs, ys = survey.terrain.even
    bound = survey.problem.options["lipschitz"]
    slopes = np.nan_to_num((np.abs(np.diff(ys)) - survey.clear) / np.diff(xs), nan=0.0, posinf=np.inf)
    k = int(np.argmax(slopes))
    x, lowest = survey.terrain.lowest
    floor = next(
        (event.bound for event in reversed(survey.run.events) if isinstance(event, TeethCut)), -np.inf
    )
    advice = f"L = {format_number(bound)} is too small, so the result is no proof. Try a larger L."
    if lowest < min(floor, survey.fx) - survey.clear - survey.faint:
        return better_point(survey.run, x, lowest, advice)
    if slopes[k] > CLEARLY_STEEPER * bound:
        return Note(
            f"f is steeper than L: near {survey.variable} = {format_number(xs[k], 4)} its slope reaches "
            f"{format_number(slopes[k], 3)}. {advice}",
            NoteKind.SLOPE_BOUND,
        )
    return None

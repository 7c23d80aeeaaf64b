"""The review's checks. Each looks at the survey and returns a note, or nothing."""

import math
from collections.abc import Callable

import numpy as np

from univmin.analysis.landmarks import Shape, shown_within
from univmin.analysis.reviewing.aims import slope_bound_too_small, step_too_short
from univmin.analysis.reviewing.elsewhere import better_elsewhere
from univmin.analysis.reviewing.notes import Note, NoteKind
from univmin.analysis.reviewing.survey import BESIDE, Survey
from univmin.analysis.reviewing.terrain import CANCELLATION
from univmin.base.arithmetic import SINGLE
from univmin.base.wording import format_number, interval
from univmin.methods import METHODS
from univmin.methods.rounding import LONG_FORMULA
from univmin.solving.events import Status
from univmin.solving.method import Aim

# The shape at the answer must show within this share of the width.
NEAR = 1 / 10
# At an inflection the slope is under this share of the slopes this far out, as a share of the width.
LEVELS_OFF = 0.1
FURTHER_OUT = 1 / 8
# No method places x to fewer than this many ε·|x|.
FINEST_SPACINGS = 5
# A tolerance gets a note if it is this many times too fine; or, from the usual √ε upward, this many.
TOO_FINE = 5
FAR_TOO_FINE = 100
# A method's guard against rounding is blamed only for a bracket this many times wider still.
GUARD_SLACK = 30

_UNDERFLOW = "the values of f are so small that the computer rounds them to 0."


def by_a_pole(survey: Survey) -> Note | None:
    if survey.pole is None:
        return None
    return Note(
        f"The answer is next to a pole: near {survey.variable} = {format_number(survey.pole)}, "
        "f ‹falls|rises› without limit, so it has no ‹minimum|maximum› there. "
        "Try an interval that leaves this point out.",
        NoteKind.POLE,
    )


def wrong_shape(survey: Survey) -> Note | None:
    """A level point that is a top or a ledge, not a bottom."""
    return _shape_at_the_answer(survey) or _shape_near_a_rough_answer(survey)


def _shape_near_a_rough_answer(survey: Survey) -> Note | None:
    """Only a method that keeps no bracket is drawn to any level point, and may stop short of it."""
    run = survey.run
    came_to_rest = run.success or run.status is Status.NOT_UNIMODAL
    if run.bracket or not came_to_rest:
        return None
    method = METHODS.get(run.method)
    if survey.stopped_by_count and not (method and method.answer == "latest"):
        return None
    shape, x = survey.landmark
    place = f"{survey.variable} = {format_number(shown_within(x, survey.width))}"
    if shape is Shape.MAXIMUM:
        return Note(
            f"The answer is near a ‹maximum|minimum›, not a ‹minimum|maximum›: f has a local "
            f"‹maximum|minimum› at {place}. Try another start.",
            NoteKind.WRONG_EXTREMUM,
            headline="the answer is near a ‹maximum|minimum›, not a ‹minimum|maximum›",
        )
    if shape is Shape.INFLECTION:
        return Note(
            f"The answer is near an inflection point, not a ‹minimum|maximum›: f levels off at {place}, "
            "but does not turn. Try another start.",
            NoteKind.INFLECTION,
            headline="the answer is near an inflection point",
        )
    return None


def _shape_at_the_answer(survey: Survey) -> Note | None:
    distances, rises = survey.outward
    noise = LONG_FORMULA * survey.noise + CANCELLATION * survey.eps * survey.relief
    telling = (np.abs(rises) > noise) & (distances >= min(survey.reach, BESIDE * survey.width))
    if not (telling[0] & telling[1]).any() or not math.isfinite(survey.fx):
        return None
    k = int(np.argmax(telling[0] & telling[1]))
    left, right = rises[:, k].tolist()
    if max(distances[:, k]) > NEAR * survey.width:
        return None
    if left < 0 and right < 0:
        return Note(
            "The answer is a ‹maximum|minimum›, not a ‹minimum|maximum›: "
            "f is ‹lower|higher› on both sides of it. "
            "Try another start, or an interval that is not centred on this point.",
            NoteKind.WRONG_EXTREMUM,
        )
    wide = max(k, int(np.searchsorted(distances.max(axis=0), FURTHER_OUT * survey.width)) - 1)
    slope_here = abs(right - left) / distances[:, k].sum()
    slopes_beside = np.abs(rises[:, wide]) / distances[:, wide]
    one_way = (np.sign([left, right]) == np.sign(rises[:, k : wide + 1]).T).all()
    if left * right < 0 and one_way and slope_here < LEVELS_OFF * slopes_beside.min() < math.inf:
        return Note(
            f"The answer is an inflection point, not a ‹minimum|maximum›: f levels off there, then goes on "
            f"‹falling|rising› to the {'left' if left < 0 else 'right'}. Try a start on that side.",
            NoteKind.INFLECTION,
        )
    return None


def on_a_plateau(survey: Survey) -> Note | None:
    if not (stretch := survey.plateau):
        return None
    advice = "Try an interval where f varies."
    if survey.fx == 0:
        sizes = np.abs(np.append(survey.terrain.even[1], survey.ladder[1]))
        sizes = sizes[(sizes > 0) & (sizes < math.inf)]
        remedy = "Try taking logarithms: ln f has its ‹minimum|maximum› at the same place, if f is positive."
        if not len(sizes):
            advice = f"If f is not truly 0, the cause is underflow: {_UNDERFLOW} {remedy}"
        elif sizes.min() < math.sqrt(np.finfo(survey.problem.arithmetic.name).tiny):
            advice = f"The cause is underflow: {_UNDERFLOW} {remedy}"
    return Note(
        f"The answer lies on a plateau: the computed f is constant at least on {interval(*stretch, 3)}, "
        f"so any {survey.variable} there is just as good. {advice}",
        NoteKind.PLATEAU,
    )


def partly_undefined(survey: Survey) -> Note | None:
    xs, ys = survey.terrain.even
    holes = ys == math.inf
    # One missing point, such as x·ln x at 0, troubles nobody.
    padded = np.pad(holes, 1)
    holes &= padded[:-2] | padded[2:]
    if survey.problem.bounds is None or not holes.any():
        return None
    if holes.all():
        return Note(
            "f is undefined or infinite nearly everywhere in the interval. Try another interval.",
            NoteKind.UNDEFINED,
        )
    first = int(np.argmax(holes))
    last = first + int(np.argmax(~np.append(holes[first:], False))) - 1
    return Note(
        f"f is undefined or infinite on part of the interval, about {interval(xs[first], xs[last], 3)}. "
        "This can mislead a method. Try an interval where f is defined throughout.",
        NoteKind.UNDEFINED,
    )


def tolerance_too_fine(survey: Survey) -> Note | None:
    method = METHODS.get(survey.run.method)
    lost = survey.run.status in (Status.UNBOUNDED, Status.UNDEFINED)
    stopped_early = survey.stopped_by_count or survey.stopped_by_percent
    if method is None or lost or stopped_early or survey.plateau or not survey.problem.is_stated("tol"):
        return None
    finest = survey.eps * abs(survey.x) * FINEST_SPACINGS
    if not method.derivatives:
        finest = max(finest, *survey.level_reach(survey.noise))
    elif method.relative_tol and survey.tol < survey.eps:
        return None
    at_limit = survey.run.status is Status.PRECISION_LIMIT
    # Near √ε of the problem's size, the usual advice, only a wide miss is worth a remark.
    usual = math.sqrt(survey.eps) * max(abs(survey.x), survey.width / 4)
    margin = TOO_FINE if survey.allowed < usual / 2 else FAR_TOO_FINE
    if survey.tol == 0 and not at_limit:
        return None
    if margin * survey.allowed < finest:
        cause = f"points less than about {format_number(finest, 1)} apart cannot be told apart"
    elif (
        at_limit
        and survey.run.bracket
        and GUARD_SLACK * margin * survey.allowed < (width := survey.run.bracket[1] - survey.run.bracket[0])
    ):
        cause = f"this method stops at a bracket {format_number(width, 1)} wide"
    else:
        return None
    if survey.problem.arithmetic == SINGLE:
        remedy = ", or double precision"
    elif method.derivatives:
        remedy = ""
    else:
        remedy = ", or a method that uses f′"
    return Note(
        f"The tolerance {format_number(survey.tol, 2)} is too small to reach: because of rounding error, "
        f"{cause}. Do not trust the later digits of {survey.variable}. Try a larger tolerance{remedy}.",
        NoteKind.TOLERANCE,
    )


CHECKS: dict[Aim, tuple[Callable[[Survey], Note | None], ...]] = {
    "minimum": (by_a_pole, wrong_shape, better_elsewhere, on_a_plateau, partly_undefined, tolerance_too_fine),
    "bracket": (on_a_plateau,),
    "step": (step_too_short,),
    "global": (slope_bound_too_small,),
}

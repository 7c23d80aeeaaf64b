"""The review's checks. Each looks at the survey and returns a note, or nothing."""

import math
from collections.abc import Callable

import numpy as np

from univmin.analysis.reviewing.aims import slope_bound_too_small, timid_step
from univmin.analysis.reviewing.elsewhere import better_elsewhere
from univmin.analysis.reviewing.notes import Note
from univmin.analysis.reviewing.survey import Survey
from univmin.base.wording import format_number, interval
from univmin.methods import METHODS
from univmin.solving.events import Status
from univmin.solving.method import Aim


def by_a_pole(s: Survey) -> Note | None:
    if s.pole is None:
        return None
    return Note(
        f"The answer lies by a pole: near {s.variable} = {format_number(s.pole)} f ‹falls|rises› without limit, "
        "so there is no true ‹minimum|maximum› here. Try an interval that leaves the pole out.",
        "pole",
    )


def wrong_shape(s: Survey) -> Note | None:
    """A level point that is a top or a ledge, not a bottom."""
    distances, rises = s.outward
    telling = (np.abs(rises) > 8 * s.noise + 1000 * s.eps * s.relief) & (
        distances >= min(s.reach, s.width / 100)
    )
    if not (telling[0] & telling[1]).any() or not math.isfinite(s.fx):
        return None
    k = int(np.argmax(telling[0] & telling[1]))
    left, right = rises[:, k].tolist()
    if max(distances[:, k]) > s.width / 10:
        return None
    if left < 0 and right < 0:
        return Note(
            "The answer is a ‹maximum|minimum›, not a ‹minimum|maximum›: "
            "f is ‹lower|higher› on both sides of it. "
            "Try a start, or an interval, that is not centred on it.",
            "wrong_extremum",
        )
    wide = max(k, int(np.searchsorted(distances.max(axis=0), s.width / 8)) - 1)
    slope_here = abs(right - left) / distances[:, k].sum()
    slopes_beside = np.abs(rises[:, wide]) / distances[:, wide]
    one_way = (np.sign([left, right]) == np.sign(rises[:, k : wide + 1]).T).all()
    if left * right < 0 and one_way and slope_here < 0.1 * slopes_beside.min() < math.inf:
        return Note(
            f"The answer is at an inflection, not a ‹minimum|maximum›: f levels off there, then goes on "
            f"‹falling|rising› to the {'left' if left < 0 else 'right'}. Try a start on that side.",
            "inflection",
        )
    return None


def on_a_plateau(s: Survey) -> Note | None:
    if not (stretch := s.plateau):
        return None
    advice = "Try an interval where f varies."
    if s.fx == 0:
        sizes = np.abs(np.append(s.terrain.even[1], s.ladder[1]))
        sizes = sizes[(sizes > 0) & (sizes < math.inf)]
        remedy = "Try taking logarithms: ln f has its ‹minimum|maximum› at the same place, if f is positive."
        if not len(sizes):
            advice = f"If f is not truly 0, it underflows: it is too small for the machine. {remedy}"
        elif sizes.min() < math.sqrt(np.finfo(s.problem.arithmetic.name).tiny):
            advice = f"The cause is underflow: f is too small for the machine, and becomes 0. {remedy}"
    return Note(
        f"The answer lies on a plateau: as computed, f is the same at least over {interval(*stretch, 3)}, so "
        f"it gives a method no direction and {s.variable} is arbitrary there. {advice}",
        "plateau",
    )


def partly_undefined(s: Survey) -> Note | None:
    xs, ys = s.terrain.even
    holes = ys == math.inf
    # One missing point, such as x·ln x at 0, troubles nobody.
    holes &= np.roll(holes, 1) & (np.arange(len(xs)) > 0) | np.roll(holes, -1) & (
        np.arange(len(xs)) < len(xs) - 1
    )
    if s.problem.bounds is None or not holes.any():
        return None
    if holes.all():
        return Note(
            "f is undefined or infinite nearly everywhere in the interval. Try another one.", "undefined"
        )
    first = int(np.argmax(holes))
    last = first + int(np.argmax(~np.append(holes[first:], False))) - 1
    return Note(
        f"f is undefined or infinite on part of the interval, about {interval(xs[first], xs[last], 3)}. "
        "A method can lose its way there. Try an interval on which f has values throughout.",
        "undefined",
    )


def tolerance_too_fine(s: Survey) -> Note | None:
    method = METHODS.get(s.run.method)
    lost = s.run.status in (Status.UNBOUNDED, Status.UNDEFINED)
    if method is None or lost or s.stopped_on_purpose or s.plateau or not s.stated("tol"):
        return None
    finest = s.eps * abs(s.x) * 5
    if not method.derivatives:
        finest = max(finest, *s.level_reach(s.noise))
    elif s.run.method == "cubic" and s.tol < s.eps:
        return None
    at_limit = s.run.status is Status.PRECISION_LIMIT
    # Near √ε of the problem's size, the usual advice, only a wide miss is worth a remark.
    margin = 5 if s.allowed < math.sqrt(s.eps) * max(abs(s.x), s.width / 4) / 2 else 100
    if s.tol == 0 and not at_limit:
        return None
    if margin * s.allowed < finest:
        cause = f"the machine cannot tell points apart that are closer than about {format_number(finest, 1)}"
    elif (
        at_limit
        and s.run.bracket
        and 30 * margin * s.allowed < (width := s.run.bracket[1] - s.run.bracket[0])
    ):
        cause = f"this method’s guard against rounding stops it at a width of {format_number(width, 1)}"
    else:
        return None
    remedy = (
        ", or double precision"
        if s.eps > 1e-10
        else ""
        if method.derivatives
        else ", or a method that uses f′"
    )
    return Note(
        f"The tolerance {format_number(s.tol, 2)} is finer than rounding allows: here {cause}, so later digits of "
        f"{s.variable} are not to be trusted. Try a larger tol{remedy}.",
        "tolerance",
    )


CHECKS: dict[Aim, tuple[Callable[[Survey], Note | None], ...]] = {
    "minimum": (by_a_pole, wrong_shape, better_elsewhere, on_a_plateau, partly_undefined, tolerance_too_fine),
    "bracket": (on_a_plateau,),
    "step": (timid_step,),
    "global": (slope_bound_too_small,),
}

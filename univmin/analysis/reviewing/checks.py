"""The review's checks. Each looks at the survey and returns a note, or nothing."""

import math

import numpy as np

from univmin.analysis.reviewing.elsewhere import better_elsewhere
from univmin.analysis.reviewing.notes import Note
from univmin.analysis.reviewing.survey import Survey
from univmin.base.wording import figure, interval
from univmin.methods import METHODS
from univmin.solving.events import Status


def by_a_pole(s: Survey) -> Note | None:
    """Towards a pole f falls as much in each decade as in the one before; towards a minimum, far less."""
    x, lowest = s.lowest_nearby
    if lowest == math.inf:
        return None
    if lowest > -math.inf:
        span = 1e4 if s.eps < 1e-10 else 1e2
        far = max(min(s.reach, s.width / 100), 30 * span * s.eps * abs(x))
        offsets = far * np.array([1, span**-0.5, 1 / span])
        values = s.at(s.around(np.stack((-offsets, offsets)), x))
        # A finite value on a bound is a true minimum, however near the pole.
        if values.min() < lowest or (s.confined and x in (s.a, s.b)):
            return None
        sides = values.tolist()
        drops = [(row[0] - row[1], row[1] - row[2]) for row in sides]
        if not any(
            math.inf > second >= 0.8 * first > 1000 * s.eps * abs(s.fx) + 1e-9 * s.relief
            for first, second in drops
        ):
            return None
    return Note(
        f"The answer lies by a pole: near x = {figure(x)} f ‹falls|rises› without limit, so there is no "
        "true ‹minimum|maximum› here. Try an interval that leaves the pole out.",
        "pole",
    )


def wrong_shape(s: Survey) -> Note | None:
    """A level point that is a top or a ledge, not a bottom."""
    distances, rises = s.outward
    telling = (np.abs(rises) > 8 * s.noise) & (distances >= min(s.reach, s.width / 100))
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
    if (
        left * right < 0
        and rises[0, wide] * rises[1, wide] < 0
        and slope_here < 0.1 * slopes_beside.min() < math.inf
    ):
        return Note(
            f"The answer is at an inflection, not a ‹minimum|maximum›: f levels off there, then goes on "
            f"‹falling|rising› to the {'left' if left < 0 else 'right'}. Try a start on that side.",
            "inflection",
        )
    return None


def on_a_plateau(s: Survey) -> Note | None:
    if not (stretch := s.plateau):
        return None
    return Note(
        f"The answer lies on a plateau: as computed, f is the same at least over {interval(*stretch, 3)}, so "
        "it gives a method no direction and x is arbitrary there. Try an interval where f varies.",
        "plateau",
    )


def partly_undefined(s: Survey) -> Note | None:
    xs, ys = s.even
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
    if method is None or lost or s.plateau:
        return None
    finest = s.eps * abs(s.x) * 5
    if not method.derivatives:
        finest = max(finest, *s.level_reach(s.noise))
    elif s.run.method == "cubic" and s.tol < s.eps:
        return None
    at_limit = s.run.status is Status.PRECISION_LIMIT
    # Near √ε, the usual advice, only a wide miss is worth a remark.
    margin = 5 if s.tol < math.sqrt(s.eps) / 2 else 100
    if s.tol == 0 and not at_limit:
        return None
    if margin * s.tol < finest:
        cause = f"the machine cannot tell points apart that are closer than about {figure(finest, 1)}"
    elif at_limit and s.run.bracket and 30 * margin * s.tol < (width := s.run.bracket[1] - s.run.bracket[0]):
        cause = f"this method’s guard against rounding stops it at a width of {figure(width, 1)}"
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
        f"The tolerance {figure(s.tol, 2)} is finer than rounding allows: here {cause}, so later digits of x "
        f"are not to be trusted. Try a larger tol{remedy}.",
        "tolerance",
    )


CHECKS = (by_a_pole, wrong_shape, better_elsewhere, on_a_plateau, partly_undefined, tolerance_too_fine)

"""The review's checks. Each looks at the survey and returns a note, or nothing."""

import math
from collections.abc import Iterator

import numpy as np

from univmin.events import Status
from univmin.methods import METHODS
from univmin.reviewing.survey import Survey
from univmin.run import Run
from univmin.wording import digits_apart, figure, interval

NO_PROOF = "Sampling cannot prove that this is the global ‹minimum|maximum› either."


class Note(str):
    """A sentence or two. `kind` names the finding; `x` and `fun` give a better point, if it found one."""

    kind: str
    x: float | None
    fun: float | None

    def __new__(cls, text: str, kind: str = "", x: float | None = None, fun: float | None = None) -> "Note":
        note = super().__new__(cls, text)
        note.kind, note.x, note.fun = kind, x, fun
        return note


def _better_point(run: Run, x: float, seen: float, advice: str) -> Note:
    fun = run._problem.sign * seen
    x_digits, f_digits = digits_apart((x, run.x), 5), digits_apart((fun, run.fun), 5)
    text = (
        f"There is a ‹lower|higher› value elsewhere: f({figure(x, x_digits)}) = {figure(fun, f_digits)}, "
        f"against {figure(run.fun, f_digits)} at the answer. {advice} {NO_PROOF}"
    )
    return Note(text, "better_elsewhere", x, fun)


def notes_from_the_run(run: Run, sampled: bool) -> Iterator[Note]:
    """What the run's own evaluations show. Samples, where f is known, say the last two better."""
    bounds, sign = run._problem.bounds, run._problem.sign
    if bounds and not bounds[0] <= run.x <= bounds[1]:
        yield Note(
            f"The answer, x = {figure(run.x, digits_apart((run.x, *bounds)))}, is outside the bounds "
            f"{interval(*bounds)}: this method does not keep to them. To stay inside, try Brent’s method.",
            "outside",
        )
    if sampled:
        return
    if holes := [x for x, value in run.evaluations if not sign * value < math.inf]:
        yield Note(
            f"f is undefined or infinite at x = {figure(holes[0])}. Try an interval without it.", "undefined"
        )
    x, seen = min(
        ((x, sign * y) for x, y in run.evaluations if math.isfinite(y)),
        key=lambda p: p[1],
        default=(0, math.inf),
    )
    if seen < sign * run.fun - 1e-6 * max(1.0, abs(run.fun)):
        yield _better_point(run, x, seen, "The run passed this point itself. Try starting there.")


def by_a_pole(s: Survey) -> Note | None:
    """Towards a pole f falls as much in each decade as in the one before; towards a minimum, far less."""
    x, lowest = s.lowest_nearby
    if lowest == math.inf:
        return None
    if lowest > -math.inf:
        far = max(min(s.reach, s.width / 100), 1e6 * s.eps * abs(x))
        offsets = far * np.array([1, 1e-2, 1e-4])
        sides = s.at(s.around(np.stack((-offsets, offsets)), x)).tolist()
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


def _plateau(s: Survey) -> tuple[float, float] | None:
    left, right = s.level_reach(2 * s.eps * abs(s.fx))
    flat = (
        math.isfinite(s.fx)
        and left + right > max(s.width / 200, min(4 * s.reach, s.width / 4), 1000 * s.eps * abs(s.x)) > 0
    )
    return (s.x - left, s.x + right) if flat else None


def on_a_plateau(s: Survey) -> Note | None:
    if not (stretch := _plateau(s)):
        return None
    return Note(
        f"The answer lies on a plateau: as computed, f is the same at least over {interval(*stretch, 3)}, so "
        "it gives a method no direction and x is arbitrary there. Try an interval where f varies.",
        "plateau",
    )


def better_elsewhere(s: Survey) -> Note | None:
    if s.problem.bounds is None:
        visited = [(x, s.problem.sign * y) for x, y in s.run.evaluations if not math.isnan(y)]
        x, lowest = min([s.lowest_nearby, *visited], key=lambda point: point[1])
    else:
        x, lowest = s.lowest
    gain, apart = s.fx - lowest, abs(x - s.x) > s.reach
    if not gain > 0 or (lowest == -math.inf and not apart):
        return None
    if s.fx == math.inf:
        return _better_point(s.run, x, lowest, "Try an interval around it.")
    if not gain > 16 * s.noise:
        return None
    if s.width <= 4 * s.tol:
        return _better_point(
            s.run, x, lowest, "The whole interval is about as narrow as tol. Try a smaller tol."
        )
    if not apart:
        return (
            _better_point(s.run, x, lowest, "f jumps right beside the answer.")
            if _jumps(s, x, gain)
            else None
        )

    xs, ys = s.everywhere
    on_the_way = ys[(xs > min(x, s.x)) & (xs < max(x, s.x))]
    beyond_a_hill = bool((on_the_way > s.fx + 16 * s.noise + 1e-9 * gain).any())
    if beyond_a_hill or _plateau(s):
        # Valleys of equal depth are no news, so compare with the very bottom of this one.
        bottom = min(s.lowest_nearby[1], _bottom_of_own_valley(s))
        if bottom - lowest > 16 * s.noise + 1e-9 * min(s.relief, max(1.0, abs(s.fx))):
            return _better_point(
                s.run, x, lowest, "The method searches only locally. Try an interval around that point."
            )
        if not _jumps(s, s.lowest_nearby[0], s.fx - s.lowest_nearby[1]):
            return None
    if gain > min(1e-4 * s.relief, 1e-5 * max(1.0, abs(s.fx))):
        return _better_point(
            s.run,
            x,
            lowest,
            "The method did not reach it. Try an interval around it, or tighter tolerances.",
        )
    return None


def _bottom_of_own_valley(s: Survey) -> float:
    """A method that stops on a small slope can be well short of the bottom, yet as good as there."""
    low, high = s.around(np.array([-1e-3, 1e-3]) * min(s.width, max(1.0, abs(s.x))))
    [(_, bottom)] = s.lowest_in(np.array([low]), np.array([high]), 4)
    return bottom if s.fx - bottom < 1e-5 * min(s.relief, max(1.0, abs(s.fx))) else s.fx


def _jumps(s: Survey, x: float, gain: float) -> bool:
    """Whether most of the gain is made in one sudden step between the answer and x."""
    ys = s.at(np.linspace(s.x, x, 257))
    return bool(np.abs(np.diff(ys)).max() > 0.9 * gain > 1e-6 * s.relief) and math.isfinite(gain)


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
    if method is None or lost or _plateau(s):
        return None
    finest = s.eps * abs(s.x) * 5
    if not method.derivatives:
        finest = max(finest, *s.level_reach(s.noise))
    elif s.run.method == "cubic" and s.tol < s.eps:
        return None
    at_limit = s.run.status is Status.PRECISION_LIMIT
    # Near √ε, the usual advice, only a wide miss is worth a remark.
    margin = 5 if s.tol < math.sqrt(s.eps) / 2 else 100
    if at_limit and s.run.bracket:
        finest = max(finest, (s.run.bracket[1] - s.run.bracket[0]) / 30)
    if not (margin * s.tol < finest and (s.tol > 0 or at_limit)):
        return None
    remedy = "double precision" if s.eps > 1e-10 else "a method that uses f′"
    return Note(
        f"The tolerance {figure(s.tol, 2)} is finer than rounding allows: "
        "here the machine cannot tell points "
        f"apart that are closer than about {figure(finest, 1)}, "
        "so later digits of x mean nothing. Try a larger "
        f"tol{'' if method.derivatives and s.eps < 1e-10 else f', or {remedy}'}.",
        "tolerance",
    )


CHECKS = (by_a_pole, wrong_shape, better_elsewhere, on_a_plateau, partly_undefined, tolerance_too_fine)

"""Shubert–Piyavskii: if f is nowhere steeper than L, a sawtooth under it proves a global minimum."""

import heapq
import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

from univmin.base import limits
from univmin.base.arithmetic import HUGE, Arithmetic, between, midpoint
from univmin.base.errors import InputError
from univmin.base.wording import enclosing_interval, format_number, rounded_up
from univmin.methods.rounding import LONG_FORMULA, too_narrow
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event
from univmin.solving.method import Method, SoFar
from univmin.solving.options import Option, not_negative, positive
from univmin.solving.problem import is_formula
from univmin.solving.reasons import Qualifier, Reason
from univmin.solving.scale import width_of

# An estimated L is SAFETY times the steepest of this many chords.
SAMPLES = 1000
SAFETY = 1.5
# The default tol, as a share of the most that f can vary: L·(b − a).
TOL_SHARE = 1e-4
# A message gives the gap to this many digits.
_GAP_DIGITS = 3
# Estimating L may take one part in this many of a run's allowance of work.
_PARTS_OF_WORK = 10


class Tooth(NamedTuple):
    """Between two neighbouring points, f cannot be lower than `bound`, which it could reach only at x."""

    bound: float
    x: float
    left: Point
    right: Point

    def stretch(self, best: float, lipschitz: float) -> Bracket | None:
        """Where f could be as low as `best`."""
        reach = (best - self.bound) / lipschitz
        return (max(self.x - reach, self.left[0]), min(self.x + reach, self.right[0])) if reach >= 0 else None


@event
class SawtoothStart(NamedTuple):
    line: str
    a: float
    b: float


@event
class CornerChosen(NamedTuple):
    line: str
    u: float
    bound: float
    left: Point
    right: Point


@event
class TeethCut(NamedTuple):
    """Two new teeth, each as its bound, its corner and its two points. `bound` is the lowest of all."""

    line: str
    teeth: tuple[tuple[float, float, Point, Point], ...]
    best: Point
    bound: float


def search(
    arithmetic: Arithmetic, bounds: Bracket, lipschitz: float, tol: float, defaults: dict[str, float]
) -> Search:
    a = bounds[0]
    m = midpoint(*bounds)
    b = bounds[1]
    if not a < m < b:
        return (yield from too_narrow(a, b, math.inf))
    yield SawtoothStart("start", a, b)
    three = [(a, (yield Need("start", a))), (m, (yield Need("start", m))), (b, (yield Need("start", b)))]
    teeth: list[Tooth] = []
    best = min(three, key=lambda point: point[1])
    new = [tooth_between(*pair, lipschitz) for pair in pairwise(three)]
    line = "first"
    while not (end := _disproved(new, best, lipschitz, arithmetic)):
        for tooth in new:
            heapq.heappush(teeth, tooth)
        lowest = teeth[0]
        yield TeethCut(line, tuple(map(tuple, new)), best, lowest.bound)  # type: ignore[arg-type]
        if best[1] - lowest.bound <= tol or not lowest.left[0] < lowest.x < lowest.right[0]:
            return _proved(teeth, best, lipschitz, tol, estimated="lipschitz" in defaults)
        heapq.heappop(teeth)
        yield CornerChosen("corner", lowest.x, lowest.bound, lowest.left, lowest.right)
        u = lowest.x, (yield Need("evaluate", lowest.x))
        best = u if u[1] < best[1] else best
        new = _halves(lowest, u, lipschitz)
        line = "cut"
    return end


def tooth_between(left: Point, right: Point, lipschitz: float) -> Tooth:
    """Where the line of slope −L through the left point meets that of slope +L through the right."""
    x = midpoint(left[0], right[0]) + (left[1] - right[1]) / lipschitz / 2
    return Tooth(midpoint(left[1], right[1]) - lipschitz * (right[0] / 2 - left[0] / 2), x, left, right)


def _halves(tooth: Tooth, u: Point, lipschitz: float) -> list[Tooth]:
    """The two are equally deep, and rounding must not say otherwise: the left one comes first."""
    bound = midpoint(tooth.bound, u[1])
    return [
        tooth_between(*pair, lipschitz)._replace(bound=bound) for pair in ((tooth.left, u), (u, tooth.right))
    ]


def _disproved(new: list[Tooth], best: Point, lipschitz: float, arithmetic: Arithmetic) -> Ending | None:
    for _, _, left, right in new:
        rise = abs(right[1] - left[1])
        run = right[0] - left[0]
        rounding = (
            LONG_FORMULA
            * arithmetic.eps
            * (abs(left[1]) + abs(right[1]) + lipschitz * (abs(left[0]) + abs(right[0])))
        )
        if not rise < math.inf:
            return Ending("steep", Status.UNDEFINED, Reason.NO_SLOPE_BOUND, *best, None, (left, right))
        if rise > lipschitz * run + rounding:
            end = Ending("steep", Status.UNDEFINED, Reason.SLOPE_BOUND_TOO_SMALL, *best, None, (left, right))
            return end._replace(details={"lipschitz": lipschitz, "slope": rise / run})
    return None


def _proof(teeth: list[Tooth], best: Point, lipschitz: float) -> tuple[Bracket, float]:
    """Where the global minimum must lie, and the gap: how far below the best value it may be."""
    ends = [best[0], *(x for tooth in teeth for x in tooth.stretch(best[1], lipschitz) or ())]
    return (min(ends), max(ends)), max(best[1] - min(teeth).bound, 0.0)


def _proved(teeth: list[Tooth], best: Point, lipschitz: float, tol: float, estimated: bool) -> Ending:
    bracket, gap = _proof(teeth, best, lipschitz)
    reason = Reason.GLOBAL_IF_ESTIMATE_HOLDS if estimated else Reason.GLOBAL_PROVED
    # The gap stays above tol only where the computer has no number at the next corner.
    status = Status.CONVERGED if gap <= tol else Status.PRECISION_LIMIT
    return Ending("done", status, reason, *best, bracket, details={"gap": rounded_up(gap, _GAP_DIGITS)})


def _proved_so_far(end: Ending, so_far: SoFar) -> Ending:
    cuts = (event for event in so_far.events if isinstance(event, TeethCut))
    # A tooth's left half takes its place.
    teeth = {tooth.left: tooth for cut in cuts for tooth in map(Tooth._make, cut.teeth)}
    if not teeth:
        return end
    bracket, gap = _proof(list(teeth.values()), (end.x, end.fun), so_far.options["lipschitz"])
    if end.reason is Reason.OUT_OF_EVALUATIONS:
        end = end.because(end.status, Reason.PROOF_CUT_SHORT)
    end = end._replace(bracket=bracket).qualified(
        Qualifier.PROVED_SO_FAR, bracket=enclosing_interval(*bracket), gap=rounded_up(gap, _GAP_DIGITS)
    )
    if end.status is Status.STOPPED:
        return end
    end = end.qualified(Qualifier.TO_FINISH_THE_PROOF)
    if end.status is not Status.MAX_EVALS:
        return end.qualified(Qualifier.OR_MORE_ITERATIONS)
    evaluations = len(teeth) + 1
    enough = evaluations + _most_cuts_left(teeth.values(), end.fun, so_far.options["tol"])
    if enough > limits.EVALUATIONS:
        return end
    if evaluations < limits.PAGE_EVALUATIONS:
        return end.qualified(Qualifier.OR_MORE_EVALUATIONS, enough=str(enough))
    return end.qualified(Qualifier.OR_MORE_THAN_A_PAGE_ALLOWS, enough=str(enough))


def _most_cuts_left(teeth: Iterable[Tooth], best: float, tol: float) -> int:
    """Whatever f is at its corner, a cut leaves two teeth that are at most half as far below the best."""
    cuts = 0
    for tooth in teeth:
        depth = float(best - tooth.bound)
        pieces = 1
        while depth > tol and pieces <= limits.EVALUATIONS:
            depth /= 2
            pieces *= 2
        cuts += pieces - 1
    return cuts


def _settle(
    options: dict[str, Any], bounds: Bracket | None, f: object, arithmetic: Arithmetic
) -> tuple[str, ...]:
    remarks: tuple[str, ...] = ()
    if "lipschitz" not in options:
        options["lipschitz"] = _estimated_slope(f, bounds or (0.0, 0.0))
        remarks = (
            f"The slope bound L = {format_number(options['lipschitz'])} is an estimate from samples of f, "
            "so the result is not a proof.",
        )
    options.setdefault("tol", float(f"{min(TOL_SHARE * options['lipschitz'] * width_of(bounds), HUGE):.1e}"))
    return remarks


def _estimated_slope(f: Any, bounds: Bracket) -> float:
    """Only a formula is sampled: every call of the user's own code counts as an evaluation."""
    if not is_formula(f):
        raise InputError("shubert needs lipschitz: a number L such that f is nowhere steeper than L.")
    count = min(SAMPLES, limits.RUN_COST // (_PARTS_OF_WORK * max(f.cost, 1)))
    points = [(x, f(x)) for x in dict.fromkeys(between(*bounds, k / count) for k in range(count + 1))]
    slopes = (abs(right[1] - left[1]) / (right[0] - left[0]) for left, right in pairwise(points))
    return float(f"{min(SAFETY * max(filter(math.isfinite, slopes), default=0.0), HUGE):.1e}") or 1.0


METHOD = Method(
    "shubert",
    "Shubert–Piyavskii",
    search,
    (
        Option(
            "lipschitz",
            "Slope bound L",
            "A Lipschitz constant: |f′| must be at most this on the whole interval. "
            "By default it is estimated from samples of f, and the result is then no proof.",
            fault=positive,
            tuned=True,
            in_sight=True,
        ),
        Option(
            "tol",
            "Tolerance",
            "Stop when the best value of f is this close to the lowest corner of the sawtooth. "
            "The default is L·(b − a)/10,000.",
            fault=not_negative,
            shared=True,
            in_sight=True,
        ),
    ),
    family="Global search",
    ends_iteration=lambda e: isinstance(e, TeethCut) and e.line == "cut",
    aim="global",
    adapts=True,
    settle=_settle,
    if_stopped=_proved_so_far,
)

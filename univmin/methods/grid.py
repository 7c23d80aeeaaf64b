"""Grid search: evaluate evenly spaced points, and keep the best one's two neighbours."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from univmin.base import limits
from univmin.base.arithmetic import Arithmetic, between
from univmin.base.wording import counted
from univmin.methods.rounding import Values, too_narrow, widened_if_stopped
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event
from univmin.solving.method import Method, Suggestion, after
from univmin.solving.options import Option, not_negative, usual_tol
from univmin.solving.reasons import Reason


@event
class GridPlaced(NamedTuple):
    line: str
    a: float
    b: float
    xs: tuple[float, ...]


@event
class GridCompared(NamedTuple):
    """Point k of the grid, at x, has been compared with the best before it."""

    line: str
    k: int
    x: float
    best: Point


@event
class GridNarrowed(NamedTuple):
    """The same for the last point, after which the bracket is the best one's neighbours."""

    line: str
    k: int
    x: float
    best: Point
    a: float
    b: float
    rounding: bool = False


def _grid_on(a: float, b: float, n: int) -> list[float]:
    """The ends, and n points between them."""
    return [a, *(between(a, b, k / (n + 1)) for k in range(1, n + 1)), b]


def search(arithmetic: Arithmetic, bounds: Bracket, n: int, tol: float = math.inf) -> Search:
    a, b = bounds
    values = Values(arithmetic.eps, bounds)
    best: Point | None = None
    while len(set(xs := _grid_on(a, b, n))) == n + 2:
        yield GridPlaced("again" if best else "start", a, b, tuple(xs[1:-1]))
        lowest = 1
        fs = [math.inf] * (n + 2)
        for k in range(1, n + 1):
            fs[k] = values.seen[xs[k]] = yield Need("evaluate", xs[k])
            lowest = k if fs[k] < fs[lowest] else lowest
            best = xs[lowest], fs[lowest]
            if k < n:
                yield GridCompared("compare", k, xs[k], best)
        assert best is not None
        a, b = xs[lowest - 1], xs[lowest + 1]
        rounding = values.rounding_decides(*best, min(fs[lowest - 1], fs[lowest + 1]))
        yield GridNarrowed("narrow", n, xs[n], best, a, b, rounding)
        if b - a <= tol:
            return values.honest(Ending("done", Status.CONVERGED, Reason.GRID_DONE, *best, (a, b)), tol)
    if best is None:
        return (yield from too_narrow(a, b, tol))
    reason = Reason.NO_ROOM_FOR_POINTS
    return values.honest(Ending("done", Status.PRECISION_LIMIT, reason, *best, (a, b)), tol)


def _settle(
    options: dict[str, Any], bounds: Bracket | None, f: object, arithmetic: Arithmetic
) -> tuple[str, ...]:
    """A stop that one grid may not reach asks for further grids."""
    if "percent" in options or options.get("iterations", 0) > options["n"]:
        options.setdefault("tol", usual_tol(bounds, arithmetic))
    return ()


def _whole_grids(options: Mapping[str, Any], defaults: tuple[str, ...]) -> Suggestion | None:
    """Fewer iterations than points discard nothing, so whole grids were probably meant."""
    grids = options.get("iterations", math.inf)
    points = grids * options["n"]
    if grids >= options["n"] or points > limits.PAGE_EVALUATIONS:
        return None
    label = counted(grids, "whole grid")
    remark = f"In grid search an iteration is one point. For {label}, set iterations = {points:,}."
    return Suggestion(remark, label, {"iterations": points})


def _fault(n: Any, bounds: Bracket | None) -> str | None:
    return "must be at least 2, or no part of the interval could be discarded" if n < 2 else None


METHOD = Method(
    "grid",
    "Grid search",
    search,
    (
        Option(
            "n",
            "Points n",
            "The number of evenly spaced points inside the interval.",
            lambda bounds, arithmetic: 9,
            kind="count",
            fault=_fault,
            in_sight=True,
        ),
        Option(
            "tol",
            "Tolerance",
            "Repeat the search inside the bracket until the bracket is no wider than this. "
            "By default it is done once, unless iterations or the relative error ask for more.",
            fault=not_negative,
            shared=True,
            in_sight=True,
        ),
    ),
    family="Eliminating intervals",
    ends_iteration=after(GridCompared, GridNarrowed),
    settle=_settle,
    suggest=_whole_grids,
    if_stopped=widened_if_stopped,
)

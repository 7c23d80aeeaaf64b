"""A search whose points a person chooses. Only what each value proves is worked out here."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from univmin.base.arithmetic import GOLDEN
from univmin.methods.parabolic import fit_through
from univmin.methods.shubert import Tooth, tooth_between
from univmin.solving.events import Bracket, Point, event


@event
class GameStart(NamedTuple):
    """With `lipschitz`, f may have many valleys but is no steeper than that. Without, it has one."""

    line: str
    a: float
    b: float
    budget: int
    lipschitz: float | None


@event
class ProbeJudged(NamedTuple):
    """The minimum lies in one of the `stretches`, and so between a and b."""

    line: str
    a: float
    b: float
    best: Point
    stretches: tuple[Bracket, ...]
    teeth: tuple[tuple[float, float, Point, Point], ...] = ()


@event
class Hinted(NamedTuple):
    """Where golden section and a parabola would go next. The parabola is through `nodes`, if there is one."""

    line: str
    golden: float
    vertex: float | None
    nodes: tuple[Point, ...]


def _teeth(points: Sequence[Point], bounds: Bracket, lipschitz: float) -> list[Tooth]:
    """Beyond the outermost points f can fall all the way to an end."""
    outer = zip(bounds, (points[0], points[-1]), strict=True)
    left, right = ((end, y - lipschitz * abs(x - end)) for end, (x, y) in outer)
    return [
        tooth_between(*pair, lipschitz)
        for pair in pairwise((left, *points, right))
        if pair[0][0] < pair[1][0]
    ]


def judge(start: GameStart, evaluated: Sequence[Point]) -> ProbeJudged:
    points = sorted(evaluated)
    best = min(evaluated, key=lambda point: point[1])
    if start.lipschitz:
        teeth = _teeth(points, (start.a, start.b), start.lipschitz)
        left = [stretch for tooth in teeth if (stretch := tooth.stretch(best[1], start.lipschitz))] or [
            (best[0], best[0])
        ]
        return ProbeJudged("prove", left[0][0], left[-1][1], best, tuple(left), tuple(map(tuple, teeth)))  # type: ignore[arg-type]
    a = max([start.a, *(x for x, _ in points if x < best[0])])
    b = min([start.b, *(x for x, _ in points if x > best[0])])
    return ProbeJudged("prove", a, b, best, ((a, b),))


def hint(start: GameStart, evaluated: Sequence[Point]) -> Hinted:
    """Both take f for a single valley around the best point."""
    if not evaluated:
        return Hinted("choose", start.a + GOLDEN * (start.b - start.a), None, ())
    _, a, b, (x, _), *_ = judge(start._replace(lipschitz=None), evaluated)
    golden = x + GOLDEN * (max(a, b, key=lambda end: abs(end - x)) - x)
    nodes = tuple(sorted(sorted(evaluated, key=lambda p: (not a <= p[0] <= b, math.fabs(p[0] - x)))[:3]))
    fit = fit_through(nodes) if len(nodes) == 3 else None
    if fit and fit.bend > 0 and a < fit.vertex < b:
        return Hinted("choose", golden, fit.vertex, nodes)
    return Hinted("choose", golden, None, ())

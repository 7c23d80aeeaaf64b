"""An opponent with no function. It answers each point as badly as a unimodal function can.

With k evaluations left and the best point cutting the bracket into a long and a short part, the narrowest
last bracket that any play can make sure of is max(long/F[k], short/F[k−1]). The opponent gives whichever
answer makes that larger, so after n evaluations the bracket is at least 1/F[n] of the interval
(Kiefer, 1953).
"""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from univmin.methods.learner import GameStart, judge
from univmin.solving.events import Point

FIRST_VALUE = 10.0


@cache
def fibonacci(k: int) -> int:
    """F₀, F₁, F₂, … are 1, 1, 2, 3, 5, …"""
    return 1 if k < 2 else fibonacci(k - 1) + fibonacci(k - 2)


def _certain(left: float, best: float, right: float, remaining: int) -> float:
    short, long = sorted((abs(best - left), abs(right - best)))
    return max(long / fibonacci(remaining), short / fibonacci(remaining - 1)) if remaining else short + long


def _on_the_slope(points: Sequence[Point], best: Point, u: float) -> float:
    """A value that keeps f rising all the way out from the best point."""
    side = sorted(
        (p for p in points if (p[0] - best[0]) * (u - best[0]) >= 0), key=lambda p: abs(p[0] - best[0])
    )
    for (x, y), (beyond, higher) in pairwise(side):
        if abs(u - best[0]) <= abs(beyond - best[0]):
            return y + (higher - y) * (u - x) / (beyond - x)
    return side[-1][1] + abs(u - side[-1][0])


def answer(start: GameStart, points: Sequence[Point], u: float) -> float:
    if not points:
        return FIRST_VALUE
    _, a, b, best, *_ = judge(start, points)
    x = best[0]
    remaining = start.budget - len(points) - 1
    behind, ahead = (a, b) if u > x else (b, a)
    if a < u < b and _certain(x, u, ahead, remaining) >= _certain(behind, x, u, remaining):
        return best[1] - abs(u - x) / 2
    return _on_the_slope(points, best, u)


def revealed(start: GameStart, points: Sequence[Point]) -> str:
    """A unimodal formula that gives all the answers. It is lowest where the learner knows least."""
    _, a, b, (x, y), *_ = judge(start, points)
    far = max(a, b, key=lambda end: abs(end - x))
    ends = [(end, _on_the_slope(points, (x, y), end)) for end in (start.a, start.b)]
    corners = sorted({**dict(ends), **dict(points), (x + far) / 2: y - abs(far - x) / 4}.items())
    slopes = [(q[1] - p[1]) / (q[0] - p[0]) for p, q in pairwise(corners)]
    bends = (
        f"({after - before!r})*max(x - {at!r}, 0)"
        for (at, _), (before, after) in zip(corners[1:], pairwise(slopes), strict=False)
    )
    return " + ".join([f"{corners[0][1]!r} + ({slopes[0]!r})*(x - {start.a!r})", *bends])

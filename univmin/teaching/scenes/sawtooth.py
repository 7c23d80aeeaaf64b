"""Shubert's sawtooth as it is drawn. A tooth is drawn when it is made and when it is ruled out.

A tooth is live while it reaches down to the best value. The work for n teeth is n log n in all.
"""

import heapq
from collections.abc import Callable, Iterable
from typing import Any

from univmin.methods.shubert import Tooth
from univmin.teaching.marks import Band, Mark, Path
from univmin.teaching.spans import Span

# A better value narrows the shading of every live tooth. With more than these, the wider shading stays:
# it still covers the minimum, and the teeth are too narrow for the difference to show.
MOST_REDRAWN = 30

# The marks of each tooth, by the x of its left point.
Drawn = dict[float, list[Mark]]


class _Ranking:
    """The live teeth in one order. Those that are no longer live are dropped as they come to the top."""

    def __init__(self, live: dict[float, Tooth], key: Callable[[Tooth], Any]) -> None:
        self.live = live
        self.key = key
        self.heap: list[tuple[Any, Tooth]] = []

    def add(self, tooth: Tooth) -> None:
        heapq.heappush(self.heap, (self.key(tooth), tooth))

    def first(self, count: int) -> list[Tooth]:
        found: list[Tooth] = []
        while self.heap and len(found) < count:
            _, tooth = heapq.heappop(self.heap)
            if self.live.get(tooth.left[0]) is tooth:
                found.append(tooth)
        for tooth in found:
            self.add(tooth)
        return found


class Sawtooth:
    def __init__(self, lipschitz: float) -> None:
        self.lipschitz = lipschitz
        self.best = float("inf")
        self.live: dict[float, Tooth] = {}
        self._lowest = _Ranking(self.live, lambda tooth: tooth)
        self._highest = _Ranking(self.live, lambda tooth: -tooth.bound)
        self._leftmost = _Ranking(self.live, lambda tooth: tooth.left[0])
        self._rightmost = _Ranking(self.live, lambda tooth: -tooth.left[0])

    def lowest(self, count: int) -> list[Tooth]:
        return self._lowest.first(count)

    def span(self) -> Span:
        """From the first live tooth to the last."""
        [first] = self._leftmost.first(1)
        [last] = self._rightmost.first(1)
        return first.left[0], last.right[0]

    def cut(self, teeth: Iterable[Tooth], best: float) -> Drawn:
        """Takes in new teeth, which replace the one they were cut from. Returns what must be drawn anew."""
        changed = list(teeth)
        for tooth in changed:
            self.live[tooth.left[0]] = tooth
            for ranking in (self._lowest, self._highest, self._leftmost, self._rightmost):
                ranking.add(tooth)
        while (highest := self._highest.first(1)) and highest[0].bound > best:
            changed.append(self.live.pop(highest[0].left[0]))
        if best < self.best and len(self.live) <= MOST_REDRAWN:
            changed += self.live.values()
        self.best = best
        return {tooth.left[0]: self._marks(tooth) for tooth in changed}

    def _marks(self, tooth: Tooth) -> list[Mark]:
        stretch = tooth.stretch(self.best, self.lipschitz)
        if stretch is None:
            return [outline(tooth, "ruled_out")]
        return [outline(tooth, "sawtooth"), Band("possible", stretch, "may hold the ‹minimum|maximum›")]


def outline(tooth: Tooth, role: str, note: str = "") -> Path:
    xs = (tooth.left[0], tooth.x, tooth.right[0])
    ys = (tooth.left[1], tooth.bound, tooth.right[1])
    return Path(role, xs, ys, note)

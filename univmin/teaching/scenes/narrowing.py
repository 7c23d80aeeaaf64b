"""What the scenes share of methods that compare, and then throw a part of their bracket away."""

from typing import ClassVar

from univmin.solving.events import Bracket, Finished
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Bar, Dot, Mark, Pane, bracket_marks
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compared

HISTORY_ROWS = 5


def _bars(brackets: list[Bracket]) -> list[Mark]:
    return [
        Bar("bracket", span, round(0.62 - 0.14 * row, 2), pane="history") for row, span in enumerate(brackets)
    ]


class NarrowingScene(Scene):
    lower_pane: ClassVar[Pane | None] = "history"
    reasons_after = True

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.history: list[Bracket] = []
        self.narrow_to(*self.focus)

    def narrow_to(self, a: float, b: float) -> None:
        if self.history[-1:] != [(a, b)]:
            self.history.append((a, b))
        self.points |= {"a": a, "b": b}

    def bracket_marks(self) -> list[Mark]:
        return [*bracket_marks(*self.history[-1]), *_bars(self.history[-HISTORY_ROWS:])]

    def stop_working(self) -> list[Working]:
        a, b = self.history[-1]
        return (
            [compared("stop if b − a ≤ tol", b - a, "≤", self.tol)] if "tol" in self.problem.options else []
        )

    def result_marks(self, end: Finished) -> list[Mark]:
        """The answer's bracket can be wider than the last one, where rounding decided a comparison."""
        bracket = end.bracket or self.history[-1]
        self.look_at(*bracket, *(x for x, _ in end.points))
        return [
            *bracket_marks(*bracket),
            *_bars(self.history[:HISTORY_ROWS]),
            *(Dot("node", x, y) for x, y in end.points),
        ]

    def result_working(self, end: Finished) -> list[Working]:
        return self.stop_working()

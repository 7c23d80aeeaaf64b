"""Any optimizer, seen from outside: only where it evaluated f, and never why."""

import math

from univmin.solving.events import Evaluation
from univmin.teaching.pictures.marks import Dot, Mark
from univmin.teaching.scenes.scene import Scene

RECENT = 4


class RecordedScene(Scene):
    note_columns = ()
    best_x = math.nan

    def on_Evaluation(self, call: Evaluation) -> None:
        self.notes = ()
        recent = [row.x for row in self.rows[-RECENT:]]
        marks: list[Mark] = self.interval_marks()
        best = self.best_x
        if self.heights:
            marks.append(Dot("best", best, self.heights[best], "best", "best"))
            self.points = {"best": best}
        ask = self.ask("A recording has no rule, so guess: where next?", call.x, line="ask", marks=marks)
        self.points["u"] = call.x
        self.purposes = ("What the optimizer makes of it shows only in its next request.",)
        if len(recent) < RECENT:
            self.look_at(*(self.problem.bounds or ()), *(x for x, _ in self.run.evaluations[: RECENT + 1]))
        else:
            self.look_at(*recent, best, call.x)
        self.iteration = self.cost + 1 if self.frames else 0
        text = (
            f"The optimizer asks for f at u = {self.x(call.x)}. "
            "A recording shows where it looked, but not why."
        )
        self.show(
            "ask",
            "construct",
            text,
            [*marks, Dot("node", call.x, None, "u", "u")],
            ask=ask if self.heights else None,
        )
        super().on_Evaluation(call)
        if self.heights[call.x] <= self.best:
            self.best_x = call.x
        self.tabulate({**self.columns("u"), **self.f_columns("u"), "best": self.best_x})


SCENE = RecordedScene

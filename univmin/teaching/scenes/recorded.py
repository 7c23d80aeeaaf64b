"""Any optimizer, seen from outside: only where it evaluated f, and never why."""

import math

from univmin.solving.events import Evaluation
from univmin.teaching.pictures.marks import Dot, Mark, Question
from univmin.teaching.scenes.scene import Scene

RECENT = 4


class RecordedScene(Scene):
    note_columns = ()
    best_x = math.nan

    def on_Evaluation(self, call: Evaluation) -> None:
        self.notes = ()
        recent = [row.x for row in self.rows[-RECENT:]]
        marks: list[Mark] = self.interval_marks()
        ask, best = None, self.best_x
        if self.heights:
            marks.append(Dot("best", best, self.heights[best], "best", "best"))
            ask = Question("Where will the next point fall?", call.x)
        if len(recent) < RECENT:
            self.look_at(*(self.problem.bounds or ()), *(x for x, _ in self.run.evaluations[: RECENT + 1]))
        else:
            self.look_at(*recent, best, call.x)
        self.iteration = self.cost + 1 if self.frames else 0
        text = (
            f"The optimizer asks for f at u = {self.x(call.x)}. "
            "A recording shows where it looked, but not why."
        )
        self.show("ask", "construct", text, [*marks, Dot("node", call.x, None, "u", "u")], ask)
        super().on_Evaluation(call)
        if self.heights[call.x] <= self.best:
            self.best_x = call.x


SCENE = RecordedScene

"""Quadratic fit: successive parabolas' picture, with a bracket, and an end that may never move."""

from collections.abc import Sequence

from univmin.base.wording import format_number
from univmin.methods.parabolic import ParabolicStart
from univmin.methods.quadratic import QuadraticHalved, QuadraticKept
from univmin.solving.events import Evaluation, Finished
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Band, Dot, Mark, bracket_marks, spent_model
from univmin.teaching.scenes.parabolic import NAMES, ParabolicScene
from univmin.teaching.scenes.writer import compared

# An end that has stayed this many times is said to stall.
STALLED = 3


class QuadraticScene(ParabolicScene):
    origin = "x₂"
    stayed: tuple[str, int] = ("", 0)

    def take(self, nodes: Sequence[tuple[float, float | None]]) -> list[Mark]:
        dots = [
            mark for mark in super().take(sorted(nodes, key=lambda node: node[0])) if isinstance(mark, Dot)
        ]
        return [*bracket_marks(dots[0].x, dots[2].x, ("", "")), *dots]

    def on_ParabolicStart(self, e: ParabolicStart) -> None:
        self.purposes = ("The middle value must be the best, or the points bracket nothing.",)
        super().on_ParabolicStart(e)

    def on_Evaluation(self, call: Evaluation) -> None:
        if call.line == "evaluate":
            self.purposes = ("Whether that beats f(x₂) decides which end is dropped.",)
        super().on_Evaluation(call)

    def on_QuadraticHalved(self, e: QuadraticHalved) -> None:
        end = "x₁" if e.a == self.points["x₁"] else "x₃"
        test = self.f_test(
            (end, self.heights[self.points[end]]), "≤", ("x₂", self.heights[self.points["x₂"]])
        )
        self.look_at(e.a, e.b)
        self.notes = ("halve",)
        text = (
            f"x₂ is no better than the end {end}, so the points bracket nothing yet. "
            f"Try the half on its side, {self.span(e.a, e.b)}."
        )
        self.show(
            e.line, "construct", text, self.take([(x, self.heights.get(x)) for x in (e.a, e.u, e.b)]), [test]
        )

    def stop_test_for(self, vertex: float) -> Working:
        return compared("stop if |u − x₂| ≤ tol", abs(vertex - self.points["x₂"]), "≤", self.tol)

    def on_QuadraticKept(self, e: QuadraticKept) -> None:
        new, old = ((name, self.heights[self.points[name]]) for name in ("u", "x₂"))
        dropped, kept = ("x₃", "x₁") if e.line == "left" else ("x₁", "x₃")
        working = [self.f_test(new, "<", old)]
        ask = self.ask("Which end is dropped?", dropped == "x₃", ("x₁", "x₃"), line="keep", working=working)
        self.stayed = kept, 1 + self.stayed[1] * (self.stayed[0] == kept)
        best = "u" if new[1] < old[1] else "x₂"
        text = f"{self.versus(new, old)}, so {best} stays with its two neighbours, and {dropped} is dropped."
        stalled = self.stayed[1] >= STALLED
        if stalled:
            text += (
                f" The end {kept} has stalled for {self.stayed[1]} steps: "
                f"the bracket is still {format_number(e.b - e.a, 3)} wide."
            )
        row, gone = self.row(), (e.b, e.dropped[0]) if e.line == "left" else (e.dropped[0], e.a)
        self.stop_test = None
        marks = [Band("discarded", gone), *spent_model(self.stage), *self.take(e.nodes)]
        marks.append(Dot("discarded", *e.dropped, "dropped", f"{e.dropped[0]}"))
        self.show(e.line, "decide", text, marks, working, ask, "stall" if stalled else "drop")
        self.tabulate({**row, "dropped": dropped.replace("₁", "1").replace("₃", "3")})

    def result_working(self, end: Finished) -> list[Working]:
        if end.line != "bracket":
            return super().result_working(end)
        left, middle, right = ((name, self.heights[self.points[name]]) for name in NAMES)
        return [self.f_test(middle, "≤", left), self.f_test(middle, "≤", right)]


SCENE = QuadraticScene

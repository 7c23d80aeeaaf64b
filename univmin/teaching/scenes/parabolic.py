"""Successive parabolas: the newest three points, their parabola, and wherever its vertex leads."""

from collections.abc import Sequence

from univmin.methods.parabolic import ParabolicFit, ParabolicShift, ParabolicStart
from univmin.solving.events import Finished
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Dot, Mark, model_marks, parabola_through, spent_model
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compared

NAMES = ("x₁", "x₂", "x₃")


class ParabolicScene(Scene):
    stop_test: Working | None = None
    # The point that the parabola's formula counts from.
    origin = "x₃"

    def take(self, nodes: Sequence[tuple[float, float | None]]) -> list[Mark]:
        self.points = {name: x for name, (x, _) in zip(NAMES, nodes, strict=True)}
        dots = [Dot("node", x, y, name, f"{x}") for (x, y), name in zip(nodes, NAMES, strict=True)]
        return [*self.interval_marks(), *dots]

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.purposes = ("It is one of the three values that fix the next parabola.",)

    def on_ParabolicStart(self, e: ParabolicStart) -> None:
        self.look_at(*e.xs, *(self.problem.bounds or ()))
        which = "those given" if "points" in self.problem.options else "both ends and the middle"
        text = f"A parabola needs three points. Start with {which}: {{}}, {{}} and {{}}."
        self.show(e.line, "construct", text.format(*self.xs(*e.xs)), self.take([(x, None) for x in e.xs]))

    def on_ParabolicFit(self, e: ParabolicFit) -> None:
        xs = [x for x, _ in e.nodes]
        self.look_at(*xs, e.vertex)
        text = f"The parabola through x₁, x₂ and x₃ has its vertex at u = {self.x(e.vertex, xs)}."
        text += self.outside_remark(e.vertex)
        if e.bend < 0:
            text += (
                " It bends the wrong way, so u is its ‹highest|lowest› point, "
                "but no test is there to refuse it."
            )
        model = parabola_through("parabola", e.nodes)
        marks = [*self.take(e.nodes), *model_marks(model, e.nodes)]
        working = self.formula_of(model, self.origin) if model else []
        ask = self.ask("Where is the vertex u?", e.vertex, line="fit", working=working, marks=marks)
        self.points["u"], self.notes = e.vertex, ("wrong way" if e.bend < 0 else "vertex",)
        self.stop_test = self.stop_test_for(e.vertex)
        marks += [Dot("parabola", e.vertex, model.at(e.vertex))] if model else []
        marks.append(Dot("parabola", e.vertex, None, "u", f"{e.vertex}"))
        tag = "wrong_way" if e.bend < 0 else "vertex"
        self.show(e.line, "construct", text, marks, [*working, self.stop_test], ask, tag)

    def stop_test_for(self, vertex: float) -> Working:
        return compared(
            "stop if u is within tol of one",
            min(abs(vertex - self.points[name]) for name in NAMES),
            "≤",
            self.tol,
        )

    def row(self) -> dict[str, float | str]:
        return {**self.columns(*NAMES), **self.f_columns(*NAMES), **self.columns("u"), **self.f_columns("u")}

    def on_ParabolicShift(self, e: ParabolicShift) -> None:
        x, y = e.dropped
        text = f"The oldest point, {self.x(x, self.points.values())}, is dropped and u becomes x₃."
        if all(y < other for _, other in e.nodes):
            text += " It was the best of the four, but only age counts here."
        row, self.stop_test = self.row(), None
        marks = [*spent_model(self.stage), *self.take(e.nodes), Dot("discarded", x, y, "dropped", f"{x}")]
        self.show(e.line, "decide", text, marks, tag="drop")
        self.tabulate(row)

    def result_marks(self, end: Finished) -> list[Mark]:
        self.look_at(*(x for x, _ in end.points))
        return super().result_marks(end)

    def result_working(self, end: Finished) -> list[Working]:
        return [self.stop_test] if self.stop_test else []


SCENE = ParabolicScene

"""Successive parabolas: the newest three points, their parabola, and wherever its vertex leads."""

from collections.abc import Sequence

from univmin.methods.parabolic import ParabolicFit, ParabolicShift, ParabolicStart
from univmin.solving.events import Finished, Point
from univmin.teaching.pictures.marks import Dot, Mark, Question, parabola_through
from univmin.teaching.scenes.scene import Scene

NAMES = ("x₁", "x₂", "x₃")


class ParabolicScene(Scene):
    def node_marks(self, nodes: Sequence[tuple[float, float | None]]) -> list[Mark]:
        dots = [Dot("node", x, y, name, f"{x}") for (x, y), name in zip(nodes, NAMES, strict=True)]
        return [*self.interval_marks(), *dots]

    def on_ParabolicStart(self, e: ParabolicStart) -> None:
        text = "A parabola needs three points. Start with both ends and the middle: {}, {} and {}."
        self.show(
            e.line, "construct", text.format(*self.xs(*e.xs)), self.node_marks([(x, None) for x in e.xs])
        )

    def on_ParabolicFit(self, e: ParabolicFit) -> None:
        self.look_at(*(x for x, _ in e.nodes), e.vertex)
        text = f"The parabola through x₁, x₂ and x₃ has its vertex at u = {self.x(e.vertex)}."
        text += self.outside_remark(e.vertex)
        if e.bend < 0:
            text += (
                " It bends the wrong way, so u is its ‹highest|lowest› point, "
                "but no test is there to refuse it."
            )
        marks = [*self.node_marks(e.nodes), *parabola_through("parabola", e.nodes)]
        marks.append(Dot("parabola", e.vertex, None, "u", f"{e.vertex}"))
        self.notes = ("wrong way" if e.bend < 0 else "vertex",)
        ask = Question("Where will the next point u fall?", e.vertex)
        self.show(e.line, "construct", text, marks, ask, "wrong_way" if e.bend < 0 else "vertex")

    def on_ParabolicShift(self, e: ParabolicShift) -> None:
        dropped: Point = e.dropped
        text = f"The oldest point, {self.x(dropped[0])}, is dropped and u becomes x₃."
        if all(dropped[1] < y for _, y in e.nodes):
            text += " It was the best of the four, but only age counts here."
        marks = [*self.node_marks(e.nodes), Dot("discarded", *dropped, "dropped", f"{dropped[0]}")]
        self.show(e.line, "decide", text, marks, tag="drop")

    def result_marks(self, end: Finished) -> list[Mark]:
        self.look_at(*(x for x, _ in end.points))
        return super().result_marks(end)


SCENE = ParabolicScene

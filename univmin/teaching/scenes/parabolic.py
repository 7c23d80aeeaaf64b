"""Successive parabolas: the newest three points, their parabola, and wherever its vertex leads."""

from dataclasses import replace

from univmin.methods.parabolic import ParabolicFit, ParabolicShift, ParabolicStart
from univmin.teaching.marks import Mark
from univmin.teaching.scenes.fitting import nearest_to
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.three_points import ThreePointScene
from univmin.teaching.scenes.writer import where
from univmin.teaching.steps import Beat, CloseUp, Decision, Named, Step


class ParabolicScene(ThreePointScene):
    def around(self) -> list[Mark]:
        return self.interval_marks()

    def three_marks(self) -> list[Mark]:
        oldest, middle, newest = self.three()
        return [*self.around(), dot(oldest, note="oldest"), dot(middle), dot(newest, note="newest")]

    def measured_from(self, u: Named) -> Named:
        return nearest_to(u, self.three())

    def on_ParabolicStart(self, start: ParabolicStart) -> Step:
        self.xs = start.xs
        return self.start_step(
            start,
            "Near a smooth ‹minimum|maximum› f is almost a parabola. So the vertex of a parabola, "
            "its turning point, is a good guess.",
        )

    def on_ParabolicFit(self, fit: ParabolicFit) -> Step:
        step = self.vertex_step(fit, "The method goes to the vertex wherever it lies: it has no safeguard.")
        if fit.bend > 0:
            return replace(step, sentence=step.sentence + self.outside_remark(Named("u", fit.vertex)))
        u = where(Named("u", fit.vertex), self.three())
        sentence = (
            f"The parabola opens ‹downward|upward›, so its vertex, {u}, is its ‹highest|lowest› point. "
            "The method has no test to refuse it."
        )
        return replace(step, sentence=sentence, tag="wrong_way", remarks=("wrong way",))

    def on_ParabolicShift(self, shift: ParabolicShift) -> Step:
        oldest, middle, newest = self.three()
        u = self.variable("u")
        row = self.row(u)
        self.xs = [x for x, _ in shift.nodes]
        self.vertex = None
        sentence = "The oldest point, x₁, is discarded, and u joins the other two for the next parabola."
        if all(shift.dropped[1] < y for _, y in shift.nodes):
            sentence = "The oldest point, x₁, is discarded, although it is the best of the four."
        return Step(
            statement=shift.line,
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=Decision(
                lead="Keep the newest three points",
                formula="x₁, x₂, x₃ ← x₂, x₃, u",
                reason="Only age counts. The values of f are never compared.",
            ),
            marks=[
                *self.around(),
                dot(oldest, "discarded", "discarded"),
                dot(middle),
                dot(newest),
                dot(u, "point", "newest"),
            ],
            points=self.three(),
            close_up=CloseUp((middle.x, newest.x, u.x)),
            tag="drop",
            row=row,
        )


SCENE = ParabolicScene

"""Dichotomous search: golden section's picture, with the two probes close together about the middle."""

from univmin.base.wording import format_number
from univmin.methods.dichotomous import PairPlaced
from univmin.methods.section import ProbesPlaced
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Bar, Dot
from univmin.teaching.scenes.golden import V1, V2, GoldenScene


class DichotomousScene(GoldenScene):
    def on_PairPlaced(self, e: PairPlaced) -> None:
        self.look_at(e.a, e.b)
        done = len(self.history) - 1
        self.probes, self.notes = ProbesPlaced(e.line, e.a, e.b, e.v1, e.v2, "", done, None), (done,)
        self.points |= {V1: e.v1, V2: e.v2}
        self.purposes = ("Whichever probe is worse, the part beyond it will be thrown away.",)
        (v1, v2), gap = self.xs(e.v1, e.v2), format_number(self.problem.options["gap"])
        text = (
            f"Place two probes {gap} apart about the middle of {self.span(e.a, e.b)}: "
            f"v₁ = {v1} and v₂ = {v2}. Together they show which way f slopes there."
        )
        marks = [*self.bracket_marks(), Bar("midpoint", (e.v1, e.v2), 0.93, "gap")]
        marks += [Dot("midpoint", x, None, name, f"{x}") for x, name in ((e.v1, V1), (e.v2, V2))]
        working = [Working("v₁, v₂ = middle ∓ gap/2 =", f"{self.x(e.a / 2 + e.b / 2, [e.v1])} ∓ {gap}/2")]
        self.show(e.line, "construct", text, marks, working)


SCENE = DichotomousScene

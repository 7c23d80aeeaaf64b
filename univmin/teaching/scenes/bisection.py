"""Bisection: the slope at the midpoint, on both charts, and the half that its sign throws away."""

import numpy as np

from univmin.analysis.sampling import sampler
from univmin.base.wording import figure
from univmin.methods.bisection import BisectionHalved, BisectionMidpoint, BisectionStart
from univmin.solving.events import Evaluation, Finished
from univmin.teaching.pictures.marks import Band, Dot, Mark, Question, Rule, bracket_marks
from univmin.teaching.scenes.scene import Scene


class BisectionScene(Scene):
    lower_pane = "slope"
    reasons_after = True

    def build(self) -> Scene:
        # The method never evaluates f at these points. They are put on the curve only to be drawn.
        xs = [e.x for e in self.run.events if isinstance(e, Evaluation)]
        sample = sampler(self.problem)
        ys = (self.problem.sign * sample(np.array(xs))).tolist() if sample else []
        self.on_curve = dict(zip(xs, ys, strict=False))
        return super().build()

    def height(self, x: float) -> float | None:
        return self.heights.get(x, self.on_curve.get(x))

    def on_BisectionStart(self, e: BisectionStart) -> None:
        text = (
            f"Only the sign of f′ is used. If f ‹falls|rises› into {self.span(e.a, e.b)} from both ends, "
            "a ‹minimum|maximum› lies between them, so check the slope at each end."
        )
        ends = [Dot("node", e.a, None, "a"), Dot("node", e.b, None, "b")]
        self.show(e.line, "construct", text, [*bracket_marks(e.a, e.b, ("", "")), *ends])

    def on_BisectionMidpoint(self, e: BisectionMidpoint) -> None:
        self.look_at(e.a, e.b)
        self.notes = ("midpoint",)
        text = (
            f"Take the midpoint of {self.span(e.a, e.b)}, m = {self.x(e.m)}: "
            "either sign of f′ there removes half."
        )
        self.show(e.line, "construct", text, [*bracket_marks(e.a, e.b), Dot("midpoint", e.m, None, "m", "m")])

    def on_BisectionHalved(self, e: BisectionHalved) -> None:
        side = "left" if e.line == "left" else "right"
        text = (
            f"f′(m) = {self.f(e.slope)}, so the way ‹down|up› is to the {side}. Throw away "
            f"{self.span(*e.dropped)}, which leaves a width of {figure(e.b - e.a, 3)}."
        )
        kept = [mark for mark in self.stage if not isinstance(mark, Band | Rule)]
        ask = Question("Which half is thrown away?", int(side == "left"), ("Left of m", "Right of m"))
        self.show(
            e.line,
            "decide",
            text,
            [Band("discarded", e.dropped), *bracket_marks(e.a, e.b), *kept],
            ask,
            "drop",
        )
        self.notes = ("answer",)

    def result_marks(self, end: Finished) -> list[Mark]:
        return [*bracket_marks(*(end.bracket or self.focus)), *(Dot("node", x, y) for x, y in end.points)]


SCENE = BisectionScene

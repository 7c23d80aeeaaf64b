"""Bisection: the slope at the midpoint, on both charts, and the half that its sign throws away."""

import numpy as np

from univmin.analysis.sampling import sampler
from univmin.base.wording import format_number
from univmin.methods.bisection import BisectionHalved, BisectionMidpoint, BisectionStart
from univmin.solving.events import Evaluation, Finished
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Band, Dot, Rule, bracket_marks
from univmin.teaching.scenes.narrowing import NarrowingScene
from univmin.teaching.scenes.writer import operand

_VALUE_OF_THE_ANSWER = "The slopes have done the search; f is needed only to report its result."


class BisectionScene(NarrowingScene):
    lower_pane = "slope"

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        # The method never evaluates f at these points. They are put on the curve only to be drawn.
        xs = [call.x for call in self.run.calls]
        sample = sampler(self.problem)
        ys = (self.problem.sign * sample(np.array(xs))).tolist() if sample else []
        self.on_curve = dict(zip(xs, ys, strict=False))

    def height(self, x: float) -> float | None:
        return self.heights.get(x, self.on_curve.get(x))

    def on_Evaluation(self, call: Evaluation) -> None:
        if call.line == "ends":
            self.purposes = ("f ‹falls|rises› towards this end. Of such ends, the best is the answer.",)
        super().on_Evaluation(call)

    def on_BisectionStart(self, e: BisectionStart) -> None:
        text = (
            f"Only the sign of f′ is used. If f ‹falls|rises› into {self.span(e.a, e.b)} from both ends, "
            "a ‹minimum|maximum› lies between them, so check the slope at each end."
        )
        self.purposes = (_VALUE_OF_THE_ANSWER, "If f ‹falls|rises› towards an end, the search stops there.")
        ends = [Dot("node", e.a, None, "a"), Dot("node", e.b, None, "b")]
        self.show(e.line, "construct", text, [*bracket_marks(e.a, e.b, ("", "")), *ends])

    def on_BisectionMidpoint(self, e: BisectionMidpoint) -> None:
        self.look_at(e.a, e.b)
        self.notes, self.points["m"] = ("midpoint",), e.m
        self.purposes = (_VALUE_OF_THE_ANSWER, "Its sign decides which half is thrown away.")
        a, b, m = self.xs(e.a, e.b, e.m)
        text = f"Take the midpoint of [{a}, {b}], m = {m}: either sign of f′ there removes half."
        working = [Working("m = (a + b)/2 =", f"({a} + {operand(b)})/2")]
        self.show(
            e.line, "construct", text, [*self.bracket_marks(), Dot("midpoint", e.m, None, "m", "m")], working
        )

    def on_BisectionHalved(self, e: BisectionHalved) -> None:
        left, test = e.line == "left", self.slope_test("m", e.slope, ">")
        ask = self.ask(
            "Which half is thrown away?", left, ("Left of m", "Right of m"), line="halve", working=[test]
        )
        text = (
            f"f′(m) = {self.f(e.slope)}, so the way ‹down|up› is to the {e.line}. Throw away "
            f"{self.span(*e.dropped)}, which leaves a width of {format_number(e.b - e.a, 3)}."
        )
        kept = [mark for mark in self.stage if not isinstance(mark, Band | Rule)]
        a, b = self.history[-1]
        row = {**self.columns("a", "b", "m"), **self.f_columns("m", order=1), "width": b - a}
        self.narrow_to(e.a, e.b)
        marks = [Band("discarded", e.dropped), *self.bracket_marks(), *kept]
        self.show(e.line, "decide", text, marks, [test, *self.stop_working()], ask, "drop")
        self.tabulate({**row, "dropped": "right of m" if left else "left of m"})
        self.notes = ("answer",)

    def result_working(self, end: Finished) -> list[Working]:
        if end.line != "ends":
            return self.stop_working()
        a, b = self.history[0]
        return [self.slope_test("a", self.slopes[a], ">"), self.slope_test("b", self.slopes[b], "<")]


SCENE = BisectionScene

"""Bisection: the slope at the midpoint, and the half that its sign discards."""

import math
from dataclasses import replace

import numpy as np

from univmin.analysis.sampling import sampler
from univmin.methods.bisection import BisectionHalved, BisectionMidpoint, BisectionStart
from univmin.solving.events import Evaluation, Finished
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, Upright, bracket_marks, discarded_marks, tangent
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.eliminating import BRACKET, EliminatingScene
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.writer import interval, number, operand, where
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Step

WHY_SIGNS = "At a ‹minimum|maximum›, f′ changes from ‹negative to positive|positive to negative›."


def _heights_on_curve(run: Record) -> dict[float, float]:
    """The method never evaluates f where it takes a slope. These serve only to draw the tangents."""
    sample = sampler(run.problem)
    if sample is None:
        return {}
    xs = [call.x for call in run.calls]
    return dict(zip(xs, (run.problem.sign * sample(np.array(xs))).tolist(), strict=True))


class BisectionScene(EliminatingScene):
    shows_slopes = True

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.on_curve = _heights_on_curve(run)

    def tangent_at(self, point: Named) -> list[Mark]:
        if point.slope is None or point.x not in self.on_curve:
            return []
        return [replace(tangent(point.x, self.on_curve[point.x], point.slope), role="sampled_tangent")]

    def slope_marks(self, point: Named, role: str = "point") -> list[Mark]:
        return [Dot(role, point.x, point.slope, point.name, pane="slope"), *self.tangent_at(point)]

    def midpoint_marks(self, m: Named) -> list[Mark]:
        return [Upright("midpoint", m.x, "m", "midpoint"), *self.slope_marks(m, "trial")]

    def on_BisectionStart(self, start: BisectionStart) -> Step:
        a, b = self.ends()
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=(
                "First check the slope f′ at both ends. If f ‹falls|rises› at a and ‹rises|falls› at b, "
                f"there is a ‹minimum|maximum› in {interval(a.x, b.x)}."
            ),
            decision=Decision(
                lead="What the ends must show",
                formula="f′(a) ‹≤|≥› 0 and f′(b) ‹≥|≤› 0",
                reason=f"{WHY_SIGNS} {BRACKET}",
            ),
            marks=[*bracket_marks(a.x, b.x), *self.slope_marks(a), *self.slope_marks(b)],
            points=[a, b],
            focus=Focus(xs=self.bracket),
        )

    def on_BisectionMidpoint(self, midpoint: BisectionMidpoint) -> Step:
        self.bracket = midpoint.a, midpoint.b
        a, b = self.ends()
        m = self.point("m", midpoint.m)
        return Step(
            statement=midpoint.line,
            beat=Beat.CHOOSE,
            sentence=f"Take the midpoint, {where(m, (a, b))}. The slope there will show which half to keep.",
            decision=Decision(
                lead="The midpoint",
                formula=where(m, (a, b)),
                reason="Whichever sign f′ has there, half of the bracket is discarded.",
            ),
            marks=[*bracket_marks(a.x, b.x), *self.midpoint_marks(m)],
            points=[a, m, b],
            working=[f"m = (a + b)/2 = ({number(a.x)} + {operand(number(b.x))})/2"],
            focus=Focus(xs=self.bracket),
            remarks=("midpoint",),
        )

    def on_Evaluation(self, call: Evaluation) -> Step:
        if call.order == 1:
            step = self.evaluation(call)
            marks = [*step.marks, *self.tangent_at(self.point("", call.x))]
            return replace(step, marks=marks, statement="slope" if call.line == "middle" else step.statement)
        if call.line == "check":
            return self.evaluation(call)
        # f is evaluated only where the search ends.
        name = next((point.name for point in self.previous.points if point.x == call.x), "x")
        marks = [mark for mark in self.previous.marks if mark.role not in ("discarded", "midpoint")]
        if call.line == "done":
            marks = bracket_marks(*self.bracket)
        return self.evaluation(call, marks=[*marks, Dot("point", call.x, None, name)])

    def sign_check(self, point: Named, *, uphill: bool) -> Check:
        """Whether f, as the method sees it, goes uphill to the right of the point, or else downhill."""
        assert point.slope is not None
        if uphill:
            return Check(f"Is f′({point.name}) ‹positive|negative›?", point.slope > 0, self.say.slope(point))
        return Check(f"Is f′({point.name}) ‹negative|positive›?", point.slope < 0, self.say.slope(point))

    def on_BisectionHalved(self, halved: BisectionHalved) -> Step:
        before = self.bracket
        m = self.variable("m")
        keeps_left = halved.line == "left"
        row = {
            **x_columns(*self.ends(), m),
            **self.known.f_columns(m, order=1),
            "width": self.width,
            "dropped": "right of m" if keeps_left else "left of m",
        }
        question = Question(
            prompt="Which half of the bracket is discarded?",
            choices=("The half left of m", "The half right of m"),
            answer=int(keeps_left),
            statement="halve",
            marks=[*bracket_marks(*before), *self.midpoint_marks(m)],
            facts=[self.say.slope(m)],
        )

        self.bracket = halved.a, halved.b
        a, b = self.ends()
        if keeps_left:
            found = "f′(m) is ‹positive|negative›: the way ‹down|up› is to the left, so the right half"
        else:
            found = "f′(m) is ‹negative|positive›: the way ‹down|up› is to the right, so the left half"
        return Step(
            statement=halved.line,
            beat=Beat.DECIDE,
            sentence=f"{found} is discarded. {self.after_a_reduction()}",
            decision=Decision(
                checks=[self.sign_check(m, uphill=True)],
                reason=f"{WHY_SIGNS} The half that is kept has such a change.",
            ),
            marks=[
                *discarded_marks(before, self.bracket),
                *bracket_marks(a.x, b.x),
                *self.slope_marks(m, "trial"),
            ],
            points=[a, m, b],
            working=self.width_working(),
            question=question,
            tag="drop",
            remarks=("answer",),
            row=row,
        )

    def conclusion(self, end: Finished) -> Conclusion:
        if end.line == "ends":
            a, b = self.ends()
            return Conclusion(
                marks=[*bracket_marks(a.x, b.x), *self.slope_marks(a), *self.slope_marks(b)],
                checks=[self.sign_check(a, uphill=True), self.sign_check(b, uphill=False)],
            )
        conclusion = super().conclusion(end)
        answer = self.point("m", end.x)
        if end.line == "done" or answer.slope is None or math.isnan(answer.slope):
            return conclusion
        return replace(conclusion, marks=[*conclusion.marks, *self.slope_marks(answer)])


SCENE = BisectionScene

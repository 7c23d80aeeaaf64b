"""Interval halving: the midpoint and both quarter points, and the half that is centred on the best."""

from dataclasses import replace

from univmin.methods.halving import HalfKept, QuartersPlaced
from univmin.solving.events import Evaluation
from univmin.teaching.marks import Mark, bracket_marks, discarded_marks
from univmin.teaching.scenes.eliminating import (
    BETWEEN_NEIGHBOURS,
    BRACKET,
    ROUNDING_DECIDED,
    EliminatingScene,
)
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.two_points import V1, V2
from univmin.teaching.scenes.writer import interval, length, where
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Step

# Each half that may be kept, under the name that its event gives it.
HALVES = {"left": "a to m", "middle": "v₁ to v₂", "right": "m to b"}


class HalvingScene(EliminatingScene):
    remark_columns = ("reductions",)
    reductions = 0

    def on_QuartersPlaced(self, placed: QuartersPlaced) -> Step:
        self.bracket = placed.a, placed.b
        a, b = self.ends()
        v1 = self.point(V1, placed.v1)
        m = self.point("m", placed.m)
        v2 = self.point(V2, placed.v2)
        quarter_points = f"the quarter points {where(v1, (a, m))} and {where(v2, (m, b))}"
        if self.reductions:
            sentence = f"The best point is the midpoint m of the new bracket. Add {quarter_points}."
            reason = "f(m) is already known, so each halving costs only two evaluations."
        else:
            sentence = (
                f"In the bracket {interval(a.x, b.x)}, take the midpoint {where(m, (v1, v2))} "
                f"and {quarter_points}."
            )
            reason = BRACKET
        marks: list[Mark] = [
            *bracket_marks(a.x, b.x),
            dot(m, "point" if self.reductions else "trial", "midpoint"),
            dot(v1._replace(f=None), "trial", "quarter point"),
            dot(v2._replace(f=None), "trial", "quarter point"),
        ]
        return Step(
            statement=placed.line,
            beat=Beat.CHOOSE,
            sentence=sentence,
            decision=Decision(
                lead="The three points cut the bracket into quarters",
                formula=f"(b − a) / 4 = {length(b.x / 4 - a.x / 4)}",
                reason=reason,
            ),
            marks=marks,
            points=[a, v1, m, v2, b],
            focus=Focus(xs=self.bracket),
            remarks=(self.reductions,),
        )

    def on_Evaluation(self, call: Evaluation) -> Step:
        # The first midpoint is evaluated on a line of its own, before the loop.
        if self.steps and call.x == self.variable("m").x:
            return replace(self.evaluation(call._replace(line="midpoint")), call=call)
        return self.evaluation(call)

    def comparisons(self, v1: Named, m: Named, v2: Named) -> list[Check]:
        against_m = [self.is_lower(v1, m), self.is_lower(v2, m)]
        if not all(check.answer for check in against_m):
            return against_m
        return [Check("Is f ‹lower|higher› at both quarter points than at m?", True), self.is_lower(v2, v1)]

    def on_HalfKept(self, kept: HalfKept) -> Step:
        before = self.bracket
        v1, m, v2 = (self.variable(name) for name in (V1, "m", V2))
        row = {
            **x_columns(*self.ends(), v1, m, v2),
            **self.known.f_columns(v1, m, v2),
            "width": self.width,
            "kept": kept.line,
        }
        question = Question(
            prompt="Which half of the bracket is kept?",
            choices=[f"From {half}" for half in HALVES.values()],
            answer=list(HALVES).index(kept.line),
            statement="keep",
            marks=[*bracket_marks(*before), dot(v1), dot(m), dot(v2)],
            facts=self.say.values(v1, m, v2),
        )

        self.bracket = kept.a, kept.b
        self.reductions += 1
        a, b = self.ends()
        best = {"left": v1, "middle": m, "right": v2}[kept.line]
        others = [point for point in (v1, m, v2) if point is not best]
        found = f"Of the three points, f is ‹lowest|highest› at {best.name}"
        reason = BETWEEN_NEIGHBOURS
        if any(point.f == best.f for point in others):
            found = f"No point is ‹lower|higher› than {best.name}"
            reason = "On a tie the rule prefers m, and then v₁."
        return Step(
            statement=kept.line,
            beat=Beat.DECIDE,
            sentence=f"{found}, so the half centred on it is kept. {self.after_a_reduction(kept.rounding)}",
            decision=Decision(
                checks=self.comparisons(v1, m, v2), reason=ROUNDING_DECIDED if kept.rounding else reason
            ),
            marks=[
                *discarded_marks(before, self.bracket),
                *bracket_marks(a.x, b.x),
                *map(dot, others),
                dot(best, "best", "next midpoint"),
            ],
            points=[a, v1, m, v2, b],
            working=self.width_working(),
            question=question,
            tag="drop",
            row=row,
        )


SCENE = HalvingScene

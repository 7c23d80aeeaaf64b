"""Dichotomous search: two points close to the middle, and what rounding can do to their comparison."""

import math
from dataclasses import replace

from univmin.methods.dichotomous import PairPlaced
from univmin.methods.section import PartDropped
from univmin.solving.events import Finished
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Measure, bracket_marks, discarded_marks
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.eliminating import BRACKET
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.two_points import V1, V2, TwoPointScene
from univmin.teaching.scenes.writer import interval, length, number, operand
from univmin.teaching.steps import Beat, Decision, Focus, Named, Step

LOST = "The bracket has lost the ‹minimum|maximum›"


class DichotomousScene(TwoPointScene):
    # No point is used again.
    better_note = ""
    on_a_tie = (
        "On a tie the rule discards the left part. Across a very small gap, rounding error can make "
        "two values equal even where f slopes, and then that may be the wrong part."
    )

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.reductions = 0
        self.rounding_has_decided = False
        # A discarded point that is clearly better than the end that took its place, once there is one.
        self.witness: Named | None = None

    def on_PairPlaced(self, placed: PairPlaced) -> Step:
        self.bracket = placed.a, placed.b
        a, b = self.ends()
        gap = length(self.problem.options["gap"])
        reason = "Two values so close together show which way f slopes at the middle."
        return Step(
            statement=placed.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"Place two interior points just {gap} apart, one on each side of the middle of "
                f"the bracket {interval(a.x, b.x)}."
            ),
            decision=Decision(
                lead="The distance between the two points",
                formula=f"gap = {gap}",
                reason=reason if self.reductions else f"{reason} {BRACKET}",
            ),
            marks=[
                *bracket_marks(a.x, b.x),
                Measure("trial", (placed.v1, placed.v2), "gap"),
                Dot("trial", placed.v1, None, V1),
                Dot("trial", placed.v2, None, V2),
            ],
            points=[a, self.point(V1, placed.v1), self.point(V2, placed.v2), b],
            working=[f"v₁, v₂ = (a + b)/2 ∓ gap/2 = ({number(a.x)} + {operand(number(b.x))})/2 ∓ {gap}/2"],
            focus=Focus(xs=self.bracket),
            remarks=(self.reductions,),
        )

    def on_PartDropped(self, dropped: PartDropped) -> Step:
        moved = 1 if dropped.line == "left" else 0
        old_end = self.ends()[moved]._replace(name="w")
        step = super().on_PartDropped(dropped)
        new_end = self.ends()[moved]
        self.reductions += 1
        self.rounding_has_decided |= dropped.rounding
        if self.witness or not (self.rounding_has_decided and self.is_clearly_lower(old_end, new_end)):
            return step
        self.witness = old_end
        return replace(
            step,
            sentence=(
                f"{LOST}: f is ‹lower|higher› at the discarded point w than at the new end {new_end.name}. "
                "The gap is so small that rounding error has chosen a wrong half."
            ),
            decision=Decision(
                checks=[*step.decision.checks, self.is_lower(old_end, new_end)],
                reason=f"So the ‹minimum|maximum› of a unimodal f is beyond {new_end.name}.",
            ),
            marks=[*step.marks, dot(old_end, "elsewhere", "discarded, yet ‹lower|higher›")],
        )

    def is_clearly_lower(self, one: Named, other: Named) -> bool:
        """By far more than rounding could explain."""
        if one.f is None or other.f is None:
            return False
        largest = max((abs(y) for y in self.known.values.values() if math.isfinite(y)), default=0.0)
        return other.f - one.f > self.problem.arithmetic.root_eps * largest

    def conclusion(self, end: Finished) -> Conclusion:
        conclusion = super().conclusion(end)
        if self.witness is None:
            return conclusion
        assert self.problem.bounds is not None
        return Conclusion(
            marks=[
                *discarded_marks(self.problem.bounds, self.bracket),
                *bracket_marks(*self.bracket),
                dot(self.witness, "elsewhere", "discarded, yet ‹lower|higher›"),
            ],
            remark=f"{LOST}: f is ‹lower|higher› at the discarded point w.",
            working=self.width_working(),
        )


SCENE = DichotomousScene

"""What golden-section, Fibonacci and dichotomous search share: two interior points, and a part discarded."""

from univmin.methods.section import PartDropped
from univmin.teaching.marks import bracket_marks, discarded_marks
from univmin.teaching.scenes.eliminating import ROUNDING_DECIDED, UNIMODAL, EliminatingScene
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import dot
from univmin.teaching.steps import Beat, Decision, Question, Step

V1 = "v₁"
V2 = "v₂"


class TwoPointScene(EliminatingScene):
    remark_columns = ("reductions",)
    # What is said of the better point, beside its name.
    better_note = "kept"
    on_a_tie = "On a tie the values favour neither part, and the rule discards the left one."

    def on_PartDropped(self, dropped: PartDropped) -> Step:
        before = self.bracket
        v1 = self.variable(V1)
        v2 = self.variable(V2)
        keeps_left = dropped.line == "left"
        row = {
            **x_columns(*self.ends(), v1, v2),
            **self.known.f_columns(v1, v2),
            "width": self.width,
            "dropped": "right of v2" if keeps_left else "left of v1",
        }
        question = Question(
            prompt="Which part of the bracket is discarded?",
            choices=("The part left of v₁", "The part right of v₂"),
            answer=int(keeps_left),
            statement="compare",
            marks=[*bracket_marks(*before), dot(v1), dot(v2)],
            facts=self.say.values(v1, v2),
        )

        self.bracket = dropped.a, dropped.b
        a, b = self.ends()
        better, worse = (v1, v2) if keeps_left else (v2, v1)
        part = "right of v₂" if keeps_left else "left of v₁"
        found = f"f is ‹lower|higher› at {better.name} than at {worse.name}"
        reason = f"{UNIMODAL}, so the ‹minimum|maximum› cannot lie beyond the ‹higher|lower› point."
        better_mark = dot(better, "best", self.better_note)
        if dropped.f1 == dropped.f2:
            found = "f is no ‹lower|higher› at v₁ than at v₂"
            reason = self.on_a_tie
            better_mark = dot(better)
        if dropped.rounding:
            reason = ROUNDING_DECIDED
        return Step(
            statement=dropped.line,
            beat=Beat.DECIDE,
            sentence=f"{found}, so the part {part} is discarded. {self.after_a_reduction(dropped.rounding)}",
            decision=Decision(checks=[self.is_lower(v1, v2)], reason=reason),
            marks=[*discarded_marks(before, self.bracket), *bracket_marks(a.x, b.x), dot(worse), better_mark],
            points=[a, v1, v2, b],
            numbers=self.previous.numbers,
            working=self.width_working(),
            question=question,
            tag="drop",
            row=row,
        )

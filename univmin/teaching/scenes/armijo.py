"""Armijo: each trial point against the sufficient decrease line, and shorter steps until one is under it."""

from dataclasses import replace

from univmin.methods.line_search import StepJudged, StepTried
from univmin.teaching.marks import Mark, tangent
from univmin.teaching.scenes.line_conditions import START, STEP_LENGTH
from univmin.teaching.scenes.line_search import BEYOND, LineScene
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.writer import number
from univmin.teaching.steps import Beat, Decision, Question, Step


class ArmijoScene(LineScene):
    def condition_marks(self) -> list[Mark]:
        line = self.line
        named_tangent = replace(tangent(line.x0, line.value, line.way * line.slope), note="tangent")
        return [self.decrease.mark(), named_tangent, dot(self.start, note="start")]

    def demand(self) -> tuple[str, Decision]:
        decision = Decision(
            lead="The sufficient ‹decrease|increase› condition",
            formula=self.symbols.decrease_condition,
            reason=(
                f"f must ‹fall|rise› by at least the fraction c₁ = {number(self.decrease.c1)} "
                f"of what the tangent at {START} predicts."
            ),
        )
        return "A step must end on or ‹under|over› the dashed line.", decision

    def on_StepTried(self, tried: StepTried) -> Step:
        if tried.line == "first":
            self.tried = tried
            return self.first_trial([self.start], self.condition_marks())

        last = self.tried
        marks = [*self.condition_marks(), dot(self.trial._replace(name=""), "refused", "rejected")]
        self.tried = tried
        shrink = number(self.problem.options["shrink"])
        decision = Decision(
            lead="Backtrack to a shorter step",
            formula=f"{STEP_LENGTH} = {shrink}·{number(last.alpha)} = {number(tried.alpha)}",
            reason=(
                f"Near {START} a smooth f follows its tangent, "
                "so a short enough step gives sufficient ‹decrease|increase›."
            ),
        )
        sentence = f"Shrink the step to {shrink} of its length: {self.step_said([self.start])}"
        return replace(
            self.trying(sentence, decision, [self.start], [*marks, *self.trial_marks()]),
            focus=self.focus_on(0.0, (1 + BEYOND) * last.alpha, tried.alpha),
            question=self.ask_for_trial(
                "next", marks, [*self.facts_of_step(last.alpha), f"shrink = {shrink}"]
            ),
        )

    def on_StepJudged(self, judged: StepJudged) -> Step:
        accepted = judged.line == "accepted"
        alpha = self.tried.alpha
        if not accepted:
            sentence = (
                f"{self.too_high_said()}: the step lacks sufficient ‹decrease|increase›, and is rejected."
            )
            verdict = dot(self.trial, "refused", "rejected")
        elif self.trial.f == self.line.value:
            sentence = (
                f"f is the same at {self.symbols.trial} as at {START}. The step passes the test only because "
                "the ‹decrease|increase› required is lost in rounding."
            )
            verdict = dot(self.trial)
        else:
            sentence = (
                f"f({self.symbols.trial}) is on or ‹under|over› the sufficient ‹decrease|increase› line, "
                "so the step is accepted."
            )
            verdict = dot(self.trial, "best", "accepted")
        return Step(
            statement=judged.line,
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=Decision(
                checks=self.last_checks(),
                reason=self.limit_explained,
            ),
            marks=[*self.samples.acceptable_marks(alpha), *self.condition_marks(), verdict],
            points=[self.start, self.trial],
            numbers=self.numbers,
            working=[self.decrease.working(alpha)],
            question=Question(
                prompt="Does this step pass the test?",
                choices=("Yes", "No"),
                answer=int(not accepted),
                statement="test",
                marks=[*self.condition_marks(), dot(self.trial, "trial")],
                facts=[*self.decrease.facts(self.trial, alpha), f"c₁ = {number(self.decrease.c1)}"],
            ),
            tag="accepted" if accepted else "refused",
            row=self.trial_row(judged),
        )


SCENE = ArmijoScene

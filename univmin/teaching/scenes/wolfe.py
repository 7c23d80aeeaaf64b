"""Wolfe: a condition on each chart, the doubling step, and the cubics that close in on an acceptable one."""

import math
from dataclasses import replace
from functools import cached_property

from univmin.methods.line_search import StepJudged, StepTried
from univmin.methods.wolfe import GROWTH
from univmin.solving.events import Finished
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark
from univmin.teaching.scenes.conclusion import Conclusion, said
from univmin.teaching.scenes.line_conditions import STEP_LENGTH, Curvature
from univmin.teaching.scenes.line_search import BEYOND, LineScene
from univmin.teaching.scenes.scene import sloped_marks
from univmin.teaching.scenes.wolfe_zoom import Zoom
from univmin.teaching.scenes.writer import number
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Step

_CHOICES = ("It is accepted", "It becomes lo", "It becomes hi")
_ANSWERS = {"accepted": 0, "falling": 1, "rising": 1, "too_high": 2, "no_better": 2}
_BECOMES_HI = "{trial} becomes hi, the other end of the bracket."
_SENTENCES = {
    "accepted": (
        "{trial} gives sufficient ‹decrease|increase› and meets the curvature condition, "
        "so the step is accepted."
    ),
    "no_better": "f is too steep at {trial}, and ‹higher|lower› than at lo. " + _BECOMES_HI,
    "falling": (
        "f is still ‹falling|rising› steeply at {trial}, so the search must go on past it. "
        "{trial} becomes lo, the best point so far."
    ),
    "rising": (
        "f is too steep at {trial}, and the step has passed a ‹minimum|maximum›. "
        "{trial} becomes lo, the best point so far, and the old lo becomes hi."
    ),
}
_BRACKETED = "For a smooth f, an acceptable step now lies between lo and hi."
_REASONS = {
    "accepted": "Together these are the strong Wolfe conditions.",
    "no_better": _BRACKETED,
    "falling": "Where f is still steep, it can ‹fall|rise› further.",
    "rising": _BRACKETED,
}


class WolfeScene(LineScene):
    shows_slopes = True

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        # The step lengths of lo and hi.
        self.lo = 0.0
        self.hi: float | None = None

    @cached_property
    def curvature(self) -> Curvature:
        return Curvature(self.problem, self.line)

    def reached(self, name: str, alpha: float) -> Named:
        return self.point(name, float(self.problem.arithmetic.real(self.line.at(alpha))))

    def ends(self) -> list[Named]:
        """lo, and hi once there is one."""
        lo = self.reached("lo", self.lo)
        return [lo] if self.hi is None else [lo, self.reached("hi", self.hi)]

    def condition_marks(self) -> list[Mark]:
        return [self.decrease.mark(), *self.curvature.marks(), *sloped_marks(self.start, note="start")]

    def search_marks(self) -> list[Mark]:
        """The conditions, and how far the search has got."""
        lo, *others = self.ends()
        marks = self.condition_marks()
        for hi in others:
            marks += sloped_marks(hi, note="other end")
        return [*marks, *sloped_marks(lo, "ranked", "best so far")]

    def focus_on(self, near: float, far: float, alpha: float) -> Focus:
        return replace(
            super().focus_on(near, far, alpha), slopes=(-self.curvature.limit, self.curvature.limit)
        )

    def bracket_focus(self) -> Focus:
        assert self.hi is not None
        near, far = sorted((self.lo, self.hi))
        return self.focus_on(near, far, self.tried.alpha)

    def demand(self) -> tuple[str, Decision]:
        sentence = "A step must end on or ‹under|over› the dashed line, with f′ between the two lines below."
        decision = Decision(
            lead="Besides sufficient ‹decrease|increase›, a step must meet the curvature condition",
            formula=self.symbols.curvature_condition,
            reason=f"Here c₁ = {number(self.decrease.c1)} and c₂ = {number(self.problem.options['c2'])}.",
        )
        return sentence, decision

    def on_StepTried(self, tried: StepTried) -> Step:
        self.tried = tried
        points = [self.start, *self.ends()]
        if tried.line == "first":
            return self.first_trial(points, self.search_marks())
        if self.hi is None:
            return self.doubling(points)
        return self.zooming(points)

    def doubling(self, points: list[Named]) -> Step:
        alpha = self.tried.alpha
        marks = self.search_marks()
        decision = Decision(
            checks=[Check("Is there a hi yet?", False)],
            lead="Double the step length",
            formula=f"{STEP_LENGTH} = {GROWTH}·{number(self.lo)} = {number(alpha)}",
            reason="The step grows until one is accepted or goes too far. One that goes too far gives hi.",
        )
        sentence = f"Every step so far was too short, so double it: {self.step_said(points)}"
        return replace(
            self.trying(sentence, decision, points, [*marks, *self.trial_marks()]),
            focus=self.focus_on(0.0, (1 + BEYOND) * alpha, alpha),
            question=self.ask_for_trial("next", marks, self.facts_of_step(self.lo)),
        )

    def zooming(self, points: list[Named]) -> Step:
        lo, hi = self.ends()
        zoom = Zoom(self.line, self.tried, lo, hi, self.trial)
        marks = [*self.search_marks(), zoom.cubic]
        focus = self.bracket_focus()
        if focus.heights:
            focus = replace(focus, heights=(*focus.heights, zoom.cubic.at(self.tried.u)))
        return replace(
            self.trying(zoom.sentence(), zoom.decision(), points, [*marks, *zoom.chosen_marks()]),
            working=[*self.say.model(zoom.cubic, lo), *zoom.facts()],
            focus=focus,
            question=self.ask_for_trial("zoom", marks, zoom.facts()),
        )

    def last_checks(self) -> list[Check]:
        slope = self.trial.slope
        if slope is None or math.isnan(slope):
            return super().last_checks()
        return [*super().last_checks(), self.curvature.check(slope)]

    def deciding_checks(self, verdict: str, lo: Named) -> list[Check]:
        """The tests up to the one that decided. Details has the comparisons that are left out here."""
        decrease, *curvature = self.last_checks()
        if not decrease.answer:
            return [decrease]
        if not curvature:
            return [decrease, Check(f"Has f′ a value at {self.symbols.trial}?", False)]
        if verdict == "accepted":
            return [decrease, *curvature]
        if verdict == "no_better":
            last = Check(
                f"Is f ‹higher|lower› at {self.symbols.trial} than at lo?",
                True,
                self.say.compare_values(self.trial, lo),
            )
        else:
            last = Check(
                f"Do f′({self.symbols.trial}) and f′({lo.name}) differ in sign?", verdict == "rising"
            )
        return [replace(decrease, comparison=""), *curvature, last]

    def ask_for_verdict(self, verdict: str, lo: Named) -> Question | None:
        trial = self.trial
        assert trial.f is not None and lo.f is not None
        facts = self.decrease.facts(trial, self.tried.alpha)
        if len(self.last_checks()) > 1:
            assert trial.slope is not None
            facts += self.curvature.facts(trial.slope)
            facts.append(f"f({self.symbols.trial}) − f(lo) = {self.say.own(trial.f - lo.f, 3)}")
        elif trial.f <= self.decrease.limit(self.tried.alpha):
            return None
        if verdict in ("falling", "rising") and trial.f > lo.f:
            # The values differ only by rounding, which the method ignores and the pseudocode leaves out.
            return None
        ends = [mark for end in self.ends() for mark in sloped_marks(end)]
        return Question(
            prompt=f"What becomes of {self.symbols.trial}?",
            choices=_CHOICES,
            answer=_ANSWERS[verdict],
            statement="test",
            marks=[*self.condition_marks(), *ends, *sloped_marks(trial, "trial")],
            facts=facts,
        )

    def on_StepJudged(self, judged: StepJudged) -> Step:
        verdict = judged.line
        trial = self.trial
        lo = self.reached("lo", self.lo)
        question = self.ask_for_verdict(verdict, lo)
        # The cubic is gone, so the height goes back to the curve and the conditions.
        focus = None if self.hi is None else self.bracket_focus()
        old_lo = lo._replace(name="old lo") if verdict in ("falling", "rising") else lo
        checks = self.deciding_checks(verdict, old_lo)
        becomes_hi = _BECOMES_HI.format(trial=trial.name)
        reason = _REASONS.get(verdict, self.limit_explained)
        if verdict != "too_high":
            sentence = _SENTENCES[verdict].format(trial=trial.name)
        elif checks[0].answer:
            sentence = f"f′ has no value at {trial.name}, so the step cannot be judged. {becomes_hi}"
            reason = "Such a step is treated like one without sufficient ‹decrease|increase›."
        else:
            sentence = f"{self.too_high_said()}: the ‹decrease|increase› is not sufficient. {becomes_hi}"

        if verdict == "accepted":
            marks = [*self.condition_marks(), *sloped_marks(trial, "best", "accepted")]
        else:
            self.lo = judged.lo
            self.hi = judged.hi
            marks = [*sloped_marks(trial), *self.search_marks()]
        return Step(
            statement=verdict,
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=Decision(checks=checks, reason=reason),
            marks=[*self.samples.acceptable_marks(self.tried.alpha), *marks],
            points=[self.start, *self.ends(), trial],
            numbers=self.numbers,
            working=[
                self.decrease.working(self.tried.alpha),
                *map(said, self.last_checks()),
                self.say.compare_values(trial, old_lo),
            ],
            focus=focus,
            question=question,
            tag="accepted" if verdict == "accepted" else "refused",
            row=self.trial_row(judged),
        )

    def conclusion(self, end: Finished) -> Conclusion:
        conclusion = super().conclusion(end)
        slope = self.point("", end.x).slope
        if slope is None:
            return conclusion
        return replace(conclusion, marks=[*conclusion.marks, Dot("point", end.x, slope, pane="slope")])


SCENE = WolfeScene

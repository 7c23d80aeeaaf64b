"""Wolfe: a condition on each chart, the doubling step, and the cubics that close in on an acceptable one."""

import math
from dataclasses import replace
from functools import cached_property

from univmin.methods.line_search import Downhill, StepJudged, StepTried
from univmin.methods.wolfe import GROWTH, MARGIN
from univmin.solving.record import Record
from univmin.teaching.marks import Band, Dot, Mark, Polynomial
from univmin.teaching.scenes.ending import said
from univmin.teaching.scenes.line_conditions import STEP_LENGTH, Curvature
from univmin.teaching.scenes.line_search import BEYOND, LineScene
from univmin.teaching.scenes.scene import sloped_marks
from univmin.teaching.scenes.writer import compare, length, number, where
from univmin.teaching.spans import hull
from univmin.teaching.steps import Beat, Check, Decision, Named, Question, Step

_CHOICES = ("It is accepted", "It becomes lo", "It becomes hi")
_ANSWERS = {"accepted": 0, "falling": 1, "rising": 1, "too_high": 2, "no_better": 2}
_SENTENCES = {
    "accepted": (
        "{trial} gives sufficient ‹decrease|increase› and meets the curvature condition, so the step is accepted."
    ),
    "no_better": "f is too steep at {trial}, and ‹higher|lower› than at lo. {trial} becomes hi, the other end of the bracket.",
    "falling": (
        "f is still ‹falling|rising› steeply at {trial}, so the search must go on past it. "
        "{trial} becomes lo, the best point so far."
    ),
    "rising": (
        "f is too steep at {trial}, and the step has passed a ‹minimum|maximum›. "
        "{trial} becomes lo, the best point so far, and the old lo becomes hi."
    ),
}
_BRACKETED = "If f is smooth, an acceptable step lies between lo and hi."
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
        return [*super().condition_marks(), *self.curvature.marks()]

    def search_marks(self) -> list[Mark]:
        """The conditions, and how far the search has got."""
        lo, *others = self.ends()
        marks = self.condition_marks()
        for hi in others:
            marks += sloped_marks(hi, note="other end")
        return [*marks, *sloped_marks(lo, "ranked", "best so far")]

    def on_Downhill(self, line: Downhill) -> Step:
        step = super().on_Downhill(line)
        decision = replace(
            step.decision,
            lead="Besides sufficient ‹decrease|increase›, a step must meet the curvature condition",
            formula=self.symbols.curvature_condition,
            reason=f"Here c₁ = {number(self.decrease.c1)} and c₂ = {number(self.problem.options['c2'])}.",
        )
        sentence = f"{step.sentence.removesuffix('.')}, with f′ between the two lines below."
        return replace(step, sentence=sentence, decision=decision)

    def on_StepTried(self, tried: StepTried) -> Step:
        self.tried = tried
        points = [self.start, *self.ends()]
        if tried.line == "first":
            return self.first_trial(points, self.search_marks())
        if self.hi is None:
            return self.doubling(points)
        return self.zooming(points, self.hi)

    def doubling(self, points: list[Named]) -> Step:
        alpha = self.tried.alpha
        decision = Decision(
            checks=[Check("Is there a hi yet?", False)],
            lead="Double the step length",
            formula=f"{STEP_LENGTH} = {GROWTH}·{number(self.lo)} = {number(alpha)}",
            reason="The step grows until it is accepted or goes too far. Then lo and hi bracket a good one.",
        )
        question = Question(
            prompt=self.where_next,
            answer=self.tried.u,
            statement="next",
            marks=self.search_marks(),
            facts=self.facts_of_step(self.lo),
        )
        step = self.trying(
            "Every step so far was too short, so double it:", decision, points, self.search_marks()
        )
        return replace(step, focus=self.focus_on(0.0, (1 + BEYOND) * alpha, alpha), question=question)

    def zooming(self, points: list[Named], hi_length: float) -> Step:
        tried = self.tried
        lo, hi = self.ends()
        cubic = Polynomial("cubic", lo.x, hi.x - lo.x, tried.coefficients, "cubic")
        marks = [*self.search_marks(), cubic]
        margin = MARGIN * abs(hi.x - lo.x)
        question = Question(
            prompt=self.where_next,
            answer=tried.u,
            statement="zoom",
            marks=marks,
            facts=[where(lo), where(hi, [lo]), f"|hi − lo|/10 = {length(margin)}"],
        )
        trial = Named(self.symbols.trial, tried.u)
        if tried.line == "midpoint":
            sentence = f"No cubic with a ‹minimum|maximum› between lo and hi fits them, so try their midpoint, {where(trial, points)}."
            decision = Decision(
                checks=[Check("Has the cubic a ‹minimum|maximum› between lo and hi?", False)],
                lead="Take the midpoint",
                formula=f"{self.symbols.trial} = (lo + hi) / 2",
                reason="That halves the bracket, whatever f is like.",
            )
            chosen: list[Mark] = [Dot("trial", trial.x, None, self.symbols.trial)]
        else:
            sentence, decision, chosen = self.by_cubic(cubic, points, margin)
        step = self.trying("", decision, points, marks)
        near, far = sorted((self.lo, hi_length))
        return replace(
            step,
            sentence=sentence,
            marks=[*self.samples.acceptable_marks(tried.alpha), *marks, *chosen],
            working=[*self.say.model(cubic, lo), f"|hi − lo|/10 = {length(margin)}"],
            focus=replace(self.focus_on(near, far, tried.alpha), nearby=(self.line.x0,)),
            question=question,
        )

    def by_cubic(
        self, cubic: Polynomial, points: list[Named], margin: float
    ) -> tuple[str, Decision, list[Mark]]:
        """The sentence, the decision and the new marks, where the cubic has a minimum."""
        trial = Named(self.symbols.trial, self.tried.u)
        aim = self.line.at(self.tried.aim)
        end = min(self.ends(), key=lambda point: abs(point.x - aim))
        moved = self.tried.line == "margin"
        decision = Decision(
            checks=[
                Check(
                    f"Is the cubic’s ‹minimum|maximum› far enough from {end.name}?",
                    not moved,
                    compare("distance", abs(aim - end.x), "|hi − lo|/10", margin),
                )
            ],
            reason="A point very near an end would hardly shrink the bracket from lo to hi.",
        )
        chosen = Dot("trial", trial.x, cubic.at(trial.x), self.symbols.trial)
        if not moved:
            sentence = f"The cubic that matches f and f′ at lo and hi has its ‹minimum|maximum› at {where(trial, points)}."
            return sentence, decision, [chosen]
        sentence = (
            f"The cubic’s ‹minimum|maximum› is too near {end.name}. "
            f"So go a tenth of the bracket from that end, to {where(trial, points)}."
        )
        barred = Band("barred", hull((end.x, trial.x)), "too near")
        return (
            sentence,
            decision,
            [barred, Dot("aim", aim, cubic.at(aim), note="cubic’s ‹minimum|maximum›"), chosen],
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
            last = Check(f"Has f′ changed sign since {lo.name}?", verdict == "rising")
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
        old_lo = lo._replace(name="old lo") if verdict in ("falling", "rising") else lo
        checks = self.deciding_checks(verdict, old_lo)
        reason = _REASONS.get(verdict, self.limit_explained)
        if verdict != "too_high":
            sentence = _SENTENCES[verdict].format(trial=trial.name)
        elif checks[0].answer:
            sentence = f"f′ has no value at {self.symbols.trial}, so the step cannot be judged. {self.symbols.trial} becomes hi."
            reason = "Such a step is treated as too long."
        else:
            sentence = f"{self.too_high_said()}, so the step is too long. {self.symbols.trial} becomes hi, the other end of the bracket."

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
            question=question,
            tag="accepted" if verdict == "accepted" else "refused",
            row=self.trial_row(judged),
        )


SCENE = WolfeScene

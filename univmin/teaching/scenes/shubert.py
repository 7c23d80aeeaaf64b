"""Shubert–Piyavskii: the sawtooth under f, the gap that it proves, and where the minimum can still be."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from univmin.analysis.sampling import affordable, sampler, spread
from univmin.base.wording import digits_apart
from univmin.methods.shubert import CornerChosen, SawtoothStart, TeethCut, Tooth
from univmin.solving.envelope import Floats
from univmin.solving.events import Finished
from univmin.solving.reasons import Reason
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, Path, Upright, level_line
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.sawtooth import Sawtooth, outline
from univmin.teaching.scenes.scene import Scene, dot
from univmin.teaching.scenes.writer import MOST_DIGITS, compare, interval, length, number, where
from univmin.teaching.spans import Span
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Step, Strip

CORNERS_LISTED = 3
# Corners whose heights differ by less than this share of the gap look equally low.
CLOSE_CALL = 0.25
# The chart reaches at most this many gaps above the best value, so that the corners stay apart.
GAPS_SHOWN = 5
SAMPLES = 500


class ShubertScene(Scene):
    strip = Strip.NONE

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        assert run.problem.bounds is not None
        self.bounds = run.problem.bounds
        self.lipschitz: float = self.problem.options["lipschitz"]
        self.sawtooth = Sawtooth(self.lipschitz)
        # The latest event of its kind.
        self.cut: TeethCut | None = None

    @cached_property
    def samples(self) -> tuple[Floats, Floats]:
        """Only for the height of the chart."""
        xs = spread(*self.bounds, max(min(SAMPLES, affordable(self.problem)), 2))
        sample = sampler(self.problem)
        return xs, self.problem.sign * sample(xs) if sample else np.full(len(xs), np.nan)

    def focus_on(self, span: Span, cut: TeethCut) -> Focus:
        """From the lowest corner up to the top of the curve, unless that is far above what decides."""
        xs, values = self.samples
        seen = values[(span[0] <= xs) & (xs <= span[1]) & np.isfinite(values)]
        best = cut.best[1]
        ends = [self.point("", x).f or best for x in span]
        top = min(max(float(seen.max(initial=best)), *ends), best + GAPS_SHOWN * _gap(cut))
        return Focus(xs=(*span, cut.best[0]), heights=(cut.bound, top))

    def on_SawtoothStart(self, start: SawtoothStart) -> Step:
        points = [Named("a", start.a), Named("m", start.a / 2 + start.b / 2), Named("b", start.b)]
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"Suppose that f is nowhere steeper than L = {number(self.lipschitz)}. Then each value of f "
                "limits how ‹low|high› f can be nearby. Start with both ends and the midpoint."
            ),
            decision=Decision(
                lead="L is a slope bound, or Lipschitz constant",
                formula="|f(x) − f(y)| ≤ L·|x − y|",
                reason="Without it, a narrow ‹dip|peak› could hide between any two points.",
            ),
            marks=[dot(point) for point in points],
            points=points,
        )

    def best_marks(self, cut: TeethCut) -> list[Mark]:
        return [level_line("level", cut.best[1], "best value"), Dot("best", *cut.best, note="best")]

    def gap_marks(self, cut: TeethCut) -> list[Mark]:
        x, best = cut.best
        return [
            level_line("limit", cut.bound, "‹lower|upper› bound"),
            Path("gap", (x, x), (cut.bound, best), "gap"),
        ]

    def gap_check(self, cut: TeethCut) -> Check:
        gap = _gap(cut)
        return Check(
            "Is the gap within the tolerance?", gap <= self.tol, compare("gap", gap, "tol", self.tol)
        )

    def range_said(self, cut: TeethCut) -> str:
        digits = digits_apart((cut.bound, cut.best[1]))
        if digits > MOST_DIGITS or not _gap(cut):
            return f"is within {length(_gap(cut))} of the best value, {self.say.own(cut.best[1])}"
        low, high = sorted(self.problem.sign * value for value in (cut.bound, cut.best[1]))
        return f"lies between {number(low, digits)} and {number(high, digits)}"

    def on_TeethCut(self, cut: TeethCut) -> Step:
        before = self.cut
        self.cut = cut
        lasting = self.sawtooth.cut(map(Tooth._make, cut.teeth), cut.best[1])
        best = self.point("best", cut.best[0])
        points = [best]
        marks = [*self.gap_marks(cut), *self.best_marks(cut)]
        row = None
        if before is None:
            marks.append(outline(Tooth._make(cut.teeth[-1]), "sawtooth", "sawtooth"))
            found = "Lines of slope ±L through the three points form a sawtooth."
        else:
            u = self.variable("u")
            points.append(u)
            improved = cut.best != before.best
            marks.append(dot(u, "best", "best") if improved else dot(u))
            found = "Lines of slope ±L through u cut its tooth in two."
            if improved:
                found = "u is the best point so far, and lines of slope ±L through it cut its tooth in two."
            row = {
                **x_columns(u),
                **self.known.f_columns(u, best),
                "bound": self.problem.sign * cut.bound,
                "gap": _gap(cut),
            }
        return Step(
            statement=cut.line,
            beat=Beat.DECIDE,
            sentence=f"{found} If L is large enough, the global ‹minimum|maximum› {self.range_said(cut)}.",
            decision=Decision(
                checks=[self.gap_check(cut)],
                reason=(
                    "If L is large enough, f never goes ‹under|over› the sawtooth. So the ‹lowest|highest› "
                    "corner is ‹a lower|an upper› bound on f, and only the shaded parts, where the sawtooth "
                    "is ‹under|over› the best value, can hold the global ‹minimum|maximum›."
                ),
            ),
            marks=marks,
            points=points,
            numbers={"bound": self.problem.sign * cut.bound, "gap": _gap(cut)},
            focus=None if before else self.focus_on(self.bounds, cut),
            tag="cut",
            row=row,
            lasting=lasting,
        )

    def corner_facts(self, corners: list[Tooth], best: float) -> list[str]:
        """Their heights, or where those share many digits, how far they are from the best value."""
        across = min(digits_apart(tooth.x for tooth in corners), MOST_DIGITS)
        digits = digits_apart(tooth.bound for tooth in corners)
        if digits <= MOST_DIGITS:
            heights = [self.say.own(tooth.bound, digits) for tooth in corners]
        else:
            digits = digits_apart(best - tooth.bound for tooth in corners)
            heights = [f"best ‹−|+› {number(best - tooth.bound, digits)}" for tooth in corners]
        return [
            f"corner at {number(tooth.x, across)}: height {height}"
            for tooth, height in zip(corners, heights, strict=True)
        ]

    def ask_for_corner(
        self, chosen: CornerChosen, cut: TeethCut, corners: list[Tooth], facts: list[str]
    ) -> Question:
        """The lowest corners are marked and listed only where the eye could not choose between them."""
        question = Question(
            prompt="Where will the next point u go?",
            answer=chosen.u,
            statement=chosen.line,
            marks=self.best_marks(cut),
            facts=[],
        )
        close = [tooth for tooth in corners if tooth.bound - chosen.bound <= CLOSE_CALL * _gap(cut)]
        if len(close) < 2:
            return question
        dots = [Dot("corner", tooth.x, tooth.bound) for tooth in corners]
        return replace(question, marks=[*question.marks, *dots], facts=facts)

    def on_CornerChosen(self, chosen: CornerChosen) -> Step:
        cut = self.cut
        assert cut is not None
        best = self.point("best", cut.best[0])
        u = Named("u", chosen.u)
        corners = sorted(self.sawtooth.lowest(CORNERS_LISTED), key=lambda tooth: tooth.x)
        facts = self.corner_facts(corners, cut.best[1])
        tied = sum(tooth.bound == chosen.bound for tooth in corners) > 1
        corner = "The leftmost of the ‹lowest|highest› corners" if tied else "The ‹lowest|highest› corner"
        return Step(
            statement=chosen.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"{corner} of the sawtooth is at {where(u, [best])}. "
                f"There f could be {length(_gap(cut))} ‹below|above› the best value, so look there."
            ),
            decision=Decision(
                lead="The ‹lowest|highest› corner",
                formula=f"height = {self.say.own(chosen.bound)}",
                reason=(
                    "If f is ‹low|high› there, the best value improves. "
                    "If not, the sawtooth ‹rises|falls› there."
                ),
            ),
            marks=[*self.best_marks(cut), Dot("trial", u.x, chosen.bound, "u", "‹lowest|highest› corner")],
            points=[best, u],
            numbers=self.previous.numbers,
            working=facts,
            focus=self.focus_on(self.sawtooth.span(), cut),
            question=self.ask_for_corner(chosen, cut, corners, facts),
            tag="corner",
            remarks=("corner",),
        )

    def conclusion(self, end: Finished) -> Conclusion:
        if end.line == "steep":
            return self.disproved(end)
        if self.cut is None:
            return Conclusion()
        marks = [*self.gap_marks(self.cut), level_line("level", self.cut.best[1], "best value")]
        remark = ""
        if end.bracket:
            marks += [Upright("bracket", x) for x in end.bracket]
        # The message of an unfinished proof gives the bracket itself.
        if end.bracket and end.why in (Reason.GLOBAL_PROVED, Reason.GLOBAL_IF_ESTIMATE_HOLDS):
            remark = f"The parts that may hold the ‹minimum|maximum› lie within {interval(*end.bracket)}."
        return Conclusion(marks=marks, checks=[self.gap_check(self.cut)], remark=remark)

    def disproved(self, end: Finished) -> Conclusion:
        (left, f_left), (right, f_right) = end.points
        marks: list[Mark] = [Dot("refused", x, y) for x, y in end.points]
        slope = abs(f_right - f_left) / (right - left)
        if not math.isfinite(slope):
            return Conclusion(marks=marks)
        return Conclusion(
            marks=[Path("refused", (left, right), (f_left, f_right), "steeper than L"), *marks],
            checks=[
                Check(
                    "Is f steeper than L between two points?",
                    True,
                    compare("slope", slope, "L", self.lipschitz),
                )
            ],
            remark="So the sawtooth proves nothing.",
            focus=Focus(xs=(left, right), nearby=(*self.bounds, end.x)),
        )


def _gap(cut: TeethCut) -> float:
    return max(cut.best[1] - cut.bound, 0.0)


SCENE = ShubertScene

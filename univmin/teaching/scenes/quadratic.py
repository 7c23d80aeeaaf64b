"""Quadratic fit: parabolas through three points that keep a bracket, of which one end may never move."""

from dataclasses import replace

from univmin.methods.parabolic import ParabolicFit, ParabolicStart
from univmin.methods.quadratic import QuadraticHalved, QuadraticKept
from univmin.solving.events import Finished
from univmin.solving.reasons import Reason
from univmin.solving.record import Record
from univmin.teaching.marks import Band, Mark, bracket_marks, discarded_marks
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.known import column_key
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.three_points import ThreePointScene
from univmin.teaching.scenes.writer import compare, length, where
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Focus, Named, Question, Step

# An end that has stayed for this many iterations is said to be stuck.
STUCK = 3
BRACKETING = "If f is ‹lowest|highest› at the middle point, the outer two bracket a ‹minimum|maximum›."


class QuadraticScene(ThreePointScene):
    def __init__(self, run: Record) -> None:
        super().__init__(run)
        # The three points are drawn as a bracket only once the first parabola shows that they are one.
        self.bracketed = False
        # The end that the last iteration kept, and for how many in a row it has been kept.
        self.kept_end = ""
        self.times_kept = 0

    def around(self) -> list[Mark]:
        return bracket_marks(self.xs[0], self.xs[2], named=False) if self.bracketed else []

    def three_marks(self) -> list[Mark]:
        left, middle, right = self.three()
        centre = dot(middle, "best", "best") if self.bracketed else dot(middle)
        return [*self.around(), dot(left), dot(right), centre]

    def measured_from(self, u: Named) -> Named:
        return self.three()[1]

    def on_ParabolicStart(self, start: ParabolicStart) -> Step:
        self.xs = sorted(start.xs)
        return self.start_step(start, BRACKETING)

    def middle_check(self, end: Named) -> Check:
        middle = self.three()[1]
        assert middle.f is not None and end.f is not None
        question = f"Is f ‹lower|higher› at x₂ than at {end.name}?"
        return Check(question, middle.f < end.f, self.say.compare_values(middle, end))

    def on_QuadraticHalved(self, halved: QuadraticHalved) -> Step:
        left, middle, right = self.three()
        end = left if halved.a == left.x else right
        check = Check(
            f"Was f ‹lower|higher› in the middle than at {end.name}?",
            False,
            self.say.compare_values(middle._replace(name="middle"), end),
        )
        self.xs = halved.a, halved.u, halved.b
        three = self.three()
        return Step(
            statement=halved.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"f was no ‹lower|higher› in the middle than at {end.name}, so there is no bracket yet. "
                f"Keep the half next to {end.name}, and try its middle, {where(three[1], three[::2])}."
            ),
            decision=Decision(checks=[check], reason=BRACKETING),
            marks=[
                *discarded_marks((left.x, right.x), (halved.a, halved.b)),
                dot(three[0], note="" if end is left else "old middle"),
                dot(three[2], note="old middle" if end is left else ""),
                dot(three[1], "trial", "new middle"),
            ],
            points=three,
            focus=Focus(xs=(left.x, right.x)),
            remarks=("halve",),
        )

    def on_ParabolicFit(self, fit: ParabolicFit) -> Step:
        self.bracketed = True
        return self.vertex_step(
            fit,
            "f is ‹lowest|highest› at x₂, so the parabola opens ‹upward|downward›, "
            "and its vertex lies inside the bracket.",
        )

    def on_QuadraticKept(self, kept: QuadraticKept) -> Step:
        left, middle, right = self.three()
        u = self.variable("u")
        best, worse = (middle, u) if kept.nodes[1][0] == middle.x else (u, middle)
        dropped, stays = (right, left) if kept.line == "left" else (left, right)
        close_up = CloseUp((middle.x, u.x))
        question = Question(
            prompt="Which end is discarded?",
            choices=("The left end, x₁", "The right end, x₃"),
            answer=int(dropped is right),
            statement="keep",
            marks=[*self.around(), *map(dot, (left, right, middle, u))],
            facts=self.say.values(middle, u),
            close_up=close_up,
        )
        row = {**self.row(u), "dropped": column_key(dropped.name)}
        self.xs = [x for x, _ in kept.nodes]
        self.vertex = None
        self.times_kept = self.times_kept + 1 if stays.name == self.kept_end else 1
        self.kept_end = stays.name

        found = "is ‹lower|higher›" if best is u else "is no ‹lower|higher›"
        sentence = (
            f"f {found} at u than at x₂, so keep {best.name} with its two neighbours, "
            f"and discard {dropped.name}."
        )
        reason = "The best point is again in the middle, so the three still bracket a ‹minimum|maximum›."
        stuck = self.times_kept >= STUCK
        if stuck:
            sentence += f" The end {stays.name} has not moved for {self.times_kept} iterations."
            reason = (
                f"The bracket is still {length(kept.b - kept.a)} wide. "
                "An end that is stuck stays in every parabola, and makes convergence slow."
            )
        check = Check("Is f ‹lower|higher› at u than at x₂?", best is u, self.say.compare_values(u, middle))
        discarded = discarded_marks((left.x, right.x), (kept.a, kept.b))
        return Step(
            statement=kept.line,
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=Decision(checks=[check], reason=reason),
            marks=[
                *discarded,
                *self.around(),
                dot(dropped, "discarded"),
                dot(stays),
                dot(worse),
                dot(best, "best", "best"),
            ],
            points=self.three(),
            close_up=replace(close_up, zones=[band for band in discarded if isinstance(band, Band)]),
            question=question,
            tag="stall" if stuck else "drop",
            row=row,
        )

    def on_Finished(self, end: Finished) -> Step:
        step = super().on_Finished(end)
        # The method names one line for both ways in which it can fail to find a bracket.
        return replace(step, statement="no_bracket") if end.why is Reason.POINTS_DO_NOT_BRACKET else step

    def conclusion(self, end: Finished) -> Conclusion:
        if end.line != "bracket":
            return super().conclusion(end)
        left, _, right = self.three()
        best_end = left if end.x == left.x else right
        checks = [self.middle_check(best_end)]
        if end.bracket is None:
            return Conclusion(marks=self.three_marks(), checks=checks)
        width = end.bracket[1] - end.bracket[0]
        checks.append(
            Check(
                "Is that half narrow enough to stop?",
                width <= self.tol,
                compare("width", width, "tol", self.tol),
            )
        )
        return Conclusion(marks=self.three_marks(), checks=checks, close_up=CloseUp(self.xs))


SCENE = QuadraticScene

"""What the scenes share of methods that eliminate intervals: the bracket, and the test of its width."""

from dataclasses import replace
from typing import Any

from univmin.solving.events import Bracket, Evaluation, Finished, Status
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, bracket_marks
from univmin.teaching.scenes.conclusion import Conclusion, said
from univmin.teaching.scenes.evaluating import evaluation_step
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compare, length
from univmin.teaching.steps import Check, Focus, Named, Step, Strip

BRACKET = "The bracket [a, b], or interval of uncertainty, is where the ‹minimum|maximum› is sought."
UNIMODAL = "A unimodal f ‹falls|rises› to one ‹minimum|maximum› and then ‹rises|falls›"
BETWEEN_NEIGHBOURS = f"{UNIMODAL}, so the ‹minimum|maximum› lies between the best point’s neighbours."
ROUNDING_DECIDED = (
    "Rounding error in f can hide or reverse a difference this small, "
    "so the ‹minimum|maximum› may be in a part that is discarded."
)


class EliminatingScene(Scene):
    strip = Strip.BRACKETS
    reasons_after = True

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        assert run.problem.bounds is not None
        # A handler sets this when its event changes the bracket.
        self.bracket: Bracket = run.problem.bounds

    @property
    def width(self) -> float:
        return self.bracket[1] - self.bracket[0]

    def ends(self) -> tuple[Named, Named]:
        return self.point("a", self.bracket[0]), self.point("b", self.bracket[1])

    def evaluation(self, call: Evaluation, **changes: Any) -> Step:
        """The step that shows a new value, drawn on the step before with these changes."""
        before = replace(self.previous, **changes) if self.steps else None
        return evaluation_step(self.run, self.known, call, before)

    def is_lower(self, one: Named, other: Named) -> Check:
        assert one.f is not None and other.f is not None
        return Check(
            f"Is f ‹lower|higher› at {one.name} than at {other.name}?",
            one.f < other.f,
            self.say.compare_values(one, other),
        )

    def after_a_reduction(self, rounding: bool = False) -> str:
        """The sentence that follows the one on what was discarded."""
        if rounding:
            return "Rounding error decided this, not the shape of f."
        return f"The bracket is now {length(self.width)} wide."

    def width_checks(self) -> list[Check]:
        """The test for stopping, where the run has a tolerance."""
        if "tol" not in self.problem.options:
            return []
        comparison = compare("b − a", self.width, "tol", self.tol)
        return [Check("Is the bracket within the tolerance?", self.width <= self.tol, comparison)]

    def width_working(self) -> list[str]:
        return [said(check) for check in self.width_checks()]

    def conclusion(self, end: Finished) -> Conclusion:
        # Where rounding decided a comparison, the answer's bracket is wider than the last a and b.
        bracket = end.bracket or self.bracket
        marks: list[Mark] = bracket_marks(*bracket, named=bracket == self.bracket)
        marks += [Dot("point", x, y) for x, y in end.points]
        remark = ""
        if bracket[0] < bracket[1]:
            remark = f"The final bracket is {length(bracket[1] - bracket[0])} wide."
        # Only a close view shows the rounding that stopped it.
        focus = None
        if end.status is Status.PRECISION_LIMIT:
            focus = Focus(xs=(*bracket, *(x for x, _ in end.points)))
        checks = self.width_checks()
        within = any(check.answer for check in checks)
        if bracket == self.bracket and within == (end.status is Status.CONVERGED) and checks:
            return Conclusion(marks=marks, checks=checks, focus=focus)
        # The width of [a, b] does not explain this ending, and the sentence says what does.
        return Conclusion(marks=marks, remark=remark, working=self.width_working(), focus=focus)

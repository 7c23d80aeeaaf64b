"""What the scenes share of methods that eliminate intervals: the bracket, and the test of its width."""

from univmin.solving.events import Bracket, Finished, Status
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, bracket_marks
from univmin.teaching.scenes.ending import Ending, said
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compare
from univmin.teaching.steps import Check, Focus, Named, Strip

ROUNDING_DECIDED = "Rounding in f decided this, so the discarded part may hold the ‹minimum|maximum›."


class EliminatingScene(Scene):
    strip = Strip.BRACKETS
    reasons_after = True

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        assert run.problem.bounds is not None
        # A handler sets this when its event changes the bracket.
        self.bracket: Bracket = run.problem.bounds

    def ends(self) -> tuple[Named, Named]:
        return self.point("a", self.bracket[0]), self.point("b", self.bracket[1])

    def width_checks(self) -> list[Check]:
        """The test for stopping, where the run has a tolerance."""
        if "tol" not in self.problem.options:
            return []
        width = self.bracket[1] - self.bracket[0]
        return [
            Check(
                "Is the bracket narrow enough?", width <= self.tol, compare("b − a", width, "tol", self.tol)
            )
        ]

    def width_working(self) -> list[str]:
        return [said(check) for check in self.width_checks()]

    def ending(self, end: Finished) -> Ending:
        # Where rounding decided a comparison, the answer's bracket is wider than the last a and b.
        bracket = end.bracket or self.bracket
        marks: list[Mark] = bracket_marks(*bracket, named=bracket == self.bracket)
        marks += [Dot("point", x, y) for x, y in end.points]
        if end.status is Status.PRECISION_LIMIT:
            # Only a close view shows the rounding that stopped it.
            focus = Focus(xs=(*bracket, *(x for x, _ in end.points)))
            return Ending(marks=marks, checks=self.width_checks(), focus=focus)
        if end.status is Status.CONVERGED and self.bracket[1] - self.bracket[0] > self.problem.options.get(
            "tol", 0
        ):
            # Something other than the width ended it, and the sentence says what.
            return Ending(marks=marks, working=self.width_working())
        return Ending(marks=marks, checks=self.width_checks())

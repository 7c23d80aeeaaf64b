"""What Newton's method and the secant method share: both step to where a line through f′ crosses zero."""

from dataclasses import replace
from typing import ClassVar

from univmin.methods.newton import NewtonMove
from univmin.solving.events import Finished
from univmin.solving.record import Record
from univmin.teaching.marks import Band, Dot, Mark
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.scene import Scene, dot
from univmin.teaching.scenes.writer import compare, length, side
from univmin.teaching.spans import Span, width
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Named, Row, Step, Strip

# A length under this share of another is hard to see beside it.
LEAST_SEEN = 0.1


class UnguardedScene(Scene):
    strip = Strip.CLOSE_UP
    shows_slopes = True
    # How fast the method closes in on a minimum, in a sentence.
    speed: ClassVar[str]

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        # x and u, from the choice of u until the method moves there.
        self.planned: tuple[float, float] | None = None

    def is_short(self, x: float, u: float) -> bool:
        return abs(u - x) <= self.tol

    def step_check(self, x: float, u: float) -> Check:
        comparison = compare("|u − x|", abs(u - x), "tol", self.tol)
        return Check("Is the step within the tolerance?", self.is_short(x, u), comparison)

    def step_close_up(self, x: float, u: float, view: Span) -> CloseUp | None:
        """None where the chart shows the step well enough. The tolerance is shown once it can be seen."""
        step = abs(u - x)
        if self.tol and self.tol >= LEAST_SEEN * step:
            zone = Band("allowed", (x - self.tol, x + self.tol), "within tol of x")
            return CloseUp((u, *zone.span), [zone])
        return CloseUp((x, u)) if step < LEAST_SEEN * width(view) else None

    def moved(self, move: NewtonMove, formula: str, marks: list[Mark], points: list[Named], row: Row) -> Step:
        """The step in which u becomes x."""
        assert self.planned is not None
        old = self.point("old x", self.planned[0])
        new = self.point("u", move.x)
        self.planned = None
        if move.fx > move.before:
            sentence = (
                f"{self.say.compare_values(new, old)}, so u is worse. It becomes the new x all the same."
            )
            reason = "The method never compares values of f, so nothing guards against a bad step."
        else:
            sentence = (
                f"The method moves {length(new.x - old.x)} to the {side(new.x, old.x)}: u becomes the new x."
            )
            reason = self.speed
        return Step(
            statement=move.line,
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=Decision(lead="Move to the new point", formula=formula, reason=reason),
            marks=[*self.interval_marks(), *marks],
            points=points,
            working=[self.say.compare_values(new, old)],
            close_up=CloseUp((old.x, new.x)) if self.previous.close_up else None,
            row=row,
        )

    def conclusion(self, end: Finished) -> Conclusion:
        sides = [Dot("point", x, y) for x, y in end.points if x != end.x]
        conclusion = Conclusion(marks=[*self.interval_marks(), *sides])
        if self.planned:
            return replace(conclusion, checks=[self.step_check(*self.planned)])
        newest = [point for point in self.previous.points if point.name == "x" and point.x != end.x]
        return replace(
            conclusion, marks=[*conclusion.marks, *(dot(point._replace(name="last x")) for point in newest)]
        )

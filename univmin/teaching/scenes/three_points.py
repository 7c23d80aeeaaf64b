"""What successive parabolas and quadratic fit share. They differ in which three points they keep."""

from abc import abstractmethod
from collections.abc import Sequence

from univmin.base.wording import listed
from univmin.methods.parabolic import EndAvoided, ParabolicFit, ParabolicStart
from univmin.solving.events import Finished, Status
from univmin.solving.reasons import Reason
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, parabola_through
from univmin.teaching.scenes.conclusion import Conclusion, said
from univmin.teaching.scenes.fitting import fitted_marks, within_tol
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import Scene, dot
from univmin.teaching.scenes.writer import compare, where
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Focus, Named, Question, Row, Step, Strip

NAMES = ("x₁", "x₂", "x₃")
SIDES = ("x_L", "x_R")


class ThreePointScene(Scene):
    strip = Strip.CLOSE_UP

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        # Where x₁, x₂ and x₃ stand.
        self.xs: Sequence[float] = ()
        # The vertex u, until it has joined the three.
        self.vertex: Named | None = None

    def three(self) -> list[Named]:
        return [self.point(name, x) for name, x in zip(NAMES, self.xs, strict=True)]

    @abstractmethod
    def around(self) -> list[Mark]:
        """The interval or the bracket."""

    @abstractmethod
    def three_marks(self) -> list[Mark]:
        """The three points, with what is around them."""

    @abstractmethod
    def measured_from(self, u: Named) -> Named:
        """The point whose distance from the vertex is compared with tol."""

    def start_step(self, start: ParabolicStart, reason: str) -> Step:
        three = self.three()
        which = "those given" if "points" in self.problem.options else "both ends and the middle"
        places = listed(where(point, three[:k]) for k, point in enumerate(three))
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=f"A parabola needs three points. Start with {which}: {places}.",
            decision=Decision(reason=reason),
            marks=self.three_marks(),
            points=three,
            focus=Focus(xs=(*start.xs, *(self.problem.bounds or ()))),
        )

    def on_EndAvoided(self, avoided: EndAvoided) -> Step:
        self.xs = avoided.xs
        three = self.three()
        end = next(point for point in three if point.x == avoided.end)
        u = Named("u", avoided.u)
        return Step(
            statement=avoided.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"f is undefined or infinite at the end {where(end, [u])}, so no parabola can pass "
                f"through it. Try {where(u, three)}, halfway to the middle point."
            ),
            decision=Decision(reason="A parabola needs three points where f has a finite value."),
            marks=[*self.three_marks(), dot(u, "trial", "instead")],
            points=[*three, u],
            focus=Focus(xs=self.xs),
            remarks=("move in",),
        )

    def stopping_check(self, u: Named) -> Check:
        old = self.measured_from(u)
        distance = abs(u.x - old.x)
        return Check(
            f"Is u within the tolerance of {old.name}?",
            distance <= self.tol,
            compare(f"|u − {old.name}|", distance, "tol", self.tol),
        )

    def vertex_step(self, fit: ParabolicFit, reason: str) -> Step:
        self.xs = [x for x, _ in fit.nodes]
        three = self.three()
        u = self.vertex = Named("u", fit.vertex)
        parabola = parabola_through(fit.nodes)
        old = self.measured_from(u)
        check = self.stopping_check(u)
        sentence = f"The parabola through x₁, x₂ and x₃ has its vertex at {where(u, three)}."
        if check.answer:
            sentence += f" That is so near {old.name} that the search stops."
            reason = "The parabolas no longer move the point, so another evaluation would add little."
        question = Question(
            prompt="Where will the next point u go?",
            answer=u.x,
            statement="vertex",
            marks=[*self.three_marks(), *([parabola] if parabola else [])],
            facts=[],
        )
        return Step(
            statement=fit.line,
            beat=Beat.CHOOSE,
            sentence=sentence,
            decision=Decision(checks=[check], reason=reason),
            marks=[*self.three_marks(), *fitted_marks(parabola, u, "trial", "vertex")],
            points=[*three, u],
            working=self.say.model(parabola, old) if parabola else (),
            focus=Focus(xs=(*self.xs, u.x)),
            close_up=within_tol(u, old, self.tol),
            question=question,
            tag="vertex",
            remarks=("vertex",),
        )

    def row(self, u: Named) -> Row:
        three = self.three()
        return {
            **x_columns(*three),
            **self.known.f_columns(*three),
            **x_columns(u),
            **self.known.f_columns(u),
        }

    def conclusion(self, end: Finished) -> Conclusion:
        stopping = [self.stopping_check(self.vertex)] if self.vertex else []
        # The two points that check the answer, as far as they have been evaluated.
        sides = [point for point in self.previous.points if point.name in SIDES and point.f is not None]
        beside = [self.side_check(side, self.point("x", end.x)) for side in sides]
        working = [said(check) for check in (*stopping, *beside)]
        if beside and end.why in (Reason.WRONG_EXTREMUM, Reason.STALLED):
            marks = [*self.interval_marks(), *map(dot, sides), dot(self.point("x", end.x))]
            close_up = CloseUp([side.x for side in sides])
            return Conclusion(marks=marks, checks=beside, working=working, close_up=close_up)
        if self.vertex and stopping[0].answer:
            old = self.measured_from(self.vertex)
            return Conclusion(
                marks=[*self.around(), dot(old), Dot("aim", self.vertex.x, old.f, "u")],
                checks=stopping,
                remark="f is not clearly ‹lower|higher› on either side."
                if beside and self.run.success
                else "",
                working=working,
                close_up=within_tol(self.vertex, old, self.tol),
            )
        focus = Focus(xs=self.xs) if end.status is Status.UNBOUNDED else None
        return Conclusion(marks=self.three_marks(), working=working, focus=focus, close_up=CloseUp(self.xs))

    def side_check(self, side: Named, x: Named) -> Check:
        assert side.f is not None and x.f is not None
        question = f"Is f ‹lower|higher› at {side.name} than at x?"
        return Check(question, side.f < x.f, self.say.compare_values(side, x))

"""Any optimizer, seen from outside: only where it evaluated f, and never why."""

from dataclasses import replace

from univmin.solving.events import Evaluation, Finished
from univmin.solving.record import Record
from univmin.teaching.marks import Dot
from univmin.teaching.scenes.conclusion import Conclusion, result_step
from univmin.teaching.scenes.evaluating import evaluation_step
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import Scene, dot
from univmin.teaching.scenes.writer import where
from univmin.teaching.steps import Beat, Decision, Focus, Named, Question, Step, Strip

# The view holds the new point, the best one, and this many before the new one.
RECENT = 4


class RecordedScene(Scene):
    strip = Strip.NONE
    remark_columns = ()

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.xs = [call.x for call in run.calls]
        self.evaluated = 0
        self.best: Named | None = None

    def focus(self) -> Focus:
        if self.best is None or self.evaluated < RECENT:
            return Focus(xs=(*(self.problem.bounds or ()), *self.xs[: RECENT + 1]))
        return Focus(xs=(*self.xs[self.evaluated - RECENT : self.evaluated + 1], self.best.x))

    def request(self, u: Named) -> Step:
        """The step in which the optimizer asks for f at u."""
        marks = self.interval_marks()
        known = [self.best] if self.best else []
        marks += [dot(best, "best", "best so far") for best in known]
        question = Question(
            prompt="A recording has no rule to go by, so guess: where does the optimizer look next?",
            answer=u.x,
            statement="ask",
            marks=marks,
            facts=[],
        )
        return Step(
            statement="ask",
            beat=Beat.CHOOSE,
            sentence=f"The optimizer asks for f at {where(u, known)}.",
            decision=Decision(
                lead="The next trial point",
                formula=where(u, known),
                reason="A recording shows where the optimizer looked, but not why.",
            ),
            marks=[*marks, Dot("trial", u.x, None, u.name)],
            points=[*known, u],
            focus=self.focus(),
            question=question if known else None,
        )

    def on_Evaluation(self, call: Evaluation) -> list[Step]:
        request = self.request(Named("u", call.x))
        evaluation = evaluation_step(self.run, self.known, call, request)
        u = self.point("u", call.x)
        self.evaluated += 1
        if self.best is None or (u.f or 0.0) <= (self.best.f or 0.0):
            self.best = u._replace(name="x")
        row = {**x_columns(u), **self.known.f_columns(u), "best": self.best.x}
        return [request, replace(evaluation, row=row)]

    def conclusion(self, end: Finished) -> Conclusion:
        return Conclusion(marks=self.interval_marks())

    def on_Finished(self, end: Finished) -> Step:
        """A recording has no events but evaluations, yet it is a search like any other."""
        return result_step(self.run, self.conclusion(end), self.previous if self.steps else None)


SCENE = RecordedScene

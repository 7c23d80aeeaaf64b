"""Armijo: each trial step against the line of sufficient decrease, shrinking until one is under it."""

from univmin.base.wording import format_number
from univmin.methods.line_search import StepJudged, StepTried
from univmin.teaching.pictures.marks import Dot
from univmin.teaching.scenes.line_search import X0, LineScene


class ArmijoScene(LineScene):
    def on_StepTried(self, e: StepTried) -> None:
        x0, last = self.points[X0], self.points.get("u", e.u)
        self.look_along(x0, last + (last - x0) / 8)
        marks, ask = self.picture(), None
        text = f"Try the first step, α = {format_number(e.alpha)}, to u = {self.x(e.u, [x0])}."
        if e.line == "shrink":
            marks.append(Dot("refused", last, self.heights[last], "last u", f"{last}"))
            ask = self.ask("Where will the next trial u fall?", e.u, line="shrink", marks=marks)
            shrink = format_number(self.problem.options["shrink"])
            text = (
                f"Shrink the step to {shrink} of its length, α = {format_number(e.alpha)}, "
                f"and try u = {self.x(e.u, [x0])}."
            )
        self.purposes = (
            "The step is accepted if that is on or ‹under|over› the line of sufficient ‹decrease|increase›.",
        )
        self.show(e.line, "construct", text, [*marks, self.try_step(e)], ask=ask, tag=e.line)

    def on_StepJudged(self, e: StepJudged) -> None:
        working, accepted, u = self.decrease_test(), e.line == "accepted", self.tried.u
        ask = self.ask("Is this step accepted?", not accepted, ("Yes", "No"), line="test", working=working)
        text = "u is on or ‹under|over› the line: the step gains what was asked, so it is accepted."
        if not accepted:
            better = self.heights[u] < self.heights[self.points[X0]]
            text = (
                f"u is {'better than x₀, but' if better else 'no better than x₀, and so'} on the wrong side "
                "of the line. The step is refused."
            )
        marks = [
            *(m for m in self.stage if not (isinstance(m, Dot) and m.x == u)),
            Dot("best" if accepted else "refused", u, self.heights[u], "u", f"{u}"),
        ]
        self.show(e.line, "decide", text, marks, working, ask, "accepted" if accepted else "refused")
        self.tabulate(self.trial_row(e))


SCENE = ArmijoScene

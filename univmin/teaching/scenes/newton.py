"""Newton: the quadratic model above, and the same step as a tangent of f′ below."""

from univmin.methods.newton import NewtonModel, NewtonMove, NewtonStart
from univmin.teaching.pictures.marks import Dot, Polynomial, Question
from univmin.teaching.scenes.scene import Scene


class NewtonScene(Scene):
    lower_pane = "slope"

    def on_NewtonStart(self, e: NewtonStart) -> None:
        self.look_at(*(self.problem.bounds or (e.x - 1, e.x + 1)), e.x)
        text = (
            f"Start at x = {self.x(e.x)}. One point is enough, "
            "since f′ and f″ there describe a whole parabola."
        )
        self.show(e.line, "construct", text, [*self.interval_marks(), Dot("node", e.x, None, "x", f"{e.x}")])

    def on_NewtonModel(self, e: NewtonModel) -> None:
        step = e.u - e.x
        if step:
            self.look_at(e.x - step / 2, e.u + step)
        text = (
            f"The parabola with f’s value, slope and bend at x has its vertex at u = x − f′/f″ = "
            f"{self.xs(e.u, e.x)[0]}, where the tangent of f′ crosses zero.{self.outside_remark(e.u)}"
        )
        if e.curvature < 0:
            text += " It bends the wrong way, so the step goes ‹uphill|downhill›."
        marks = [
            *self.interval_marks(),
            Polynomial("parabola", e.x, 1.0, (e.fx, e.slope, e.curvature / 2)),
            Polynomial("parabola", e.x, 1.0, (e.slope, e.curvature), pane=1),
            Dot("node", e.x, e.fx, "x", f"{e.x}"),
            Dot("node", e.x, e.slope, "x", pane=1),
            Dot("parabola", e.u, 0.0, "u", pane=1),
            Dot("parabola", e.u, None, "u", f"{e.u}"),
        ]
        self.notes = ("wrong way" if e.curvature < 0 else "Newton",)
        ask = Question("Where will the next point u fall?", e.u)
        self.show(e.line, "construct", text, marks, ask, "wrong_way" if e.curvature < 0 else "model")

    def on_NewtonMove(self, e: NewtonMove) -> None:
        text = "u becomes x, and the old point is forgotten."
        if e.fx > e.before:
            after, before = self.fs(e.fx, e.before)
            text = (
                f"f got worse, from {before} to {after}, yet u becomes x: "
                "Newton’s method never compares values."
            )
        self.show(e.line, "decide", text, [*self.interval_marks(), Dot("node", e.x, e.fx, "x", f"{e.x}")])


SCENE = NewtonScene

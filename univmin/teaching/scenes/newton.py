"""Newton: the quadratic model above, and the same step as a tangent of f′ below."""

from univmin.base.wording import format_number
from univmin.methods.newton import NewtonModel, NewtonMove, NewtonStart
from univmin.solving.events import Finished
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Dot, Polynomial, model_marks, spent_model
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compared, operand


class NewtonScene(Scene):
    lower_pane = "slope"
    stop_test: Working | None = None

    def on_NewtonStart(self, e: NewtonStart) -> None:
        reach = abs(e.x) or 1.0
        self.look_at(*(self.problem.bounds or (e.x - reach, e.x + reach)), e.x)
        self.points = {"x": e.x}
        self.purposes = (
            "It sets the height of the next parabola; the step will not depend on it.",
            "It is the slope of the next parabola.",
            "With f′, it decides the next step.",
        )
        text = (
            f"Start at x = {self.x(e.x)}. One point is enough, "
            "since f′ and f″ there describe a whole parabola."
        )
        self.show(e.line, "construct", text, [*self.interval_marks(), Dot("node", e.x, None, "x", f"{e.x}")])

    def on_NewtonModel(self, e: NewtonModel) -> None:
        step, sign = e.u - e.x, self.problem.sign
        if step:
            self.look_at(e.x - step / 2, e.u + step / 2)
        self.numbers["f″"] = sign * e.curvature
        u, x = self.xs(e.u, e.x)
        text = (
            f"The parabola with f’s value, slope and bend at x has its vertex at u = {u}, "
            f"where the tangent of f′ crosses zero.{self.outside_remark(e.u)}"
        )
        if not e.curvature:
            text = "f′ and f″ are both zero here, so the model is level and there is no step to take."
        if e.curvature < 0:
            text += " It bends the wrong way, so u is its ‹highest|lowest› point."
        model = Polynomial("parabola", e.x, 1.0, (e.fx, e.slope, e.curvature / 2))
        marks = [
            *self.interval_marks(),
            *model_marks(model, [(e.x, e.fx)]),
            Polynomial("parabola", e.x, 1.0, (e.slope, e.curvature), pane="slope"),
            Dot("node", e.x, e.fx, "x", f"{e.x}"),
            Dot("node", e.x, e.slope, "x", pane="slope"),
        ]
        quotient = f"{operand(format_number(sign * e.slope))} / {operand(format_number(sign * e.curvature))}"
        working = [*self.formula_of(model, "x")[:1], Working("u = x − f′/f″ =", f"{x} − {quotient}")]
        ask = (
            self.ask("Where is the vertex u?", e.u, line="model", working=working, marks=marks)
            if step
            else None
        )
        self.points["u"], self.notes = e.u, ("wrong way" if e.curvature < 0 else "Newton",)
        self.stop_test = compared("stop if |u − x| ≤ tol", abs(step), "≤", self.tol)
        marks += [
            Dot("parabola", e.u, model.at(e.u)),
            Dot("parabola", e.u, 0.0, "u", pane="slope"),
            Dot("parabola", e.u, None, "u", f"{e.u}"),
        ]
        tag = "wrong_way" if e.curvature < 0 else "model"
        self.show(e.line, "construct", text, marks, [*working, self.stop_test], ask, tag)

    def on_NewtonMove(self, e: NewtonMove) -> None:
        text = "u becomes x, and the old point is forgotten."
        if e.fx > e.before:
            text = (
                f"{self.versus(('u', e.fx), ('x', e.before))}, yet u becomes x: "
                "Newton’s method never compares values."
            )
        derivatives = {**self.f_columns("x"), **self.f_columns("x", order=1), **self.f_columns("x", order=2)}
        row = {**self.columns("x"), **derivatives, **self.columns("u")}
        self.points, self.numbers, self.stop_test = {"x": e.x}, {}, None
        marks = [*self.interval_marks(), *spent_model(self.stage), Dot("node", e.x, e.fx, "x", f"{e.x}")]
        self.show(e.line, "decide", text, marks)
        self.tabulate(row)

    def result_working(self, end: Finished) -> list[Working]:
        return [self.stop_test] if self.stop_test else []


SCENE = NewtonScene

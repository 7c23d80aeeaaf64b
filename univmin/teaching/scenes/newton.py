"""Newton: the parabola that matches f at x, and under it the same step along the tangent of f′."""

from univmin.methods.newton import NewtonModel, NewtonMove, NewtonStart
from univmin.teaching.marks import Dot, Mark, Polynomial
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import dot, sloped_marks
from univmin.teaching.scenes.unguarded import UnguardedScene
from univmin.teaching.scenes.writer import operand, positions, where
from univmin.teaching.spans import hull
from univmin.teaching.steps import Beat, Decision, Focus, Named, Question, Step


class NewtonScene(UnguardedScene):
    speed = (
        "Near a ‹minimum|maximum› with f″ ‹>|<› 0, each step doubles the number of correct digits: "
        "the order of convergence is 2."
    )

    def on_NewtonStart(self, start: NewtonStart) -> Step:
        x = Named("x", start.x)
        reach = abs(x.x) or 1.0
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=f"Start at {where(x)}. One point is enough, since f, f′ and f″ there fix a parabola.",
            decision=Decision(
                lead="The aim is a point where",
                formula="f′(x) = 0",
                reason="The method keeps no bracket, so it needs a start near the ‹minimum|maximum›.",
            ),
            marks=[*self.interval_marks(), dot(x, note="start")],
            points=[x],
            focus=Focus(xs=(*(self.problem.bounds or (x.x - reach, x.x + reach)), x.x)),
        )

    def on_NewtonModel(self, model: NewtonModel) -> Step:
        x = self.point("x", model.x)
        u = Named("u", model.u)
        self.planned = x.x, u.x
        parabola = Polynomial("parabola", x.x, 1.0, (model.fx, model.slope, model.curvature / 2), "parabola")
        marks: list[Mark] = [
            *self.interval_marks(),
            parabola,
            Polynomial("parabola", x.x, 1.0, (model.slope, model.curvature), "tangent of f′", pane="slope"),
            dot(x),
            Dot("point", x.x, x.slope, "x", pane="slope"),
            Dot("trial", u.x, parabola.at(u.x), "u", "vertex" if model.curvature else ""),
            Dot("trial", u.x, 0.0, "u", pane="slope"),
        ]
        wrong_way = model.curvature < 0
        quotient = f"{operand(self.say.own(model.slope))} / {operand(self.say.own(model.curvature))}"
        step = u.x - x.x
        return Step(
            statement=model.line,
            beat=Beat.CHOOSE,
            sentence=self.model_said(model, x, u),
            decision=Decision(
                checks=[self.step_check(x.x, u.x)],
                lead="The step to the vertex" if step else "",
                formula=f"u = x − {quotient}" if step else "",
                reason="The vertex is where the tangent of f′, in the lower chart, crosses zero.",
            ),
            marks=marks,
            points=[x, u],
            numbers={"f″": self.problem.sign * model.curvature},
            working=self.say.model(parabola, x)[:1],
            # A step that is too short to take is left to the close-up.
            focus=None if self.is_short(x.x, u.x) else Focus(xs=(x.x - step / 2, u.x + step / 2)),
            close_up=self.step_close_up(x.x, u.x, hull((x.x, u.x))),
            question=self.ask_for_vertex(model, x) if step else None,
            tag="wrong_way" if wrong_way else "model",
            remarks=("wrong way" if wrong_way else "Newton",),
        )

    def model_said(self, model: NewtonModel, x: Named, u: Named) -> str:
        if model.curvature == 0:
            return "f′ and f″ are both zero at x, so there is no step to take."
        if model.slope == 0:
            return "f′ is zero at x, so the parabola’s vertex is x itself and there is no step to take."
        if model.curvature < 0:
            return (
                "f″(x) is ‹negative|positive›, so the parabola opens ‹downward|upward›. Its vertex, "
                f"{where(u, [x])}, is its ‹highest|lowest› point.{self.outside_remark(u)}"
            )
        return (
            "The parabola with the same value, slope and curvature as f at x has its vertex at "
            f"{where(u, [x])}.{self.outside_remark(u)}"
        )

    def ask_for_vertex(self, model: NewtonModel, x: Named) -> Question:
        return Question(
            prompt="Where will the next point u go?",
            answer=model.u,
            statement="vertex",
            marks=[*self.interval_marks(), *sloped_marks(x)],
            facts=[
                *positions([x], model.u - x.x),
                self.say.slope(x),
                f"f″(x) = {self.say.own(model.curvature)}",
            ],
        )

    def on_NewtonMove(self, move: NewtonMove) -> Step:
        old = self.variable("x")
        row = {
            **x_columns(old),
            **self.known.f_columns(old),
            **self.known.f_columns(old, order=1),
            **self.known.f_columns(old, order=2),
            "u": move.x,
        }
        x = self.point("x", move.x)
        marks: list[Mark] = [dot(old._replace(name="old x")), dot(x)]
        return self.moved(move, "x ← u", marks, [x], row)


SCENE = NewtonScene

"""Secant: on the chart of f′, the chord through the last two slopes, and where it crosses zero."""

from univmin.base.wording import format_number
from univmin.methods.newton import NewtonMove
from univmin.methods.secant import SecantChord, SecantStart
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Dot, Mark, Polynomial, tangent
from univmin.teaching.scenes.newton import NewtonScene
from univmin.teaching.scenes.writer import compared, operand


class SecantScene(NewtonScene):
    def point_marks(self) -> list[Mark]:
        marks = self.interval_marks()
        for name in "wx":
            x = self.points[name]
            marks.append(Dot("node", x, self.heights.get(x), name, f"{x}"))
            if x in self.slopes:
                marks += [
                    tangent(x, self.heights[x], self.slopes[x]),
                    Dot("node", x, self.slopes[x], name, f"′{x}", "slope"),
                ]
        return marks

    def on_SecantStart(self, e: SecantStart) -> None:
        self.look_at(*(self.problem.bounds or (2 * e.w - e.x, 2 * e.x - e.w)), e.w, e.x)
        self.points = {"w": e.w, "x": e.x}
        self.purposes = (
            "It is only for the picture and the final check: the step will not depend on it.",
            "It is one of the two slopes that fix the next chord.",
        )
        w, x = self.xs(e.w, e.x)
        self.show(
            e.line,
            "construct",
            f"Start from w = {w} and x = {x}. Two slopes stand in for Newton’s f″.",
            self.point_marks(),
        )

    def on_SecantChord(self, e: SecantChord) -> None:
        (w, gw), (x, gx) = e.w, e.x
        self.look_at(w, x, e.u)
        wrong_way = (gx - gw) / (x - w) < 0
        text = (
            "On the chart of f′, the chord through w and x crosses zero at "
            f"u = {self.x(e.u, (w, x))}.{self.outside_remark(e.u)}"
        )
        if gx == gw:
            text = "f′ is zero at both points, so there is no step to take."
        if wrong_way:
            text += " The chord slopes the wrong way, so u is where it puts a ‹maximum|minimum›."
        marks = [*self.point_marks(), Polynomial("secant", x, x - w, (gx, gx - gw), pane="slope")]
        rise, run = operand(format_number(self.problem.sign * (gx - gw))), operand(format_number(x - w))
        working = [Working("u =", f"{self.x(x, [e.u])} − {operand(self.f(gx))}·{run} / {rise}")]
        ask = (
            self.ask("Where will the next point u fall?", e.u, line="chord", working=working, marks=marks)
            if e.u != x
            else None
        )
        self.points["u"], self.notes = e.u, ("wrong way" if wrong_way else "secant",)
        self.stop_test = compared("stop if |u − x| ≤ tol", abs(e.u - x), "≤", self.tol)
        marks += [Dot("secant", e.u, 0.0, "u", pane="slope"), Dot("secant", e.u, None, "u", f"{e.u}")]
        self.show(
            e.line,
            "construct",
            text,
            marks,
            [*working, self.stop_test],
            ask,
            "wrong_way" if wrong_way else "chord",
        )

    def on_NewtonMove(self, e: NewtonMove) -> None:
        row = {
            **self.columns("w", "x"),
            **self.f_columns("w", "x", order=1),
            **self.columns("u"),
            **self.f_columns("u"),
        }
        text = "x becomes w and u becomes x. The oldest point is forgotten."
        if e.fx > e.before:
            text = (
                f"{self.versus(('u', e.fx), ('x', e.before))}, yet u becomes x: "
                "the method never compares values."
            )
        self.points, self.stop_test = {"w": self.points["x"], "x": e.x}, None
        self.show(e.line, "decide", text, self.point_marks())
        self.tabulate(row)


SCENE = SecantScene

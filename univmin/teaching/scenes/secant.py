"""Secant: on the chart of f′, the line through the last two slopes, and where it crosses zero."""

from univmin.methods.newton import NewtonMove
from univmin.methods.secant import SecantChord, SecantStart
from univmin.teaching.marks import Dot, Mark, Polynomial
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import dot, sloped_marks
from univmin.teaching.scenes.unguarded import UnguardedScene
from univmin.teaching.scenes.writer import number, operand, positions, where
from univmin.teaching.spans import hull
from univmin.teaching.steps import Beat, Decision, Focus, Named, Question, Step


def _pair_marks(w: Named, x: Named) -> list[Mark]:
    return [*sloped_marks(w, note="older"), *sloped_marks(x, note="newer")]


class SecantScene(UnguardedScene):
    speed = (
        "Near a ‹minimum|maximum› with f″ ‹>|<› 0, each step multiplies the number of correct digits "
        "by about 1.618, the order of convergence."
    )

    def on_SecantStart(self, start: SecantStart) -> Step:
        w = Named("w", start.w)
        x = Named("x", start.x)
        around = self.problem.bounds or (2 * w.x - x.x, 2 * x.x - w.x)
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"Start from {where(w)} and {where(x, [w])}. "
                "The slopes at two points take the place of the f″ that Newton’s method needs."
            ),
            decision=Decision(
                lead="The aim is a point where",
                formula="f′(x) = 0",
                reason="The method keeps no bracket, so it needs to start near the ‹minimum|maximum›.",
            ),
            marks=[*self.interval_marks(), *_pair_marks(w, x)],
            points=[w, x],
            focus=Focus(xs=(*around, w.x, x.x)),
        )

    def on_SecantChord(self, chord: SecantChord) -> Step:
        w = self.point("w", chord.w[0])
        x = self.point("x", chord.x[0])
        u = Named("u", chord.u)
        self.planned = x.x, u.x
        rise = chord.x[1] - chord.w[1]
        run = x.x - w.x
        wrong_way = rise / run < 0
        marks: list[Mark] = [
            *self.interval_marks(),
            Polynomial("chord", x.x, run, (chord.x[1], rise), "secant line", pane="slope"),
            *_pair_marks(w, x),
            Dot("trial", u.x, None, "u"),
            Dot("trial", u.x, 0.0, "u", pane="slope"),
        ]
        slope = operand(self.say.own(chord.x[1]))
        steepness = self.say.own(rise / run)
        moves = u.x != x.x
        return Step(
            statement=chord.line,
            beat=Beat.CHOOSE,
            sentence=self.chord_said(chord, [w, x], wrong_way),
            decision=Decision(
                checks=[self.step_check(x.x, u.x)],
                lead="The step to the zero of the line" if moves else "",
                formula=f"u = x − {slope} / {operand(steepness)}" if moves else "",
                reason=f"This is Newton’s step, with the secant line’s slope s = {steepness} in place of f″.",
            ),
            marks=marks,
            points=[w, x, u],
            numbers={"s": self.problem.sign * rise / run},
            working=[f"s = (f′(x) − f′(w)) / (x − w) = {self.say.own(rise)} / {operand(number(run))}"],
            focus=Focus(xs=(w.x, x.x, u.x)),
            close_up=self.step_close_up(x.x, u.x, hull((w.x, x.x, u.x))),
            question=self.ask_for_zero(chord, w, x) if moves else None,
            tag="wrong_way" if wrong_way else "chord",
            remarks=("wrong way" if wrong_way else "secant",),
        )

    def chord_said(self, chord: SecantChord, pair: list[Named], wrong_way: bool) -> str:
        u = Named("u", chord.u)
        if chord.x[1] == 0:
            return "f′ is zero at x, so there is no step to take."
        if wrong_way:
            return (
                "The secant line of f′ ‹falls|rises› from left to right, as f′ does at a ‹maximum|minimum›. "
                f"The method still goes to its zero, {where(u, pair)}.{self.outside_remark(u)}"
            )
        return (
            "On the chart of f′, the secant line through w and x crosses zero at "
            f"{where(u, pair)}.{self.outside_remark(u)}"
        )

    def ask_for_zero(self, chord: SecantChord, w: Named, x: Named) -> Question:
        return Question(
            prompt="Where will the next point u go?",
            answer=chord.u,
            statement="zero",
            marks=[*self.interval_marks(), *_pair_marks(w, x)],
            facts=[
                *positions([x], chord.u - x.x),
                self.say.slope(x),
                f"s = {self.say.own((chord.x[1] - chord.w[1]) / (x.x - w.x))}",
            ],
        )

    def on_NewtonMove(self, move: NewtonMove) -> Step:
        older = self.variable("w")
        newer = self.variable("x")
        u = Named("u", move.x)
        row = {
            **x_columns(older, newer),
            **self.known.f_columns(older, newer, order=1),
            **x_columns(u),
            **self.known.f_columns(u),
        }
        w = newer._replace(name="w")
        x = self.point("x", move.x)
        marks = [*sloped_marks(w, note="the old x"), dot(x)]
        return self.moved(move, "w ← x;  x ← u", marks, [w, x], row)


SCENE = SecantScene

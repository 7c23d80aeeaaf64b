"""Brent: the bracket, x, w and v, the parabola with its verdict, and the kind of each step."""

import math

from univmin.base.wording import figure
from univmin.methods.brent import NO_ENDPOINT, BrentParabola, BrentStep, BrentUpdate
from univmin.solving.events import Finished
from univmin.teaching.pictures.marks import (
    Band,
    Bar,
    Dot,
    Mark,
    Question,
    bracket_marks,
    parabola_through,
    showing_where_u_went,
)
from univmin.teaching.scenes.scene import Scene

ENDS = ("a′", "b′")
ROLE_OF_KIND = {"parabolic": "parabola", "near_end": "endpoint", "endpoint": "endpoint", "retry": "shortest"}
INSTEAD = {"golden": "take a golden step", "near_end": "look near the end", "endpoint": "try the endpoint"}


class BrentScene(Scene):
    note_columns = ("step", "IC")
    state: BrentUpdate | None = None
    fit: BrentParabola | None = None

    def state_marks(self) -> list[Mark]:
        assert self.state is not None
        s = self.state
        named = (("node", s.v, "v"), ("node", s.w, "w"), ("best", s.x, "x"))
        return [*bracket_marks(s.a, s.b, ENDS), *(Dot(role, *at, name, name) for role, at, name in named)]

    def on_BrentParabola(self, e: BrentParabola) -> None:
        self.fit = e

    def on_BrentStep(self, e: BrentStep) -> None:
        self.step = e
        role = "shortest" if e.adjusted else ROLE_OF_KIND.get(e.kind, "golden")
        kind = "shortest" if e.adjusted else e.kind.replace("_", " ")
        self.notes = (kind, e.ic)
        if (s := self.state) is None:
            text = (
                f"Start at the golden point of {self.span(*self.focus)}, "
                f"0.382 of the way along: x = {self.x(e.u)}."
            )
            self.show(
                e.line, "construct", text, [*bracket_marks(*self.focus, ENDS), Dot(role, e.u, None, "x", "x")]
            )
            return

        self.look_at(s.a, s.b)
        self.look_at(s.a, s.b, *self.near((s.w[0], s.v[0]), 1.0))
        fit, self.fit = self.fit, None
        marks, nodes = self.state_marks(), (s.x, s.w, s.v)
        ask: Question | None = Question("Where will the next point u fall?", e.u)
        verdict = Question(
            "Will the parabola through x, w and v be used?",
            int(e.kind != "parabolic"),
            ("Yes: a parabolic step", "No: it is refused"),
        )
        lead = ""
        if fit and fit.verdict == "accepted":
            marks += [
                *parabola_through("parabola", nodes),
                self.vertex_dot("parabola", fit, "vertex" * bool(e.adjusted)),
            ]
            ask = verdict if self.iteration % 2 else ask
        elif fit and fit.verdict == "short_memory":
            lead = (
                "With one point there is no parabola. "
                if s.w == s.x
                else ("The remembered step e is within δ, too short to trust a parabola. ")
            )
        elif fit and len({x for x, _ in nodes}) < 3:
            lead = "x, w and v are not yet three different points, so no parabola fits. "
        elif fit:
            whole_bracket = self.focus
            self.show_refusal(fit, e, verdict)
            self.focus = whole_bracket
            marks += parabola_through("refused", nodes)
            marks += [self.vertex_dot("refused", fit, "vertex")] if math.isfinite(fit.vertex) else []
        if e.kind == "golden" and not e.adjusted:
            marks.append(Bar("golden", (min(s.x[0], e.u), max(s.x[0], e.u)), 0.93, "0.382"))
        marks.append(Dot(role, e.u, None, "u", "u"))
        self.show(e.line, "construct", lead + self.step_said(e, fit), marks, ask, kind.replace(" ", "_"))

    def vertex_dot(self, role: str, fit: BrentParabola, label: str) -> Dot:
        assert self.state is not None
        (x1, y1), (x2, y2), (x3, y3) = self.state.x, self.state.w, self.state.v
        t, slope = fit.vertex, (y2 - y1) / (x2 - x1)
        height = y1 + (t - x1) * (slope + (t - x2) * ((y3 - y2) / (x3 - x2) - slope) / (x3 - x1))
        return Dot(role, t, height, label)

    def show_refusal(self, fit: BrentParabola, step: BrentStep, ask: Question) -> None:
        assert self.state is not None
        s, instead = self.state, INSTEAD[step.kind]
        marks = [*self.state_marks(), *parabola_through("refused", (s.x, s.w, s.v))]
        if fit.verdict == "no_parabola":
            finite = all(math.isfinite(y) for _, y in (s.x, s.w, s.v))
            why = (
                "x, w and v lie on a straight line"
                if finite
                else "f has no finite value at one of x, w and v"
            )
            text = f"{why}, so there is no vertex to go to: {instead} instead."
        else:
            self.look_at(*self.focus, *self.near([fit.vertex]))
            marks.append(self.vertex_dot("refused", fit, "vertex"))
            text = f"The parabola’s vertex, {self.x(fit.vertex)}, "
            if fit.verdict == "outside":
                text += f"is not inside the bracket {self.span(s.a, s.b)}, so {instead} instead."
            else:
                x = s.x[0]
                reach = 2.5 * abs(fit.vertex - x)
                self.look_at(x - reach, x + reach)
                marks.append(Bar("limit", (x - fit.limit, x + fit.limit), 0.93, "x ± |e|/2"))
                text += (
                    f"is {figure(abs(fit.vertex - x), 3)} from x, not under half the remembered step "
                    f"(|e|/2 = {figure(fit.limit, 3)}). Steps must keep shrinking, so {instead} instead."
                )
        self.show(fit.line, "construct", text, marks, ask, "refused")

    def step_said(self, e: BrentStep, fit: BrentParabola | None) -> str:
        assert self.state is not None
        s, u = self.state, self.x_among(e.u, (self.state.x[0], self.state.a, self.state.b))
        side = "right" if e.u > s.x[0] else "left"
        if e.adjusted == "at_end":
            return (
                "The vertex is within 2δ of an end of the bracket, where it would teach nothing. "
                f"Step δ = {figure(e.delta, 3)} towards the middle instead: u = {u}."
            )
        if e.adjusted:
            aimed = "The vertex" if e.kind == "parabolic" else "The point aimed at"
            return (
                f"{aimed} is only {figure(abs(e.aim - s.x[0]), 3)} from x, "
                f"closer than δ = {figure(e.delta, 3)}. "
                f"Take the shortest step allowed, to the {side}, to close the bracket: u = {u}."
            )
        if e.kind == "parabolic" and fit:
            return (
                f"The parabola through x, w and v has its vertex at u = {u}. That is inside the bracket, and "
                f"the step {figure(abs(e.u - s.x[0]), 3)} is under "
                f"|e|/2 = {figure(fit.limit, 3)}, so take it."
            )
        if e.kind == "retry":
            return f"The last step was too short for f to change, so try a longer one to the {side}: u = {u}."
        end = "a" if self.problem.bounds and s.a == self.problem.bounds[0] else "b"
        if e.kind == "near_end":
            return (
                f"IC = 4: this is the fourth step without a parabola, and the end {end} has never moved. "
                f"The ‹minimum|maximum› may be there, so look just inside it: u = {u}."
            )
        if e.kind == "endpoint":
            return (
                f"IC = {e.ic}, and the points still lead towards {end}, "
                f"so evaluate the endpoint itself: u = {u}."
            )
        counter = (
            "Both ends have moved, so no endpoint will be tried (IC = −99)."
            if e.ic == NO_ENDPOINT
            else f"IC = {figure(e.ic)}."
        )
        return (
            "Golden step: go 0.382 of the way from x into the larger part, "
            f"on the {side}, to u = {u}. {counter}"
        )

    def on_BrentUpdate(self, e: BrentUpdate) -> None:
        before, self.state = self.state, e
        marks = self.state_marks()
        if before is None:
            text = (
                "x is the best point, w the second best and v the w before it. "
                "So far all three are this one point."
            )
            self.show(e.line, "decide", text, marks)
            return
        u = self.step.u
        marks = showing_where_u_went(marks, u, self.heights[u])
        fu, fx = self.fs(self.heights[u], before.x[1])
        bracket, ask = self.span(e.a, e.b), None
        moved = "a′" if e.a != before.a else "b′"
        if e.outcome == "blind":
            text = (
                "f(u) equals f(x), but the points are so close that rounding explains it. The bracket stays."
            )
        elif e.outcome == "tie":
            text = (
                f"f(u) equals f(x), {fx}. On a tie u becomes x, "
                f"and the shorter bracket holding both is kept: {bracket}."
            )
        elif e.outcome == "better":
            text = (
                f"f(u) = {fu} is ‹below|above› f(x) = {fx}, so u is the new x, "
                f"and {moved} moves in to the old x: {bracket}."
            )
        else:
            text = (
                f"f(u) = {fu} is ‹above|below› f(x) = {fx}, so x stays the best, "
                f"and {moved} moves in to u: {bracket}."
            )
        if (e.a, e.b) == (before.a, before.b):
            if e.outcome in ("better", "worse"):
                text = (
                    f"f(u) = {fu} against f(x) = {fx}: the better one is x. "
                    f"The bracket {bracket} cannot shrink."
                )
        else:
            marks.insert(0, Band("discarded", (before.a, e.a) if moved == "a′" else (e.b, before.b)))
            ask = Question("Which end of the bracket moves in?", ENDS.index(moved), ENDS)
        self.show(e.line, "decide", text, marks, ask)

    def result_marks(self, end: Finished) -> list[Mark]:
        self.look_at(*(end.bracket or ()))
        return bracket_marks(*(end.bracket or self.focus), ENDS)


SCENE = BrentScene

"""Cubic: tangents above, the secant on the chart of f′ below, then the Hermite cubic and its safeguard."""

from univmin.base.wording import figure
from univmin.methods.cubic import (
    CubicBracket,
    CubicLowest,
    CubicSearchOn,
    CubicSearchStep,
    CubicStart,
    CubicStep,
    Sloped,
)
from univmin.solving.events import Finished
from univmin.teaching.pictures.marks import (
    Band,
    Dot,
    Mark,
    Polynomial,
    Question,
    bracket_marks,
    showing_where_u_went,
    tangent,
)
from univmin.teaching.scenes.scene import Scene

C, N = "x_c", "x_n"
NO_LABELS = ("", "")


def _sloped_marks(role: str, point: Sloped, label: str) -> list[Mark]:
    x, y, slope = point
    return [tangent(x, y, slope), Dot(role, x, y, label, f"{x}"), Dot(role, x, slope, label, f"′{x}", 1)]


class CubicScene(Scene):
    lower_pane = "slope"
    pair: tuple[Sloped, Sloped] | None = None
    bracket: CubicBracket | None = None

    def pair_marks(self) -> list[Mark]:
        assert self.pair is not None
        around = (
            bracket_marks(self.bracket.a, self.bracket.b, NO_LABELS)
            if self.bracket
            else self.interval_marks()
        )
        return [*around, *_sloped_marks("node", self.pair[1], N), *_sloped_marks("best", self.pair[0], C)]

    def on_CubicStart(self, e: CubicStart) -> None:
        text = f"Begin with f at the guess x₀ = {self.x(e.guess)} and at both ends of {self.span(e.a, e.b)}."
        named = ((e.a, "a"), (e.b, "b"), (e.guess, "x₀"))
        self.show(e.line, "construct", text, [Dot("node", x, None, name, f"{x}") for x, name in named])

    def on_CubicLowest(self, e: CubicLowest) -> None:
        self.lowest = x, y = e.lowest
        text = (
            f"The ‹lowest|highest› of these is at {self.x(x)}. "
            "It becomes x_c, and its slope will say which way to go."
        )
        others = [Dot("node", at, height, key=f"{at}") for at, height in self.heights.items() if at != x]
        self.show(e.line, "decide", text, [*self.interval_marks(), *others, Dot("best", x, y, C, f"{x}")])

    def on_CubicSearchStep(self, e: CubicSearchStep) -> None:
        aim, role = self.x(e.aim), "secant"
        if self.pair is None:
            xc = self.lowest[0]
            marks = [m for m in self.stage if not (isinstance(m, Dot) and m.x != xc)]
            self.look_at(xc, e.u)
            text = (
                "One slope gives a direction but no distance, "
                f"so step ‹downhill|uphill› by its own size, to {aim}."
            )
        else:
            (xc, _, gc), (xn, _, gn) = self.pair
            self.look_at(xc, xn, e.u)
            role = "secant" if e.kind == "secant" else "limit"
            line = Polynomial(
                "secant" if e.kind == "secant" else "refused", xc, xn - xc, (gc, gn - gc), pane=1
            )
            marks = [*self.pair_marks(), line]
            text = {
                "secant": (
                    f"On the chart of f′, the secant through the last two slopes crosses zero at {aim}."
                ),
                "equal_slopes": "The last two slopes are equal, so their secant never crosses zero.",
                "uphill": f"The secant crosses zero at {aim}, which is ‹uphill|downhill› from x_c.",
            }[e.kind]
            if e.kind != "secant":
                text += " Double the last step instead" + ("." if e.adjusted else f", to u = {self.x(e.u)}.")
            else:
                marks.append(Dot("secant", e.aim, 0.0, pane=1))
        if e.adjusted == "bound":
            role, text = (
                "endpoint",
                f"{text} That is beyond the interval, so stop at its end: u = {self.x(e.u)}.",
            )
        elif e.adjusted:
            role, text = (
                "shortest",
                f"{text} That step is too short to tell, so stretch it to u = {self.x(e.u)}.",
            )
        self.u, self.notes = e.u, (e.line,)
        marks.append(Dot(role, e.u, self.heights.get(e.u), "u", f"{e.u}"))
        self.show(
            e.line, "construct", text, marks, Question("Where will the next point u fall?", e.u), e.kind
        )

    def bracket_question(self, bracketed: bool) -> Question:
        return Question("Is a ‹minimum|maximum› now bracketed?", int(not bracketed), ("Yes", "Not yet"))

    def on_CubicSearchOn(self, e: CubicSearchOn) -> None:
        self.pair = e.c, e.n
        text = (
            f"f has not ‹risen|fallen› and its slope, {self.f(e.c[2])}, has not changed sign, so nothing is "
            "bracketed yet. The new point becomes x_c."
        )
        self.show(e.line, "decide", text, self.pair_marks(), self.bracket_question(False))

    def on_CubicStep(self, e: CubicStep) -> None:
        assert self.pair is not None
        (xc, _, _), (xn, _, _) = self.pair
        self.look_at(xc, xn)
        u, aim = self.xs(e.u, e.aim)
        overridden = e.kind != "cubic"
        marks = [*self.pair_marks(), Polynomial("cubic", xc, xn - xc, e.coefficients)]
        s = (e.aim - xc) / (xn - xc)
        height = sum(c * s**k for k, c in enumerate(e.coefficients))
        marks.append(Dot("refused" if overridden else "cubic", e.aim, height, "cubic’s point" * overridden))
        text = {
            "cubic": (
                f"The cubic that matches f and f′ at both ends of the bracket is ‹lowest|highest› at u = {u}."
            ),
            "no_minimum": (
                "No cubic with a ‹minimum|maximum› inside fits these ends, "
                f"so the safeguard takes the midpoint, u = {u}."
            ),
            "slow": (
                f"The cubic points to {aim}, but its recent steps have not halved the bracket. "
                f"The safeguard overrides it with the midpoint, u = {u}."
            ),
            "margin": (
                f"The cubic points to {aim}, almost on an end, where the bracket would hardly shrink. "
                f"The safeguard moves it in by half the tolerance, to u = {u}."
            ),
        }[e.kind]
        role = {"cubic": "cubic", "margin": "shortest"}.get(e.kind, "midpoint")
        self.u, self.notes = e.u, (role,)
        marks.append(Dot(role, e.u, None, "u", f"{e.u}"))
        ask = Question("Where will the next point u fall?", e.u)
        self.show(e.line, "construct", text, marks, ask, "safeguard" if overridden else "cubic")

    def on_CubicBracket(self, e: CubicBracket) -> None:
        before, self.bracket, self.pair = self.bracket, e, (e.c, e.n)
        marks = showing_where_u_went(self.pair_marks(), self.u, self.heights[self.u])
        why = {
            "higher": (
                "f(u) is no ‹lower|higher› than f(x_c), "
                "so a ‹minimum|maximum› lies between them, and u becomes x_n"
            ),
            "turned": (
                "u is the best point and its slope points back, so it becomes x_c and the old x_c becomes x_n"
            ),
            "lower": "u is the best point and its slope still leads towards x_n, so u becomes x_c",
        }[e.why]
        ask = self.bracket_question(True)
        if before:
            left_dropped = e.a != before.a
            marks.insert(0, Band("discarded", (before.a, e.a) if left_dropped else (e.b, before.b)))
            ask = Question("Which part is thrown away?", int(not left_dropped), ("Left of u", "Right of u"))
        text = f"{why}. The {'' if before else 'first '}bracket is {self.span(e.a, e.b)}."
        self.show(e.line, "decide", text, marks, ask, "" if before else "bracketed")

    def result_marks(self, end: Finished) -> list[Mark]:
        marks = self.interval_marks()
        if self.bracket:
            self.look_at(self.bracket.a, self.bracket.b)
            marks = bracket_marks(self.bracket.a, self.bracket.b, NO_LABELS)
        if self.run.jac is not None:
            slope = self.problem.sign * self.run.jac
            marks += [tangent(end.x, end.fun, slope), Dot("best", end.x, slope, "x", pane=1)]
        return marks

    def result_detail(self, end: Finished) -> str:
        detail, arithmetic = super().result_detail(end), self.problem.arithmetic
        if detail and self.problem.options["tol"] < arithmetic.eps:
            detail = f" Here tol means √ε = {figure(arithmetic.eps**0.5, 2)}.{detail}"
        return detail + ("" if self.run.jac is None else f" f′ = {figure(self.run.jac, 3)},")


SCENE = CubicScene

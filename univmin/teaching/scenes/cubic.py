"""Cubic: tangents above, the secant on the chart of f′ below, then the Hermite cubic and its safeguard."""

import math

from univmin.base.wording import format_number
from univmin.methods.cubic import (
    CubicBracket,
    CubicLowest,
    CubicSearchOn,
    CubicSearchStep,
    CubicStart,
    CubicStep,
    State,
)
from univmin.methods.hermite import Sloped
from univmin.solving.events import Finished
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Question, Working
from univmin.teaching.pictures.marks import (
    Band,
    Dot,
    Mark,
    Polynomial,
    bracket_marks,
    model_marks,
    spent_model,
    tangent,
    zone,
)
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compared, operand

C, N = "x_c", "x_n"
NO_LABELS = ("", "")


def _sloped_marks(role: str, point: Sloped, label: str) -> list[Mark]:
    x, y, slope = point
    return [
        tangent(x, y, slope),
        Dot(role, x, y, label, f"{x}"),
        Dot(role, x, slope, label, f"′{x}", "slope"),
    ]


class CubicScene(Scene):
    lower_pane = "slope"

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.pair: tuple[Sloped, Sloped] | None = None
        self.brackets: list[CubicBracket] = []
        self.tolerances = State(
            self.problem.arithmetic, self.focus, self.tol, self.problem.options["gtol"], {}
        )

    def take(self, c: Sloped, n: Sloped) -> None:
        self.pair = c, n
        self.points |= {C: c[0], N: n[0]}

    def pair_marks(self) -> list[Mark]:
        assert self.pair is not None
        around = bracket_marks(*self.brackets[-1][2:4], NO_LABELS) if self.brackets else self.interval_marks()
        return [*around, *_sloped_marks("node", self.pair[1], N), *_sloped_marks("best", self.pair[0], C)]

    def narrow_enough(self) -> float:
        return float(self.tolerances.enough(self.points[C]))

    def stop_working(self) -> list[Working]:
        slope, gtol = (
            self.slopes.get(self.points.get(C, math.nan), math.nan),
            self.tolerances.gtol,
        )
        working = [] if math.isnan(slope) else [compared("stop if |f′(x_c)| ≤ gtol", abs(slope), "≤", gtol)]
        for bracket in self.brackets[-1:]:
            working.append(
                compared("or if the width ≤ 2·margin", bracket.b - bracket.a, "≤", self.narrow_enough())
            )
        return working

    def on_CubicStart(self, e: CubicStart) -> None:
        self.purposes = ("The best of the three starting values will be x_c.",)
        text = f"Begin with f at the guess x₀ = {self.x(e.guess)} and at both ends of {self.span(e.a, e.b)}."
        named = ((e.a, "a"), (e.b, "b"), (e.guess, "x₀"))
        self.show(e.line, "construct", text, [Dot("node", x, None, name, f"{x}") for x, name in named])

    def on_CubicLowest(self, e: CubicLowest) -> None:
        x, y = e.lowest
        self.points[C], self.purposes = (
            x,
            ("", "Its sign decides the way to go, and its size the first step."),
        )
        text = f"The best of these is at {self.x(x)}. It becomes x_c, and its slope will say which way to go."
        others = [Dot("node", at, height, key=f"{at}") for at, height in self.heights.items() if at != x]
        self.show(e.line, "decide", text, [*self.interval_marks(), *others, Dot("best", x, y, C, f"{x}")])

    def first_step(self, e: CubicSearchStep) -> tuple[list[Mark], list[Working], str]:
        xc = self.points[C]
        self.look_at(
            xc - (e.u - xc) / 2, e.u + (e.u - xc) / 3, within=self.near(self.problem.bounds or (), 0)
        )
        marks = [*self.interval_marks(), *_sloped_marks("best", (xc, self.heights[xc], self.slopes[xc]), C)]
        sign = "+" if self.problem.maximize else "−"
        working = [
            Working(f"u = x_c {sign} f′(x_c) =", f"{self.x(xc)} {sign} {operand(self.f(self.slopes[xc]))}")
        ]
        text = (
            "One slope gives a direction but no distance, so step ‹downhill|uphill› by its own size, "
            f"to {self.x(e.aim, [xc])}."
        )
        return marks, working, text

    def secant_step(self, e: CubicSearchStep) -> tuple[list[Mark], list[Working], str]:
        assert self.pair is not None
        (xc, _, gc), (xn, _, gn) = self.pair
        self.look_at(xc, xn, e.u)
        marks = [*self.pair_marks(), Polynomial("secant", xc, xn - xc, (gc, gn - gc), pane="slope")]
        aim, step = self.x(e.aim, (xc, xn)), format_number(xc - xn)
        if e.kind == "equal_slopes":
            working = [Working("the slopes differ", " ≠ ".join(self.fs(gc, gn)), False)]
            text = "The last two slopes are equal, so their secant never crosses zero."
        else:
            run, rise = operand(step), format_number(self.problem.sign * (gc - gn))
            working = [
                Working(
                    "the secant is zero at", f"{self.x(xc)} − {operand(self.f(gc))}·{run} / {operand(rise)}"
                )
            ]
            text = f"On the chart of f′, the secant through the last two slopes crosses zero at {aim}"
            text += "." if e.kind == "secant" else ", which is ‹uphill|downhill› from x_c."
        if e.kind != "secant":
            text += " Double the last step instead" + ("." if e.adjusted else f", to u = {self.x(e.u)}.")
        return marks, [*working, Working("the last step, x_c − x_n =", step)], text

    def on_CubicSearchStep(self, e: CubicSearchStep) -> None:
        self.points.pop("u", None)
        marks, working, text = self.secant_step(e) if self.pair else self.first_step(e)
        ask = self.ask("Where will the next point u fall?", e.u, line="search", working=working, marks=marks)
        role, u = "secant" if e.line != "double" else "limit", self.x(e.u, [self.points[C]])
        if e.kind == "secant":
            marks.append(Dot("secant", e.aim, 0.0, pane="slope"))
        elif e.kind != "gradient":
            marks[-1] = marks[-1]._replace(role="refused")
        if e.adjusted == "bound":
            role, text = "endpoint", f"{text} That is beyond the interval, so stop at its end: u = {u}."
        elif e.adjusted:
            role, text, ask = (
                "shortest",
                f"{text} That step is too short to tell, so stretch it to u = {u}.",
                None,
            )
        self.points["u"], self.notes = e.u, (e.line,)
        self.purposes = (
            "If that is no better than f(x_c), a ‹minimum|maximum› is bracketed.",
            "If it does not have the sign of f′(x_c), a ‹minimum|maximum› is bracketed.",
        )
        marks.append(Dot(role, e.u, self.heights.get(e.u), "u", f"{e.u}"))
        self.show(e.line, "construct", text, marks, working, ask, e.kind)

    def tests_at_u(self) -> list[Working]:
        u, xc = self.points["u"], self.points[C]
        working = [self.f_test(("u", self.heights[u]), "<", (C, self.heights[xc]))]
        if not math.isnan(slope := self.slopes.get(u, math.nan)):
            test = self.slope_test("u", slope, "<" if self.slopes[xc] < 0 else ">")
            working.append(test._replace(rule=f"{test.rule}, like f′(x_c)"))
        return working

    def row(self) -> dict[str, float | str]:
        points = {**self.columns(C), "xn": self.points.get(N, ""), **self.columns("u")}
        return {**points, **self.f_columns(C, "u"), **self.f_columns(C, "u", order=1), "step": self.notes[0]}

    def ask_if_bracketed(self, bracketed: bool) -> Question | None:
        prompt = "Is a ‹minimum|maximum› now bracketed?"
        return self.ask(prompt, not bracketed, ("Yes", "Not yet"), line="probe", working=self.tests_at_u())

    def on_CubicSearchOn(self, e: CubicSearchOn) -> None:
        working, ask, row = self.tests_at_u(), self.ask_if_bracketed(False), self.row()
        self.take(e.c, e.n)
        text = (
            f"f has ‹fallen|risen› and its slope, {self.f(e.c[2])}, has not changed sign, so nothing is "
            "bracketed yet. u becomes x_c, and the old x_c becomes x_n."
        )
        if not working[0].passed:
            text = (
                "f seems no better, but only by rounding, and its slope has not changed sign. "
                "So the search goes on from u."
            )
            ask = None
        marks = [Dot("node", *e.c[:2], "u"), *self.pair_marks()]
        self.show(e.line, "decide", text, marks, [*working, *self.stop_working()], ask)
        self.tabulate(row)

    def progress_working(self) -> list[Working]:
        """What the safeguard looks at, once there are steps enough to judge."""
        widths = [bracket.b - bracket.a for bracket in self.brackets[-6:]]
        slopes = [abs(bracket.c[2]) for bracket in self.brackets[-3:]]
        working = []
        if len(widths) > 2:
            working.append(compared("width ≤ half that of 2 steps ago", widths[-1], "≤", widths[-3] / 2))
            if not working[0].passed:
                working.append(compared("or slope ≤ a tenth of that then", slopes[-1], "≤", slopes[0] / 10))
        if len(widths) > 5:
            working.append(compared("width ≤ half that of 5 steps ago", widths[-1], "≤", widths[0] / 2))
        return working or [Working("too few steps to be called slow", "")]

    def on_CubicStep(self, e: CubicStep) -> None:
        assert self.pair is not None
        (xc, fc, _), (xn, fn, _) = self.pair
        self.look_at(xc, xn)
        self.points.pop("u", None)
        (a, b), margin = self.focus, self.narrow_enough() / 2
        self.numbers["margin"] = margin
        model = Polynomial("cubic", xc, xn - xc, e.coefficients)
        marks = [*self.pair_marks(), *model_marks(model, [(xc, fc), (xn, fn)])]
        marks += [
            *zone("barred", (a, a + margin), 0.93, "margin"),
            *zone("barred", (b - margin, b), 0.93, "margin"),
        ]
        working = [*self.formula_of(model, C), *self.progress_working()]
        ask = self.ask("Where will the next point u fall?", e.u, line="cubic", working=working, marks=marks)
        if e.kind in ("cubic", "margin"):
            working.append(compared("clear of the ends", min(e.aim - a, b - e.aim), "≥", margin))

        u, aim = self.x(e.u, (a, b, e.aim)), self.x(e.aim, (a, b, e.u))
        overridden = e.kind != "cubic"
        marks.append(
            Dot("refused" if overridden else "cubic", e.aim, model.at(e.aim), "cubic’s point" * overridden)
        )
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
                f"The cubic points to {aim}, so near an end that the bracket would hardly shrink. "
                f"The safeguard moves it to the margin, u = {u}."
            ),
        }[e.kind]
        role = {"cubic": "cubic", "margin": "shortest"}.get(e.kind, "midpoint")
        self.points["u"], self.notes = e.u, (role,)
        self.purposes = (
            "Whether that beats f(x_c) helps to decide which part is kept.",
            "With the value, its sign decides which part is kept.",
        )
        marks.append(Dot(role, e.u, None, "u", f"{e.u}"))
        self.show(e.line, "construct", text, marks, working, ask, "safeguard" if overridden else "cubic")

    def why_said(self, e: CubicBracket) -> str:
        u, xc = self.points["u"], self.points[C]
        values = self.versus(("u", self.heights[u]), (C, self.heights[xc]))
        if e.why == "higher":
            return f"{values}, so u becomes x_n"
        if self.heights[u] == self.heights[xc]:
            return f"{values}, but the slopes at u and x_n still differ in sign, so u becomes x_c"
        if e.why == "lower":
            return f"{values}, and its slope still leads towards x_n, so u becomes x_c"
        slope = "is exactly zero" if e.c[2] == 0 else "is undefined" if math.isnan(e.c[2]) else "points back"
        return f"{values}, and its slope {slope}, so u becomes x_c and the old x_c becomes x_n"

    def on_CubicBracket(self, e: CubicBracket) -> None:
        u, working, why = self.points["u"], self.tests_at_u(), self.why_said(e)
        marks, first, row = spent_model(self.stage), not self.brackets, self.row()
        if first:
            ask = self.ask_if_bracketed(True)
        else:
            before = self.brackets[-1]
            left = e.a != before.a
            marks.append(Band("discarded", (before.a, e.a) if left else (e.b, before.b)))
            ask = self.ask(
                "Which part is thrown away?",
                not left,
                ("Left of u", "Right of u"),
                line="narrow",
                working=working,
            )
            # On a tie the slopes decide, by a finer rule than the one on the screen.
            ask = None if self.heights[u] == self.heights[self.points[C]] else ask
        self.brackets.append(e)
        self.take(e.c, e.n)
        self.numbers["margin"] = self.narrow_enough() / 2
        marks += [Dot("node", u, self.heights[u], "u"), *self.pair_marks()]
        text = f"{why}. The {'first ' * first}bracket is {self.span(e.a, e.b)}."
        self.show(
            e.line if first else e.why,
            "decide",
            text,
            marks,
            [*working, *self.stop_working()],
            ask,
            "bracketed" * first,
        )
        self.tabulate(row)

    def result_marks(self, end: Finished) -> list[Mark]:
        marks = self.interval_marks()
        if self.brackets:
            bracket = end.bracket or self.focus
            self.look_at(*bracket)
            marks = bracket_marks(*bracket, NO_LABELS)
        if self.run.jac is not None:
            slope = self.problem.sign * self.run.jac
            marks += [tangent(end.x, end.fun, slope), Dot("best", end.x, slope, pane="slope")]
        return marks

    def result_working(self, end: Finished) -> list[Working]:
        return self.stop_working()

    def result_detail(self, end: Finished) -> str:
        detail, arithmetic = super().result_detail(end), self.problem.arithmetic
        if detail and self.tol < arithmetic.eps:
            detail = f" Here tol means {format_number(arithmetic.eps**0.5, 2)}, the most that rounding allows.{detail}"
        return detail + ("" if self.run.jac is None else f" f′ = {format_number(self.run.jac, 3)},")


SCENE = CubicScene

"""Brent: the bracket, x, w and v, the parabola with its tests, and the kind of each step."""

import math

from univmin.base.wording import format_number
from univmin.methods.brent import BrentParabola, BrentStep, BrentUpdate, State
from univmin.solving.events import Finished
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Question, Working
from univmin.teaching.pictures.marks import (
    Band,
    Bar,
    Dot,
    Mark,
    bracket_marks,
    model_marks,
    parabola_through,
    spent_model,
    zone,
)
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compared, operand

ENDS = ("a′", "b′")
ROLE_OF_KIND = {"parabolic": "parabola", "near_end": "endpoint", "endpoint": "endpoint", "retry": "shortest"}
SAFE_STEPS = {"golden": "A golden step", "near_end": "Just inside an end", "endpoint": "An end itself"}
FATES = ("u goes there", "It is refused", "It is too close, so u is moved")


class BrentScene(Scene):
    note_columns = ("step", "IC")
    state: BrentUpdate
    step: BrentStep
    fit: BrentParabola | None = None

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        # Those of the steps still to come, the next one last.
        self.deltas = [e.delta for e in reversed(self.run.events) if isinstance(e, BrentStep)]

    def state_marks(self) -> list[Mark]:
        s = self.state
        named = (("node", s.v, "v"), ("node", s.w, "w"), ("best", s.x, "x"))
        return [*bracket_marks(s.a, s.b, ENDS), *(Dot(role, *at, name, name) for role, at, name in named)]

    def take(self, s: BrentUpdate) -> None:
        self.state = s
        self.points |= {"x": s.x[0], "w": s.w[0], "v": s.v[0], "a′": s.a, "b′": s.b}

    def count(self, ic: int) -> None:
        self.numbers["IC"] = "off" if ic < 0 else float(ic)

    def unmoved_end(self) -> str:
        a, b = self.problem.bounds or (math.nan, math.nan)
        return "a′" if self.state.a == a else "b′" if self.state.b == b else ""

    def on_BrentParabola(self, e: BrentParabola) -> None:
        self.fit, self.numbers["e"] = e, 2 * e.limit

    def on_BrentStep(self, e: BrentStep) -> None:
        role = "shortest" if e.adjusted else ROLE_OF_KIND.get(e.kind, "golden")
        kind = "shortest" if e.adjusted else e.kind.replace("_", " ")
        self.step, self.notes, self.numbers["δ"] = e, (kind, e.ic), self.deltas.pop()
        self.points.pop("u", None)
        if e.kind == "start":
            return self.show_start(e)
        s, fit, self.fit = self.state, self.fit, None
        nodes = (s.x, s.w, s.v)
        fitted = fit and fit.verdict != "short_memory" and len({x for x, _ in nodes}) == 3
        self.look_at(*(x for x, _ in nodes), e.u, within=(s.a, s.b))
        if fit and e.kind == "parabolic":
            marks, working, ask = self.parabolic_step(e, fit)
        elif not fit:
            marks, working, ask = self.state_marks(), [], None
        else:
            if fitted:
                self.show_refusal(fit)
            marks, working, ask = self.safe_step(e, fit if fitted else None)
        if e.adjusted:
            marks += self.too_close_marks(e)
        lead = "" if fitted or not fit else self.why_no_parabola()
        self.points["u"] = e.u
        self.count(e.ic)
        self.purposes = ("Whether that beats f(x) decides which end of the bracket moves in.",)
        marks.append(Dot(role, e.u, None, "u", "u"))
        text = lead + self.step_said(e, fit)
        return self.show(e.line, "construct", text, marks, working, ask, kind.replace(" ", "_"))

    def show_start(self, e: BrentStep) -> None:
        a, b = self.focus
        self.points = {"x": e.u, "a′": a, "b′": b}
        self.count(e.ic)
        self.purposes = ("It is the value that later points must beat.",)
        text = f"Start at the golden point of {self.span(a, b)}, 0.382 of the way along: x = {self.x(e.u)}."
        self.show(e.line, "construct", text, [*bracket_marks(a, b, ENDS), Dot("golden", e.u, None, "x", "x")])

    def parabola_test(self, e: BrentStep) -> Working:
        """The condition for fitting one that fails."""
        x, w, v = (self.points[name] for name in "xwv")
        if len({x, w, v}) == 3:
            return compared("e > δ", float(self.numbers["e"]), ">", e.delta)
        same = "x = w = v" if x == w == v else "x = w" if x == w else "x = v" if x == v else "w = v"
        return Working("x, w and v differ:", same, False)

    def why_no_parabola(self) -> str:
        if len({self.state.x[0], self.state.w[0], self.state.v[0]}) < 3:
            return "x, w and v are not three different points, so no parabola fits. "
        return "The remembered step e is within δ, too short to trust a parabola. "

    def parabola_marks(self, role: str, fit: BrentParabola | None, label: str = "") -> list[Mark]:
        """With `fit`, also its vertex and the stretch that the vertex must keep to."""
        s = self.state
        model = parabola_through(role, (s.x, s.w, s.v))
        marks = [*self.state_marks(), *model_marks(model, (s.x, s.w, s.v))]
        if fit and model and math.isfinite(fit.vertex):
            low, high = s.x[0] - fit.limit, s.x[0] + fit.limit
            marks.append(Band("allowed", (max(low, s.a), min(high, s.b))))
            marks.append(Bar("allowed", (low, high), 0.95, "x ± e/2"))
            marks.append(Dot(role, fit.vertex, model.at(fit.vertex), label))
        return marks

    def formula(self) -> list[Working]:
        model = parabola_through("parabola", (self.state.x, self.state.w, self.state.v))
        return self.formula_of(model, "x") if model else []

    def vertex_tests(self, fit: BrentParabola) -> list[Working]:
        s, delta, distance = self.state, self.step.delta, abs(fit.vertex - self.state.x[0])
        return [
            Working("inside", " < ".join(self.xs(s.a, fit.vertex, s.b)), s.a < fit.vertex < s.b),
            compared("under e/2 from x", distance, "<", fit.limit),
            compared("at least δ from x", distance, "≥", delta),
            compared(
                "at least 2δ from the ends", min(abs(fit.vertex - s.a), abs(s.b - fit.vertex)), "≥", 2 * delta
            ),
        ]

    def ask_its_fate(self, fit: BrentParabola, fate: int) -> Question | None:
        marks = self.parabola_marks("parabola", fit, "vertex")
        prompt = "What becomes of the parabola’s vertex?"
        return self.ask(prompt, fate, FATES, line="fit", working=self.vertex_tests(fit), marks=marks)

    def parabolic_step(
        self, e: BrentStep, fit: BrentParabola
    ) -> tuple[list[Mark], list[Working], Question | None]:
        tests = self.vertex_tests(fit)
        if e.adjusted or self.iteration % 2:
            ask = self.ask_its_fate(fit, 2 * bool(e.adjusted))
        else:
            prompt = "The parabola passes its tests. Where is its vertex u?"
            ask = self.ask(
                prompt, e.u, line="fit", working=self.formula(), marks=self.parabola_marks("parabola", None)
            )
        marks = self.parabola_marks("parabola", fit, "vertex" * bool(e.adjusted))
        return marks, [*self.formula(), *(tests[2:] if e.adjusted else tests[:2])], ask

    def show_refusal(self, fit: BrentParabola) -> None:
        s, (focus, context) = self.state, (self.focus, self.context)
        working, ask = self.formula(), None
        if fit.verdict == "no_parabola":
            finite = all(math.isfinite(y) for _, y in (s.x, s.w, s.v))
            why = (
                "x, w and v lie on a straight line"
                if finite
                else "f has no finite value at one of x, w and v"
            )
            text = f"{why}, so there is no vertex to go to."
        else:
            self.look_at(s.x[0], s.w[0], s.v[0], *self.near([fit.vertex]), within=(s.a, s.b))
            working, ask = [*working, *self.vertex_tests(fit)[:2]], self.ask_its_fate(fit, 1)
            a, vertex, b = self.xs(s.a, fit.vertex, s.b)
            text = f"The parabola’s vertex, {vertex}, is not inside the bracket [{a}, {b}]."
            if fit.verdict == "too_long":
                distance, _, limit = working[-1].numbers.split()
                text = (
                    f"The parabola’s vertex, {vertex}, is {distance} from x, not under half the remembered "
                    f"step (e/2 = {limit}). Steps must keep shrinking."
                )
        marks = self.parabola_marks("refused", fit, "vertex")
        self.show(
            fit.line, "construct", f"{text} A safe step is taken instead.", marks, working, ask, "refused"
        )
        self.focus, self.context = focus, context

    def safe_step(
        self, e: BrentStep, refused: BrentParabola | None
    ) -> tuple[list[Mark], list[Working], Question | None]:
        s, x, end = self.state, self.state.x[0], self.unmoved_end()
        marks = self.parabola_marks("refused", None) if refused else self.state_marks()
        facts = [] if refused else [self.parabola_test(e)]
        if e.ic > 3:
            facts.append(Working(f"IC becomes {e.ic}; an end that has never moved:", end or "none"))
        if end and e.ic > 4:
            other = s.b if end == "a′" else s.a
            facts.append(
                Working("w is the other end", "{} = {}".format(*self.xs(s.w[0], other)), s.w[0] == other)
            )
        ask = None
        if not e.adjusted:
            if end and e.ic > 3:
                kinds, prompt = list(SAFE_STEPS), "No parabola is used. Which safe step is it?"
                choices = tuple(SAFE_STEPS.values())
                ask = self.ask(prompt, kinds.index(e.kind), choices, line="safe", working=facts, marks=marks)
            else:
                self.look_at(*self.context)
                prompt = "No parabola is used. Where will u fall?"
                ask = self.ask(prompt, e.u, line="safe", working=facts, marks=marks)
        if e.kind == "golden":
            here, far = self.xs(x, s.b if e.aim > x else s.a)
            facts.append(Working("u =", f"{here} + 0.382·({far} − {operand(here)})"))
            marks.append(Bar("golden", (min(x, e.aim), max(x, e.aim)), 0.95, "go 0.382 of this"))
        if e.adjusted:
            facts.append(compared("at least δ from x", abs(e.aim - x), "≥", e.delta))
        return marks, facts, ask

    def too_close_marks(self, e: BrentStep) -> list[Mark]:
        s, x = self.state, self.state.x[0]
        marks = zone("barred", (x - e.delta, x + e.delta), 0.8, "x ± δ")
        for end, inward in ((s.a, 2), (s.b, -2)):
            if e.adjusted == "at_end" and abs(e.aim - end) <= 2 * e.delta:
                marks = zone(
                    "barred", (min(end, end + inward * e.delta), max(end, end + inward * e.delta)), 0.8, "2δ"
                )
        return marks

    def step_said(self, e: BrentStep, fit: BrentParabola | None) -> str:
        s, x = self.state, self.state.x[0]
        u, side = self.x(e.u, (x, s.a, s.b)), "right" if e.u > x else "left"
        if e.adjusted == "at_end":
            return (
                "The vertex is within 2δ of an end of the bracket, where it would teach nothing. "
                f"Step δ = {format_number(e.delta, 3)} from x towards the middle instead: u = {u}."
            )
        if e.adjusted:
            aimed = "The vertex" if e.kind == "parabolic" else "The point aimed at"
            distance, _, delta = compared("", abs(e.aim - x), "<", e.delta).numbers.split()
            return (
                f"{aimed} is only {distance} from x, closer than δ = {delta}. Stretch the step to "
                f"{format_number(abs(e.u - x) / e.delta if e.delta else 0.0, 2)}δ, to the {side}: u = {u}."
            )
        if e.kind == "parabolic" and fit:
            distance, _, limit = compared("", abs(e.u - x), "<", fit.limit).numbers.split()
            return (
                f"The parabola through x, w and v has its vertex at u = {u}. That is inside the bracket, and "
                f"the step {distance} is under e/2 = {limit}, so take it."
            )
        if e.kind == "retry":
            return f"The last step was too short for f to change, so try a longer one to the {side}: u = {u}."
        end = self.unmoved_end()
        if e.kind == "near_end":
            where = (
                "at it, since rounding leaves no room just inside" if e.u in (s.a, s.b) else "just inside it"
            )
            return (
                f"This is the fourth safe step, and the end {end} has never moved. "
                f"The ‹minimum|maximum› may be there, so look {where}: u = {u}."
            )
        if e.kind == "endpoint" and not fit:
            return (
                f"The bracket is narrow enough, but its end {end} has never been evaluated, "
                f"and may be the answer: u = {u}."
            )
        if e.kind == "endpoint":
            return f"The best points still lead towards {end}, so evaluate that end itself: u = {u}."
        return f"Golden step: go 0.382 of the way from x into the larger part, on the {side}, to u = {u}."

    def delta_now(self) -> float:
        """δ at the best point: the next step's, or at the end the one that tol gives."""
        if self.deltas:
            return self.deltas[-1]
        if "tol" in self.problem.defaults and self.tol:
            return self.tol / 3
        return float(
            State(self.problem.arithmetic, self.run.problem.bounds or self.focus, self.tol, False).delta_at(
                self.state.x[0]
            )
        )

    def stop_working(self) -> list[Working]:
        s, self.numbers["δ"] = self.state, self.delta_now()
        return [
            compared(
                "stop if both ends are within 2δ", max(s.x[0] - s.a, s.b - s.x[0]), "≤", 2 * self.delta_now()
            )
        ]

    def on_BrentUpdate(self, e: BrentUpdate) -> None:
        if e.outcome == "start":
            self.take(e)
            text = (
                "x is the best point, w the second best and v the w before it. "
                "So far all three are this one point."
            )
            return self.show(e.line, "decide", text, self.state_marks())
        before, u = self.state, self.step.u
        new, old = ("u", self.heights[u]), ("x", before.x[1])
        working = [self.f_test(new, "<", old)]
        if e.outcome == "tie":
            parts = max(u, before.x[0]) - before.a, before.b - min(u, before.x[0])
            working.append(compared("a tie: the left part is shorter", parts[0], "<", parts[1]))
        text = (
            self.versus(new, old)
            + {
                "better": ", so u is the new x",
                "worse": ", so x stays the best",
                "tie": ". On a tie u becomes x, and the shorter bracket around both is kept",
                "blind": ", but the points are too close for that to be evidence",
            }[e.outcome]
        )
        marks, ask = spent_model(self.stage), None
        if (e.a, e.b) == (before.a, before.b):
            text += ". The bracket stays as it is."
        else:
            moved = int(e.a == before.a)
            was, now = (before.a, before.b)[moved], (e.a, e.b)[moved]
            text += ". {} moves in from {} to {}.".format(ENDS[moved], *self.xs(was, now))
            marks.append(Band("discarded", (min(was, now), max(was, now))))
            ask = self.ask("Which end of the bracket moves in?", moved, ENDS, line="update", working=working)
        row = {**self.columns(*ENDS, "x", "w", "v", "u"), **self.f_columns("x", "u"), "step": self.notes[0]}
        self.take(e)
        marks += [Dot("node", u, new[1], "u"), *self.state_marks()]
        text += self.rounding_remark(e.rounding and e.outcome != "blind")
        self.show(e.line, "decide", text, marks, [*working, *self.stop_working()], ask)
        return self.tabulate(row)

    def result_marks(self, end: Finished) -> list[Mark]:
        bracket = end.bracket or self.focus
        self.look_at(*bracket)
        return [*bracket_marks(*bracket, ENDS), Dot("node", end.x, end.fun, "x")]

    def result_working(self, end: Finished) -> list[Working]:
        return self.stop_working() if end.line == "done" and self.cost > 1 else []


SCENE = BrentScene

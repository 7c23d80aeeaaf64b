"""What all scenes share: evaluations, the table, the last frame, and how numbers are written."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from typing import ClassVar, Literal

from univmin.base.wording import counted, digits_apart, figure, interval, oriented
from univmin.methods.verdict import NeighboursChecked
from univmin.solving.events import Bracket, Evaluation, Finished, Status
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.record import Record
from univmin.teaching.pictures.marks import Beat, Dot, Frame, Mark, Question, Rule, tangent


@dataclass
class Row:
    """One point of the table: the frame that first evaluates it, and f, f′ and f″ there."""

    # None for a point that the player passes over.
    frame: int | None
    x: float
    values: dict[int, float]
    notes: tuple[str | int, ...]


class Scene:
    """Turns a run into frames. A method's scene adds an `on_<EventClass>` for each event of its own."""

    lower_pane: ClassVar[Literal["", "slope", "history"]] = ""
    # Whether the reasoning lies in what follows an evaluation, rather than in the choice of its point.
    reasons_after: ClassVar[bool] = False
    note_columns: ClassVar[tuple[str, ...]] = ("step",)

    def __init__(self, run: Record) -> None:
        self.run = run
        self.problem = run.problem
        self.frames: list[Frame] = []
        self.rows: list[Row] = []
        # What the table says of the next point evaluated.
        self.notes: tuple[str | int, ...] = ("start",)
        # Anything the picture leaves out or cannot vouch for.
        self.notices: list[str] = []
        self.heights: dict[float, float] = {}
        self.iteration = self.cost = 0
        self.best = math.inf
        self.focus: Bracket = self.problem.bounds or (run.x, run.x)

    def build(self) -> "Scene":
        for event in self.run.events:
            getattr(self, f"on_{type(event).__name__}")(event)
        return self

    @property
    def stage(self) -> list[Mark]:
        """The marks of the frame before."""
        return list(self.frames[-1].marks) if self.frames else []

    def look_at(self, *xs: float) -> None:
        finite = [x for x in xs if math.isfinite(x)]
        self.focus = (min(finite), max(finite)) if finite else self.focus

    def near(self, xs: Iterable[float], widths: float = 2.0) -> list[float]:
        """Those xs that the view could take in without losing sight of the focus."""
        low, high = self.focus
        return [x for x in xs if low - widths * (high - low) <= x <= high + widths * (high - low)]

    def show(
        self,
        line: str,
        beat: Beat,
        text: str,
        marks: Iterable[Mark],
        ask: Question | None = None,
        tag: str = "",
    ) -> None:
        after_a_decision = self.frames[-1].beat == "decide" if self.frames else beat == "construct"
        if after_a_decision and beat in ("construct", "evaluate"):
            self.iteration += 1
        maximize = self.problem.maximize
        if ask and not math.isfinite(ask.answer):
            ask = None
        if ask:
            choices = tuple(oriented(choice, maximize) for choice in ask.choices)
            ask = Question(oriented(ask.prompt, maximize), ask.answer, choices)
        text, iteration = oriented(text, maximize), max(self.iteration, 1)
        self.frames.append(Frame(line, beat, iteration, text, tuple(marks), self.focus, self.cost, ask, tag))

    def xs(self, *values: float) -> list[str]:
        """Abscissae, with digits enough to tell them from each other and to place them in the focus."""
        digits = max(digits_apart(values), digits_apart(self.focus))
        return [self._written(value, digits) for value in values]

    def fs(self, *values: float) -> list[str]:
        """Values that the method saw, as the user's own f or f′."""
        # Values that tie must be seen to, in all their digits.
        digits = 17 if len(set(values)) < len(values) else digits_apart(values)
        return [
            "undefined or infinite" if value == math.inf else self._written(self.problem.sign * value, digits)
            for value in values
        ]

    def x(self, value: float) -> str:
        return self.xs(value)[0]

    def x_among(self, value: float, others: Iterable[float]) -> str:
        """With digits enough to tell it from the nearest of the others."""
        apart = [other for other in others if other != value and math.isfinite(other)]
        return self.xs(value, min(apart, key=lambda other: abs(other - value), default=value))[0]

    def f(self, value: float) -> str:
        return self.fs(value)[0]

    def span(self, a: float, b: float) -> str:
        return "[{}, {}]".format(*self.xs(a, b))

    def _written(self, value: float, digits: int) -> str:
        return figure(value, min(digits, 9 if self.problem.arithmetic.name == "single" else 17), zeros=True)

    def interval_marks(self) -> list[Mark]:
        """For a method that may leave the interval it was given."""
        return [Rule("bound", x, label) for x, label in zip(self.problem.bounds or (), "ab", strict=False)]

    def outside_remark(self, x: float, name: str = "That") -> str:
        bounds = self.problem.bounds
        return (
            f" {name} is outside {interval(*bounds)}." if bounds and not bounds[0] <= x <= bounds[1] else ""
        )

    def height(self, x: float) -> float | None:
        """Where to draw a point whose slope is known."""
        return self.heights.get(x)

    def on_Evaluation(self, call: Evaluation) -> None:
        self.cost += 1
        if self.rows and self.rows[-1].x == call.x and call.order not in self.rows[-1].values:
            self.rows[-1].values[call.order] = call.value
        else:
            self.rows.append(Row(len(self.frames), call.x, {call.order: call.value}, self.notes))

        marks = self.stage
        here = [m for m in marks if isinstance(m, Dot) and m.x == call.x and m.pane == 0 and m.label]
        waiting = [dot for dot in here if dot.y is None] or here
        label = waiting[-1].label if waiting else ""
        seen = self.problem.sign * call.value
        if call.order == 0:
            self.heights[call.x] = math.inf if math.isnan(seen) else seen
        y = self.height(call.x)
        marks = [m._replace(y=y) if isinstance(m, Dot) and m[1:3] == (call.x, None) else m for m in marks]
        if call.order == 0 and seen < self.best:
            marks = [m._replace(role="node") if isinstance(m, Dot) and m.role == "best" else m for m in marks]
        if not here and call.order == 0:
            marks.append(Dot("node", call.x, y))
        if call.order == 1:
            marks += [tangent(call.x, y, seen)] if y is not None else []
            marks += [Dot("node", call.x, seen, label, pane=1)] if self.lower_pane == "slope" else []

        name = FUNCTION_NAMES[call.order]
        at = self.x_among(call.x, (mark.x for mark in marks if isinstance(mark, Dot | Rule)))
        place = f"{label} = {at}" if label else at
        said = self._value_said(seen) if call.order == 0 else self._derivative_said(seen, call.order)
        self.show(call.line or "done", "evaluate", f"Evaluate {name} at {place}: {name} {said}", marks)

    def _value_said(self, seen: float) -> str:
        if not seen < math.inf:
            what = "undefined" if math.isnan(seen) else "infinite"
            return f"is {what} there, which counts as worse than any number."
        best, self.best = self.best, min(self.best, seen)
        value, earlier = self.fs(seen, best)
        if best == math.inf:
            return f"is {value}."
        if seen == best:
            return f"is {value}, exactly the same as the best so far."
        if seen < best:
            return f"is {value}, the ‹lowest|highest› so far (it was {earlier})."
        return f"is {value}, ‹higher|lower› than the best so far, {earlier}."

    def _derivative_said(self, seen: float, order: int) -> str:
        own = self.problem.sign * seen
        if math.isnan(own) or own == 0:
            return f"is {figure(own)}."
        meanings = ("f falls to the right", "f rises to the right"), ("f bends down", "f bends up")
        return f"is {figure(own)}, so {meanings[order - 1][own > 0]}."

    def on_NeighboursChecked(self, e: NeighboursChecked) -> None:
        self.look_at(e.left, e.right)
        self.notes = ("check",)
        text = (
            f"The method has stopped at {self.x(e.x)}, but stopping does not prove a ‹minimum|maximum›. "
            "Two more evaluations, one on each side, judge the answer."
        )
        dots = [Dot("node", e.left, None, "left"), Dot("node", e.right, None, "right")]
        self.show(e.line, "construct", text, [Dot("node", e.x, self.heights.get(e.x), "x", "x"), *dots])

    def result_marks(self, end: Finished) -> list[Mark]:
        return [*self.interval_marks(), *(Dot("node", x, y) for x, y in end.points if x != end.x)]

    def result_detail(self, end: Finished) -> str:
        """This run's numbers behind the reason for stopping."""
        if end.bracket is None or end.bracket[0] == end.bracket[1]:
            return ""
        return f" The bracket is {figure(end.bracket[1] - end.bracket[0], 3)} wide." * (
            "bracket" in end.reason
        )

    def on_Finished(self, end: Finished) -> None:
        run = self.run
        spent = counted(run.nfev, "evaluation")
        if run.njev:
            spent = "evaluations: " + ", ".join(f"{count} of {name}" for name, count in run.counts.items())
        if not self.focus[0] <= end.x <= self.focus[1]:
            self.look_at(*self.focus, end.x)
        x = self._written(end.x, max(7, digits_apart(self.focus)))
        answer = f"x = {x}, f = {figure(run.fun, 7)}" if math.isfinite(end.x) else "No point was evaluated"
        text = f"{run.outcome}. {end.reason}{self.result_detail(end)} {answer} ({spent})."
        result = Dot(
            "best" if run.success or end.status is Status.PRECISION_LIMIT else "node",
            end.x,
            end.fun,
            "x",
            "x",
        )
        self.show(end.line or "done", "result", text, [*self.result_marks(end), result], tag="result")


def scene_of(run: Record) -> Scene:
    """A method's scene is the class `SCENE` in the module of its name."""
    scene: Scene = import_module(f"univmin.teaching.scenes.{run.method}").SCENE(run)
    return scene.build()

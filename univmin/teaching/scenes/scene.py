"""What all scenes share: the variables, evaluations, the table and the last frame."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import ClassVar

from univmin.base.wording import counted, digits_apart, format_number, interval, oriented
from univmin.methods import aim_of
from univmin.methods.verdict import NeighboursChecked
from univmin.solving.events import Evaluation, Event, Finished, Status
from univmin.solving.iterations import ErrorEstimated
from univmin.solving.orders import FUNCTION_KEYS, FUNCTION_NAMES
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Beat, Frame, Lasting, Place, Question, Values, Working
from univmin.teaching.pictures.marks import Dot, Mark, Pane, Rule, model_among, tangent
from univmin.teaching.pictures.shots import Aside
from univmin.teaching.scenes.writer import Writer, ascii_name, compared

_MEANINGS = ("f falls to the right", "f rises to the right"), ("f bends down", "f bends up")


@dataclass
class Row:
    """One point of the table: the frame that first evaluates it, and f, f′ and f″ there."""

    # None for a point that the player passes over.
    frame: int | None
    x: float
    values: dict[int, float]
    notes: tuple[str | int, ...]
    # The frames that add the later values, by their order.
    later: dict[int, int] = field(default_factory=dict)


class Scene(Writer):
    """Turns a run into frames. A method's scene adds an `on_<EventClass>` for each event of its own."""

    lower_pane: ClassVar[Pane | None] = None
    # Whether the reasoning lies in what follows an evaluation, rather than in the choice of its point.
    reasons_after: ClassVar[bool] = False
    note_columns: ClassVar[tuple[str, ...]] = ("step",)
    # The heading of the result, where "Converged" would claim too much.
    success: ClassVar[str] = ""
    aside: Aside | None = None
    # Whether the last frame asks the learner where to evaluate, and is no result.
    awaits_a_point = False
    # A height that the view of the whole problem must reach down to.
    floor: float | None = None

    def __init__(self, run: Record) -> None:
        self.run = run
        self.problem = run.problem
        self.variable = self.problem.variable
        self.frames: list[Frame] = []
        self.rows: list[Row] = []
        # What the table says of the next point evaluated.
        self.notes: tuple[str | int, ...] = ("start",)
        # What the next value of f, f′ and f″ will decide.
        self.purposes: tuple[str, ...] = ("There is no room to search, so this is the answer.",)
        # Anything the picture leaves out or cannot vouch for.
        self.notices: list[str] = []
        # The method's variables: those that are points, and the others.
        self.points: dict[str, float] = {}
        self.numbers: dict[str, float | str] = {}
        self.heights: dict[float, float] = {}
        self.slopes: dict[float, float] = {}
        # The table by iteration, and the marks that outlast their frames.
        self.iterations: list[tuple[int, dict[str, float | str]]] = []
        self.lasting: list[Lasting] = []
        self._kept: dict[float, list[Lasting]] = {}
        # The marks that the next evaluation is drawn on, if not the last frame's.
        self.next_stage: list[Mark] | None = None
        self._recorded: dict[tuple[float, int], float] = {}
        self._row_at: dict[float, int] = {}
        self.iteration = self.cost = 0
        self.best = math.inf
        self.focus = self.context = self.problem.bounds or (run.x, run.x)

    def tell(self, events: Iterable[Event]) -> None:
        for event in events:
            getattr(self, f"on_{type(event).__name__}")(event)

    @property
    def stage(self) -> list[Mark]:
        """The marks of the frame before."""
        return list(self.frames[-1].marks) if self.frames else []

    @property
    def tol(self) -> float:
        return float(self.problem.options.get("tol", math.nan))

    def look_at(self, *xs: float, within: Iterable[float] = ()) -> None:
        """The xs are what the next frames are about. Those `within` need only stay in sight."""
        if finite := [x for x in xs if math.isfinite(x)]:
            self.focus = (min(finite), max(finite))
        wider = [*self.focus, *filter(math.isfinite, within)]
        self.context = (min(wider), max(wider))

    def near(self, xs: Iterable[float], widths: float = 2.0) -> list[float]:
        """Those xs that the view could take in without losing sight of the rest."""
        low, high = self.context
        return [x for x in xs if low - widths * (high - low) <= x <= high + widths * (high - low)]

    def _values(self) -> Values:
        places = {
            name: Place(x, self.heights.get(x), self.slopes.get(x), self._row_at.get(x))
            for name, x in self.points.items()
        }
        return {**places, **self.numbers}

    def _oriented(self, working: Iterable[Working]) -> tuple[Working, ...]:
        return tuple(w._replace(rule=oriented(w.rule, self.problem.maximize)) for w in working)

    def ask(
        self,
        prompt: str,
        answer: float,
        choices: Sequence[str] = (),
        *,
        line: str,
        working: Iterable[Working] = (),
        marks: Iterable[Mark] | None = None,
    ) -> Question | None:
        """A question with the variables as they stand now, on the last picture unless given another."""
        if not math.isfinite(answer):
            return None
        prompt, *choices = (oriented(text, self.problem.maximize) for text in (prompt, *choices))
        picture = tuple(self.stage if marks is None else marks)
        return Question(
            prompt, answer + 0, tuple(choices), line, picture, self._values(), self._oriented(working)
        )

    def show(
        self,
        line: str,
        beat: Beat,
        text: str,
        marks: Iterable[Mark],
        working: Iterable[Working] = (),
        ask: Question | None = None,
        tag: str = "",
    ) -> None:
        after_a_decision = self.frames[-1].beat == "decide" if self.frames else beat == "construct"
        if after_a_decision and beat in ("construct", "evaluate"):
            self.iteration += 1
        self.frames.append(
            Frame(
                line,
                beat,
                max(self.iteration, 1),
                oriented(text, self.problem.maximize),
                tuple(marks),
                self._values(),
                self._oriented(working),
                self.focus,
                self.context,
                self.cost,
                ask,
                tag,
            )
        )

    def keep(self, key: float, marks: Iterable[Mark]) -> None:
        """Show these from the next frame on, in place of any kept under the same key."""
        for old in self._kept.get(key, ()):
            old.until = len(self.frames)
        self._kept[key] = [Lasting(mark, len(self.frames)) for mark in marks]
        self.lasting += self._kept[key]

    def columns(self, *names: str) -> dict[str, float | str]:
        return {ascii_name(name): self.points[name] for name in names}

    def f_columns(self, *names: str, order: int = 0) -> dict[str, float | str]:
        """The user's own f, or a derivative, at these points."""
        return {
            f"{FUNCTION_KEYS[order]}({ascii_name(name)})": self._recorded.get(
                (self.points[name], order), math.nan
            )
            for name in names
        }

    def tabulate(self, row: dict[str, float | str]) -> None:
        """The frame just shown completes a row of the table by iteration."""
        self.iterations.append((len(self.frames) - 1, {"iteration": len(self.iterations) + 1, **row}))

    def on_ErrorEstimated(self, e: ErrorEstimated) -> None:
        self.iterations[-1][1]["error %"] = e.percent
        test = compared(
            f"stop if 100·{format_number(e.error, 3)}/{format_number(abs(e.x))} ≤ %",
            e.percent,
            "≤",
            self.problem.options["percent"],
        )
        self.frames[-1].working += (test,)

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

    def add_row(self, x: float, order: int, value: float) -> None:
        self._recorded[x, order] = value
        if self.rows and self.rows[-1].x == x and order not in self.rows[-1].values:
            self.rows[-1].values[order], self.rows[-1].later[order] = value, len(self.frames)
        else:
            self._row_at[x] = len(self.rows)
            self.rows.append(Row(len(self.frames), x, {order: value}, self.notes))

    def on_Evaluation(self, call: Evaluation) -> None:
        self.cost += 1
        self.add_row(call.x, call.order, call.value)
        marks, self.next_stage = self.next_stage or self.stage, None
        here = [m for m in marks if isinstance(m, Dot) and m.x == call.x and m.pane == "f" and m.label]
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
            self.slopes[call.x] = seen
            marks += [tangent(call.x, y, seen)] if y is not None else []
            marks.append(Dot("node", call.x, seen, label, pane="slope"))

        name = FUNCTION_NAMES[call.order]
        at = self.x(call.x, (mark.x for mark in marks if isinstance(mark, Dot | Rule)))
        said = self._value_said(seen) if call.order == 0 else self._derivative_said(call.value, call.order)
        # A method that is out of budget still owes a value of f, on no line of its pseudocode.
        purpose = self.purposes[call.order] if call.line else "The budget has run out, so this is the answer."
        text = f"Evaluate {name} at {f'{label} = ' * bool(label)}{at}: {name} {said} {purpose}"
        self.show(
            call.line or "done",
            "evaluate",
            text,
            marks,
            self.frames[-1].working if model_among(marks) else (),
        )

    def _value_said(self, seen: float) -> str:
        if not seen < math.inf:
            what = "undefined" if math.isnan(seen) else "infinite"
            return f"is {what} there, which counts as worse than any number."
        best, self.best = self.best, min(self.best, seen)
        return f"is {self.fs(seen, best)[0]}."

    def _derivative_said(self, own: float, order: int) -> str:
        if math.isnan(own) or own == 0:
            return f"is {format_number(own)}."
        return f"is {format_number(own)}, so {_MEANINGS[order - 1][own > 0]}."

    def on_NeighboursChecked(self, e: NeighboursChecked) -> None:
        self.look_at(e.left, e.right)
        self.notes = ("check",)
        self.purposes = (
            "If that is clearly ‹below|above› f at the answer, the answer is no ‹minimum|maximum›.",
        )
        text = (
            f"The method has stopped at {self.x(e.x)}, but stopping does not prove a ‹minimum|maximum›. "
            "Two more evaluations, one on each side, judge the answer."
        )
        dots = [Dot("node", e.left, None, "left"), Dot("node", e.right, None, "right")]
        self.show(e.line, "construct", text, [Dot("node", e.x, self.heights.get(e.x), "answer", "x"), *dots])

    def result_marks(self, end: Finished) -> list[Mark]:
        return [*self.interval_marks(), *(Dot("node", x, y) for x, y in end.points if x != end.x)]

    def result_working(self, end: Finished) -> list[Working]:
        """The test that ended the run."""
        return []

    def result_detail(self, end: Finished) -> str:
        """This run's numbers behind the reason for stopping."""
        if end.bracket is None or end.bracket[0] == end.bracket[1] or "bracket" not in end.reason:
            return ""
        return f" The bracket is {format_number(end.bracket[1] - end.bracket[0], 3)} wide."

    def on_Finished(self, end: Finished) -> None:
        run = self.run
        spent = counted(run.nfev, "evaluation")
        if run.njev:
            spent = "evaluations: " + ", ".join(f"{count} of {name}" for name, count in run.counts.items())
        # The answer's bracket can differ from the last one. Then its ends are not the variables a and b.
        marks = [
            m._replace(label="") if isinstance(m, Rule) and self.points.get(m.label, m.x) != m.x else m
            for m in self.result_marks(end)
        ]
        self.look_at(*self.focus, end.x)
        x = self.written(end.x, max(7, digits_apart(self.focus)))
        answer = f"{self.variable} = {x}, f = {format_number(run.fun, 7)}"
        if not math.isfinite(run.fun):
            answer = f"f is {format_number(run.fun)} at {self.variable} = {x}"
        if not math.isfinite(end.x):
            answer = "No point was evaluated"
        heading = self.success if self.success and end.status is Status.CONVERGED else run.outcome
        text = f"{heading}. {end.reason}{self.result_detail(end)} {answer} ({spent})."
        role = "best" if run.success or end.status is Status.PRECISION_LIMIT else "node"
        marks.append(Dot(role, end.x, end.fun, "answer", "x"))
        working = self.result_working(end) if end.status is not Status.COMPLETED else []
        if "relative error" in end.reason:
            working = list(next(f for f in reversed(self.frames) if f.beat == "decide").working[-1:])
        if (
            aim_of(run) != "global"
            and run.middle is not None
            and run.bracket
            and run.bracket[0] < run.bracket[1]
        ):
            working.append(
                Working(
                    "the bracket’s middle is", self.written(run.middle, max(7, digits_apart(run.bracket)))
                )
            )
        self.show(end.line or "done", "result", text, marks, working, tag="result")


def scene_class(run: Record) -> type[Scene]:
    """A method's scene is the class `SCENE` in the module of its name."""
    kind: type[Scene] = import_module(f"univmin.teaching.scenes.{run.method}").SCENE
    return kind


def scene_of(run: Record) -> Scene:
    scene = scene_class(run)(run)
    scene.tell(run.events)
    return scene

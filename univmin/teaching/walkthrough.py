"""A walkthrough is all the steps of one run, with the tables that they fill."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib import import_module

from univmin.solving.events import Evaluation, Event
from univmin.solving.iterations import ErrorEstimated
from univmin.solving.record import Record
from univmin.teaching.scenes.conclusion import with_error_estimate
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.steps import Remarks, Row, Skipped, Step


@dataclass
class EvaluatedPoint:
    """A row of the table of evaluations. Both dicts go by the order of the derivative."""

    x: float
    remarks: Remarks
    values: dict[int, float] = field(default_factory=dict)
    # The step that shows each value. A point that the player passes over has none.
    steps: dict[int, int] = field(default_factory=dict)


@dataclass
class Iteration:
    """A row of the table of iterations, and the step that completes it."""

    step: int
    row: Row


class Walkthrough:
    def __init__(self, run: Record, events: Iterable[Event] | None = None) -> None:
        """Tells the whole run, or only the given events, which are its first ones."""
        self.run = run
        self.scene = _scene_class(run)(run)
        self.steps = self.scene.steps
        # For each step, the evaluations so far, of f and of its derivatives.
        self.costs: list[int] = []
        self.points: list[EvaluatedPoint] = []
        self.iterations: list[Iteration] = []
        self._remarks: Remarks = ("start",) if self.scene.remark_columns else ()
        self._cost = 0
        for event in run.events if events is None else events:
            if isinstance(event, ErrorEstimated):
                self.steps[-1] = with_error_estimate(self.steps[-1], run, event)
                self.iterations[-1].row |= self.steps[-1].row or {}
                continue
            for shown in self.scene.show(event):
                self._tabulate(shown)

    @property
    def table(self) -> list[Row]:
        return [iteration.row for iteration in self.iterations]

    def _tabulate(self, shown: Step | Skipped) -> None:
        step = len(self.costs) if isinstance(shown, Step) else None
        if shown.remarks is not None:
            self._remarks = shown.remarks
        if shown.call:
            self._add_evaluation(shown.call, step)
        if step is not None:
            self.costs.append(self._cost)
        if shown.row is not None:
            row = {"iteration": len(self.iterations) + 1, **shown.row}
            self.iterations.append(Iteration(len(self.costs) - 1, row))

    def _add_evaluation(self, call: Evaluation, step: int | None) -> None:
        """f and its derivatives at one point share a row, if they were evaluated one after another."""
        self._cost += 1
        if not self.points or self.points[-1].x != call.x or call.order in self.points[-1].values:
            self.points.append(EvaluatedPoint(call.x, self._remarks))
        self.points[-1].values[call.order] = call.value
        if step is not None:
            self.points[-1].steps[call.order] = step


def _scene_class(run: Record) -> type[Scene]:
    """A method's scene is the class `SCENE` in the module of its name."""
    scene_class: type[Scene] = import_module(f"univmin.teaching.scenes.{run.method}").SCENE
    return scene_class

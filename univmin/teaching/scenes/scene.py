"""A scene turns one method's events into steps. It never decides anything: it tells what the events say."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from univmin.methods.verdict import NeighboursChecked
from univmin.solving.events import Evaluation, Event, Finished
from univmin.solving.record import Record
from univmin.teaching.contract import View
from univmin.teaching.marks import Dot, Mark, Upright, tangent
from univmin.teaching.scenes.conclusion import Conclusion, result_step
from univmin.teaching.scenes.evaluating import evaluation_step, neighbours_step
from univmin.teaching.scenes.known import Known
from univmin.teaching.scenes.writer import Writer, interval
from univmin.teaching.steps import Named, Skipped, Step, Strip


class Scene(ABC):
    """A method's scene has an `on_<EventClass>` for each event of its own, and says how a run ends.

    A handler returns the step that its event shows, or a list of any number of them.
    """

    strip: Strip
    # Whether the chart has a pane of f′.
    shows_slopes: ClassVar[bool] = False
    # A race has one sentence for each evaluation. True takes it from the decision that follows the
    # evaluation, and False from the choice of its point.
    reasons_after: ClassVar[bool] = False
    # The review gives advice on using a method, which is no help where there is none.
    is_reviewed: ClassVar[bool] = True
    # The headings of `Step.remarks` in the table of evaluations.
    remark_columns: tuple[str, ...] = ("step",)

    def __init__(self, run: Record) -> None:
        self.run = run
        self.problem = run.problem
        self.known = Known(run.problem.sign)
        self.say = Writer(run.problem)
        self.steps: list[Step] = []

    @abstractmethod
    def conclusion(self, end: Finished) -> Conclusion:
        """What the last step shows, besides the answer."""

    def notices(self) -> list[str]:
        """Anything that the steps leave out, or cannot vouch for."""
        return []

    def beside(self) -> View | None:
        """A plot beside the chart, if any marks are drawn in the pane "data"."""
        return None

    def show(self, event: Event) -> Sequence[Step | Skipped]:
        if isinstance(event, Evaluation):
            self.known.add(event)
        handler = getattr(self, f"on_{type(event).__name__}", None)
        if handler is None:
            raise NotImplementedError(f"{type(self).__name__} needs a method on_{type(event).__name__}.")
        shown: Step | list[Step | Skipped] = handler(event)
        items = [shown] if isinstance(shown, Step) else shown
        self.steps += [item for item in items if isinstance(item, Step)]
        return items

    @property
    def previous(self) -> Step:
        return self.steps[-1]

    @property
    def tol(self) -> float:
        return float(self.problem.options["tol"])

    def point(self, name: str, x: float) -> Named:
        return self.known.point(name, x)

    def variable(self, name: str) -> Named:
        """The point that had this name at the step before."""
        return next(point for point in self.previous.points if point.name == name)

    def interval_marks(self) -> list[Mark]:
        """The interval that the user gave, for a method that may leave it."""
        if not self.problem.bounds:
            return []
        a, b = self.problem.bounds
        return [Upright("bound", a, note="interval begins"), Upright("bound", b, note="interval ends")]

    def outside_remark(self, point: Named) -> str:
        """A sentence to add, or nothing."""
        bounds = self.problem.bounds
        if bounds is None or bounds[0] <= point.x <= bounds[1]:
            return ""
        return f" That is outside the interval given, {interval(*bounds)}."

    def on_Evaluation(self, call: Evaluation) -> Step | list[Step]:
        before = self.previous if self.steps else None
        return evaluation_step(self.run, self.known, call, before)

    def on_NeighboursChecked(self, checked: NeighboursChecked) -> Step:
        return neighbours_step(self.known, checked)

    def on_Finished(self, end: Finished) -> Step:
        # In an interval that is too narrow to search, a method ends without any event of its own.
        searched = not isinstance(self.run.events[0], Evaluation | Finished)
        conclusion = self.conclusion(end) if searched else Conclusion()
        return result_step(self.run, conclusion, self.previous if self.steps else None)


def dot(point: Named, role: str = "point", note: str = "") -> Dot:
    return Dot(role, point.x, point.f, point.name, note)


def sloped_marks(point: Named, role: str = "point", note: str = "") -> list[Mark]:
    """A point on the curve. Once its slope is known, also its tangent, and its place in the pane of f′."""
    marks: list[Mark] = [dot(point, role, note)]
    if point.slope is not None:
        marks.append(Dot(role, point.x, point.slope, point.name, pane="slope"))
        if point.f is not None:
            marks.append(tangent(point.x, point.f, point.slope))
    return marks

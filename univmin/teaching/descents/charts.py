"""The chart of a descent: its path on a map, or without two variables, f after each line."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

from univmin.base.arithmetic import DOUBLE
from univmin.base.wording import format_number
from univmin.descending.record import DescentRecord
from univmin.descending.searching import has_no_minimum
from univmin.reading.formulas import Vector
from univmin.teaching.contract import Title, View
from univmin.teaching.descents.words import point_name
from univmin.teaching.marks import Dot, Mark, PaneName, Path
from univmin.teaching.pictures.contours import MOST_MAPS, Area, area_around, area_of, map_view
from univmin.teaching.pictures.line_map import dot_at, line_across
from univmin.teaching.pictures.views import data_view
from univmin.teaching.spans import hull, padded

# As shares of a map's size.
_MARGIN = 0.2
_LEAST_FILL = 0.15
_SAME_TRIAL = 0.02
# A closer map is taken if at least so many lines, or all that are left, would be too small on this one.
_LINES_AHEAD = 12
# The whole map leaves out the part of a path that runs away to this many times the size of its first lines.
_RUN_AWAY = 100
_FIRST_LINES = 3
# A chart of f shows this many lines at a time.
_LINES_IN_SIGHT = 10


class DescentChart(ABC):
    """`views` begins with the whole of one or more descents, and grows as `view_at` needs closer ones."""

    pane: PaneName
    views: list[View]

    @abstractmethod
    def place(self, descent: DescentRecord, number: int) -> Vector:
        """Where a point of the path is drawn."""

    @abstractmethod
    def view_at(self, descent: DescentRecord, number: int) -> int:
        """The view for a line. The lines are asked for in their order."""

    def search_marks(self, descent: DescentRecord, number: int, view: int) -> list[Mark]:
        """What the search did on a line."""
        return []

    def dot(
        self, role: str, descent: DescentRecord, number: int, *, named: bool = True, note: str = ""
    ) -> Dot:
        x, y = self.place(descent, number)
        return Dot(role, x, y, point_name(number) if named else "", note, self.pane)

    def segment(self, role: str, descent: DescentRecord, number: int) -> Path:
        xs, ys = zip(self.place(descent, number - 1), self.place(descent, number), strict=True)
        return Path(role, xs, ys, pane=self.pane)


def _near_part(descent: DescentRecord) -> list[Vector]:
    """The path, but for any part that ran away. On a line with no minimum, also the first trial point."""
    start = descent.problem.start
    size = max(descent.problem.scale_at(point) for point in descent.path[: _FIRST_LINES + 1])
    points = list(descent.path)
    if descent.lines and has_no_minimum(last := descent.lines[-1], descent.problem):
        points += [last.line.point_at(alpha) for alpha, _ in last.runs[-1].evaluations[:2]]
    return [point for point in points if math.dist(point, start) <= _RUN_AWAY * size]


class PathOnMap(DescentChart):
    pane = "map"

    def __init__(self, descents: Sequence[DescentRecord], held: Area | None) -> None:
        self.problem = descents[0].problem
        points = [point for descent in descents for point in _near_part(descent)]
        area = area_around(points, _MARGIN)
        if held and held.holds(points) and area.size >= _LEAST_FILL * held.size:
            area = held
        self.views = [map_view(self.problem.f, self.problem.sign, area, is_small=len(descents) > 1)]
        self.shown = 0

    def place(self, descent: DescentRecord, number: int) -> Vector:
        return descent.path[number]

    def view_at(self, descent: DescentRecord, number: int) -> int:
        ends = descent.path[number - 1 : number + 1]
        # A long descent looks further ahead, so that its maps last to its end.
        ahead = descent.path[number - 1 : number + max(_LINES_AHEAD, len(descent.lines) // MOST_MAPS)]
        wanted = area_around(ahead, _MARGIN)
        area = area_of(self.views[self.shown])
        has_moved = len(set(ahead)) > 1
        is_unfit = not area.holds(ends) or (has_moved and wanted.size < _LEAST_FILL * area.size)
        if is_unfit and len(self.views) < MOST_MAPS:
            zoom = area_of(self.views[0]).size / wanted.size
            remark = f"; zoom ×{format_number(zoom, 2)}" if zoom > 1 else ""
            self.shown = len(self.views)
            self.views.append(map_view(self.problem.f, self.problem.sign, wanted, remark))
        elif not area.holds(ends):
            holding = (k for k in reversed(range(len(self.views))) if area_of(self.views[k]).holds(ends))
            self.shown = next(holding, self.shown)
        return self.shown

    def search_marks(self, descent: DescentRecord, number: int, view: int) -> list[Mark]:
        """The line, and those of its trial points that the eye could tell apart."""
        searched = descent.lines[number - 1]
        area = area_of(self.views[view])
        surroundings = area_around(list(zip(*area, strict=True)), 1)
        drawn = [searched.line.through, searched.end]
        for alpha, _ in (evaluation for run in searched.runs for evaluation in run.evaluations):
            point = searched.line.point_at(alpha)
            is_new = all(math.dist(point, other) > _SAME_TRIAL * area.size for other in drawn)
            if is_new and surroundings.holds([point]):
                drawn.append(point)
        trials = drawn[2:]
        in_sight = [point for point in trials if area.holds([point])]
        named = max(in_sight, key=lambda point: min(math.dist(point, end) for end in drawn[:2]), default=None)
        dots = [dot_at("tried", point, note="trial point" if point == named else "") for point in trials]
        return [line_across(searched.line, area), *dots]


class ValuesByLine(DescentChart):
    pane = "data"

    def __init__(self, descents: Sequence[DescentRecord]) -> None:
        most = max(len(descent.lines) for descent in descents)
        self.views = [self._view(0, most, [value for descent in descents for value in descent.values])]

    @staticmethod
    def _view(first: int, last: int, values: Sequence[float]) -> View:
        # A narrower axis would have ticks between the whole numbers.
        lines = padded((first, max(last, first + _LINES_IN_SIGHT // 2)), DOUBLE.eps, 0.05)
        return data_view(
            Title("f after each line", "line", "f"), lines, padded(hull(values), DOUBLE.eps, 0.15)
        )

    def place(self, descent: DescentRecord, number: int) -> Vector:
        return number, descent.values[number]

    def view_at(self, descent: DescentRecord, number: int) -> int:
        first = number - 1
        if first % _LINES_IN_SIGHT == 0 and len(descent.lines) > _LINES_IN_SIGHT:
            last = first + _LINES_IN_SIGHT
            self.views.append(self._view(first, last, descent.values[first : last + 1]))
        return len(self.views) - 1


def chart_for(descents: Sequence[DescentRecord], held: Area | None) -> DescentChart:
    return PathOnMap(descents, held) if len(descents[0].problem.start) == 2 else ValuesByLine(descents)

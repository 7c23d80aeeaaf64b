"""The map beside the chart of a line through a surface. It shows the chart's points where they lie."""

import math
from collections.abc import Sequence

from univmin.base.wording import format_number
from univmin.reading.formulas import Line, Vector
from univmin.solving.problem import Problem
from univmin.teaching.contract import View
from univmin.teaching.marks import Band, Dot, Mark, Path, Upright
from univmin.teaching.pictures.contours import MOST_MAPS, Area, area_around, area_of, map_view
from univmin.teaching.spans import Span, width

# All are shares of a map's size.
_MARGIN = 0.15
# A map stays until all that it must show fits into this much of it.
_LEAST_FILL = 0.35
# The arrow is d itself if its length is between these. If not, it is d times a round number.
_SHORTEST_ARROW = 0.1
_LONGEST_ARROW = 0.8
_SCALED_ARROW = 0.35
_BARB = 0.035
# The ends of a shorter bracket have no names, which would only crowd those of its points.
_SHORTEST_NAMED = 0.12
# The line is drawn this far to each side of p, which is beyond the edges of a map of any shape.
_LINE_REACH = 4


def mapped_line(problem: Problem) -> Line | None:
    """Only a surface in two variables has a map."""
    f = problem.f
    return f if isinstance(f, Line) and len(f.through) == 2 else None


def path_through(role: str, points: Sequence[Vector], note: str = "") -> Path:
    xs, ys = zip(*points, strict=True)
    return Path(role, xs, ys, note, "map")


def dot_at(role: str, point: Vector, name: str = "", note: str = "") -> Dot:
    x, y = point
    return Dot(role, x, y, name, note, "map")


def line_across(line: Line, area: Area) -> Path:
    reach = _LINE_REACH * area.size / math.hypot(*line.direction)
    return path_through("search_line", [line.point_at(-reach), line.point_at(reach)])


def arrow_scale(line: Line, area: Area) -> float:
    """The multiple of d that is drawn."""
    share = math.hypot(*line.direction) / area.size
    if _SHORTEST_ARROW <= share <= _LONGEST_ARROW and area.holds([line.point_at(1)]):
        return 1.0
    longest = _SCALED_ARROW / share
    power = 10.0 ** math.floor(math.log10(longest))
    return max(factor * power for factor in (1, 2, 5) if factor == 1 or factor * power <= longest)


def _arrow(line: Line, area: Area) -> list[Mark]:
    scale = arrow_scale(line, area)
    x, y = tip = line.point_at(scale)
    heading = math.atan2(*reversed(line.direction))
    barb = _BARB * area.size
    left, right = (
        (x - barb * math.cos(heading + turn), y - barb * math.sin(heading + turn))
        for turn in (math.pi / 6, -math.pi / 6)
    )
    return [
        path_through("direction", [line.through, tip], "d" if scale == 1 else f"{format_number(scale)}·d"),
        path_through("direction", [left, tip, right]),
        dot_at("origin", line.through, "p"),
    ]


class LineMaps:
    """Adds its maps to a script's views. The map closes in on p as the chart does, but seldom."""

    def __init__(self, line: Line, sign: int, views: list[View], held: Area | None) -> None:
        self.line = line
        self.sign = sign
        self.views = views
        self.held = held
        self.numbers: list[int] = []

    def number_for(self, alphas: Span) -> int:
        """The view of a map that holds p and this stretch of the line."""
        points = [self.line.point_at(alpha) for alpha in (0, *alphas)]
        wanted = area_around(points, _MARGIN)

        def suits(area: Area) -> bool:
            return area.holds(points) and wanted.size >= _LEAST_FILL * area.size

        areas = {number: area_of(self.views[number]) for number in self.numbers}
        holding = [number for number, area in areas.items() if area.holds(points)]
        closest = min(holding, key=lambda number: areas[number].size, default=None)
        if closest is not None and (suits(areas[closest]) or len(areas) >= MOST_MAPS):
            return closest
        if len(areas) >= MOST_MAPS:
            return max(areas, key=lambda number: areas[number].size)
        self.numbers.append(len(self.views))
        area = self.held if self.held and suits(self.held) else wanted
        self.views.append(map_view(self.line.surface, self.sign, area))
        return self.numbers[-1]

    def marks_on(self, number: int, marks: Sequence[Mark]) -> list[Mark]:
        """The line, and the bracket and the points among the chart's marks."""
        line = self.line
        area = area_of(self.views[number])
        # The α that crosses the map.
        across = area.size / math.hypot(*line.direction)
        on_map: list[Mark] = [line_across(line, area)]
        own = [mark for mark in marks if mark.pane == "f"]
        brackets = [mark.span for mark in own if isinstance(mark, Band) and mark.role == "bracket"]
        on_map += [path_through("stretch", [line.point_at(end) for end in span]) for span in brackets]
        on_map += _arrow(line, area)
        if any(width(span) > _SHORTEST_NAMED * across for span in brackets):
            named_ends = (mark for mark in own if isinstance(mark, Upright) and mark.role == "bracket")
            on_map += [self.dot_of(Dot("stretch", end.x, None, end.name)) for end in named_ends if end.name]
        return on_map + [self.dot_of(mark) for mark in own if isinstance(mark, Dot)]

    def dot_of(self, dot: Dot) -> Dot:
        """The map is small, so a point with a letter has no more words. At α = 0 its letter is p."""
        name = dot.name if dot.x else "p"
        return dot_at(dot.role, self.line.point_at(dot.x), name, "" if name else dot.note)

"""What stands beside a run's chart: the map of a line through a surface, or a plot of the scene's own."""

from collections.abc import Sequence
from itertools import zip_longest

from univmin.teaching.contract import EarlierPoint, LastingMark, View
from univmin.teaching.marks import Dot, Mark
from univmin.teaching.pictures.contours import Area
from univmin.teaching.pictures.framing import Held
from univmin.teaching.pictures.line_map import LineMaps, mapped_line
from univmin.teaching.pictures.outlines import TRAIL_LENGTH
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scripts.painter import Painter


def held_area(held: Held | None) -> Area | None:
    return Area(*held.area) if held and held.area else None


class Beside:
    """Adds the views that it needs to a script's."""

    def __init__(self, scene: Scene, views: list[View], held: Held | None) -> None:
        self.views = views
        self.number: int | None = None
        line = mapped_line(scene.problem)
        self.maps = LineMaps(line, scene.problem.sign, views, held_area(held)) if line else None
        if own := scene.beside():
            self.number = len(views)
            views.append(own)

    def follow(self, view: int) -> None:
        """Choose the map that goes with this view of the chart."""
        if self.maps:
            self.number = self.maps.number_for(self.views[view].x.range)

    def marks_for(self, marks: Sequence[Mark]) -> list[Mark]:
        """What a map adds to these marks of the chart."""
        return self.maps.marks_on(self.number, marks) if self.maps and self.number is not None else []

    def trail(self, trail: Sequence[EarlierPoint], painter: Painter) -> list[LastingMark]:
        """The latest of the points that were evaluated earlier, on the map. The one at α = 0 is p."""
        if self.maps is None:
            return []
        trail = [point for point in trail if point.x]
        ends = [point.step for point in trail[TRAIL_LENGTH:]]
        return [
            LastingMark(number, point.step, until)
            for point, until in zip_longest(trail, ends)
            for number in painter.numbers([self.maps.dot_of(Dot("earlier", point.x, point.y))])
        ]

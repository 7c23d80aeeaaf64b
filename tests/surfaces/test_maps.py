"""The contours, and the map beside the chart of a line."""

import math

import numpy as np
import pytest

import univmin
from univmin.reading.formulas import surface
from univmin.teaching.handles import read_edit
from univmin.teaching.marks import Band, Dot, Path
from univmin.teaching.pictures.contours import MOST_MAPS, Area, area_of, contours_of
from univmin.teaching.scripts.page import page_script

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
SQUARE = Area((-2, 2), (-1, 3))
LINE = {"f": ROSENBROCK, "through": "-1, 1", "direction": "4, -1", "a": "0.1", "b": "1", "iterations": "5"}


def outlines(text, area=SQUARE, sign=1, role="contour"):
    """The points in sight of each region, lowest first, as a row of xs and a row of ys."""
    contours = contours_of(surface(text), sign, area)
    for region in contours.regions:
        points = np.array([region.across, region.up], dtype=float).T * contours.unit + contours.origin
        if region.role == role:
            yield np.array([point for point in points if area.holds([point])]).reshape(-1, 2).T


def test_the_contours_of_a_bowl_are_evenly_spaced_circles():
    radii = [np.hypot(xs, ys - 1) for xs, ys in outlines("x^2 + (y - 1)^2")][:7]
    assert all(np.ptp(ring) < 0.01 for ring in radii)
    assert np.diff([ring.mean() for ring in radii]) == pytest.approx(radii[0].mean(), rel=0.1)


def test_a_narrow_valley_gets_several_contours():
    inside = [np.abs(ys - xs**2).max() < 0.5 for xs, ys in outlines(ROSENBROCK) if xs.size]
    assert inside[:3] == [True] * 3 and not inside[-1]


def test_a_pole_does_not_take_all_the_contours():
    radii = [np.hypot(xs, ys - 1).mean() for xs, ys in outlines("-1/(x^2 + (y - 1)^2)^4") if xs.size]
    assert sum(radius > 0.5 for radius in radii) >= 6


def test_maximizing_shades_the_top():
    xs, ys = next(outlines("-x^2 - (y - 1)^2", sign=-1))
    assert np.hypot(xs, ys - 1).max() < 0.3


def test_a_hole_is_outlined():
    [(xs, ys)] = outlines("ln(x^2 + (y - 1)^2 - 1)", role="hole")
    assert np.hypot(xs, ys - 1) == pytest.approx(1, abs=0.04)


@pytest.mark.parametrize(
    "text", ["0x + 0y + 1", "sqrt(-1 - x^2 - y^2)", "e^(1000x) - e^(1000y)", "floor(x) y"]
)
def test_an_odd_surface_has_a_map_too(text):
    regions = contours_of(surface(text), 1, SQUARE).regions
    assert all(len(region.across) == len(region.up) > 3 for region in regions)


def test_the_bracket_and_each_point_are_on_the_chart_and_on_the_map():
    script = page_script("golden", LINE)
    for step in script.runs[0].steps:
        marks = [script.marks[number] for number in step.picture.marks]
        on_map = [(mark.x, mark.y) for mark in marks if isinstance(mark, Dot) and mark.pane == "map"]
        for mark in marks:
            if isinstance(mark, Dot) and mark.pane == "f":
                assert (-1 + 4 * mark.x, 1 - mark.x) in on_map
            if isinstance(mark, Band) and mark.role == "bracket":
                [stretch] = [each for each in marks if isinstance(each, Path) and each.role == "stretch"]
                assert stretch.ys == tuple(1 - end for end in mark.span)
        assert area_of(script.views[step.picture.beside]).holds(on_map)


def test_the_map_closes_in_with_backtracking_but_seldom():
    script = page_script("armijo", {"f": ROSENBROCK, "through": "-1.2, 1"})
    sizes = [area_of(script.views[step.picture.beside]).size for step in script.runs[0].steps]
    assert sizes[0] > 200 and sizes[-1] < 5 and len(set(sizes)) <= MOST_MAPS


def test_a_drag_keeps_the_map():
    _, held = read_edit({"fields": {}, "mapX": [-2, 4], "mapY": [-2, 3]}, ["through"])
    script = page_script("golden", LINE, held)
    assert area_of(script.views[script.runs[0].steps[0].picture.beside]) == ((-2, 4), (-2, 3))


def test_three_variables_have_no_map():
    script = page_script("armijo", {"f": "x^2 + y^2 + z^2", "through": "1, 2, 3"})
    assert script.runs[0].steps[0].picture.beside is None and not script.editing.map_handles


@pytest.mark.parametrize("direction", [(1e-200, 1e-200), (1e200, 1), (1e-12, 0)])
def test_a_direction_of_any_size_has_a_figure(direction):
    run = univmin.minimize(
        "|x| + |y|", "golden", through=(5, 1), direction=direction, bounds=(-1, 1), iterations=2
    )
    assert any(trace.name == "search_line" for trace in run.figure().data)


def test_a_figure_has_equal_scales():
    layout = univmin.minimize("x^2 + 10y^2", "wolfe", through=(10, 1)).figure(3).layout
    across = np.ptp(layout.xaxis3.range) / (np.ptp(layout.xaxis3.domain) * layout.width)
    up = np.ptp(layout.yaxis3.range) / (np.ptp(layout.yaxis3.domain) * layout.height)
    assert math.isclose(across, up)

"""A chart's first pane at one step as a small SVG, for the gallery and for a notebook that runs no script."""

from collections.abc import Sequence

from univmin.teaching.contract import Script, ShownRun
from univmin.teaching.marks import Band, Dot, Lines, Mark, Measure
from univmin.teaching.pictures.layout import Box, PlacedPane, placed
from univmin.teaching.pictures.outlines import (
    Line,
    curve_outline,
    in_sight,
    marks_in,
    outline_of,
    region_outline,
    step_of,
)
from univmin.teaching.roles import Style, wash_of

_WIDTH = 320
_HEIGHT = 180
# Lines and points are smaller than the player's by this factor.
_SHRINK = 0.7


def _path(lines: Sequence[Line]) -> str:
    return "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line) for line in lines)


def _stroke(lines: Sequence[Line], style: Style) -> str:
    if not lines:
        return ""
    dashes = "" if style.dash == "solid" else ' stroke-dasharray="6 4"'
    pen = f'stroke="{style.light}" stroke-width="{_SHRINK * style.width:.1f}"{dashes}'
    return f'<path d="{_path(lines)}" {pen}/>'


def _circle(dot: Dot, pane: PlacedPane, style: Style) -> str:
    if dot.y is None or not (pane.x.holds(dot.x) and pane.y.holds(dot.y)):
        return ""
    place = f'cx="{pane.x.pixel(dot.x):.1f}" cy="{pane.y.pixel(dot.y):.1f}"'
    paint = "stroke" if style.symbol.endswith("open") else "fill"
    return f'<circle {place} r="{_SHRINK * style.size / 2:.1f}" {paint}="{style.light}"/>'


def _shape(mark: Mark, pane: PlacedPane, style: Style) -> str:
    if isinstance(mark, Dot):
        return _circle(mark, pane, style)
    lines = outline_of(mark, pane)
    if isinstance(mark, Band):
        return f'<path d="{_path(lines)}Z" fill="{wash_of(style)}"/>' if lines else ""
    return _stroke(lines, style)


def _contour_lines(pane: PlacedPane, script: Script) -> str:
    if pane.contours is None:
        return ""
    return "".join(
        _stroke(in_sight(region_outline(region, pane.contours, pane), pane), script.styles[region.role])
        for region in pane.contours.regions
    )


def still_of(script: Script, step: int, run: ShownRun | None = None, *, whole: bool = False) -> str:
    """With `whole`, on the whole problem. It has no text, so nothing that a user typed is in it."""
    run = run or script.runs[0]
    if step < 0:
        step += script.step_count
    view = script.views[0 if whole else step_of(run, step).picture.view]
    pane = placed(view.x, view.panes[0], Box(0, 0, _WIDTH, _HEIGHT))
    marks = marks_in(pane, script, run, step)

    def shapes(chosen: Sequence[Mark]) -> str:
        return "".join(_shape(mark, pane, script.styles[mark.role]) for mark in chosen)

    # A measure is left out, since it means nothing without its words.
    under = _contour_lines(pane, script) + shapes([mark for mark in marks if isinstance(mark, Band | Lines)])
    curve = _stroke(curve_outline(pane), script.styles["curve"])
    over = shapes([mark for mark in marks if not isinstance(mark, Band | Lines | Dot | Measure)])
    dots = shapes([mark for mark in marks if isinstance(mark, Dot)])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" fill="none">'
        f'<rect width="{_WIDTH}" height="{_HEIGHT}" fill="#fff"/>{under}{curve}{over}{dots}</svg>'
    )

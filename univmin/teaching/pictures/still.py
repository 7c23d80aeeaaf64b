"""The main view of one step as a small SVG, for the gallery and for a notebook that runs no script."""

import math
from collections.abc import Iterator

import numpy as np

from univmin.teaching.pictures.traces import Data, PaneDrawing, charted, marks_at

WIDTH, HEIGHT = 320, 180


def _path(points: list[tuple[float, float]]) -> str:
    """A point with no place lifts the pen."""
    pieces, pen = [], "M"
    for x, y in points:
        placed = math.isfinite(x + y)
        pieces.append(f"{pen}{x:.1f} {min(max(y, -1e4), 1e4):.1f}" if placed else "")
        pen = "L" if placed else "M"
    return "".join(pieces)


def _shapes(trace: Data, points: list[tuple[float, float]]) -> Iterator[str]:
    line, marker = trace["line"], trace["marker"]
    if "fillcolor" in trace:
        yield f'<path d="{_path(points)}Z" fill="{trace["fillcolor"]}"/>'
    elif trace["mode"] == "lines":
        dashes = ' stroke-dasharray="6 4"' * (line["dash"] != "solid")
        pen = f'stroke="{line["color"]}" stroke-width="{0.75 * line["width"]:g}"{dashes}'
        yield f'<path d="{_path(points)}" {pen}/>'
    elif trace["mode"] == "markers":
        paint = f'{"stroke" if "open" in marker["symbol"] else "fill"}="{marker["color"]}"'
        yield from (
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{marker["size"] / 3:.1f}" {paint}/>'
            for x, y in points
            if math.isfinite(y)
        )


def still_of(script: Data, step: int, shot: int | None = None, panel: int = 0) -> str:
    """It has no text, so nothing that a user typed is in it."""
    view = script["views"][script["shots"][script["steps"][step] if shot is None else shot][0]["view"]]
    pane = view["panes"][0]
    drawing = PaneDrawing(view["x"], pane, ((0, 1), (0, 1)), script["roles"], "main")
    (left, right), (low, high) = (charted(axis, axis["range"]).tolist() for axis in (view["x"], pane["y"]))
    with np.errstate(all="ignore"):
        traces = drawing.traces(marks_at(script, script["panels"][panel], step), "")
    shapes: list[str] = []
    for trace in traces:
        across = (WIDTH * (x - left) / (right - left) for x in trace["x"])
        down = (HEIGHT * (high - y) / (high - low) for y in trace["y"])
        shapes += _shapes(trace, list(zip(across, down, strict=True)))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" fill="none">'
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>{"".join(shapes)}</svg>'
    )

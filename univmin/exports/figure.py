"""One step of the player as a Plotly figure, for notebooks and for image files.

The script says what is drawn, where and in what style. Only placing labels and ticks needs pixels, and so is
done twice; tests/browser/test_figure.py holds this to the player's chart.
"""

import math
import textwrap
from pathlib import Path

import numpy as np
import plotly.graph_objects as go

from univmin.analysis.racing.race import Result
from univmin.base.errors import InputError
from univmin.base.wording import format_number
from univmin.reading.files import write_file
from univmin.teaching.pictures.traces import Data, PaneDrawing, charted, marks_at, markup, wash
from univmin.teaching.scripts import script_of
from univmin.teaching.scripts.common import Script

WIDTH, HEIGHT, TITLE_HEIGHT = 1000, 560, 70
# Room for ticks, and between panes, as shares of the chart.
LEFT, UNDER, BETWEEN = 0.07, 0.06, 0.015


def _axis(axis: Data, domain: tuple[float, float], pixels_per_tick: float) -> Data:
    """Deep in a run, one tick is written out and the others say how far they are from it."""
    low, high = charted(axis, axis["range"]).tolist()
    rough = (high - low) * min(0.5, pixels_per_tick / (domain[1] - domain[0]))
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    ticks = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
    base = axis["base"]
    texts = [
        format_number(base, 17)
        if base and not t
        else "+" * bool(base and t > 0) + format_number(t * axis["unit"], 10)
        for t in ticks
    ]
    return {"range": [low, high], "domain": domain, "tickvals": ticks, "ticktext": texts, "zeroline": False}


def _tie(outer: PaneDrawing, inner: PaneDrawing, role: Data) -> list[Data]:
    """A box round a close-up's place in the wider view, and a beam from there to it."""
    (left, right), (bottom, top) = outer.window(inner)
    (x0, x1), (y0, y1) = inner.domains
    below = y1 < outer.domains[1][0]
    beam = (
        [(left, bottom), (right, bottom), (x1, y1), (x0, y1)]
        if below
        else [(right, top), (right, bottom), (x0, y0), (x0, y1)]
    )
    box = [(left, top), (right, top), (right, bottom), (left, bottom)]
    common = {"type": "path", "xref": "paper", "yref": "paper", "line": {"color": role["light"], "width": 1}}
    return [
        {**common, **style, "path": "M" + "L".join(f"{x},{y}" for x, y in corners) + "Z"}
        for corners, style in ((box, {}), (beam, {"fillcolor": wash(role), "layer": "below"}))
    ]


class _Chart:
    def __init__(self, script: Script) -> None:
        self.script = script
        self.traces: list[Data] = []
        self.layout: Data = {"shapes": []}
        self.x_count = self.y_count = 0

    def add_view(self, cell: Data, box: list[float], marks: list[Data], title: str) -> PaneDrawing:
        """Returns its first pane."""
        view, (left, top, right, bottom) = self.script["views"][cell["view"]], box
        self.x_count += 1
        x_name, across = "x" if self.x_count == 1 else f"x{self.x_count}", (left + LEFT, right)
        room = bottom - top - UNDER - BETWEEN * (len(view["panes"]) - 1)
        rest, height, drawings = 1 - sum(pane["share"] for pane in view["panes"]), 1 - top, []
        for pane in view["panes"]:
            self.y_count += 1
            y_name = "y" if self.y_count == 1 else f"y{self.y_count}"
            up = (max(height - room * (pane["share"] or rest), 0), height)
            height = up[0] - BETWEEN
            drawing = PaneDrawing(view["x"], pane, (across, up), self.script["roles"], cell["name"])
            drawings.append(drawing)
            self.traces += [
                t | {"xaxis": x_name, "yaxis": y_name}
                for t in drawing.traces(marks, title or pane["caption"])
            ]
            axis = _axis(pane["y"], up, 36 / HEIGHT)
            if pane["y"]["base"]:
                axis["ticktext"] = [
                    text if tick else "0"
                    for tick, text in zip(axis["tickvals"], axis["ticktext"], strict=True)
                ]
            if pane["kind"] == "history" or cell["name"] == "strip":
                axis["tickvals"] = []
            colour = self.script["roles"]["lens" if "of" in cell else "axis"]["light"]
            self.layout[y_name.replace("y", "yaxis")] = axis | {
                "anchor": x_name,
                "showline": True,
                "mirror": True,
                "linecolor": colour,
            }
        self.layout[x_name.replace("x", "xaxis")] = _axis(view["x"], across, 110 / WIDTH) | {
            "anchor": y_name,
            "tickangle": 0,
        }
        return drawings[0]

    def add_panel(self, number: int, step: int) -> None:
        script, count = self.script, len(self.script["panels"])
        panel = script["panels"][number]
        frame = panel["frames"][min(step, len(panel["frames"]) - 1)]
        marks = marks_at(script, panel, step)
        cells = script["shots"][frame.get("shot", script["steps"][step])]
        firsts = []
        for cell in cells:
            left, top, right, bottom = cell["wide"]
            box = [(number + left) / count, top, (number + right) / count, bottom]
            firsts.append(self.add_view(cell, box, marks, panel["title"] * (count > 1)))
        for cell, inner in zip(cells, firsts, strict=True):
            if "of" in cell:
                self.layout["shapes"] += _tie(firsts[cell["of"]], inner, script["roles"]["lens"])


def figure_of(result: Result, step: int) -> go.Figure:
    script = script_of(result)
    count, panels = len(script["steps"]), script["panels"]
    if not isinstance(step, int | np.integer) or not -count <= step < count:
        raise InputError(f"step must be a whole number from 0 to {count - 1}, or count back from −1.")
    step %= count
    chart = _Chart(script)
    with np.errstate(all="ignore"):
        for number in range(len(panels)):
            chart.add_panel(number, step)
    said = (
        panels[0]["frames"][step]["text"]
        if len(panels) == 1
        else f"{script['problem']}, after {step} evaluations"
    )
    title = {
        "text": "<br>".join(map(markup, textwrap.wrap(said, 115))),
        "font": {"size": 14},
        "y": 0.97,
        "yanchor": "top",
    }
    margin = {"l": 10, "r": 10, "t": TITLE_HEIGHT, "b": 10}
    return go.Figure(chart.traces, chart.layout).update_layout(
        template="plotly_white", showlegend=False, title=title, height=HEIGHT, margin=margin
    )


def write_image(figure: go.Figure, path: Path) -> None:
    if path.suffix.lower() not in (".svg", ".png"):
        raise InputError(f"The name of an image must end in .svg or .png, unlike {path.name!r}.")
    try:
        import kaleido
    except ImportError:
        raise ImportError("Images need Chrome or Chromium, and Kaleido: pip install kaleido") from None
    options = {"format": path.suffix[1:].lower(), "width": WIDTH, "height": HEIGHT}
    # Without MathJax, which Kaleido would fetch from the internet.
    write_file(path, kaleido.calc_fig_sync(figure, opts=options, kopts={"mathjax": False}))

"""One step of the player as a Plotly figure, made without a browser.

The script says what is drawn and in what style. Whatever needs pixels is done twice, here and in the player;
tests/browser/test_figure.py holds the two together.
"""

from numbers import Integral

import numpy as np
import plotly.graph_objects as go

from univmin.analysis.racing.race import Result
from univmin.base.errors import InputError
from univmin.exports.convergence import error_axes, error_traces
from univmin.teaching.contract import Racing, Script, ShownRun
from univmin.teaching.pictures.axes import origins_of, pane_caption, strip_caption, ticks_of
from univmin.teaching.pictures.drawing import Drawing, PlotlyPart
from univmin.teaching.pictures.labels import LEAST_FONT, LINE_HEIGHT, fitted, text_width
from univmin.teaching.pictures.layout import Box, PlacedPane, place_panes
from univmin.teaching.pictures.outlines import NUMBER_LINE, marks_in, step_of
from univmin.teaching.pictures.typeset import Piece, formula_pieces, plotly_markup, plotly_text
from univmin.teaching.scripts import script_of
from univmin.teaching.steps import Strip

# In pixels, as in univmin/player/saving/picture.js. The title stands above the charts, the sentences under.
WIDTH = 960
CHARTS_HEIGHT = 400
_TITLE_HEIGHT = 50
_SENTENCE_HEIGHT = 90
WHOLE_HEIGHT = _TITLE_HEIGHT + CHARTS_HEIGHT + _SENTENCE_HEIGHT
_MARGIN = 12
_TITLE_FONT = 22
# A race's chart of errors takes the top of the charts' room. Its plot has ticks around it, and then a legend.
_ERRORS_HEIGHT = 160
_ERRORS_PLOT = Box(70, 4, 720, 123)
# By the number of charts.
_FONTS = {1: 17, 2: 15, 3: 14, 4: 12}
_FAMILY = '"Segoe UI", Roboto, Helvetica, Arial, sans-serif'
# The least room for a tick, in multiples of the font's size: across, and up.
_TICK_ROOM = (5.5, 2.6)
_MAP_TICK_ROOM = (3.5, 3.5)


class _Figure:
    def __init__(self, script: Script, step: int, height: int) -> None:
        self.script = script
        self.step = step
        self.height = height
        self.font = _FONTS[len(script.runs)]
        self.grey = script.styles["axis"].light
        self.traces: list[PlotlyPart] = []
        self.annotations: list[PlotlyPart] = []
        self.shapes: list[PlotlyPart] = []
        self.axes: dict[str, PlotlyPart] = {}
        self.legend: PlotlyPart = {}

    def write(self, lines: list[str], x: float, y: float, anchor: str = "middle", **font: object) -> None:
        """Text that begins at x. `anchor` says which part of it is at y."""
        place = {"xref": "paper", "yref": "paper", "x": x / WIDTH, "y": 1 - y / self.height}
        text = plotly_text("\n".join(lines))
        self.annotations.append({**place, "xanchor": "left", "yanchor": anchor, "text": text, "font": font})

    def add_pane(self, pane: PlacedPane, run: ShownRun, *, has_ticks_under: bool) -> None:
        # Plotly calls its axes x, x2, x3 and so on.
        count = len(self.axes) // 2
        number = str(count + 1) if count else ""
        x = pane.x
        y = pane.y
        across: PlotlyPart = {
            "range": [x.chart(end) for end in x.axis.range],
            "domain": [x.first / WIDTH, x.last / WIDTH],
            "anchor": f"y{number}",
        }
        up: PlotlyPart = {
            "range": [y.chart(end) for end in y.axis.range],
            "domain": [1 - y.first / self.height, 1 - y.last / self.height],
            "anchor": f"x{number}",
        }
        picture = step_of(run, self.step).picture
        marks = marks_in(pane, self.script, run, self.step)
        drawing = Drawing(pane, marks, picture.close_up, self.script, self.font)
        if pane.name == "strip":
            across["visible"] = up["visible"] = False
            if run.strip is Strip.CLOSE_UP:
                drawing.add_number_line()
        else:
            x_origin, y_origin = origins_of(pane, picture, self.script)
            x_room, y_room = _MAP_TICK_ROOM if pane.name == "map" else _TICK_ROOM
            across |= ticks_of(x, x_room * self.font, x_origin) | {"visible": has_ticks_under}
            up |= ticks_of(y, y_room * self.font, y_origin)
            caption = [pane_caption(pane, x_origin, y_origin, self.script)]
            if pane.name == "slope":
                across["matches"] = f"x{count}" if count > 1 else "x"
                up["zeroline"] = not y.axis.base
                self.write(caption, x.first + _MARGIN / 2, y.last, "top", color=self.grey)
                # It stands inside the pane, where lines may pass.
                self.annotations[-1]["bgcolor"] = "white"
            else:
                self.write(caption, x.first, y.last - self.font * LINE_HEIGHT / 2, color=self.grey)
            if pane.title:
                inset = _MARGIN / 2
                self.write([pane.title.up], x.first + inset, y.last, "top", color=self.grey)
                left = x.last - text_width(pane.title.across, self.font) - inset
                self.write([pane.title.across], left, y.first, "bottom", color=self.grey)
        self.axes |= {f"xaxis{number}": across, f"yaxis{number}": up}
        self.traces += [t | {"xaxis": f"x{number}", "yaxis": f"y{number}"} for t in drawing.traces]
        self.annotations += [a | {"xref": f"x{number}", "yref": f"y{number}"} for a in drawing.annotations]

    def add_chart(self, run: ShownRun, room: Box) -> None:
        shown = step_of(run, self.step)
        if len(self.script.runs) > 1:
            self.write([run.title], room.left + _MARGIN, room.top, "top", size=self.font + 2, weight="bold")
            line = LINE_HEIGHT * (self.font + 2)
            self.write([shown.status], room.left + _MARGIN, room.top + line, "top", color=self.grey)
            room = room._replace(top=room.top + 2 * line)
        view = self.script.views[shown.picture.view]
        beside = None if shown.picture.beside is None else self.script.views[shown.picture.beside]
        panes = place_panes(run.strip, view, beside, shown.picture.close_up, room, self.font)
        for pane in panes:
            self.add_pane(pane, run, has_ticks_under=pane.name != "f" or len(view.panes) == 1)
            if pane.name == "strip":
                caption = strip_caption(run.strip, pane.x, panes[0].x)
                self.write(caption, room.left, pane.y.pixel_at(NUMBER_LINE), color=self.grey)
                self.add_funnel(panes[len(view.panes) - 1], pane)

    def add_funnel(self, above: PlacedPane, strip: PlacedPane) -> None:
        """From the place on the chart's axis that a close-up magnifies, down to its number line."""
        if strip.x.extent >= above.x.extent:
            return
        left, right = np.clip([above.x.pixel(end) for end in strip.x.axis.range], above.x.first, above.x.last)
        level = strip.y.pixel_at(NUMBER_LINE)
        top = above.y.first
        corners = [(left - 1, top), (right + 1, top), (strip.x.last, level), (strip.x.first, level)]
        path = "L".join(f"{x / WIDTH},{1 - y / self.height}" for x, y in corners)
        paint = {"fillcolor": self.grey, "opacity": 0.12, "line": {"width": 0}, "layer": "below"}
        self.shapes.append({"type": "path", "xref": "paper", "yref": "paper", "path": f"M{path}Z", **paint})

    def add_errors(self, racing: Racing, top: float) -> None:
        number = len(self.axes) // 2 + 1
        left, right = (edge / WIDTH for edge in (_ERRORS_PLOT.left, _ERRORS_PLOT.right))
        low, high = (1 - (top + edge) / self.height for edge in (_ERRORS_PLOT.bottom, _ERRORS_PLOT.top))
        across, up = error_axes(racing)
        self.axes[f"xaxis{number}"] = across | {"domain": [left, right], "anchor": f"y{number}"}
        self.axes[f"yaxis{number}"] = up | {"domain": [low, high], "anchor": f"x{number}"}
        traces = error_traces(self.script, racing, self.step)
        self.traces += [trace | {"xaxis": f"x{number}", "yaxis": f"y{number}"} for trace in traces]
        self.legend = {"x": right, "y": high, "yanchor": "top", "font": {"size": 13}}

    def add_charts(self, top: float) -> list[Box]:
        """Side by side, under the errors of a race. Returns the room of each."""
        racing = self.script.racing
        under = top + _ERRORS_HEIGHT if racing else top
        edges = np.linspace(_MARGIN, WIDTH - _MARGIN, len(self.script.runs) + 1).tolist()
        rooms = [Box(edges[k], under, edges[k + 1], top + CHARTS_HEIGHT) for k in range(len(edges) - 1)]
        for run, room in zip(self.script.runs, rooms, strict=True):
            self.add_chart(run, room)
        if racing:
            self.add_errors(racing, top)
        return rooms

    def parts(self, **layout: object) -> PlotlyPart:
        plain = {"type": "linear", "showgrid": False, "zeroline": False, "tickangle": 0, "automargin": False}
        lined = {"showline": True, "linecolor": self.grey, "zerolinecolor": self.grey}
        axis = plain | lined | {"tickfont": {"color": self.grey}}
        annotation = {"showarrow": False, "align": "left", "borderpad": 0}
        ink = self.script.styles["curve"].light
        return {
            "data": [{"type": "scatter", "showlegend": False, **trace} for trace in self.traces],
            "layout": {
                "template": {"layout": {"xaxis": axis, "yaxis": axis, "annotationdefaults": annotation}},
                "width": WIDTH,
                "height": self.height,
                "margin": {"l": 0, "r": 0, "t": 0, "b": 0, "autoexpand": False},
                "font": {"family": _FAMILY, "size": max(self.font - 3, LEAST_FONT), "color": ink},
                "showlegend": bool(self.legend),
                "legend": self.legend,
                "annotations": self.annotations,
                "shapes": self.shapes,
                **self.axes,
                **layout,
            },
        }


def charts_of(script: Script, step: int) -> PlotlyPart:
    """The picture alone, for a slide that has its words as text."""
    figure = _Figure(script, step, CHARTS_HEIGHT)
    figure.add_charts(0)
    return figure.parts()


def whole_picture_of(script: Script, step: int) -> PlotlyPart:
    """With the problem as its title, and the sentence under each chart."""
    figure = _Figure(script, step, WHOLE_HEIGHT)
    for run, room in zip(script.runs, figure.add_charts(_TITLE_HEIGHT), strict=True):
        box = Box(room.left + _MARGIN, room.bottom + _MARGIN / 2, room.right - _MARGIN, figure.height)
        lines, font = fitted(step_of(run, step).sentence, box, figure.font + 2)
        figure.write(lines, box.left, box.top, "top", size=font)
    method = f"{script.title}, step {step}:"
    box = Box(_MARGIN, _MARGIN / 2, WIDTH - _MARGIN, _TITLE_HEIGHT)
    lines, font = fitted(f"{method} {script.problem}", box, _TITLE_FONT)
    title = "\n".join(lines)
    place = {"x": _MARGIN / WIDTH, "y": 1 - (_MARGIN / 2 + font) / figure.height, "yanchor": "auto"}
    text = plotly_markup([Piece(title[: len(method)], ""), *formula_pieces(title[len(method) :])])
    return figure.parts(title={"text": text, "font": {"size": font}, **place})


def checked_step(step: object, count: int, name: str = "step") -> int:
    if not isinstance(step, Integral) or not -count <= int(step) < count:
        raise InputError(f"{name} must be a whole number from 0 to {count - 1}, or count back from −1.")
    return int(step) % count


def figure_of(result: Result, step: int) -> go.Figure:
    script = script_of(result)
    return go.Figure(whole_picture_of(script, checked_step(step, script.step_count)))

"""A race's errors against its evaluations, for a figure, as in univmin/player/racing/convergence.js."""

import math

from univmin.teaching.contract import Racing, Script
from univmin.teaching.pictures.drawing import PlotlyPart
from univmin.teaching.pictures.typeset import Piece, plotly_markup

# With more points than this, a line has no markers.
_MOST_MARKERS = 80
# Room above and below the lines, in powers of ten.
_LOG_ROOM = 0.6
_GRID = "#e9eaec"


def _last_cost(racing: Racing) -> int:
    return max(racing.costs) + 1


def _titled(text: str) -> PlotlyPart:
    return {
        "showgrid": True,
        "gridcolor": _GRID,
        "title": {"text": text, "standoff": 2, "font": {"size": 13}},
    }


def error_axes(racing: Racing) -> tuple[PlotlyPart, PlotlyPart]:
    """Across and up. They hold the whole race, and so stand still from step to step."""
    powers = [math.log10(error) for progress in racing.progress for error in progress.errors.values] or [0]
    across = {"range": [0, _last_cost(racing)], **_titled("evaluations of f and its derivatives")}
    up = {
        "range": [min(powers) - _LOG_ROOM, max(powers) + _LOG_ROOM],
        **_titled(racing.error_name),
        "type": "log",
        "exponentformat": "power",
        "nticks": 7,
        "minorloglabels": "none",
    }
    return across, up


def error_traces(script: Script, racing: Racing, step: int) -> list[PlotlyPart]:
    """Each entrant's line as far as this step, and the accuracy to reach."""
    traces: list[PlotlyPart] = []
    for run, progress in zip(script.runs, racing.progress, strict=True):
        style = script.styles[run.role]
        costs = [cost for cost in progress.errors.costs if cost <= racing.costs[step]]
        traces.append(
            {
                "name": plotly_markup([Piece(run.title, "")]),
                "showlegend": True,
                # A line with no point at all would be left out of the legend.
                "x": costs or [None],
                "y": list(progress.errors.values[: len(costs)]) or [None],
                "mode": "lines" if len(costs) > _MOST_MARKERS else "lines+markers",
                "line": {"color": style.light, "dash": style.dash, "width": 2},
                "marker": {"color": style.light, "symbol": style.symbol, "size": style.size - 2},
            }
        )
    if racing.accuracy:
        traces.append(
            {
                "name": "goal",
                "x": [0, _last_cost(racing)],
                "y": [racing.accuracy, racing.accuracy],
                "mode": "lines+text",
                "text": ["", "accuracy to reach "],
                "textposition": "top left",
                "line": {"color": script.styles["axis"].light, "dash": "dot", "width": 1},
            }
        )
    return traces

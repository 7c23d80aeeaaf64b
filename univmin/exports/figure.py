"""One step of the player as a Plotly figure, for notebooks and for image files."""

import html
import textwrap
from pathlib import Path
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from univmin.analysis.racing.race import Result
from univmin.base.errors import InputError
from univmin.teaching.scripts import script_of

Data = dict[str, Any]
_LOWER_SHARE = {"slope": 0.35, "history": 0.15}


def _markup(text: str) -> str:
    return html.escape(text, quote=False).replace("x_c", "x<sub>c</sub>").replace("x_n", "x<sub>n</sub>")


def _shown(axis: Data, values: Any) -> Any:
    return (np.asarray(values, dtype=float) - axis["base"]) / axis["unit"]


def _along(axis: Data, shares: Any) -> Any:
    low, high = axis["range"]
    return low + np.asarray(shares, dtype=float) * (high - low)


def _axis_layout(axis: Data, name: str) -> Data:
    title = f"{name} − ({axis['base']!r})" if axis["base"] else name
    title += f", in units of {axis['unit']:g}" if axis["unit"] != 1 else ""
    return {
        "range": _shown(axis, axis["range"]).tolist(),
        "title_text": _markup(title),
        "exponentformat": "e",
    }


def _outline(mark: Data, x: Data, y: Data, curve: tuple[Any, Any]) -> tuple[Any, Any]:
    """The points of a mark that is not a dot, in the problem's own coordinates."""
    low, high = y["range"]
    match mark["shape"]:
        case "band":
            return np.repeat(mark["span"], 2), [low, high, high, low]
        case "rule":
            return [mark["x"]] * 2, [low, high]
        case "bar":
            return mark["span"], _along(y, [mark["level"]] * 2)
        case "trace":
            within = (mark["span"][0] <= curve[0]) & (curve[0] <= mark["span"][1])
            return curve[0][within], curve[1][within]
        case "lines":
            ts = np.array([*x["range"], np.nan])
            heights = np.outer(mark["slopes"], ts) + np.array(mark["intercepts"])[:, None]
            return np.tile(ts, len(heights)), heights.ravel()
    reach = mark.get("reach", 0) * (x["range"][1] - x["range"][0])
    first, last = (mark["origin"] - reach, mark["origin"] + reach) if reach else x["range"]
    xs = np.linspace(first, last, 80)
    return xs, np.polynomial.polynomial.polyval((xs - mark["origin"]) / mark["unit"], mark["coefficients"])


def _pane_traces(marks: list[Data], roles: Data, x: Data, pane: Data, crowding: int) -> list[go.Scatter]:
    y = pane["y"]
    curve = _along(x, np.array(pane["u"]) / 1e4), _along(y, np.array(pane["v"], dtype=float) / 1e4)

    def trace(name: str, xs: Any, ys: Any, **style: Any) -> go.Scatter:
        role = roles[name]
        line = {"color": role["light"], "width": role["width"], "dash": role["dash"]}
        marker = {
            "color": role["light"],
            "symbol": role["symbol"],
            "size": 4 if name == "curve" else role["size"],
        }
        font = {"color": role["light"], "size": 15}
        xs, ys = _shown(x, xs).tolist(), _shown(y, ys).tolist()
        return go.Scatter(x=xs, y=ys, name=name, line=line, marker=marker, textfont=font, **style)

    traces = [trace("curve", *curve, mode="markers" if pane["grainy"] else "lines")]
    labelled: list[tuple[float, float, go.Scatter]] = []
    for mark in marks:
        label = _markup(mark.get("label", ""))
        if mark["shape"] == "band":
            red, green, blue = bytes.fromhex(roles[mark["role"]]["light"][1:])
            style = {"fill": "toself", "fillcolor": f"rgba({red},{green},{blue},0.1)", "mode": "none"}
            hatch = {"shape": "/" if mark["role"] == "discarded" else "", "solidity": 0.1}
            traces.insert(0, trace(mark["role"], *_outline(mark, x, y, curve), fillpattern=hatch, **style))
        elif mark["shape"] != "dot":
            side = "top right" if mark["shape"] == "rule" else "bottom right"
            outline = _outline(mark, x, y, curve)
            if mark["shape"] == "bar" and np.ptp(mark["span"]) < 0.06 * crowding * np.ptp(x["range"]):
                label = ""
            traces.append(
                trace(mark["role"], *outline, mode="lines+text", text=[f" {label}"], textposition=side)
            )
        else:
            edges = {None: 0.03, "below": 0.03, "above": 0.92}
            height = float(_along(y, edges[mark["y"]])) if mark["y"] in edges else mark["y"]
            traces.append(
                trace(mark["role"], [mark["x"]], [height], mode="markers+text", textposition="top center")
            )
            across, up = mark["x"] / np.ptp(x["range"]), height / np.ptp(y["range"])
            twin = next(
                (t for u, v, t in labelled if abs(u - across) < 0.03 * crowding and abs(v - up) < 0.05), None
            )
            if label and twin:
                twin.text = [f"{twin.text[0]}, {label}"]
            elif label:
                traces[-1].text = [label]
                labelled.append((across, up, traces[-1]))
    return traces


def figure_of(result: Result, step: int) -> go.Figure:
    script = script_of(result)
    count, panels = len(script["steps"]), script["panels"]
    if not isinstance(step, int | np.integer) or not -count <= step < count:
        raise InputError(f"step must be a whole number from 0 to {count - 1}, or count back from −1.")
    step %= count
    view = script["views"][script["steps"][step]]
    lower = _LOWER_SHARE.get(panels[0]["lowerPane"])
    figure = make_subplots(
        rows=2 if lower else 1,
        cols=len(panels),
        row_heights=[1 - lower, lower] if lower else None,
        shared_xaxes=True,
        shared_yaxes=True,
        vertical_spacing=0.03,
        subplot_titles=[_markup(panel["title"]) for panel in panels] if len(panels) > 1 else None,
    )
    empty: Data = {"y": {"range": [0, 1], "base": 0, "unit": 1}, "u": [], "v": [], "grainy": False}
    for column, panel in enumerate(panels, 1):
        frame = panel["frames"][min(step, len(panel["frames"]) - 1)]
        marks = [
            {"shape": "dot", "role": "earlier", "x": x, "y": y} for x, y, at in panel["trail"] if at < step
        ][-40:]
        marks += [script["marks"][number] for number in frame["marks"]]
        for row, pane in enumerate([*view["panes"], empty][: 2 if lower else 1]):
            own = [mark for mark in marks if mark.get("pane", 0) == row]
            with np.errstate(all="ignore"):
                figure.add_traces(
                    _pane_traces(own, script["roles"], view["x"], pane, len(panels)),
                    rows=row + 1,
                    cols=column,
                )
            name = f"{script['function']}{'′' * row}({script['variable']})" * (column == 1)
            figure.update_yaxes(
                **_axis_layout(pane["y"], name), visible=pane is not empty, row=row + 1, col=column
            )
    figure.update_xaxes(**_axis_layout(view["x"], script["variable"]))
    if lower:
        figure.update_xaxes(title_text="", row=1)
    said = frame["text"] if len(panels) == 1 else f"{script['problem']}, after {step} evaluations"
    title = {"text": "<br>".join(map(_markup, textwrap.wrap(said, 90))), "font": {"size": 14}}
    return figure.update_layout(template="plotly_white", showlegend=False, title=title, height=560)


def write_image(figure: go.Figure, path: Path) -> None:
    if path.suffix.lower() not in (".svg", ".png"):
        raise InputError(f"The name of an image must end in .svg or .png, unlike {path.name!r}.")
    try:
        import kaleido
    except ImportError:
        raise ImportError("Images need Chrome or Chromium, and Kaleido: pip install kaleido") from None
    options = {"format": path.suffix[1:].lower(), "width": 1000, "height": figure.layout.height}
    # Without MathJax, which Kaleido would fetch from the internet.
    path.write_bytes(kaleido.calc_fig_sync(figure, opts=options, kopts={"mathjax": False}))

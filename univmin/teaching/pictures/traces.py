"""The marks of one pane as Plotly traces, for stills. univmin/player/drawing.js is its twin."""

import html
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from univmin.base.wording import format_number
from univmin.solving.events import Bracket

Data = dict[str, Any]
# As shares of the whole chart: how near two labels may be, and the least size of a close-up's window.
LABEL_ROOM, LEAST_WINDOW = (0.018, 0.04), (0.022, 0.045)
TRAIL_LENGTH = 40


def markup(text: str) -> str:
    return re.sub(r"\bx_([cn])\b", r"x<sub>\1</sub>", html.escape(text, quote=False))


def charted(axis: Data, values: Any) -> Any:
    return (np.asarray(values, dtype=float) - axis["base"]) / axis["unit"]


def along(axis: Data, shares: Any) -> Any:
    low, high = axis["range"]
    return low + np.asarray(shares, dtype=float) * (high - low)


def share_of(axis: Data, values: Any) -> Any:
    low, high = axis["range"]
    return (np.asarray(values, dtype=float) - low) / (high - low)


def wash(role: Data) -> str:
    return "rgba({},{},{},{})".format(*bytes.fromhex(role["light"][1:]), role["wash"])


def _thin(trace: Data) -> Data:
    return trace | {"line": trace["line"] | {"dash": "solid", "width": 2}}


def marks_at(script: Data, panel: Data, step: int) -> list[Data]:
    earlier = [
        {"shape": "dot", "role": "earlier", "x": x, "y": y} for x, y, at in panel["trail"] if at <= step
    ]
    lasting = [number for number, first, until in panel["lasting"] if first <= step < until]
    frame = panel["frames"][min(step, len(panel["frames"]) - 1)]
    return [*earlier, *(script["marks"][number] for number in (*lasting, *frame["marks"]))]


class PaneDrawing:
    def __init__(self, x: Data, pane: Data, domains: tuple[Bracket, Bracket], roles: Data, cell: str) -> None:
        self.x, self.y, self.pane, self.domains, self.roles, self.cell = (
            x,
            pane["y"],
            pane,
            domains,
            roles,
            cell,
        )
        self.curve = (
            along(x, np.array(pane["u"]) / 1e4),
            along(self.y, np.array(pane["v"], dtype=float) / 1e4),
        )

    def window(self, inner: "PaneDrawing") -> list[Bracket]:
        """Where a closer view lies in this one, as shares of the whole chart."""
        found = []
        for own, other, (first, last), least in zip(
            (self.x, self.y), (inner.x, inner.y), self.domains, LEAST_WINDOW, strict=True
        ):
            low, high = (first + (last - first) * np.clip(share_of(own, other["range"]), 0, 1)).tolist()
            half = max(high - low, least) / 2
            found.append((max((low + high) / 2 - half, first), min((low + high) / 2 + half, last)))
        return found

    def _trace(self, name: str, xs: Any, ys: Any, mode: str = "lines", **style: Any) -> Data:
        role = self.roles[name]
        own = {
            "line": {"color": role["light"], "width": role["width"], "dash": role["dash"]},
            "marker": {"color": role["light"], "symbol": role["symbol"], "size": role["size"]},
            "textfont": {"color": role["light"], "size": 15},
        }
        x, y = charted(self.x, xs).tolist(), charted(self.y, ys).tolist()
        return {"x": x, "y": y, "name": name, "mode": mode, "hoverinfo": "skip", **own, **style}

    def _label(self, role: str, x: Any, y: Any, text: str, side: str) -> Data:
        return self._trace(role, [x], [y], "text", text=[markup(text)], textposition=side) | {
            "name": "labels"
        }

    def _shape(self, mark: Data) -> Iterator[Data]:
        x, y, role, label = self.x, self.y, mark["role"], mark.get("label")
        span = along(x, np.clip(share_of(x, mark.get("span", x["range"])), 0, 1))
        seen = float(np.ptp(share_of(x, span))) * (self.domains[0][1] - self.domains[0][0])
        match mark["shape"]:
            case "band" if seen > 0.002 or (seen and role != "bracket"):
                hatch = {
                    "shape": self.roles[role]["hatch"],
                    "solidity": 0.1,
                    "fgcolor": self.roles[role]["light"],
                }
                fill = {"fill": "toself", "fillcolor": wash(self.roles[role]), "fillpattern": hatch}
                yield self._trace(role, np.repeat(span, 2), along(y, [0, 1, 1, 0]), "none", **fill)
            case "rule" if 0 <= share_of(x, mark["x"]) <= 1:
                yield self._trace(role, [mark["x"]] * 2, y["range"])
                if label:
                    side = "top left" if share_of(x, mark["x"]) > 0.9 else "top right"
                    yield self._label(role, mark["x"], along(y, 0.02), label, side)
            case "bar" if seen > 0.002 and self.cell != "strip":
                height = along(y, mark["level"])
                yield _thin(self._trace(role, span, [height] * 2))
                if label and seen > 0.008 * len(label):
                    yield self._label(role, span.mean(), height, label, "bottom center")
            case "trace":
                within = (mark["span"][0] <= self.curve[0]) & (self.curve[0] <= mark["span"][1])
                yield self._trace(role, self.curve[0][within], self.curve[1][within])
            case "path" if min(mark["xs"]) <= x["range"][1] and max(mark["xs"]) >= x["range"][0]:
                yield self._trace(role, mark["xs"], mark["ys"])
            case "lines":
                ts = np.array([*x["range"], np.nan])
                heights = np.outer(mark["slopes"], ts) + np.array(mark["intercepts"])[:, None]
                yield self._trace(role, np.tile(ts, len(heights)), heights.ravel())
            case "polynomial" if not mark.get("reach") or 0 <= share_of(x, mark["origin"]) <= 1:
                centre, reach = share_of(x, mark["origin"]), mark.get("reach")
                shares = np.linspace(0, 1, 61 if len(mark["coefficients"]) > 2 else 2)
                xs = along(x, centre + reach * (2 * shares - 1) if reach else shares)
                ys = np.polynomial.polynomial.polyval(
                    (xs - mark["origin"]) / mark["unit"], mark["coefficients"]
                )
                yield self._trace(role, xs, ys)

    def _dots(self, dots: list[Data]) -> Iterator[Data]:
        """A point with no height in sight waits at the edge. Labels too near each other become one."""
        labelled: list[tuple[Any, Data]] = []
        for dot in dots:
            edges = {None: 0.03, "below": 0.03, "above": 0.95}
            height = float(along(self.y, edges[dot["y"]])) if dot["y"] in edges else dot["y"]
            shares = np.array([share_of(self.x, dot["x"]), share_of(self.y, height)])
            if not ((shares >= 0) & (shares <= 1)).all() or (
                self.cell == "strip" and (dot["y"] is None or dot["role"] == "defines")
            ):
                continue
            said = f"{markup(dot.get('label', ''))}<br>{format_number(dot['x'], 17)}"
            said += f", {format_number(height, 17)}" * (dot["y"] not in edges)
            yield self._trace(dot["role"], [dot["x"]], [height], "markers", hoverinfo="text", hovertext=said)
            if not dot.get("label") or self.cell == "strip":
                continue
            place = shares * np.ptp(self.domains, axis=1)
            if twin := next((t for at, t in labelled if (np.abs(at - place) < LABEL_ROOM).all()), None):
                twin["text"][0] += f", {markup(dot['label'])}"
            else:
                label = self._label(dot["role"], dot["x"], height, dot["label"], "top center")
                labelled.append((place, label | {"mode": "markers+text", "marker": {"opacity": 0}}))
        yield from (label for _, label in labelled)

    def _with_short_trail(self, dots: list[Data]) -> list[Data]:
        """Of the earlier points, only the latest in sight that no other mark stands on."""
        marked = [dot for dot in dots if dot["role"] != "earlier"]
        places = {(dot["x"], dot["y"]) for dot in marked}
        in_sight = [
            dot
            for dot in dots
            if dot["role"] == "earlier"
            and 0 <= share_of(self.x, dot["x"]) <= 1
            and 0 <= share_of(self.y, dot["y"]) <= 1
        ]
        return [*(dot for dot in in_sight[-TRAIL_LENGTH:] if (dot["x"], dot["y"]) not in places), *marked]

    def traces(self, all_marks: list[Data], caption: str) -> list[Data]:
        kind, role = self.pane["kind"], self.pane["role"]
        marks = [
            m for m in all_marks if m.get("pane", "f") == kind or (kind, m["shape"]) == ("slope", "band")
        ]
        under = [trace for m in marks if m["shape"] in ("band", "lines") for trace in self._shape(m)]
        over = [trace for m in marks if m["shape"] not in ("band", "lines") for trace in self._shape(m)]
        curve = self._trace(role, *self.curve, "markers" if role == "grain" else "lines")
        if role != "curve":
            curve = _thin(curve)
        if self.y["base"]:
            caption += f", counted from {format_number(self.y['base'], 17)}"
        corner = self.x["range"][0], self.y["range"][1]
        title = self._label(
            "node", *corner, "wider view" if self.cell == "strip" else caption, "bottom right"
        )
        dots = self._dots(self._with_short_trail([mark for mark in marks if mark["shape"] == "dot"]))
        return [*under, *[curve] * bool(len(curve["x"])), *over, *dots, title]

"""`figure` and the player draw the marks apart, in Python and in JavaScript. This holds them together."""

import json
import re

import numpy as np
import pytest

from tests.records import script_of
from univmin.api.results import public
from univmin.teaching.fields import result_of
from univmin.teaching.marks import Mark
from univmin.teaching.texts import text_of

STEPS = {"golden": (3, -1), "brent": (9, 21), "bisection": (5,), "minimax": (2, -1), "shubert": (8,)}
# Where the labels go, and the lines to them, depends on the pixels.
BY_PIXEL = ("labels", "leader")
# As shares of a pane, across and up. A point that waits at an edge is placed by the pixel.
NEAR = (0.015, 0.08)


def preset(name):
    return public(result_of(name, text_of(name).presets[0].fields))


def panes_of(layout):
    """For each axis of heights, from the top left, its name and the ranges of its pane."""
    heights = sorted((key for key in layout if key.startswith("yaxis")), key=lambda key: int(key[5:] or 1))
    return {
        key.replace("axis", ""): np.array(
            [layout[layout[key]["anchor"].replace("x", "xaxis")]["range"], layout[key]["range"]]
        )
        for key in heights
    }


def points_along(shares):
    """Close together along a line. NaN breaks it."""
    parts = np.linspace(0, 1, 2 + 4000 // len(shares))[:, None, None]
    return (shares[:-1] + parts * np.diff(shares, axis=0)).reshape(-1, 2)


def drawn(data, layout):
    """For each pane and style, the points in sight, as shares of the pane."""
    panes = panes_of(layout)
    found = {}
    for trace in data:
        if trace["name"] in BY_PIXEL:
            continue
        pane = list(panes).index(trace["yaxis"])
        ranges = panes[trace["yaxis"]]
        shares = (np.array([trace["x"], trace["y"]], dtype=float).T - ranges[:, 0]) / np.ptp(ranges, axis=1)
        if trace["mode"] == "markers":
            marker = {"symbol": "circle", **trace["marker"]}
            styles = zip(
                *(np.broadcast_to(marker[key], len(shares)) for key in ("color", "symbol")), strict=True
            )
            parts = [(style, point[None]) for style, point in zip(styles, shares, strict=True)]
        elif trace["mode"] == "lines":
            parts = [((trace["line"]["color"], trace["line"]["dash"]), points_along(shares))]
        else:
            parts = [((trace["name"], trace["fillpattern"]["shape"]), np.clip(shares, 0, 1))]
        for style, points in parts:
            in_sight = points[((points >= 0) & (points <= 1)).all(axis=1)]
            found.setdefault((pane, *map(str, style)), []).extend(in_sight)
    return {key: np.array(points) for key, points in found.items() if points}


def all_near(points, others):
    sample = points[:: 1 + len(points) // 100]
    return (np.abs(sample[:, None] - others) < NEAR).all(axis=2).any(axis=1).all()


def names_in(texts):
    """The letters of the points, which are in bold."""
    bold = (re.sub("<[^>]*>", "", name) for text in texts for name in re.findall("<b>(.*?)</b>", text))
    return {name for names in bold for name in names.split(", ")}


@pytest.mark.parametrize(("name", "step"), [(name, step) for name in STEPS for step in STEPS[name]])
def test_the_figure_is_the_players_picture(player, name, step):
    run = preset(name)
    step %= script_of(run).step_count
    plot = player.show(run, step=step).player.locator(".js-plotly-plot")
    data, layout = json.loads(plot.evaluate("(plot) => JSON.stringify([plot.data, plot.layout])"))
    figure = run.figure(step).to_plotly_json()

    for ours, theirs in zip(panes_of(figure["layout"]).values(), panes_of(layout).values(), strict=True):
        assert ours == pytest.approx(theirs, rel=1e-9)
    ours = drawn(figure["data"], figure["layout"])
    theirs = drawn(data, layout)
    assert ours.keys() == theirs.keys()
    for style in ours:
        assert all_near(ours[style], theirs[style]) and all_near(theirs[style], ours[style]), style

    words = [annotation["text"] for annotation in figure["layout"]["annotations"]]
    assert {caption["text"] for caption in layout["annotations"]} <= set(words)
    labels = [text for trace in data if trace["name"] == "labels" for text in trace["text"]]
    # The player leaves out a label for which it finds no room.
    assert labels and names_in(words) >= names_in(labels)


def test_every_shape_of_mark_is_among_them():
    shapes = set()
    for name, steps in STEPS.items():
        script = script_of(preset(name))
        [run] = script.runs
        numbers = [number for step in steps for number in run.steps[step].picture.marks]
        numbers += [kept.mark for kept in run.lasting if kept.first <= steps[0]]
        shapes |= {type(script.marks[number]) for number in numbers}
    assert shapes == set(Mark.__args__)

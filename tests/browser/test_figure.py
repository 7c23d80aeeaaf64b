"""`figure` and the player draw the marks apart, in Python and in JavaScript. This holds them together."""

import numpy as np
import pytest
from univmin.teaching.pictures.marks import Mark

from tests.records import script_of
from univmin.api.results import public
from univmin.teaching.fields import result_of
from univmin.teaching.texts import text_of

STEPS = {"golden": (0, 3, -1), "brent": (21, 27, -1), "cubic": (14, 19), "powell": (20,), "minimax": (2, -1)}
# Where the labels go, and the lines to them, depends on the pixels.
BY_PIXEL = ("labels", "leader")


def shapes(traces):
    """For each pane and style, all its points. One trace may hold several marks, or one mark each."""
    found = {}
    for trace in traces:
        points = [
            (x, y) for x, y in zip(trace["x"], trace["y"], strict=True) if None not in (x, y) and y == y
        ]
        if trace["name"] in BY_PIXEL or trace["mode"] == "text":
            continue
        for k, point in enumerate(points):
            if trace["mode"] == "markers":
                own = (trace["marker"].get(key, "circle") for key in ("color", "symbol"))
                style = tuple(value[k] if isinstance(value, list) else value for value in own)
            elif trace["mode"] == "lines":
                style = (trace["name"], *(trace["line"][key] for key in ("color", "dash", "width")))
            else:
                style = (trace["name"], trace["fillpattern"]["shape"])
            found.setdefault((trace["yaxis"], *style), []).append(point)
    return found


def preset(name):
    return public(result_of(name, text_of(name).presets[name == "minimax"].fields))


@pytest.mark.parametrize(("name", "step"), [(name, step) for name in STEPS for step in STEPS[name]])
def test_the_figure_is_the_players_picture(player, name, step):
    run = preset(name)
    step %= len(script_of(run)["steps"])
    plot = player.show(run, step=step).player.locator(".js-plotly-plot")
    data, layout = plot.evaluate("(plot) => [plot.data, plot.layout]")
    figure = run.figure(step).to_plotly_json()
    theirs, ours = shapes(data), shapes(figure["data"])
    # The player alone draws a stem under a chosen point, and an arrow to one out of sight.
    assert (
        {key for key in theirs if "arrow" not in key[2] and key[3:] != ("dot", 1.5)}
        <= set(ours)
        <= set(theirs)
    )
    assert len(figure["layout"].get("shapes", ())) == len(layout.get("shapes", ()))
    for key, points in ours.items():
        y_axis = key[0].replace("y", "yaxis")
        x_axis = layout[y_axis]["anchor"].replace("x", "xaxis")
        for axis in (x_axis, y_axis):
            assert figure["layout"][axis]["range"] == pytest.approx(layout[axis]["range"], rel=1e-6)
            assert figure["layout"][axis]["domain"] == pytest.approx(layout[axis]["domain"], abs=0.04)
        corners = np.array([layout[x_axis]["range"], layout[y_axis]["range"]])
        one, other = (
            np.clip((np.array(p) - corners[:, 0]) / np.ptp(corners, axis=1), 0, 1)
            for p in (points, theirs[key])
        )
        # As shares of the pane; a point that waits at an edge is placed by the pixel.
        assert (np.abs(one[:, None] - other) < (0.01, 0.08)).all(axis=2).any(axis=1).all(), key


def test_every_shape_of_mark_is_among_them():
    scripts = {name: script_of(preset(name)) for name in STEPS}
    drawn = {
        script["marks"][number]["shape"]
        for name, script in scripts.items()
        for step in STEPS[name]
        for number in script["panels"][0]["frames"][step]["marks"]
    }
    assert drawn == {shape.__name__.lower() for shape in Mark.__args__}

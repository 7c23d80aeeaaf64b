import html
import re
from itertools import combinations

import numpy as np
import pytest

import univmin
from tests.records import script_of
from univmin import InputError
from univmin.methods import METHODS
from univmin.teaching.pictures.labels import Label, anchors_around, place_labels
from univmin.teaching.pictures.layout import Box
from univmin.teaching.pictures.typeset import plotly_text


def plain(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup.replace("<br>", " ").replace("×10<sup>", "e")))


def texts(figure):
    return [plain(annotation.text) for annotation in figure.layout.annotations]


def brent():
    return univmin.minimize("x^2/10 - 2sin(x)", "brent", bounds=(0, 4))


@pytest.mark.parametrize("method", METHODS)
def test_a_figure_has_the_formula_the_sentence_and_the_answer(method):
    run = univmin.minimize("e^x - 5x", method, bounds=(0, 3), tol=0.05)
    steps = script_of(run).runs[0].steps
    for step in (2, -1):
        figure = run.figure(step)
        assert "<i>e</i><sup>x</sup> − 5·<i>x</i>" in figure.layout.title.text
        assert steps[step].sentence.replace("_", "") in texts(figure)
    [answer] = figure.select_traces({"name": "answer", "yaxis": "y"})
    assert (answer.x, answer.y) == ((run.x,), (run.fun,))


@pytest.mark.parametrize("step", [10_000, -10_000, 1.5, "3", None])
def test_a_step_that_is_not_there(step):
    with pytest.raises(InputError, match="step must be a whole number from 0 to"):
        brent().figure(step)


def test_the_parabola_passes_through_its_three_points():
    figure = brent().figure(9)
    [parabola] = figure.select_traces({"name": "parabola"})
    points = [t for role in ("best", "ranked") for t in figure.select_traces({"name": role, "yaxis": "y"})]
    assert len(points) == 3
    for point in points:
        [x] = point.x
        assert np.interp(x, parabola.x, parabola.y) == pytest.approx(x**2 / 10 - 2 * np.sin(x), abs=1e-3)


def test_an_offset_axis_says_what_it_is_offset_from():
    figure = brent().figure(21)
    assert any(text.startswith("Heights are measured from f(x)") for text in texts(figure))
    assert plain(figure.layout.yaxis.ticktext[0]) == "f(x)"
    assert plain(figure.layout.yaxis.ticktext[1]).startswith("+")


def test_a_race_has_a_chart_and_a_sentence_for_each_method():
    race = univmin.compare("e^x - 5x", ["golden", "brent"], bounds=(0, 3))
    figure = race.figure(5)
    assert figure.layout.xaxis.domain[1] < figure.layout.xaxis2.domain[0]
    for run in script_of(race).runs:
        assert {run.title, run.steps[5].status, run.steps[5].sentence} <= set(texts(figure))


def test_a_races_figure_has_each_methods_errors_so_far():
    race = univmin.compare("e^x - 5x", ["golden", "brent"], bounds=(0, 3))
    figure = race.figure(5)
    golden, brent = figure.select_traces({"showlegend": True})
    assert (golden.name, brent.name) == ("Golden section", "Brent’s method")
    assert golden.x == brent.x == tuple(range(1, script_of(race).racing.costs[5] + 1))
    # Both begin at the golden section of the interval.
    assert golden.y[0] == brent.y[0] == pytest.approx(np.log(5) - 3 * 0.381966, rel=1e-2)


def test_a_name_stays_text():
    f = univmin.record("x^2", name='<a href="x">$1$</a>')
    f(1.0)
    title = f.run.figure().layout.title.text
    assert "<a" not in title and "$" not in title
    assert '<a href="x">$1$</a>' in plain(title)


def test_a_long_formula_is_cut_to_fit_the_title():
    run = univmin.minimize(" + ".join(f"(x - {k})^2" for k in range(60)), "golden", bounds=(0, 60), tol=1)
    title = run.figure(0).layout.title.text
    assert title.endswith("…") and title.count("<br>") < 4


def test_labels_keep_off_lines_points_and_each_other():
    labels = [Label("point", name, "a note", anchors_around(200, 100, 16)) for name in "uvw"]
    point = Box(193, 93, 207, 107)
    upright = np.array([(200.0, 0.0), (200.0, 200.0)])
    placed = list(place_labels(labels, [point], [upright], Box(0, 0, 400, 200), 16))
    assert [label for label, _, _ in placed] == labels
    assert all(box.right < 200 or box.left > 200 for _, box, _ in placed)
    for one, other in combinations([point, *(box for _, box, _ in placed)], 2):
        across = min(one.right, other.right) - max(one.left, other.left)
        down = min(one.bottom, other.bottom) - max(one.top, other.top)
        assert min(across, down) <= 0


def test_typesetting():
    assert plotly_text("a step to x_c < 2e−8") == "a step to <i>x</i><sub>c</sub> &lt; 2×10<sup>−8</sup>"

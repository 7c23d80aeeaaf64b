"""What the player is given must be true to the run."""

import json
import math
import random
import re
from itertools import pairwise

import numpy as np
import pytest
from univmin.teaching.pictures.marks import Dot, Polynomial, Rule

import univmin
from tests.cases import load
from tests.methods.test_every_method import random_problem
from tests.records import scene_of, script_of
from univmin.methods import METHODS
from univmin.solving.events import Evaluation
from univmin.teaching.fields import run_of
from univmin.teaching.texts import text_of

PRESETS = [(name, preset) for name in (*METHODS, "minimax") for preset in text_of(name).presets]
presets = pytest.mark.parametrize(("method", "preset"), PRESETS, ids=lambda p: getattr(p, "name", p))


def check_script(run):
    script = script_of(run)
    json.dumps(script, allow_nan=False)
    labels = {label for names, _ in script["pseudocode"] for label in names.split()}
    for frame in script["panels"][0]["frames"]:
        assert frame["line"] in labels
        assert not re.search(r"[‹›{}]|\bnan\b|None", frame["text"]), frame["text"]
    assert all(mark["role"] in script["roles"] for mark in script["marks"])
    for view in script["views"]:
        for low, high in (view["x"]["range"], *(pane["y"]["range"] for pane in view["panes"])):
            assert 0 < high - low < math.inf
    return script


@presets
def test_presets(method, preset):
    run = run_of(method, preset.fields)
    frames = check_script(run)["panels"][0]["frames"]
    assert sum(frame["beat"] == "evaluate" for frame in frames) == run.nfev + run.njev + run.nhev
    assert frames[-1]["beat"] == "result" and run.message in frames[-1]["text"]
    assert "f" not in preset.fields or not univmin.formula(preset.fields["f"]).hints


@pytest.mark.parametrize("method", METHODS)
def test_any_problem_can_be_played_and_saved(method):
    rng = random.Random(8)
    problems = [(case["formula"], (case["a"], case["b"]), case["tol"]) for case in load("hard")]
    problems += [
        ("|x - 3|", (-1.7e308, 1.7e308), 1e290),
        ("1e308 sin(x)", (0, 9), 1e-3),
        ("1e-320 x", (0, 1e-300), 0),
    ]
    for f, bounds, tol in [*problems, *(random_problem(rng) for _ in range(25))]:
        extras = {"maximize": rng.random() < 0.3, "max_evals": rng.choice([1, 2, 5, 60, 60, 60])}
        if 1e-30 < max(map(abs, bounds)) < 1e30 and rng.random() < 0.3:
            extras["precision"] = "single"
        run = univmin.minimize(f, method, bounds=bounds, tol=tol, **extras)
        check_script(run)
        assert univmin.load(run.to_json()).to_json() == run.to_json()


@pytest.mark.parametrize(("method", "preset"), [p for p in PRESETS if p[0] not in ("minimax", "bisection")])
def test_nothing_is_drawn_before_it_is_evaluated_and_models_pass_through_their_points(method, preset):
    run = run_of(method, preset.fields)
    calls = [event for event in run.events if isinstance(event, Evaluation)]
    for frame in scene_of(run).frames:
        known = {(call.x, call.value) for call in calls[: frame.cost]}
        points = {
            (m.x, m.y) for m in frame.marks if isinstance(m, Dot) and m.role in ("node", "best", "reused")
        }
        assert {point for point in points if point[1] is not None} <= known
        for model in (m for m in frame.marks if isinstance(m, Polynomial) and len(m.coefficients) > 2):
            on_it = [
                (x, y)
                for x, y in known
                if np.polynomial.Polynomial(model.coefficients)((x - model.origin) / model.unit)
                == pytest.approx(y, rel=1e-12, abs=1e-9)
            ]
            assert len(on_it) >= {"cubic": 2, "wolfe": 2, "newton": 1}.get(method, 3)


def curve(view):
    pane, (left, right) = view["panes"][0], view["x"]["range"]
    low, high = pane["y"]["range"]
    return left + np.array(pane["u"]) / 1e4 * (right - left), low + np.array(pane["v"], float) / 1e4 * (
        high - low
    )


def test_the_view_follows_the_bracket_with_a_fresh_curve():
    run = univmin.minimize("(x - 1)^2", "golden", bounds=(0, 3), tol=1e-9)
    script = script_of(run)
    for frame, number in zip(scene_of(run).frames, script["steps"], strict=True):
        left, right = script["views"][script["shots"][number][-1]["view"]]["x"]["range"]
        assert left <= frame.focus[0] and frame.focus[1] <= right < left + 3 * (
            frame.focus[1] - frame.focus[0]
        )
    xs, ys = curve(script["views"][-1])
    assert len(xs) > 100 and script["views"][-1]["x"]["base"] == pytest.approx(1)
    assert ys == pytest.approx((xs - 1) ** 2, abs=np.ptp(ys) / 500)


@pytest.mark.parametrize(
    ("f", "breaks"),
    [
        ("1/(x - 1.1)", [1.1]),
        ("tan(x)", [math.pi / 2]),
        ("floor(x + 0.3)", [0.7, 1.7, 2.7]),
        ("tanh(300(x - 1))", []),
        ("|x - 1|", []),
    ],
)
def test_poles_and_jumps_break_the_line_and_do_not_flatten_it(f, breaks):
    view = script_of(univmin.minimize(f, "golden", bounds=(0, 3), max_evals=2))["views"][0]
    xs, ys = curve(view)
    assert xs[np.isnan(ys)] == pytest.approx(breaks, abs=1e-3)
    assert np.ptp(view["panes"][0]["y"]["range"]) < 60


def test_rounding_noise_is_drawn_as_dots():
    views = script_of(univmin.minimize("x^2 - 2x + 3", "golden", bounds=(0, 3), tol=1e-12))["views"]
    assert (views[-2]["panes"][0]["role"], views[0]["panes"][0]["role"]) == ("grain", "curve")


def test_maximizing_shows_the_users_own_f_in_picture_and_words():
    script = script_of(univmin.minimize("4 - (x - 1)^2", "golden", bounds=(0, 3), tol=0.1, maximize=True))
    xs, ys = curve(script["views"][0])
    assert ys == pytest.approx(4 - (xs - 1) ** 2, abs=5e-3)
    dots = [mark for mark in script["marks"] if mark["shape"] == "dot" and mark["y"] is not None]
    assert all(dot["y"] == 4 - (dot["x"] - 1) ** 2 for dot in dots)
    assert (
        "f(v₁) = 3.979 is above f(v₂) = 3.271, so a single peak" in script["panels"][0]["frames"][3]["text"]
    )


def test_a_sentence_gives_the_numbers_and_the_reason():
    frames = scene_of(univmin.minimize("e^(4x) - 8x", bounds=(-2, 3), tol=1e-3)).frames
    said = next(frame.text for frame in frames if frame.tag == "refused")
    assert said == (
        "The parabola’s vertex, 1.554, is not inside the bracket [−0.3504, 1.090]. "
        "A safe step is taken instead."
    )


def test_a_number_is_marked_as_changed_only_where_that_shows():
    script = script_of(univmin.minimize("x - ln x", "brent", bounds=(0.1, 4), tol=1e-4))
    row = [name for name, _ in script["variables"]].index("δ")
    shown = [frame["values"][row] for frame in script["panels"][0]["frames"]]
    marked = [bool(changed) for changed, _ in shown[1:]]
    assert any(marked) and marked == [now[1] != before[1] for before, now in pairwise(shown)]


@pytest.mark.parametrize("method", ["golden", "fibonacci", "halving", "brent"])
@pytest.mark.parametrize(("tol", "named"), [(1e-3, 2), (None, 0)])
def test_ends_that_rounding_widened_do_not_bear_the_variables_names(method, tol, named):
    last = scene_of(univmin.minimize("1 - cos x", method, bounds=(-1, 2), tol=tol)).frames[-1]
    ends = [mark for mark in last.marks if isinstance(mark, Rule) and mark.label]
    assert len(ends) == named and all(last.values[end.label].x == end.x for end in ends)


def test_many_lines_are_thinned_and_the_page_says_so():
    points = np.linspace(-1, 1, 10_000)
    script = check_script(univmin.minimax(2 * points, -points * points, -2))
    assert len(script["steps"]) < 400 and max(len(mark.get("slopes", ())) for mark in script["marks"]) <= 120
    assert "of the 10,000 lines are drawn" in script["notices"][0] and "5,000 corners" in script["notices"][1]


def test_each_newton_step_is_an_iteration_of_its_own():
    run = univmin.minimize("e^x - 5x", "newton", x0=3)
    assert [frame.iteration for frame in scene_of(run).frames if frame.tag == "model"] == list(
        range(1, run.nhev + 1)
    )

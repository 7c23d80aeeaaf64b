"""Searches along a line through a surface, from Python to the screen."""

import json
import re

import pytest

import univmin
from tests.cases import load
from univmin.cli import main
from univmin.methods import METHODS
from univmin.teaching.fields import result_of
from univmin.teaching.scripts.page import page_script
from univmin.teaching.texts import text_of

BOWL = "x^2 + y^2"
FIELDS = {"f": "x1^2 + 10x2^4", "through": "10, 1", "direction": "-1, -1", "a": "0", "b": "3"}
SEARCHES = [case for case in load("surfaces") if "through" in case]


@pytest.mark.parametrize("case", SEARCHES, ids=lambda case: case["id"])
def test_the_samples(case):
    phi = univmin.along(case["formula"], case["through"], case["direction"])
    run = univmin.minimize(phi, case["method"], **case["options"])
    if case.get("uphill"):
        assert not run.success
    else:
        assert run.x == pytest.approx(case["alpha"], abs=2e-8)
    if "trials" in case:
        assert [row["alpha"] for row in run.table] == case["trials"]


@pytest.mark.parametrize("method", ["armijo", "wolfe"])
def test_a_line_search_goes_only_forward_from_the_point(method):
    for direction, maximize, word in [((1, 0), False, "uphill"), ((-1, 0), True, "downhill")]:
        run = univmin.minimize(BOWL, method, through=(1, 1), direction=direction, maximize=maximize)
        assert (run.success, run.evaluations, word in run.message) == (False, [(0, 2)], True)
    level = univmin.minimize(BOWL, method, through=(1, 1), direction=(1, -1))
    assert not level.success and "is zero" in level.message

    run = univmin.minimize(BOWL, method, through=(1, 1), bounds=(-4, 8), precision="single")
    assert [alpha for alpha, _ in run.evaluations] == [0, 1, 0.5]
    assert run.point == (0, 0)
    assert univmin.minimize(f"-({BOWL})", method, through=(1, 1), maximize=True).point == (0, 0)
    with pytest.raises(univmin.InputError, match="starts at the point itself"):
        univmin.minimize(BOWL, method, through=(1, 1), x0=1)


def test_a_plain_formula_keeps_the_step_as_a_distance():
    run = univmin.minimize("x^2", "armijo", x0=2, step=2)
    assert (run.evaluations, run.point) == ([(2, 4), (0, 0)], None)


def test_what_a_line_leaves_out_is_named():
    with pytest.raises(univmin.InputError, match="several variables, x and z") as refusal:
        univmin.minimize("x^2 - 2z", bounds=(0, 1))
    assert refusal.value.position == 7
    [remark] = univmin.minimize(f"min {BOWL}, y >= 1", through=(1, 1), bounds=(0, 1)).remarks
    assert "limits for y" in remark


def shown_words(script):
    yield from (step.sentence for run in script.runs for step in run.steps)
    yield from (f"{getattr(mark, 'name', '')} {getattr(mark, 'note', '')}" for mark in script.marks)
    teaching = script.teaching
    yield from (line.text for line in teaching.pseudocode)
    yield from (*teaching.evaluations.columns, *teaching.iterations.columns, teaching.review.verdict)
    yield from (repr(explanation.decision) for explanation in teaching.explanations)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_told_in_phi_and_alpha_and_saved_whole(method):
    fields = {**FIELDS, "iterations": "3"}
    script = page_script(method, fields)
    assert (script.function, script.variable) == ("φ", "α")
    assert not [text for text in shown_words(script) if re.search(r"(?<![\w∇])[fx](?![a-z])", text)]
    assert "at the point p + α·d = (" in script.runs[0].steps[-1].sentence

    run = univmin.minimize(
        FIELDS["f"], method, through=(10, 1), direction=(-1, -1), bounds=(0, 3), iterations=3
    )
    assert run.evaluations == result_of(method, fields).evaluations
    assert all(value == pytest.approx((10 - a) ** 2 + 10 * (1 - a) ** 4) for a, value in run.evaluations)
    opened = univmin.load(run.to_json())
    assert (opened.point, opened.to_json()) == (run.point, run.to_json())


def test_only_a_file_that_needs_it_gets_version_2():
    race = univmin.compare(BOWL, ["golden", "cubic"], through=(4, 5), bounds=(0, 1))
    saved = json.loads(race.to_json())
    assert (saved["version"], saved["runs"][0]["direction"]) == (2, [-8, -10])
    assert univmin.load(race.to_json()).table == race.table
    assert json.loads(univmin.minimize("x^2", bounds=(0, 1)).to_json())["version"] == 1


@pytest.mark.parametrize("damage", [{"through": [1]}, {"direction": [0, 0]}, {"direction": None}, {"f": "("}])
def test_a_damaged_line_is_refused(damage):
    saved = json.loads(univmin.minimize(BOWL, "armijo", through=(4, 5)).to_json())
    with pytest.raises(univmin.InputError, match="line through a surface"):
        univmin.load(json.dumps(saved | damage))


def test_the_commands_take_a_point_and_a_direction(capsys):
    main(["solve", BOWL, "--through", "-4", "5", "--direction", "(2, -2.5)", "--bounds", "0", "3", "--json"])
    printed = json.loads(capsys.readouterr().out)
    assert (printed["x"], *printed["point"]) == pytest.approx((2, 0, 0), abs=1e-6)
    main(["compare", BOWL, "--through", "4,5", "--methods", "armijo", "wolfe"])
    assert "φ(α) = (4 - 8*α)^2 + (5 - 10*α)^2" in capsys.readouterr().out


def test_a_bracket_on_a_line_is_offered_with_its_line():
    offer = page_script("bracket", {"f": BOWL, "through": "4, 5", "h": "0.1"}).teaching.offers[0]
    assert (offer.fields["f"], offer.fields["direction"]) == (BOWL, "-8, -10")


@pytest.mark.parametrize(
    ("working", "first_wrong"),
    [
        ("α φ(α)\n2 369\n1 41\n0.5 0", None),
        ("alpha,x,y,f\n2,-12,-15,369\n1,-4,-5,41\n0.5,0,0,0", None),
        ("alpha,x,y,f\n2,-12,-15,369\n1,-4,-6,41\n0.5,0,0,0", 2),
        ("α  p + αd  φ(α)\n0  (4, 5)  41\n2  (−12, −15)  369\n1  (−4, −5)  41\n0.5  (0, 0)  0", None),
        ("α;(x, y);f\n0;(4, 5);41\n2;(-12, -15);369\n1;(-4, -6);41\n0.5;(0, 0);0", 3),
        ("α φ(α)\n0 40\n2 369\n1 41\n0.5 0", 1),
    ],
)
def test_working_may_give_the_coordinates(working, first_wrong):
    marking = univmin.check(univmin.minimize(BOWL, "armijo", through=(4, 5), step=2), working)
    assert (marking.verdict == "right", marking.first_wrong) == (first_wrong is None, first_wrong)


def test_working_may_give_a_point_in_three_variables():
    run = univmin.minimize("x^2 + y^2 + z^2", "wolfe", through=(1, 2, 3))
    working = (
        "α | point | φ | φ′\n0 | (1, 2, 3) | 14 | -56\n1 | (-1, -2, -3) | 14 | 56\n0.5 | (0, 0, 0) | 0 | 0"
    )
    assert univmin.check(run, working).verdict == "right"
    assert univmin.check(run, working.replace("-3", "3")).first_wrong == 2


def test_a_point_called_alpha_is_told_from_the_end_a():
    def names(method):
        return {mark.name for mark in page_script(method, FIELDS).marks if hasattr(mark, "name")}

    assert {"α*", "a"} <= names("brent") and "α" not in names("brent")
    assert "α" in names("newton")


def test_the_examples_show_what_they_say():
    def example(method, link):
        return result_of(method, next(each.fields for each in text_of(method).presets if each.link == link))

    assert example("armijo", "rosenbrock").x == 2**-10
    assert not example("armijo", "an-uphill-direction").success
    assert [alpha for alpha, _ in example("wolfe", "a-line-through-a-surface").evaluations] == [0, 1, 2, 4, 8]


def test_an_interval_method_names_an_uphill_direction_too():
    line = {"through": (1, 2), "direction": (1, 1), "bounds": (0, 1)}
    assert "points uphill" in univmin.minimize("x^2 + 3y^2", "golden", **line).remarks[0]
    assert not univmin.minimize("x^2 + 3y^2", "golden", **line, maximize=True).remarks

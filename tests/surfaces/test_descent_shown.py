"""What the player, the files and the command make of a descent."""

import csv
import io
import json
import re

import pytest

import univmin
from univmin.api.results import public
from univmin.cli import main
from univmin.descending.problem import SEARCHES
from univmin.exports.course.lessons import lesson_file
from univmin.exports.page import compact_json
from univmin.teaching.fields import result_of
from univmin.teaching.lessons import read_lesson
from univmin.teaching.marks import Dot, Path
from univmin.teaching.pictures.contours import MOST_MAPS, area_of
from univmin.teaching.scripts import script_of
from univmin.teaching.scripts.page import page_script

VALLEY = {"f": "(1 - x)^2 + 5(y - x^2)^2", "start": "-1, 2"}


@pytest.fixture(scope="module")
def descent():
    return univmin.descend(VALLEY["f"], (-1, 2), "newton", lines=3)


@pytest.mark.parametrize("search", SEARCHES)
def test_a_lines_link_repeats_exactly_its_search(search):
    fields = {
        "f": "max 3 - (1 - x)^2 - 5(y - x^2)^2",
        "start": "-1, 2",
        "lines": "2",
        "tol": "1e-4",
        "c1": "0.3",
    }
    record = result_of("descent", {**fields, "search": search})
    for line, explanation in zip(record.lines, script_of(record).teaching.explanations[1:], strict=False):
        repeated = [result_of(part.page, part.fields).events for part in explanation.parts]
        # As text, since an event may hold NaN.
        assert repr(repeated) == repr([run.events for run in line.runs])
        assert explanation.parts[-1].page == search


def test_each_step_shows_its_line_and_the_path_so_far():
    record = result_of("descent", {"f": "x^2 + 4y^2", "start": "4, 1"})
    script = script_of(record)
    [run] = script.runs
    assert script.step_count == len(record.lines) + 2 and 2 < len(script.views) <= MOST_MAPS
    for number, step in enumerate(run.steps[1:-1], 1):
        marks = [script.marks[k] for k in step.picture.marks]
        named = [(mark.x, mark.y) for mark in marks if isinstance(mark, Dot) and mark.name]
        assert named == record.path[number - 1 : number + 1]
        assert area_of(script.views[step.picture.view]).holds(named)
        lasting = [script.marks[kept.mark] for kept in run.lasting if kept.first <= number]
        assert sum(isinstance(mark, Path) for mark in lasting) == number


def test_a_step_gives_the_direction_and_the_new_point_as_a_book_does():
    script = page_script("descent", {"f": "2x^2 + y^2", "start": "1, 2", "lines": "2"})
    marks = [script.marks[k] for k in script.runs[0].steps[2].picture.marks]
    # From (−1/3, 2/3) along (4/3, −4/3) to (1/9, 2/9).
    assert script.teaching.explanations[2].decision.formula == "d = −∇f = (1.333, −1.333)"
    assert [mark.note for mark in marks if mark.role == "best"] == ["(0.1111, 0.2222)"]


def test_a_turn_is_called_a_right_angle_only_when_it_is_one():
    def answers(search):
        explanations = page_script(
            "descent", {**VALLEY, "search": search, "lines": "4"}
        ).teaching.explanations
        return [each.decision.checks[0].answer for each in explanations[2:-1]]

    assert answers("golden") == [True] * 3 and answers("armijo") == [False] * 3


@pytest.mark.parametrize(
    "fields",
    [
        {"f": "x^2", "start": "3", "search": "armijo", "c1": "0.9"},
        {"f": "x^2 + 2y^2 + 3z^2 + w^2", "start": "1, 2, 3, 4", "maximize": "false", "lines": "12"},
        {"f": "x^2 + 2y^2 + 3z^2", "start": "1, 2, 3", "search": "brent,wolfe", "lines": "4"},
        {"f": "x^2 + y^2", "start": "0, 0"},
        {"f": "x^2 + y^2", "start": "0, 0", "search": "brent,armijo"},
        {"f": "x^3 + y^2", "start": "1, 1", "search": "armijo"},
        {"f": "x*y", "start": "1, 0", "directions": "powell", "maximize": "true"},
        {"f": "sin(x)cos(y)", "start": "0.1, 1", "directions": "newton", "maximize": "true"},
        {"f": "sqrt(x) + y^2", "start": "0, 1"},
    ],
)
def test_any_descent_can_be_shown_and_saved(fields):
    result = public(result_of("descent", fields))
    script = page_script("descent", fields)
    assert not re.search(r"[‹›]|\bnan\b", compact_json(script))
    assert (script.views[0].panes[0].name == "map") == (fields["start"].count(",") == 1)
    assert result.figure().data and result.to_latex() and result.to_csv()
    assert univmin.load(result.to_json()).to_json() == result.to_json()


def test_a_race_shows_every_descent_after_the_same_evaluations():
    race = result_of("descent", {**VALLEY, "directions": "newton", "search": "armijo,golden"})
    script = script_of(race)
    for descent, run in zip(race.descents, script.runs, strict=True):
        for cost, step in zip(script.racing.costs, run.steps, strict=False):
            assert step.iteration == sum(spent <= cost for spent in descent.costs[1:])
        assert run.steps[-1].sentence.startswith("Converged")
    assert script.racing.wager.answers == [0]


def test_a_saved_descent_opens_whole(descent):
    opened = univmin.load(descent.to_json())
    assert (opened.path, opened.table, opened.nfev) == (descent.path, descent.table, descent.nfev)
    assert [run.events for run in opened.runs] == [run.events for run in descent.runs]
    assert opened.to_html() == descent.to_html()


@pytest.mark.parametrize(
    ("damage", "in_line"),
    [
        ({"start": [0, 0]}, {}),
        ({"f": "x^2 + y^2"}, {}),
        ({"end": "nowhere"}, {}),
        ({"searched": None}, {}),
        ({"options": {"a": 1}}, {}),
        ({}, {"runs": []}),
        ({}, {"gradient": None}),
        ({}, {"gradient": [1]}),
        ({}, {"choice": "axis"}),
    ],
)
def test_a_damaged_descent_is_refused(descent, damage, in_line):
    saved = json.loads(descent.to_json())
    saved["searched"][0] |= in_line
    with pytest.raises(univmin.InputError, match="The file"):
        univmin.load(json.dumps(saved | damage))


def test_the_tables_have_a_row_for_each_line(descent):
    rows = list(csv.DictReader(io.StringIO(descent.to_csv())))
    assert [(float(row["new_point_x"]), float(row["new_point_y"])) for row in rows] == descent.path[1:]
    assert descent.to_latex().count(r"\\") == 4


def test_the_command(capsys, tmp_path):
    main(
        [
            "descend",
            "x^2 + 10y^2",
            "--start",
            "-10",
            "1",
            "--lines",
            "1",
            "--json",
            "--html",
            f"{tmp_path}/d.html",
        ]
    )
    printed = json.loads(capsys.readouterr().out)
    assert printed["x"] == pytest.approx([-90 / 11, -9 / 11]) and (tmp_path / "d.html").exists()
    main(
        [
            "descend",
            "x^2 + 10y^2",
            "--start",
            "10, 1",
            "--directions",
            "newton",
            "--search",
            "armijo",
            "brent",
        ]
    )
    assert re.search(r"Armijo’s backtracking +1 +5 +\(0, 0\)", capsys.readouterr().out)
    assert main(["descend", "x^2 + 10y^2", "--start", "10"]) == 2


def test_a_lesson_can_show_a_descent():
    lesson = read_lesson(
        b'title = "Zigzag"\n[[part]]\nmethod = "descent"\ntext = "Look."\nat = "result"\n'
        b'fields = { f = "x^2 + 4y^2", start = "4, 1", lines = 2 }'
    )
    assert '"showings":[{"run":' in lesson_file(lesson)

"""What the releases offered must keep working. tests/data/released.json was recorded from them."""

import inspect
import json
import re
from urllib.parse import parse_qsl

import pytest

import univmin
from tests.cases import DATA, load
from tests.records import script_of, steps_of
from univmin.analysis.racing.race import RaceRecord
from univmin.api.results import public
from univmin.cli import main
from univmin.marking.rules import RULES
from univmin.practice.variants import PRACTISED
from univmin.teaching.fields import page_keys, result_of
from univmin.teaching.lessons import built_in, read_lesson
from univmin.teaching.texts import text_of

RELEASED = load("released")
PROBLEM = ["x^2", "--bounds", "-1", "2"]


def missing(released, present):
    return set(released.split()) - set(present)


def test_names_arguments_and_attributes():
    assert not missing(RELEASED["names"], univmin.__all__)
    assert not missing(RELEASED["statuses"], univmin.Status)
    for name, arguments in RELEASED["arguments"].items():
        present = inspect.signature(getattr(univmin, name)).parameters
        assert [argument for argument in present if argument in arguments.split()] == arguments.split()
    made = {
        "run": univmin.minimize("x^2", bounds=(-1, 2)),
        "race": univmin.compare("x^2", bounds=(-1, 2)),
        "solver": univmin.Solver(bounds=(-1, 2)),
        "formula": univmin.formula("x^2"),
    }
    for name, attributes in RELEASED["attributes"].items():
        assert not missing(attributes, dir(made[name]))


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    assert not missing(RELEASED["flags"][command], re.findall(r"--[\w-]+", capsys.readouterr().out))


@pytest.mark.parametrize("command", RELEASED["json"])
def test_keys_of_the_commands_json(command, capsys):
    main([command, *PROBLEM, "--json"])
    assert not missing(RELEASED["json"][command], json.loads(capsys.readouterr().out))


@pytest.mark.parametrize("page", RELEASED["pages"])
def test_query_names_csv_columns_and_the_names_of_presets(page):
    released = RELEASED["pages"][page]
    presets = text_of(page).presets
    example = public(result_of(page, presets[0].fields))
    assert not missing(released["query"], page_keys(page))
    assert example.to_csv().splitlines()[0] == released["csv"]
    assert example.to_csv(by="iteration").splitlines()[0] == released["table"]
    assert not missing(released["presets"], [preset.link for preset in presets])


def test_every_released_function_method_is_marked_and_practised():
    methods = set(RELEASED["pages"]) - {"minimax", "compare"}
    assert methods <= set(RULES) & set(PRACTISED)


@pytest.mark.parametrize("link", RELEASED["links"])
def test_each_step_of_a_link_keeps_its_moment(link):
    page, _, query = link.partition("?")
    result = result_of(page, dict(parse_qsl(query)))
    released = RELEASED["links"][link]
    if isinstance(result, RaceRecord):
        # A race's step is its count of evaluations, so the entrants' own links fix its moment.
        assert script_of(result).step_count == released["steps"]
        return
    steps = steps_of(result)
    beats = "".join(step.beat[0] for step in steps)
    if released.get("stopped_too_soon"):
        # The release gave its result before it had done what was asked. Every step before that is kept.
        assert beats.startswith(released["beats"][:-1])
    else:
        assert beats == released["beats"]
    evaluated = {number: steps[int(number)].call.x for number in released["points"]}
    assert evaluated == pytest.approx(released["points"], rel=1e-8)


def openings(lesson):
    """The step that each part opens on, and its number of steps."""
    counts = [script_of(result_of(part.method, part.fields)).step_count for part in lesson.parts]
    return [
        [min(part.opening_step(part.fields), count - 1), count]
        for part, count in zip(lesson.parts, counts, strict=True)
    ]


@pytest.mark.parametrize("name", RELEASED["lessons"])
def test_a_link_to_a_lesson_opens_on_the_same_step(name):
    released = RELEASED["lessons"][name]
    # Parts that were added after the released ones shift none of them.
    assert openings(built_in()[name])[: len(released)] == released


@pytest.mark.parametrize("path", sorted((DATA / "lessons-v1").glob("*.toml")), ids=lambda path: path.stem)
def test_lesson_files_of_version_1_still_open(path):
    assert openings(read_lesson(path.read_bytes())) == RELEASED["lessons"][path.stem.partition("-")[2]]

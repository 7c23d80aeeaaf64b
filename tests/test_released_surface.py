"""What the last release offered must keep working. tests/data/released.json was recorded from it."""

import inspect
import json
import re
from urllib.parse import parse_qsl

import pytest

import univmin
from tests.cases import DATA, load
from tests.records import script_of
from univmin.api.results import public
from univmin.cli import main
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
def test_query_names_and_csv_columns(page):
    assert not missing(RELEASED["pages"][page]["query"], page_keys(page))
    example = public(result_of(page, text_of(page).presets[0].fields))
    assert example.to_csv().splitlines()[0] == RELEASED["pages"][page]["csv"]


@pytest.mark.parametrize("link", RELEASED["links"])
def test_a_link_has_as_many_steps_as_it_had(link):
    page, _, query = link.partition("?")
    assert len(script_of(result_of(page, dict(parse_qsl(query))))["steps"]) == RELEASED["links"][link]


def openings(lesson):
    """The step that each part opens on, and its number of steps."""
    counts = [len(script_of(result_of(part.method, part.fields))["steps"]) for part in lesson.parts]
    return [
        [min(part.opening_step(part.fields), count - 1), count]
        for part, count in zip(lesson.parts, counts, strict=True)
    ]


@pytest.mark.parametrize("name", RELEASED["lessons"])
def test_a_link_to_a_lesson_opens_on_the_same_step(name):
    assert openings(built_in()[name]) == RELEASED["lessons"][name]


@pytest.mark.parametrize("path", sorted((DATA / "lessons-v1").glob("*.toml")), ids=lambda path: path.stem)
def test_lesson_files_of_version_1_still_open(path):
    assert openings(read_lesson(path.read_bytes())) == RELEASED["lessons"][path.stem.partition("-")[2]]

import json
import pickle
import random
import re
import subprocess
import sys

import pytest

import univmin
from tests.cases import DATA
from tests.records import record_of, script_of
from univmin import InputError
from univmin.exports.page import compact_json
from univmin.exports.saved import from_json
from univmin.methods import METHODS
from univmin.reading.files import read_file
from univmin.solving.events import EVENT_TYPES

SAVED = sorted((DATA / "saved-v1").glob("*.json"))


@pytest.mark.parametrize("method", METHODS)
def test_a_saved_run_opens_with_its_events_whole(method, tmp_path):
    run = univmin.minimize("x - sqrt(x)", method, bounds=(-0.2, 2), tol=1e-4)
    run.to_json(tmp_path / "run.json")
    again = univmin.load(tmp_path / "run.json")
    assert repr(again.events) == repr(run.events)
    assert script_of(again) == script_of(run)


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_files_of_format_1_still_open(path):
    """These files are never rewritten: they stand for what users have saved."""
    saved, result = json.loads(path.read_text()), univmin.load(path)
    assert json.loads(result.to_json()) == saved
    assert len(script_of(result).runs[0].steps) > 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_saved_run_opens_after_an_editor_has_encoded_it_anew(encoding, tmp_path):
    run = univmin.minimax([-1, 2], [3, 0])
    (tmp_path / "run.json").write_text(run.to_json(), encoding)
    assert univmin.load(tmp_path / "run.json").events == run.events


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_a_damaged_file_is_refused_or_plays(path):
    rng, refused = random.Random(9), 0
    for _ in range(40):
        data = json.loads(path.read_text())
        node, key = rng.choice(list(places(data)))
        node[key] = rng.choice([None, "nan", "inf", "<b>", -7, 10**400, 1e308, 0, [], {}, True])
        try:
            compact_json(script_of(univmin.load(json.dumps(data))))
        except InputError:
            refused += 1
    assert refused > 10


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "not valid JSON"),
        ('{"a": 1}', "not a run"),
        ('{"format": "univmin-run", "version": 3}', "version 3"),
        ("no.json", "Cannot read"),
    ],
)
def test_load_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        univmin.load(text)


def test_a_formula_that_does_not_give_the_values_is_pointed_out():
    data = json.loads(univmin.minimize("x^2", bounds=(-1, 2)).to_json())
    assert (
        "not those of this formula"
        in script_of(univmin.load(json.dumps({**data, "f": "x^2 + 1"}))).notices[0]
    )


def test_a_copy_of_a_run_plays_the_same():
    run = univmin.minimize("e^x - 5x", "cubic", bounds=(0, 3), precision="single", tol=0, gtol=0)
    assert script_of(pickle.loads(pickle.dumps(run))) == script_of(run)


def test_a_race_on_the_widest_interval_can_be_saved():
    assert (
        "univmin.Player" in univmin.compare("x^2", bounds=(0, 1.7976931348623157e308), max_evals=20).to_html()
    )


def test_a_run_saved_before_an_option_existed_opens_with_its_default():
    run = univmin.minimize("x^2", "golden", bounds=(-1, 2), tol=0.1)
    data = json.loads(run.to_json())
    del data["options"]["ratio"]
    assert univmin.load(json.dumps(data)).to_json() == run.to_json()


def test_a_run_remembers_which_options_were_defaults():
    run = univmin.minimize("x^2", "cubic", bounds=(-1, 2), x0=1)
    assert from_json(run.to_json()).problem.defaults == ("tol", "gtol")


def test_an_infinite_tolerance_that_loads_can_be_saved():
    data = json.loads(univmin.minimize("x^2", bounds=(-1, 2), tol=1).to_json())
    data["options"]["tol"] = "inf"
    assert json.loads(univmin.load(json.dumps(data)).to_json()) == data


def test_an_unknown_kind_of_step_is_refused():
    text = univmin.minimize("x^2", bounds=(-1, 2)).to_json()
    with pytest.raises(InputError, match="“kind” of event"):
        univmin.load(text.replace('"kind": "golden"', '"kind": "silver"'))


@pytest.mark.parametrize("key", ["f", "df"])
def test_a_run_whose_formula_is_refused_opens_whole_and_keeps_the_text(key):
    run = univmin.minimize("e^x - 5x", "cubic", bounds=(0, 3))
    data = json.loads(run.to_json()) | {key: "x +* 2"}
    again = univmin.load(json.dumps(data))
    assert again.events == run.events and "“x +* 2” cannot be read" in again.remarks[0]
    assert len(script_of(again).runs[0].steps) == len(script_of(run).runs[0].steps)
    assert json.loads(again.to_json()) == data


def test_a_race_whose_formula_is_refused_opens_too():
    text = univmin.compare("x^2 + x", "golden brent", bounds=(-1, 2)).to_json().replace("x^2 + x", "x +* 2")
    race = univmin.load(text)
    assert json.loads(race.to_json()) == json.loads(text) and script_of(race).runs[0].steps


@pytest.mark.parametrize(
    ("name", "outcome", "why"),
    [
        *[
            (f"{release}-{name}", outcome, why)
            for release in ("first", "second")
            for name, outcome, why in [
                ("diverged", "Diverged", "ran_away"),
                ("unbounded", "Unbounded", "infinite_value"),
                ("not-unimodal", "Not unimodal", "not_unimodal"),
                (
                    "too-fine",
                    "Limit of precision",
                    "bracket_at_rounding_limit",
                ),
            ]
        ],
        ("second-percent", "Converged", "within_percent"),
        ("second-iterations", "Completed", "iterations_done"),
        ("second-global", "Converged", "global_proved"),
    ],
)
def test_a_run_saved_with_only_a_sentence_keeps_its_meaning(name, outcome, why):
    text = (DATA / "saved-without-why" / f"{name}.json").read_text()
    run = univmin.load(text)
    assert (record_of(run).outcome, run.events[-1].why) == (outcome, why)
    assert json.loads(run.to_json()) == json.loads(text)


def test_the_meaning_of_a_new_run_does_not_hang_on_its_sentence():
    data = json.loads(univmin.minimize("x atan(x) - ln(1 + x^2)/2", "newton", x0=2).to_json())
    data["events"][-1]["reason"] = "Die Punkte laufen davon."
    assert record_of(univmin.load(json.dumps(data))).outcome == "Diverged"


def documented(section):
    """The rows of a section's table, as the names in code type in each cell."""
    text = (DATA.parents[1] / "docs" / "run-format.md").read_text(encoding="utf-8")
    body = text.split(f"## {section}\n")[1].split("\n## ")[0]
    rows = [line.split("|")[1:] for line in body.splitlines() if line.startswith("| `")]
    return [[re.findall(r"`(\w+)`", cell) for cell in row] for row in rows]


def test_the_manual_lists_the_keys_that_are_written():
    newton = univmin.minimize("x^2", "newton", x0=1, df="2x", d2f="2")
    lines = univmin.minimax([-1, 1], [0, 0])
    race = univmin.compare("x^2", "golden brent", bounds=(-1, 2), tol=0.1)
    written = json.loads(newton.to_json()).keys() | json.loads(lines.to_json()).keys()
    written |= json.loads(univmin.minimize("x^2 + y^2", "armijo", through=(1, 2)).to_json()).keys()
    written |= json.loads(univmin.matrix_game([[1, 0], [0, 1]]).run.to_json()).keys()
    assert {key for row in documented("A run") for key in row[0]} == written
    assert {key for row in documented("A race") for key in row[0]} == json.loads(race.to_json()).keys()


def test_the_manual_lists_the_shared_events_as_they_are_written():
    shared = {name for name, kind in EVENT_TYPES.items() if kind.__module__.startswith("univmin.solving")}
    events = json.loads(univmin.minimize("e^x - 5x", "golden", bounds=(0, 3), percent=5).to_json())["events"]
    written = {event["event"]: list(event)[1:] for event in events if event["event"] in shared}
    assert {row[0][0]: row[1] for row in documented("Events")} == written
    assert written.keys() == shared


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")
def test_a_small_file_loads_in_little_memory():
    program = """
import pathlib, resource, sys
from univmin import formula, load
formula("x")
pages = int(pathlib.Path("/proc/self/statm").read_text().split()[0])
cap = pages * resource.getpagesize() + 200_000_000
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
print(load(sys.argv[1]).method)
"""
    command = [sys.executable, "-c", program, DATA / "saved-v1" / "brent.json"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.stdout == "brent\n", result.stderr


def test_a_file_is_read_whole_up_to_its_limit_and_refused_beyond_it(tmp_path):
    content = random.Random(1).randbytes(3_000_000)
    (tmp_path / "file").write_bytes(content)
    assert read_file(tmp_path / "file", len(content)) == content
    with pytest.raises(InputError, match="larger than the limit"):
        read_file(tmp_path / "file", len(content) - 1)

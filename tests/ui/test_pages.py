"""The pages without a browser: what they say, and what they hand to the player."""

import base64
import json
import zlib
from urllib.parse import parse_qsl

import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

import univmin
from univmin.api.results import public
from univmin.methods import METHODS
from univmin.teaching.fields import page_keys, result_of
from univmin.teaching.lessons import built_in
from univmin.ui.downloads import Download, result_downloads, send
from univmin.ui.layout import plain
from univmin.ui.player import LAST_STEP

GAME = {"kind": "smooth", "seed": "4", "budget": "4"}


def show_page(name):
    import runpy

    from tests.harness import ROOT
    from univmin.methods import METHODS
    from univmin.ui.layout import set_up_page
    from univmin.ui.method_page import method_page

    set_up_page(name, name)
    if name in METHODS:
        method_page(name)
    else:
        runpy.run_path(str(ROOT / "pages" / f"{name}.py"))


class Page:
    def __init__(self, name, query):
        self.app = AppTest.from_function(show_page, args=(name,), default_timeout=120)
        self.app.query_params.update(query)
        self.run()

    def run(self):
        self.app.run()
        assert not self.app.exception

    def click(self, label):
        next(button for button in self.app.button if button.label == label).click()
        self.run()

    @property
    def sent(self):
        """What the player was given."""
        data = (json.loads(element.proto.json) for element in self.app.get("bidi_component"))
        return next(each for each in data if "script" in each)

    @property
    def words(self):
        """What stands beside the player in a lesson."""
        data = (json.loads(element.proto.json) for element in self.app.get("bidi_component"))
        return next(each["words"] for each in data if "words" in each)

    @property
    def script(self):
        return json.loads(zlib.decompress(base64.b64decode(self.sent["script"])))


@pytest.fixture(autouse=True)
def no_scoreboard(monkeypatch):
    monkeypatch.setattr("univmin.ui.scoreboard.scoreboard", list)


@pytest.mark.parametrize(
    ("name", "query", "cause"),
    [
        ("golden", {"f": "9^9^9"}, "too large"),
        ("golden", {"max_evals": "1e99"}, "at most 2,000"),
        ("golden", {"maximize": "perhaps"}, "true or false"),
        ("compare", {"methods": "brent,nope"}, "no method called"),
        ("lessons", {"lesson": "nope"}, "no lesson called"),
        ("minimax", {"lines": "1 2\n3 four"}, "four"),
        ("play", {"kind": "nope"}, "no game called"),
    ],
)
def test_a_bad_link_gets_a_message(name, query, cause):
    [error] = Page(name, {**query, "step": "-x"}).app.error
    assert plain(cause) in error.value


def test_the_page_says_how_it_read_the_formula():
    [hint] = Page("cubic", {"f": "1/2x + x^2", "a": "pi/2", "b": "−0,5"}).app.info
    assert plain("1/") in hint.value
    said = " ".join(text.value for text in Page("bisection", {"f": "|x|", "a": "-1", "b": "2"}).app.markdown)
    assert plain(univmin.formula("|x|").kink_notes[0]) in said


@pytest.mark.parametrize("name", METHODS)
def test_every_field_of_a_link_has_one_widget_once_options_are_open(name):
    page = Page(name, {})
    page.app.session_state[f"{name}.Options"] = True
    page.run()
    keys = [widget.key.split(".")[1] for widget in (*page.app.text_input, *page.app.toggle)]
    assert sorted([*keys, "starts"]) == sorted(page_keys(name))


def test_a_typed_problem_is_offered_tolerances_until_it_has_one():
    page = Page("golden", {"f": "x^2", "a": "-1", "b": "2"})
    page.click("0.01")
    assert page.sent["query"] == {"f": "x^2", "a": "-1", "b": "2", "tol": "0.01"}
    assert "0.01" not in [button.label for button in page.app.button]


def test_a_lower_valley_leads_to_the_global_search():
    problem = {"f": "sin(x) + sin(2x/3)", "a": "3.1", "b": "20.4"}
    [offer] = Page("brent", problem).script["teaching"]["offers"]
    assert (offer["label"], offer["page"]) == ("A global search", "shubert")
    assert result_of("shubert", offer["fields"]).x == pytest.approx(17.039, abs=0.1)
    assert (offer["fields"]["a"], offer["fields"]["b"]) == ("3.1", "20.4")


def test_the_lessons_open_on_the_first_and_list_an_earlier_one_only_while_it_is_open():
    page = Page("lessons", {})
    listed = page.app.selectbox[0].options
    assert page.sent["query"] == {"lesson": "brackets", "part": "1"}
    assert listed[0].startswith("1. ") and listed[-1].startswith("Extra: ")
    page = Page("lessons", {"part": "2"})
    assert page.sent["query"] == {"lesson": "golden-ratio", "part": "2"}
    assert page.app.selectbox[0].options == [*listed, "Earlier lesson: Why 0.618?"]
    page.app.selectbox[0].set_value("rounding")
    page.run()
    assert (page.sent["query"]["lesson"], page.app.selectbox[0].options) == ("rounding", listed)


def test_a_lesson_ends_with_links_to_practice_and_to_the_next():
    def addresses(name):
        return [link["address"] for link in Page("lessons", {"lesson": name, "part": "99"}).words["links"]]

    assert addresses("golden-section") == ["practice?method=golden", "lessons?lesson=fibonacci-search"]
    name, _, query = addresses("matrix-games")[0].partition("?")
    assert Page(name, dict(parse_qsl(query))).sent["query"] == built_in()["matrix-games"].parts[-1].fields


# tests/teaching/test_lessons.py runs every part of every lesson.
@pytest.mark.parametrize("name", ["golden-section", "matrix-games", "digits-of-pi", "golden-ratio"])
def test_every_part_of_a_lesson_opens_on_its_step(name):
    page = Page("lessons", {"lesson": name})
    for number, part in enumerate(built_in()[name].parts, 1):
        if number > 1:
            page.click("Next part")
        assert page.sent["query"]["part"] == str(number)
        assert page.sent["step"] == part.opening_step(part.fields)


def test_a_game_ends_on_the_learners_points_and_then_offers_the_race():
    page = Page("play", {**GAME, "probes": "3 6 1", "probe": "2", "step": "6"})
    assert page.sent["query"] == {**GAME, "probes": "3 6 1 2", "show": "game"}
    assert (len(page.script["runs"]), page.sent["step"]) == (1, LAST_STEP)
    page.click("Race the methods")
    assert (len(page.script["runs"]), page.sent["step"]) == (4, 0)


@pytest.mark.parametrize(
    ("query", "players", "step"),
    [({"step": "2"}, 4, 2), ({"step": "2", "show": "game"}, 1, 2), ({}, 1, LAST_STEP)],
)
def test_links_to_a_finished_game(query, players, step):
    page = Page("play", {**GAME, "probes": "3 6 1 2", **query})
    assert (len(page.script["runs"]), page.sent["step"]) == (players, step)


@pytest.mark.parametrize(("name", "count"), [("golden", 5), ("compare", 4)])
def test_the_downloads_differ_in_name_label_and_content(name, count):
    result = result_of(name, {"f": "x^2", "a": "-1", "b": "2", "tol": "0.1", "methods": "golden,brent"})
    downloads = result_downloads(name, lambda: result, is_race=name == "compare")
    files = {download.name: download.make() for download in downloads}
    assert len(files) == len(set(files.values())) == len({download.label for download in downloads}) == count
    assert files[f"univmin-{name}.html"] == public(result).to_html().encode()
    assert files[f"univmin-{name}.csv"].startswith(b"\xef\xbb\xbf")
    assert (
        univmin.load(files[f"univmin-{name}.json"].decode()).to_csv().encode()
        == files[f"univmin-{name}.csv"][3:]
    )


def test_a_file_that_cannot_be_made_gets_a_message(monkeypatch):
    said = []
    monkeypatch.setattr(st, "toast", lambda text, **style: said.append(text))
    send(Download("run.json", "Saved run", "", lambda: univmin.formula("sine(x)")))
    assert len(said) == 1 and "sine" in said[0]


def test_the_form_shows_the_interval_and_aim_of_a_pasted_problem():
    page = Page("golden", {})
    page.app.text_input[0].set_value("Maximize x(5 - x), 1 ≤ x ≤ 4")
    page.run()
    assert [box.value for box in page.app.text_input[1:3]] == ["1", "4"]
    assert page.app.markdown[0].value.startswith("Maximize $")


@pytest.mark.parametrize("name", ["wolfe", "compare"])
def test_a_formula_in_several_variables_asks_for_a_point(name):
    page = Page(name, {"f": "x^2 + 2y^2"})
    assert not page.app.error and plain("several variables, x and y") in page.app.warning[0].value
    next(box for box in page.app.text_input if box.label == "Point p").set_value("1, 1")
    page.run()
    assert not page.app.warning and page.script["function"] == "φ"
    assert r"\left(1 - 2 \alpha\right)^{2}" in page.app.markdown[0].value

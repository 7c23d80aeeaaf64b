"""The built-in lessons. Every number that one states is checked against tests/teaching/stated."""

import math
import re
from collections import Counter
from dataclasses import replace
from importlib import import_module

import pytest

from tests.records import script_of
from univmin.analysis.reviewing import review
from univmin.teaching.fields import result_of
from univmin.teaching.lessons import Section, built_in
from univmin.teaching.lessons.order import listed_titles, onward_links
from univmin.teaching.published import examples

FORMULA = re.compile(r"\$\$?(.+?)\$\$?")
# Digits that are part of a name. The subscript of a Fibonacci number is not among them.
NAME = re.compile(r"(?<!F)_\d|_\{k[-+]\d\}|\b(?:L|MATH|[Rr]ow |[Cc]olumn )\d+")
POWER_OF_TEN = re.compile(r"(?:([\d.]+) \\times )?10\^\{(-\d+)\}")
NUMBER = re.compile(r"[−-]?\d+(?:\.\d+)?(?:e-\d+)?")
PARTS = [(name, number) for name, lesson in built_in().items() for number in range(1, len(lesson.parts) + 1)]
LISTED = {name: lesson for name, lesson in built_in().items() if lesson.section is not Section.EARLIER}
QUESTIONS = [part.question for lesson in LISTED.values() for part in lesson.parts if part.question]


@pytest.fixture(scope="module")
def stated():
    """Importing it runs the methods, which should not be able to stop the collection of tests."""
    return import_module("tests.teaching.stated")


def all_words(part):
    texts = [part.title, part.text]
    if quiz := part.question:
        texts += [quiz.prompt, *quiz.choices, *([quiz.why] if isinstance(quiz.why, str) else quiz.why)]
    return " ".join(" ".join(texts).split())


def stated_numbers(part, formulas):
    """As typed, without those of the formulas that are checked whole."""
    text = FORMULA.sub(lambda found: "" if found[1].rstrip(".,") in formulas else found[0], all_words(part))
    text = POWER_OF_TEN.sub(lambda found: f"{found[1] or 1}e{found[2]}", NAME.sub("", text))
    return NUMBER.findall(text)


def check_numbers(part, formulas, true_values):
    for text, value in zip(stated_numbers(part, formulas), true_values, strict=True):
        digits, _, exponent = text.partition("e")
        last_place = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
        is_whole = text.lstrip("−-").isdigit()
        allowed = 1e-9 if is_whole else last_place / 2
        assert float(text.replace("−", "-")) == pytest.approx(value, abs=allowed), text


@pytest.mark.parametrize(("name", "number"), PARTS)
def test_each_stated_number_is_true_to_its_last_digit(name, number, stated):
    part = built_in()[name].parts[number - 1]
    slid = {part.slider.field: str(part.slider.value)} if part.slider else {}
    result = result_of(part.method, part.fields | slid)
    check_numbers(part, stated.FORMULAS, stated.NUMBERS.get((name, number), lambda result: [])(result))
    script = script_of(result)
    assert part.at == "result" or part.opening_step(part.fields) < script.step_count


@pytest.mark.parametrize("added", ["It takes 7 steps.", "$x = 0.5$", "$r^3 = 1 - r$", "$10^{-8}$"])
def test_a_number_that_is_added_without_a_check_fails(added, stated):
    part = built_in()["brackets"].parts[0]
    with pytest.raises(ValueError, match="shorter"):
        check_numbers(replace(part, text=f"{part.text} {added}"), stated.FORMULAS, [])


def test_each_formula_that_is_checked_is_true_and_still_stated(stated):
    words = " ".join(all_words(part) for lesson in built_in().values() for part in lesson.parts)
    assert [latex for latex, holds in stated.FORMULAS.items() if not holds] == []
    assert stated.FORMULAS.keys() - {latex.rstrip(".,") for latex in FORMULA.findall(words)} == set()
    assert stated.NUMBERS.keys() <= set(PARTS)


@pytest.mark.parametrize("name", LISTED)
def test_a_lesson_says_its_aim_states_a_formula_asks_and_sums_up(name):
    lesson = LISTED[name]
    assert "this lesson" in " ".join(lesson.parts[0].text.lower().split())
    assert any("$$" in part.text for part in lesson.parts)
    assert any(part.question for part in lesson.parts)
    assert all(part.title for part in lesson.parts)
    assert lesson.parts[-1].title == "Summary" and lesson.practice


def test_each_choice_is_explained_and_neither_place_nor_length_gives_the_answer_away():
    assert all(isinstance(quiz.why, list) and len(quiz.choices) == 3 for quiz in QUESTIONS)
    places = Counter(quiz.choices.index(quiz.answer) for quiz in QUESTIONS)
    assert min(places[place] for place in range(3)) >= len(QUESTIONS) / 4
    longest = [
        quiz
        for quiz in QUESTIONS
        if all(len(quiz.answer) > len(choice) for choice in quiz.choices if choice != quiz.answer)
    ]
    assert len(longest) <= len(QUESTIONS) / 3


def test_the_links_lead_through_the_course_and_the_extras_in_order():
    visited = [next(iter(built_in()))]
    while links := onward_links(visited[-1], built_in(), str):
        visited.append(links[0].address)
    assert visited == list(LISTED)
    assert visited[:3] == ["brackets", "eliminating-intervals", "golden-section"]
    assert visited[-4:] == ["matrix-games", "endpoint", "digits-of-pi", "worst-case-fit"]
    titles = listed_titles(built_in())
    assert (titles["golden-section"], titles["endpoint"]) == (
        "3. Golden section",
        "Extra: A minimum at an endpoint",
    )
    [link] = onward_links("golden-ratio", built_in(), str)
    assert link == ("Start the course: Unimodal functions and brackets", "brackets")


def test_the_review_speaks_up_where_the_altered_pi_stops_the_search():
    part = built_in()["digits-of-pi"].parts[2]
    [note] = review(result_of(part.method, part.fields))
    assert "not a minimum" in note and note.x == pytest.approx(1.51, abs=1e-4)


def test_single_precision_alone_gives_the_slope_that_uvmid_printed():
    [slope] = [figure for example in examples() for figure in example.figures if figure.what == "f′(x)"]
    steepest = float(re.search(r"slopes up to ([\d.]+)", slope.reason)[1])
    # f is off by up to 2⁻²¹ there, and rises by g²/(2f″) = g²/10 where its slope is g.
    assert abs(float(slope.printed)) < steepest == pytest.approx(math.sqrt(10 * 2**-21), rel=0.3)


def test_every_difference_from_a_published_figure_has_its_reason():
    figures = [figure for example in examples() for figure in example.figures]
    assert all(figure.agrees or figure.reason for figure in figures)
    [count] = [figure for figure in figures if "evaluations" in figure.what and not figure.agrees]
    assert count.printed == "16" and count.reason.endswith("univmin takes 16.")

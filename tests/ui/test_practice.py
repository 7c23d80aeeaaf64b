"""The Practice page and the marking of working, without a browser."""

import base64
import re

import pytest

from tests.ui.test_pages import Page
from univmin import check, minimize
from univmin.api.exportable import plain
from univmin.practice.question import question_of
from univmin.practice.solution import solution_of
from univmin.practice.variants import Variant
from univmin.teaching.pictures.slip import slip_picture

VARIANT = Variant("bisection", 4)
ROWS = solution_of(VARIANT).rows


def everything_said(page):
    app = page.app
    alerts = (*app.error, *app.warning, *app.success, *app.info, *app.markdown)
    return " ".join(
        [*(element.proto.body for element in app.get("html")), *(alert.value for alert in alerts)]
    )


def fill_in(page, rows):
    for number, *cells in rows:
        for column, text in zip(question_of(VARIANT).columns, cells, strict=True):
            widgets = page.app.selectbox if column == "dropped" else page.app.text_input
            widgets(key=f"practice.bisection.4.{number}.{column}").set_value(text)
    page.click("Check")


def test_a_slip_then_a_hint_then_the_solution_then_another_problem():
    page = Page("practice", {"method": "bisection", "seed": "4"})
    slope = ROWS[0][4].lstrip("−")
    fill_in(page, [[*ROWS[0][:4], "99.0000", ROWS[0][5]]])
    assert "Row 1" in page.app.error[0].value
    assert "Show the solution" not in [button.label for button in page.app.button]
    page.click("Give me a hint")
    assert "Differentiate" in everything_said(page) and slope not in everything_said(page)
    page.click("Show the solution")
    assert slope in everything_said(page) and "Iteration 3" in everything_said(page)
    page.click("Another problem")
    assert "5" in page.app.query_params["seed"]
    assert "Hint" not in everything_said(page) and not page.app.error


def test_a_table_is_unfinished_until_it_is_full():
    page = Page("practice", {"method": "bisection", "seed": "4"})
    fill_in(page, [[*ROWS[0][:3], "", "", None]])
    assert page.app.warning
    fill_in(page, ROWS)
    assert page.app.success


@pytest.mark.parametrize(
    ("query", "cause"), [({"method": "nope"}, "no method called"), ({"seed": "1e99"}, "whole number")]
)
def test_a_bad_link_says_why_and_poses_a_problem(query, cause):
    page = Page("practice", query)
    assert cause in page.app.error[0].value and "golden-section" in everything_said(page)


def test_a_methods_page_draws_the_first_slip():
    page = Page("golden", {"f": "exp(x) - 5x", "a": "0", "b": "3", "iterations": "3"})
    page.app.text_area(key="golden.working.text").set_value("1.146, 1.854, 2.392")
    page.click("Check")
    picture = base64.b64decode(re.search(r'svg\+xml;base64,([^"]+)', everything_said(page))[1]).decode()
    assert "yours: 2.392" in picture and "the method’s: 2.29" in picture


@pytest.mark.parametrize(
    ("text", "written", "wanted"),
    [
        ("1.146, 1.854, 2.299", 2.299, 2.292),
        ("x f(x)\n1.146 2.584", 2.584, -2.584),
        # The wrong side was discarded.
        ("1.146, 1.854, 0.708", 0.708, 2.292),
        ("[0, 3], [0, 1.854]", 1.854, 3),
    ],
)
def test_the_two_marks_are_the_students_and_the_methods_and_stand_apart(text, written, wanted):
    run = minimize("exp(x) - 5x", "golden", bounds=(0, 3), iterations=3)
    miss = check(run, text).miss
    assert (miss.written, miss.wanted) == pytest.approx((written, wanted), abs=1e-3)
    picture = slip_picture(plain(run), miss)
    cross = complex(*map(float, re.search(r'"M([\d.]+) ([\d.]+)m', picture).groups()))
    dot = complex(*map(float, re.search(r'cx="([\d.]+)" cy="([\d.]+)"', picture).groups()))
    assert abs(cross - dot) > 10

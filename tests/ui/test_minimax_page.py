"""The minimax page as lines and as a game, without a browser."""

import pytest

from tests.ui.test_pages import Page
from univmin.reading.linefiles import read_payoffs
from univmin.ui.layout import plain
from univmin.ui.line_sources import _matrix_text


def fields_of(page):
    return page.app.session_state["form of minimax"].filled


def choose(page, kind):
    page.app.button_group[0].set_value(kind)
    page.run()


def test_a_matrix_among_lines_points_to_games_and_is_kept_for_them():
    text = "2 1 0 -2\n1 0 3 7"
    page = Page("minimax", {"lines": text})
    assert plain("choose Game") in page.app.error[0].value
    choose(page, "Game")
    assert not page.app.error and fields_of(page) == {"lines": text, "game": "true"}
    page.app.text_area[0].set_value("1 2 3\n4 5 6\n7 8 9")
    page.run()
    assert "two rows or two columns" in page.app.error[0].value
    assert page.app.text_area[0].value == "1 2 3\n4 5 6\n7 8 9"


def test_an_example_gives_way_to_one_of_the_other_kind():
    page = Page("minimax", {})
    lines = fields_of(page)
    choose(page, "Game")
    assert fields_of(page)["lines"] != lines["lines"] and page.app.title[0].value == "Matrix game"
    choose(page, "Lines")
    assert fields_of(page) == lines


@pytest.mark.parametrize(
    "text",
    [
        "1/3 1.234\n1e-9 -4",
        "A 1 2 3\nB 4 5 6",
        "I II\n1 2\n3 4\n5 6",
        ",10,20\n10,1,2\n20,3,4",
        ",Go left,Go right\nUp,1,2\nDown,3,4",
    ],
)
def test_an_uploaded_game_keeps_its_payoffs_and_labels_as_text(text):
    table = read_payoffs(text)
    again = read_payoffs(_matrix_text(table))
    assert again.matrix == table.matrix
    assert again.row_labels == table.row_labels or not any(table.row_labels)
    assert again.column_labels == table.column_labels or not table.column_labels

"""Maps and descents, with real pointer and key events."""

import pytest
from playwright.sync_api import expect

import univmin
from tests.browser.test_hands import centre, changed, grip, hold_and_move


def numbers(text):
    return [float(number) for number in text.split(",")]


def test_the_point_and_the_direction_are_moved_on_the_map(tab):
    tab.open("golden", f="x^2 + 3y^2", through="4, 2", direction="-2, -2", a=0, b=2, iterations=4)
    point, tip = (centre(grip(tab, f"{name} on the map")) for name in ("Point p", "Direction d"))
    unit = (point[0] - tip[0]) / 2
    assert tip[1] - point[1] == pytest.approx(2 * unit, abs=1)

    target = tip[0], tip[1] - unit
    hold_and_move(tab, tip, target)
    assert numbers(changed(tab, tab.page.mouse.up)["direction"]) == pytest.approx([-2, -1], abs=0.05)
    assert centre(grip(tab, "Direction d on the map")) == pytest.approx(target, abs=2)

    grip(tab, "Point p on the map").focus()
    link = changed(tab, lambda: tab.page.keyboard.press("Shift+ArrowDown"))
    x, y = numbers(link["through"])
    assert x == 4 and 1.5 < y < 2
    expect(tab.field("Point p")).to_have_value(link["through"])
    expect(grip(tab, "Point p on the map")).to_be_focused()


def test_a_descent_is_changed_and_one_of_its_lines_is_opened(tab):
    tab.open("descent", f="x^2 + 4y^2", start="4, 1", lines=3)
    grip(tab, "Start on the map").focus()
    start = changed(tab, lambda: tab.page.keyboard.press("Shift+ArrowUp"))["start"]
    tab.choose("Line search", "by Armijo’s backtracking")
    descent = univmin.descend("x^2 + 4y^2", start, search="armijo", lines=3)
    tab.shows(descent)
    tab.click("Forward")
    tab.click("Forward")
    tab.player.get_by_role("link", name="Armijo’s backtracking").click()
    tab.shows(descent.runs[1])


@pytest.mark.parametrize("directions", ["steepest", "newton", "powell"])
def test_a_descent_is_fit_for_a_projector(player, directions):
    descent = univmin.descend("(1 - x)^2 + 5(y - x^2)^2", (-1, 2), directions, lines=4)
    assert player.show(descent, viewport={"width": 1280, "height": 720}).walk(4) == []


def test_a_long_descent_is_packed_into_a_small_file_that_plays(new_tab, tmp_path):
    descent = univmin.descend("100(y - x^2)^2 + (1 - x)^2", (-1.2, 1), search="powell")
    path = tmp_path / "descent.html"
    descent.to_html(path)
    assert path.stat().st_size < 1.6e6
    tab = new_tab()
    tab.page.goto(f"{path.as_uri()}#step=150")
    expect(tab.sentence).to_contain_text("Line search 150 follows")
    assert tab.traces("contour") and not tab.player.get_by_role("link").count()

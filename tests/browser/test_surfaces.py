"""Maps and descents, with real pointer and key events."""

import pytest
from playwright.sync_api import expect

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

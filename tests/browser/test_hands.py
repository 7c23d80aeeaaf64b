"""Dragging, sliding, hiding the curve and playing, with real pointer and key events."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

import univmin
from univmin.teaching.fields import result_of

# Where a point of the problem is on the screen, in the main view.
_PIXEL = """(plot, [x, y]) => {
  const { left, top, width, height } = plot.getBoundingClientRect();
  const along = ({ range: [low, high], domain: [first, last] }, at) =>
    first + (last - first) * (at === null ? 0.5 : (at - low) / (high - low));
  return [left + width * along(plot.layout.xaxis, x), top + height * (1 - along(plot.layout.yaxis, y))];
}"""

# A new player writes its address from a timer of 30 ms. Timers keep their order on any machine.
_MARK_AS_OLD = """(player) => {
  player.classList.add("old");
  return new Promise((resolve) => setTimeout(() => resolve(location.href), 30));
}"""


def pixel(tab, x, y=None):
    return tab.player.locator(".js-plotly-plot").first.evaluate(_PIXEL, [x, y])


def grip(tab, name):
    return tab.player.get_by_role("slider", name=name, exact=True)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def hold_and_move(tab, start, end):
    tab.page.mouse.move(*start)
    tab.page.mouse.down()
    tab.page.mouse.move(*end, steps=4)


def changed(tab, action):
    """Does it, waits for the new run, and gives the link's fields once they have followed."""
    before = tab.player.evaluate(_MARK_AS_OLD)
    action()
    expect(tab.page.locator("[data-step]:not(.old)")).to_be_visible()
    expect(tab.page).not_to_have_url(before)
    return dict(parse_qsl(urlsplit(tab.page.url).query))


def test_an_end_is_dragged_and_the_view_holds_still(tab):
    tab.open("golden", f="(x - 2)^2", a=0, b=5, tol=0.01, step=1)
    view, start = tab.drawn()["x"], centre(grip(tab, "Right end of the interval"))
    target = pixel(tab, 3.5)[0], start[1]
    hold_and_move(tab, start, target)
    assert centre(grip(tab, "Right end of the interval")) == pytest.approx(target, abs=2)
    link = changed(tab, tab.page.mouse.up)
    assert float(link["b"]) == pytest.approx(3.5, abs=0.02) and link["step"] == "1"
    expect(tab.field("Upper bound b")).to_have_value(link["b"])
    assert tab.drawn()["x"] == view and centre(grip(tab, "Right end of the interval")) == pytest.approx(
        target, abs=2
    )
    tab.shows(univmin.minimize("(x - 2)^2", "golden", bounds=(0, link["b"]), tol=0.01))


def test_a_start_moves_by_key_and_keeps_the_keys(tab):
    tab.open("secant", f="e^x - 5x", a=0, b=3, points="1, 2")
    grip(tab, "Start 2").focus()
    link = changed(tab, lambda: tab.page.keyboard.press("Shift+ArrowRight"))
    assert [float(x) for x in link["points"].split(",")] == pytest.approx([1, 2.165], abs=0.01)
    expect(grip(tab, "Start 2")).to_be_focused()
    tab.at(0)


def test_a_start_is_dragged_by_touch(tab):
    tab.open("newton", f="e^x - 5x", a=0, b=3, x0=1)
    touch, (x, y) = tab.page.context.new_cdp_session(tab.page), centre(grip(tab, "Start"))
    for kind, across in (("touchStart", x), ("touchMove", x + 30), ("touchMove", pixel(tab, 2)[0])):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": across, "y": y}]})
    link = changed(
        tab, lambda: touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    )
    assert float(link["x0"]) == pytest.approx(2, abs=0.02) and link["step"] == "0"


def test_lines_are_dragged_added_and_removed(tab):
    tab.open("minimax", lines="y = x\ny = 4 - x\ny = 1", t0=-1)
    view = tab.drawn()
    hold_and_move(tab, pixel(tab, 0, 1), pixel(tab, 0, 3))
    # The envelope is drawn anew before the release.
    expect(tab.player.locator(".um-envelope")).to_be_visible()
    link = changed(tab, tab.page.mouse.up)
    assert result_of("minimax", link).fun == pytest.approx(3, abs=0.05)
    assert (tab.drawn()["x"], tab.drawn()["y"]) == (view["x"], view["y"])

    end = centre(tab.player.locator(".um-grip").last)
    hold_and_move(tab, end, (end[0], end[1] - 40))
    assert result_of("minimax", changed(tab, tab.page.mouse.up)).problem.f.slopes[2] > 0.05
    link = changed(tab, lambda: tab.page.keyboard.press("Delete"))
    assert result_of("minimax", link).problem.f.slopes.tolist() == [1, -1]
    assert len(result_of("minimax", changed(tab, lambda: tab.click("Add a line"))).problem.f.slopes) == 3


def test_a_constant_has_a_slider_that_keeps_the_step(tab):
    tab.open("brent", f="k=2; (x-k)^4 + x", a=-5, b=9, tol=1e-4, step=7)
    tab.page.get_by_role("group", name="k", exact=True).get_by_role("slider").focus()
    for value in ("2.1", "2.2"):
        link = changed(tab, lambda: tab.page.keyboard.press("ArrowRight"))
        assert (link["f"], link["step"]) == (f"k={value}; (x-k)^4 + x", "7")
    expect(tab.field("Formula f")).to_have_value(link["f"])


def test_a_click_on_the_strip_takes_that_start(tab):
    tab.open("newton", f="x^4 - 2x^2", a=-2, b=2, x0=1.5, step=999)
    changed(tab, lambda: tab.pick("View", "Map the starts"))
    expect(tab.player.get_by_text("a maximum")).to_be_visible()
    link = changed(tab, lambda: tab.page.mouse.click(pixel(tab, 0.25)[0], centre(grip(tab, "Starts"))[1]))
    assert float(link["x0"]) == pytest.approx(0.25, abs=0.03)
    expect(tab.sentence).to_contain_text("a maximum")


def test_a_hidden_curve_leaves_no_trace_and_one_key_reveals_it(player):
    # The two differ only far from every point that the method has evaluated.
    pictures = []
    for f in ("(x - 1)^2", "(x - 1)^2 - if(abs(x - 4.5) < 0.3, 40, 0)"):
        tab = player.show(univmin.minimize(f, bounds=(0, 5)), step=8)
        tab.pick("View", "Hide the curve")
        assert not tab.traces("curve")
        expect(tab.player.locator(".um-overview path")).to_be_hidden()
        pictures.append(tab.drawn())
    assert pictures[0] == pictures[1]
    tab.page.keyboard.press("c")
    assert tab.traces("curve")


def test_the_link_carries_a_hidden_curve_and_it_outlasts_a_new_formula(tab):
    tab.open("golden", curve="hidden")
    assert changed(tab, lambda: tab.enter("Formula f", "(x - 1)^4"))["curve"] == "hidden"
    assert not tab.traces("curve")
    tab.pick("View", "Hide the curve")
    expect(tab.page).not_to_have_url(re.compile("curve"))


def test_a_game_is_played_revealed_and_raced(tab):
    tab.open("play", kind="smooth", seed=4, budget=4)
    for x in (3, 6):
        link = changed(tab, lambda x=x: tab.page.mouse.click(*pixel(tab, x)))
    assert [float(x) for x in link["probes"].split()] == pytest.approx([3, 6], abs=0.02)
    expect(tab.sentence).to_contain_text(re.compile(r"the bracket narrows to \[0, [56]"))
    assert not tab.traces("curve")
    changed(tab, tab.page.get_by_text("Where would the methods go?").click)
    expect(tab.player.locator(".um-chart")).to_contain_text("golden section")
    grip(tab, "Next point").focus()
    for _ in range(2):
        tab.page.keyboard.press("Shift+ArrowRight")
        changed(tab, lambda: tab.page.keyboard.press("Enter"))
    tab.at(tab.last)
    assert tab.traces("curve")
    tab.click("Race the methods")
    expect(tab.player.locator(".um-title strong")).to_have_text(
        ["You", "Golden section", "Fibonacci search", "Brent’s method"]
    )

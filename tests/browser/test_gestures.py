"""What the pointer and a finger do on a chart."""

import pytest
from playwright.sync_api import expect

import univmin

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def golden():
    return univmin.minimize("x^2 + 54/x", "golden", bounds=(1, 6), tol=1e-4)


def middle_of_chart(scope):
    box = scope.locator(".um-chart").first.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 3


def test_a_double_click_unzooms_and_leaves_follow_alone(player):
    tab = player.show(golden())
    (x, y), mouse, whole = middle_of_chart(tab.player), tab.page.mouse, tab.drawn()["x"]
    mouse.move(x - 100, y)
    mouse.down()
    mouse.move(x + 100, y + 120, steps=4)
    mouse.up()
    expect(tab.player.get_by_role("button", name="Undo the zoom")).to_be_visible()
    for _ in range(2):
        mouse.dblclick(x, y)
        expect(tab.player.get_by_role("button", name="Undo the zoom")).to_be_hidden()
        assert tab.drawn()["x"] == whole
    tab.player.get_by_role("slider", name="Step").fill("30")
    assert tab.drawn()["x"][1] - tab.drawn()["x"][0] < 0.2


def test_hovering_gives_a_points_name_and_values(player):
    run = golden()
    tab = player.show(run, step=2)
    box = tab.player.locator(".um-chart .points .point").last.bounding_box()
    tab.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
    x, value = run.evaluations[1]
    expect(tab.player.locator(".hovertext")).to_have_text(f"v₂x = {x!r}f = {value!r}")


def test_a_click_on_the_chart_takes_the_keys_from_the_page_around_a_frame(new_tab, tmp_path):
    (tmp_path / "notebook.html").write_text(f'<meta charset="utf-8"><input>{golden()._repr_html_()}', "utf-8")
    page = new_tab(offline=True).page
    page.goto((tmp_path / "notebook.html").as_uri())
    framed = page.frame_locator("iframe").get_by_test_id("player")
    expect(framed).to_have_attribute("data-step", "0")
    page.locator("body > input").click()
    page.mouse.click(*middle_of_chart(framed))
    page.keyboard.press("ArrowRight")
    expect(framed).to_have_attribute("data-step", "1")


@pytest.mark.parametrize("path", ["cubic", "minimax", "compare"])
def test_on_a_phone_it_fits_the_first_screen_and_a_swipe_steps(new_tab, server, path):
    tab = new_tab(server.url, **PHONE).open(path, step=3)
    for part in (tab.player.locator(".um-chart").first, tab.sentence.first, tab.player.locator(".um-moves")):
        expect(part).to_be_in_viewport(ratio=1)
    for chart in tab.player.locator(".um-entrant .um-chart").all():
        expect(chart).to_be_in_viewport(ratio=1)
    assert tab.page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")
    (x, y), finger = middle_of_chart(tab.player), tab.page.context.new_cdp_session(tab.page)
    for way, step in ((-1, 4), (1, 3)):
        for kind, reach in (("touchStart", 0), ("touchMove", 40), ("touchMove", 110)):
            finger.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x + way * reach, "y": y}]}
            )
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        tab.at(step)


def test_a_held_key_drops_pictures_and_ends_on_the_right_one(player):
    tab = player.show(univmin.minimize("|x - 1|", "golden", bounds=(0, 3)))
    drawn = tab.page.evaluate("""() => Array.from({ length: 30 }, () => {
      const held = { key: "ArrowRight", repeat: true, bubbles: true };
      document.body.dispatchEvent(new KeyboardEvent("keydown", held));
      return document.querySelector(".um-player").dataset.drawn;
    })""")
    assert set(drawn) == {"0"}
    tab.at(30)
    expect(tab.player).to_have_attribute("data-drawn", "30")
    after_holding = tab.drawn()
    assert after_holding == player.show(univmin.minimize("|x - 1|", "golden", bounds=(0, 3)), step=30).drawn()

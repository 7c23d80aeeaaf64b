import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import univmin
from tests.records import as_shown, script_of
from univmin.methods import METHODS
from univmin.teaching.fields import result_of
from univmin.teaching.texts import text_of


def test_keys_work_without_a_click_and_need_no_server(new_tab, server):
    tab, sent = new_tab(server.url, disposable=True), []
    tab.page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    tab.open("golden")
    expect(tab.page.get_by_text("How it works")).to_be_visible()
    before = len(sent)
    for key, step in [
        ("ArrowRight", 1),
        ("PageDown", 2),
        ("PageUp", 1),
        ("End", tab.last),
        ("ArrowLeft", tab.last - 1),
        ("Home", 0),
    ]:
        tab.press(key, step)
    assert len(sent) == before


def test_keys_leave_typing_alone_and_a_clicker_works_after_enter(tab):
    tab.open("golden", step=5)
    tab.field("Formula f").click()
    for key in ("End", " ", "+", "x", "ArrowLeft", "PageDown", "Home"):
        tab.page.keyboard.press(key)
    tab.at(5)
    tab.press("Enter", 0)
    tab.press("PageDown", 1)


def test_buttons_scrubber_table_and_play(tab):
    tab.open("brent")
    for name, step in [("Forward", 1), ("Last", tab.last), ("Back", tab.last - 1), ("First", 0)]:
        tab.click(name)
        tab.at(step)
    tab.player.get_by_role("slider", name="Step").fill("9")
    tab.at(9)
    tab.click("Table")
    tab.click("Show rows to come")
    tab.player.get_by_role("row", name="0.3423").click()
    expect(tab.sentence).to_contain_text("Evaluate f at u = 0.3423")
    tab.player.get_by_label("Speed").select_option("4")
    tab.press("End", tab.last)
    tab.press("ArrowLeft", tab.last - 1)
    tab.press("ArrowLeft", tab.last - 2)
    tab.press(" ", tab.last)
    expect(tab.player.get_by_role("button", name="Play", exact=True)).to_be_visible()


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_marks_glide_unless_reduced_motion_is_asked_for(new_tab, server, motion, glides):
    tab = new_tab(server.url, reduced_motion=motion).open("golden", step=2)
    moving = tab.player.evaluate("""(player) => {
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
      return player.querySelector(".um-chart").getAnimations({ subtree: true }).length;
    }""")
    assert (moving > 0) == glides


def test_both_lines_and_points_move_in_a_glide(player):
    run = univmin.minimize("(x - 1)^2", "golden", bounds=(0, 5), tol=1e-3)
    tab = player.show(run, reduced_motion="no-preference")
    shifts = tab.player.evaluate("""(node) => Array.from({ length: 20 }, () => {
      const places = () => [...node.querySelectorAll(".um-plot .js-line, .um-plot .point")]
        .map((mark) => [mark.matches(".point"), mark.getBoundingClientRect().right]);
      window.player.forward();
      const start = places();
      for (const glide of node.getAnimations({ subtree: true })) glide.finish();
      return places().map(([isPoint, right], k) => [isPoint, Math.abs(right - start[k][1])]);
    }).flat()""")
    assert {is_point for is_point, shift in shifts if shift > 20} == {True, False}


def test_the_view_follows_with_offset_ticks_until_it_is_told_not_to(tab):
    tab.open("golden", f="(x - 1)^2", a=0, b=3, tol=1e-9, step=120)
    close = tab.drawn()
    assert close["x"][1] - close["x"][0] < 1e-7 and close["axes"]["x"]["base"] == pytest.approx(1)
    assert (
        len(set(close["ticks"])) == len(close["ticks"]) > 2
        and sum(len(tick) > 8 for tick in close["ticks"]) <= 1
    )
    curve, bracket = tab.traces("curve")[0], tab.traces("bracket")[0]["x"]
    inside = [y for x, y in zip(curve["x"], curve["y"], strict=True) if min(bracket) <= x <= max(bracket)]
    assert len(inside) > 40 and all(close["y"][0] < y < close["y"][1] for y in inside)
    tab.click("Follow")
    assert tab.drawn()["x"] == pytest.approx([-0.15, 3.15])


def test_a_manual_zoom_survives_stepping(tab):
    tab.open("golden")
    box, mouse = tab.player.locator(".um-chart").bounding_box(), tab.page.mouse
    mouse.move(box["x"] + 130, box["y"] + 120)
    mouse.down()
    mouse.move(box["x"] + 420, box["y"] + 250, steps=5)
    mouse.up()
    expect(tab.player.get_by_role("button", name="Unzoom")).to_be_visible()
    chosen = tab.drawn()["x"]
    tab.press("End", tab.last)
    tab.press("ArrowLeft", tab.last - 1)
    assert tab.drawn()["x"] == chosen and chosen[1] - chosen[0] < 3
    tab.click("Unzoom")
    assert tab.drawn()["x"][1] - tab.drawn()["x"][0] < 0.01


def first_preset(name):
    return result_of(name, text_of(name).presets[0].fields)


def predict_by_keyboard(tab, run):
    script = script_of(run)
    asked = [(k, frame) for k, frame in enumerate(script["panels"][0]["frames"]) if "question" in frame][:3]
    tab.player.get_by_role("button", name="Predict").press("Enter")
    step = 0
    for score, (target, frame) in enumerate(asked, 1):
        question = frame["question"]
        for step in range(step + 1, target):  # noqa: B020
            tab.press("ArrowRight", step)
        tab.press("ArrowRight", target - 1)
        expect(tab.sentence).to_contain_text(question["prompt"])
        if question["choices"]:
            keys = [*["ArrowRight"] * question["answer"], "Enter"]
        else:
            cells = script["shots"][script["steps"][target]]
            spans = [script["views"][cell["view"]]["x"]["range"] for cell in cells if cell["name"] != "strip"]
            low, high = [(low, high) for low, high in spans if low < question["answer"] < high][-1]
            moves = round(((question["answer"] - low) / (high - low) - 0.1) / 0.02)
            keys = [*["ArrowRight" if moves > 0 else "ArrowLeft"] * abs(moves), "Enter"]
        for key in keys:
            tab.page.keyboard.press(key)
        tab.at(step := target)
        expect(tab.sentence).to_have_text(as_shown(f"✓ Right. {frame['text']}"))
        expect(tab.player).to_contain_text(f"Score {score} of {score}")


@pytest.mark.parametrize("name", [*METHODS, "minimax"])
def test_predict_by_keyboard_alone(player, name):
    run = first_preset(name)
    predict_by_keyboard(player.show(run), run)


def test_the_app_leaves_the_keys_of_predict_alone(tab):
    predict_by_keyboard(tab.open("golden"), first_preset("golden"))


def test_predict_by_mouse_hides_the_future_and_marks_a_wrong_guess(tab):
    tab.open("golden", step=2)
    tab.click("Predict")
    expect(tab.player.get_by_role("row", name="1.1803")).to_be_hidden()
    tab.click("Forward")
    tab.click("1. Left of v₁")
    expect(tab.sentence).to_contain_text("✗ No, it is “Right of v₂”.")
    tab.click("Forward")
    area, (low, high) = tab.player.locator(".nsewdrag").first.bounding_box(), tab.drawn()["x"]
    tab.page.mouse.click(area["x"] + area["width"] * (1.18 - low) / (high - low), area["y"] + 80)
    tab.at(4)
    expect(tab.player).to_contain_text("Score 1 of 2")
    assert tab.traces("guess")[0]["x"][0] == pytest.approx(1.18, abs=0.02)


def test_presenter_view(tab):
    tab.open("brent", step=9)
    small = tab.sentence.evaluate("(said) => parseFloat(getComputedStyle(said).fontSize)")
    tab.click("Present")
    expect(tab.player.get_by_role("list", name="Pseudocode")).to_be_hidden()
    tab.page.wait_for_function("document.fullscreenElement")
    assert tab.sentence.evaluate("(said) => parseFloat(getComputedStyle(said).fontSize)") > 1.3 * small
    assert tab.player.locator(".main-svg").first.bounding_box()["width"] > 1200
    expect(tab.player.get_by_role("button", name="Forward")).to_be_in_viewport(ratio=1)
    tab.press("PageDown", 10)
    tab.page.keyboard.press("Escape")
    expect(tab.player.get_by_role("list", name="Pseudocode")).to_be_visible()


@pytest.mark.parametrize("path", ["cubic", "compare", "lessons"])
def test_on_a_phone_the_player_stacks(new_tab, server, path):
    tab = new_tab(server.url, viewport={"width": 375, "height": 700}, has_touch=True, is_mobile=True).open(
        path
    )
    chart, said = tab.player.locator(".um-chart").first.bounding_box(), tab.sentence.first.bounding_box()
    assert chart["width"] > 330 and chart["y"] + chart["height"] <= said["y"]
    assert tab.page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")
    step = int(tab.player.get_attribute("data-step"))
    tab.player.get_by_role("button", name="Forward").tap()
    tab.at(step + 1)


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("path", ["cubic", "compare", "lessons"])
def test_no_serious_accessibility_finding(new_tab, server, path, scheme):
    tab = new_tab(server.url, color_scheme=scheme).open(path)
    assert ("um-dark" in tab.player.get_attribute("class")) == (scheme == "dark")
    if path == "compare":
        expect(tab.page.get_by_role("group", name="Scoreboard")).to_be_visible()
    for key in ("ArrowRight", "End"):
        tab.page.keyboard.press(key)
        found = Axe().run(tab.page, context=".um-player, .um-grid, .um-prose").response["violations"]
        assert [
            (v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")
        ] == []
    assert tab.sentence.first.evaluate("(said) => said.closest('[aria-live=polite]') !== null")
    tab.player.get_by_role("button", name="First").focus()
    tab.page.keyboard.press("Tab")
    assert tab.page.evaluate("getComputedStyle(document.activeElement).outlineWidth") == "3px"

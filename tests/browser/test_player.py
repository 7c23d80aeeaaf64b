import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import univmin
from tests.browser.test_gestures import middle_of_chart
from tests.records import as_shown, script_of
from univmin.teaching.fields import result_of
from univmin.teaching.texts import text_of


def test_keys_work_without_a_click_and_need_no_server_also_in_predict(tab):
    sent = []
    tab.page.once("websocket", lambda socket: socket.on("framesent", sent.append))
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
    predict_by_keyboard(tab, first_preset("golden"))
    # The address follows a moment later, and must not wake the server either.
    expect(tab.page).to_have_url(re.compile(f"step={tab.player.get_attribute('data-step')}$"))
    assert len(sent) == before > 0


def test_keys_leave_typing_alone_and_come_back_after_enter_or_a_click_on_the_chart(tab):
    tab.open("golden", step=5)
    tab.field("Formula f").click()
    for key in ("End", " ", "+", "x", "ArrowLeft", "PageDown", "Home"):
        tab.page.keyboard.press(key)
    tab.at(5)
    tab.press("Enter", 0)
    tab.press("PageDown", 1)
    tab.field("Formula f").click()
    tab.page.mouse.click(*middle_of_chart(tab.player))
    tab.press("ArrowRight", 2)


def first_preset(name):
    return result_of(name, text_of(name).presets[0].fields)


def test_buttons_scrubber_table_and_play(player):
    tab = player.show(first_preset("brent"), details=True)
    for name, step in [("Forward", 1), ("Last", tab.last), ("Back", tab.last - 1), ("First", 0)]:
        tab.click(name)
        tab.at(step)
    tab.click("3 digits")
    tab.at(script_of(first_preset("brent")).teaching.milestones[0].step)
    tab.player.get_by_role("slider", name="Step").fill("14")
    tab.at(14)
    tab.player.get_by_role("group", name="Evaluations").get_by_role("row", name="0.3423").click()
    expect(tab.sentence).to_contain_text("Evaluate f at u = 0.3423")
    tab.player.locator("summary", has_text="View").click()
    tab.player.get_by_label("Speed").select_option("4")
    tab.sentence.click()
    tab.press("End", tab.last)
    tab.press("ArrowLeft", tab.last - 1)
    tab.press("ArrowLeft", tab.last - 2)
    tab.press(" ", tab.last)
    expect(tab.player.get_by_role("button", name="Play", exact=True)).to_be_visible()


def test_details_are_closed_at_first_then_in_the_link_and_remembered(tab):
    tab.open("golden")
    details = tab.player.locator(".um-details")
    expect(details).to_be_hidden()
    tab.click("Details")
    expect(tab.page).to_have_url(re.compile("details=on"))
    tab.open("brent")
    expect(details).to_be_visible()
    tab.click("Details")
    tab.open("brent", details="on")
    expect(details).to_be_visible()


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_marks_glide_unless_reduced_motion_is_asked_for(player, motion, glides):
    tab = player.show(first_preset("golden"), step=2, reduced_motion=motion)
    moving = tab.player.evaluate("""(node) => {
      window.player.forward();
      return node.querySelector(".um-chart").getAnimations({ subtree: true }).length;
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


def test_the_view_follows_with_offset_ticks_until_it_is_told_not_to(player):
    tab = player.show(univmin.minimize("(x - 1)^2", "golden", bounds=(0, 3), tol=1e-9), step=120)
    close = tab.drawn()
    assert close["x"][1] - close["x"][0] < 1e-7
    assert close["axes"]["x"]["base"] == pytest.approx(1)
    assert len(set(close["ticks"])) == len(close["ticks"]) > 2
    expect(tab.player.locator(".um-chart")).to_contain_text("distances are from v")
    curve = tab.traces("curve")[0]
    bracket = tab.traces("bracket")[0]["x"]
    inside = [y for x, y in zip(curve["x"], curve["y"], strict=True) if min(bracket) <= x <= max(bracket)]
    assert len(inside) > 40
    assert close["y"][0] < min(inside) < max(inside) < close["y"][1]
    tab.pick("View", "Follow the search")
    assert tab.drawn()["x"] == pytest.approx([-0.15, 3.15])


def test_a_manual_zoom_survives_stepping(player):
    tab = player.show(first_preset("golden"))
    box = tab.player.locator(".um-chart").bounding_box()
    mouse = tab.page.mouse
    mouse.move(box["x"] + 130, box["y"] + 120)
    mouse.down()
    mouse.move(box["x"] + 420, box["y"] + 250, steps=5)
    mouse.up()
    expect(tab.player.get_by_role("button", name="Undo the zoom")).to_be_visible()
    chosen = tab.drawn()["x"]
    tab.press("End", tab.last)
    tab.press("ArrowLeft", tab.last - 1)
    assert tab.drawn()["x"] == chosen
    assert 1 < chosen[1] - chosen[0] < 3
    tab.click("Undo the zoom")
    assert tab.drawn()["x"][1] - tab.drawn()["x"][0] < 0.01


def keys_that_answer(question, script):
    if question.choices:
        return [str(question.answer + 1)]
    low, high = script.views[question.picture.view].x.range
    # The marker comes in from the left edge, a fiftieth of the view at a time.
    moves = round(50 * (question.answer - low) / (high - low))
    return [*(["ArrowRight"] * moves), "Enter"]


def predict_by_keyboard(tab, run):
    script = script_of(run)
    asked = [step for step, told in enumerate(script.teaching.explanations) if told.question]
    tab.player.get_by_role("button", name="Predict").press("Enter")
    reached = 0
    for score, target in enumerate(asked[:3], 1):
        question = script.teaching.explanations[target].question
        for step in range(reached + 1, target):
            tab.press("ArrowRight", step)
        tab.press("ArrowRight", target - 1)
        expect(tab.sentence).to_contain_text(as_shown(question.prompt))
        for key in keys_that_answer(question, script):
            tab.page.keyboard.press(key)
        tab.at(target)
        reached = target
        expect(tab.sentence).to_have_text(as_shown(f"✓ Right. {script.runs[0].steps[target].sentence}"))
        expect(tab.player).to_contain_text(f"Score {score} of {score}")
    assert reached > 0


# One of each layout. The player knows no method, so the others would test nothing more.
@pytest.mark.parametrize("name", ["brent", "newton", "minimax"])
def test_predict_by_keyboard_alone(player, name):
    run = first_preset(name)
    predict_by_keyboard(player.show(run), run)


def test_predict_by_mouse_hides_the_future_and_marks_a_wrong_guess(player):
    tab = player.show(first_preset("golden"), step=2, details=True)
    tab.click("Predict")
    expect(tab.player.get_by_role("button", name="Show all rows")).to_have_count(0)
    tab.click("Forward")
    tab.click("1. The part left of v₁")
    expect(tab.sentence).to_contain_text("✗ No, it is “The part right of v₂”.")
    tab.click("Forward")
    area, (low, high) = tab.player.locator(".nsewdrag").first.bounding_box(), tab.drawn()["x"]
    tab.page.mouse.click(area["x"] + area["width"] * (1.18 - low) / (high - low), area["y"] + 80)
    tab.at(4)
    expect(tab.player).to_contain_text("Score 1 of 2")
    assert tab.traces("guess")[0]["x"][0] == pytest.approx(1.18, abs=0.02)


def test_presenter_view(player):
    tab = player.show(first_preset("brent"), step=9)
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


@pytest.mark.parametrize(
    ("path", "scheme"), [("cubic", "light"), ("cubic", "dark"), ("compare", "light"), ("lessons", "dark")]
)
def test_no_serious_accessibility_finding(new_tab, server, path, scheme):
    tab = new_tab(server.url, color_scheme=scheme).open(path, details="on")
    assert ("um-dark" in tab.player.get_attribute("class")) == (scheme == "dark")
    if path == "compare":
        expect(tab.page.get_by_role("group", name="Scoreboard")).to_be_visible()
    # Only the player changes from step to step.
    for key, parts in (("ArrowRight", ".um-player, .um-grid, .um-prose"), ("End", ".um-player")):
        tab.page.keyboard.press(key)
        found = Axe().run(tab.page, context=parts).response["violations"]
        assert [
            (v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")
        ] == []
    assert tab.sentence.first.evaluate("(said) => said.closest('[aria-live=polite]') !== null")
    tab.player.get_by_role("button", name="First").focus()
    tab.page.keyboard.press("Tab")
    assert tab.page.evaluate("getComputedStyle(document.activeElement).outlineWidth") == "3px"

"""Each page by deep link: what is drawn and said is the run."""

import re

import pytest
from playwright.sync_api import expect

import univmin
from tests.records import as_shown, script_of
from univmin.methods import FAMILIES, METHODS
from univmin.solving.events import Evaluation
from univmin.teaching.fields import result_of
from univmin.teaching.texts import text_of

PAGES = [*METHODS, "minimax"]


def check_deep_link(tab, name):
    run = result_of(name, text_of(name).presets[0].fields)
    calls = [e.x for e in run.events if isinstance(e, Evaluation)] or [t for t, _ in run.evaluations]
    script = script_of(run)
    tab.open(name)
    expect(tab.page.get_by_role("heading", name=text_of(name).title)).to_be_visible()
    tab.at(0)
    assert tab.last == script.step_count - 1
    evaluated = 0
    for step, shown in enumerate(script.runs[0].steps[:9]):
        assert tab.sentence.text_content() == as_shown(shown.sentence)
        lit = [script.teaching.pseudocode[line].text for line in script.teaching.explanations[step].lit]
        assert tab.player.locator(".um-code [aria-current]").all_text_contents() == list(map(as_shown, lit))
        if shown.beat == "evaluate":
            assert any(x == pytest.approx(calls[evaluated], abs=1e-12) for x in tab.points())
            evaluated += 1
        tab.press("ArrowRight", min(step + 1, tab.last))
    tab.press("End", tab.last)
    assert any(x == pytest.approx(run.x, abs=1e-12) for x in tab.points())


# All function methods share one page, whose Python tests/ui runs for each of them.
@pytest.mark.parametrize("name", ["golden", "minimax"])
def test_a_deep_link_draws_the_run_and_an_example_leaves_it_room(tab, name):
    check_deep_link(tab, name)
    for example in text_of(name).presets[1:3]:
        tab.choose_example(example.name)
        tab.shows(result_of(name, example.fields))
        assert 720 - tab.player.bounding_box()["y"] >= 600, example.name


def test_the_home_page_and_the_menu_show_every_method_without_scrolling_and_lead_to_charts(tab):
    tab.page.goto(tab.base)
    gallery = tab.page.locator(".um-gallery")
    for family in FAMILIES:
        expect(gallery.get_by_role("heading", name=family, exact=True)).to_be_in_viewport(ratio=1)
    menu = tab.page.get_by_role("navigation", name="Pages")
    menu.get_by_text("Methods").click()
    for name in PAGES:
        title = text_of(name).title
        expect(menu.get_by_role("link", name=title, exact=True)).to_be_in_viewport(ratio=1)
        card = gallery.get_by_role("link", name=re.compile(f"^{title}"))
        expect(card.locator("b")).to_be_in_viewport(ratio=1)
        picture = card.locator(".um-still").evaluate("(still) => getComputedStyle(still).backgroundImage")
        assert f"/{name}.svg" in picture and "<path" in tab.page.request.get(picture.split('"')[1]).text()
    tab.page.keyboard.press("Escape")
    gallery.get_by_role("link", name="Brent’s method").click()
    tab.at(0)
    tab.page.get_by_role("link", name="univmin", exact=True).click()
    expect(gallery).to_be_visible()
    expect(tab.player).to_have_count(0)
    tab.enter("Formula f", "cosh(x - 1)")
    tab.shows(univmin.minimize("cosh(x - 1)", bounds=(-1, 1)))


def test_the_review_is_shown_at_the_end_and_marked_on_the_chart(player):
    tab = player.show(univmin.minimize("sin(x) + sin(2x/3)", bounds=(3.1, 20.4), tol=1e-5))
    expect(tab.player.get_by_role("note")).to_be_hidden()
    tab.press("End", tab.last)
    expect(tab.player.get_by_role("note")).to_contain_text("f(17.039) = −1.906")
    assert any(x == pytest.approx(17.0392, abs=1e-3) for x in tab.points())


def test_the_race_is_in_lockstep_and_each_chart_follows_its_method_until_told_not_to(player):
    race = univmin.compare("e^x - 5x", "golden brent newton cubic", bounds=(0, 3), tol=1e-5)
    tab = player.show(race)
    costs = [row["cost"] for row in race.table]
    assert tab.last == max(costs)
    tab.player.get_by_role("slider", name="Step").fill("9")
    assert len({str(tab.drawn(k)["axes"]["x"]["range"]) for k in range(4)}) == 4
    tab.click("First")
    tab.pick("View", "Same scale")
    for step in range(1, 15):
        tab.press("ArrowRight", step)
        titles = tab.player.locator(".um-title").all_inner_texts()
        assert len({str((drawn["x"], drawn["y"])) for drawn in map(tab.drawn, range(4))}) == 1
        for k, (run, cost) in enumerate(zip(race.runs, costs, strict=True)):
            assert f"{min(step, cost)} evaluation" in titles[k] and ("Converged" in titles[k]) == (
                step >= cost
            )
            latest = (
                run.x if step >= cost else [e.x for e in run.events if isinstance(e, Evaluation)][step - 1]
            )
            assert any(x == pytest.approx(latest, abs=1e-12) for x in tab.points(k))
            assert tab.traces(f"entrant{k}", 4)[0]["x"][-1] == min(step, cost)
    tab.click("Bracket width")
    assert tab.traces("entrant0", 4)[0]["y"][-1] == pytest.approx(3 * 0.618034**13, rel=1e-3)
    expect(tab.player.get_by_role("group", name="Results").get_by_role("row")).to_have_count(5)


def test_entrants_can_be_changed_and_set(tab):
    tab.open("compare", f="x^2 + e^x", a=-2, b=1, tol=1e-6, methods="golden,brent")
    tab.click("Methods to race")
    tab.choose("Method 1", "Brent’s method")
    expect(tab.player.locator(".um-title").first).to_contain_text("Brent’s method 1")
    tab.page.get_by_text("Single precision").first.click()
    expect(tab.player.locator(".um-title").first).to_contain_text("(single)")
    expect(tab.page).to_have_url(re.compile("m1.precision=single"))


def test_a_race_of_four_shows_its_error_chart_and_a_scoreboard_cell_opens_another(tab):
    tab.open("compare", f="x^2 + 54/x", a=1, b=6, methods="golden,brent,powell,cubic", step=9)
    expect(tab.player.get_by_role("img", name="Chart: convergence")).to_be_in_viewport(ratio=1)
    row = tab.page.get_by_label("Scoreboard", exact=True).locator("tr", has_text="1 + |3x - 1| on [0, 1]")
    cell = row.get_by_role("link").first
    cost = cell.text_content()
    # It is relative, and so works behind a proxy.
    assert cell.get_attribute("href").startswith("compare?")
    cell.click()
    expect(tab.field("Formula f")).to_have_value("1 + |3x - 1|")
    expect(tab.player.get_by_role("row", name="Grid search").get_by_role("cell").nth(4)).to_have_text(cost)


def test_sources_stand_beside_ours_and_open_in_the_player(tab):
    tab.page.goto(f"{tab.base}/sources")
    expect(tab.page.get_by_role("row", name="evaluations, with tolerance 5e-8 16 ")).to_contain_text(
        "37 bits"
    )
    tab.page.get_by_role("link", name="Step through it").nth(1).click()
    tab.shows(univmin.minimize("2^x + 2^(-2x)", bounds=(-1, 1), tol=1e-7, precision="single"))


def test_a_bracket_is_handed_on_in_one_click(tab):
    tab.open("bracket", f="(x - 9)^2 + x", x0=0, h=0.5)
    tab.press("End", tab.last)
    tab.player.get_by_role("link", name="Golden section").click()
    tab.shows(univmin.minimize("(x - 9)^2 + x", "golden", bounds=(3.5, 15.5)))


def test_homework_is_marked_and_its_first_slip_is_drawn(tab):
    tab.open("golden", f="x^2/10 - 2sin(x)", a=0, b=4, iterations=8)
    tab.page.get_by_text("Check my working").click()
    tab.page.get_by_role("textbox", name="Your table").fill("1.528 2.472 3.056")
    tab.click("Check")
    expect(tab.page.get_by_text("The wrong side was discarded.").first).to_be_visible()
    expect(
        tab.page.get_by_role("img", name="A chart of your 3.056 beside the method’s 0.944")
    ).to_be_visible()

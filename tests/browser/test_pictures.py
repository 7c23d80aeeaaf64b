"""Names and fit, for every method, on a typed problem with default options and on the examples."""

import numpy as np
import pytest
from playwright.sync_api import expect

import univmin
from tests.records import script_of
from univmin.methods import METHODS
from univmin.teaching.fields import result_of
from univmin.teaching.lessons import built_in
from univmin.teaching.texts import text_of

# What the app leaves the player at 1280×720, and the heading of the exported page.
ROOM = {"width": 1280, "height": 660}


@pytest.mark.parametrize("method", METHODS)
def test_points_are_named_and_all_fits_and_holds_still(player, method):
    # A method of linear order repeats itself, so a few iterations show all.
    steps = 30 if (METHODS[method].order or 0) > 1 else 7
    tab = player.show(univmin.minimize("x^2/10 - 2sin(x)", method, bounds=(0, 4)), viewport=ROOM)
    assert tab.walk(steps) == []


def test_and_so_with_forty_lines(player):
    run = result_of("minimax", {"count": "40", "seed": "3", "t0": "-4"})
    assert player.show(run, viewport=ROOM).walk(30) == []


@pytest.mark.parametrize("name", [*METHODS, "minimax"])
def test_the_result_of_every_example_fits(player, name):
    for example in text_of(name).presets:
        tab = player.show(result_of(name, example.fields), step=10**6, viewport=ROOM)
        assert tab.walk(0) == [], example.name


def test_golden_draws_the_bracket_and_the_part_discarded(player):
    tab = player.show(univmin.minimize("3x^2 - 2x + 4", "golden", bounds=(0, 5), tol=1e-3), step=3)
    [discarded] = tab.traces("discarded")
    [curve] = tab.traces("curve")
    assert sorted(set(discarded["x"])) == pytest.approx([3.0901699, 5])
    assert sorted(set(tab.traces("bracket")[0]["x"])) == pytest.approx([0, 3.0901699])
    assert curve["y"] == pytest.approx([3 * x * x - 2 * x + 4 for x in curve["x"]], abs=0.03)


def test_brent_draws_the_parabola_that_it_refuses(player):
    tab = player.show(univmin.minimize("e^(4x) - 8x", bounds=(-2, 3), tol=1e-3), step=12)
    [parabola] = tab.traces("refused")
    square, linear, _ = np.polyfit(parabola["x"], parabola["y"], 2)
    assert -linear / (2 * square) == pytest.approx(1.554, abs=1e-3)


def test_cubic_draws_its_secant_line_in_the_pane_of_the_slope(player):
    tab = player.show(univmin.minimize("(x - 4)^2/100", "cubic", bounds=(-20, 20), x0=0), step=10)
    [secant] = tab.traces("chord")
    assert secant["yaxis"] == "y2"
    assert secant["y"] == pytest.approx([(x - 4) / 50 for x in secant["x"]])


def test_the_close_up_parts_points_that_the_chart_cannot(player):
    run = univmin.minimize("x^2/10 - 2sin(x)", bounds=(0, 4))
    tab = player.show(run, step=21, viewport=ROOM)
    in_the_chart, in_the_strip = tab.labels()
    assert [label for label in in_the_chart if label.endswith("see the close-up")] != []
    assert {"u", "vertex", "x"} <= set(in_the_strip)
    chart = tab.player.locator(".um-chart").bounding_box()
    assert chart["width"] * chart["height"] > 0.4 * 1280 * 720


def test_a_run_opens_on_the_whole_problem_and_ends_on_it(player):
    tab = player.show(univmin.minimize("x^2 + 54/x", bounds=(1, 6)))
    whole = tab.drawn()["x"]
    assert whole[0] < 1 < 6 < whole[1]
    tab.press("End", tab.last)
    assert tab.drawn()["x"] == whole
    assert "answer" in tab.labels()[0]


def test_the_worst_case_fit_shows_its_data_beside_the_envelope(player):
    part = built_in()["worst-case-fit"].parts[1]
    tab = player.show(result_of(part.method, part.fields), step=part.opening_step(part.fields))
    [fit] = tab.traces("fit")
    [miss] = tab.traces("miss")
    assert fit["y"][1] / fit["x"][1] == pytest.approx(7.1 / 7)
    assert set(filter(None, miss["x"])) == {3, 4}


def test_details_say_what_changed(player):
    tab = player.show(univmin.minimize("x^2 + 54/x", "golden", bounds=(1, 6)), step=3)
    points = tab.player.get_by_role("table", name="Points")
    expect(points).to_be_hidden()
    tab.click("Details")
    assert points.locator("tr:has(.um-changed) th").all_inner_texts() == ["b"]


def test_the_table_names_its_points_and_hides_what_is_to_come(player):
    run = univmin.minimize("x^2 + 54/x", "golden", bounds=(1, 6), tol=1e-2)
    tab = player.show(run, step=3, details=True)
    details = tab.player.locator(".um-details")
    rows = details.locator(".um-rows tbody tr:visible")
    assert rows.locator(".um-now").all_inner_texts() == ["v₁", "v₂ = b"]
    details.get_by_role("button", name="Show all rows").click()
    expect(rows).to_have_count(run.nfev)
    tab.press("End", tab.last)
    values = [row.split("\t")[3] for row in rows.all_inner_texts()]
    assert len(set(values)) == len({value for _, value in run.evaluations})


def test_a_long_table_folds_its_early_rows_until_asked(player):
    run = univmin.minimize("|x|", "golden", bounds=(-1, 2), tol=1e-15)
    tab = player.show(run, details=True)
    tab.press("End", tab.last)
    table = tab.player.get_by_role("group", name="Evaluations")
    rows = table.locator("tbody tr:visible")
    assert rows.count() == 30 < run.nfev
    table.get_by_role("button", name="Show earlier rows").click()
    expect(rows).to_have_count(run.nfev)


def test_a_question_gives_the_quantities_and_lights_every_branch(player):
    tab = player.show(univmin.minimize("e^(4x) - 8x", bounds=(-2, 3), tol=1e-3), step=24)
    tab.click("Predict")
    tab.press("ArrowRight", 24)
    decision = tab.player.get_by_role("group", name="Decision")
    lit = tab.player.locator(".um-code [aria-current]")
    asked = set(lit.all_inner_texts())
    expect(decision).to_contain_text("= 0.00774")
    expect(tab.player.locator(".um-choice:focus, .um-choice[aria-pressed=true]")).to_have_count(0)
    assert tab.traces("refused") == []
    tab.press("PageDown", 25)
    expect(decision).to_contain_text("is more than")
    assert tab.traces("refused") != []
    assert set(lit.all_inner_texts()) < asked


@pytest.mark.parametrize(("pick", "verdict"), [("Brent’s method", "✓ Right."), ("Golden section", "✗ No.")])
def test_who_will_win(player, pick, verdict):
    race = univmin.compare("x^2 + 54/x", "golden brent", bounds=(1, 6))
    tab = player.show(race, step=5)
    won_at = race.table[1]["cost_to_accuracy"]
    assert script_of(race).racing.wager.step == won_at < race.table[0]["cost_to_accuracy"]
    tab.click("Predict")
    tab.at(0)
    expect(tab.player.get_by_role("group", name="Results")).to_be_hidden()
    tab.click(pick)
    tab.player.get_by_role("slider", name="Step").fill(str(won_at - 1))
    expect(tab.player.locator(".um-wager")).to_contain_text("Now run the race.")
    tab.press("ArrowRight", won_at)
    expect(tab.player.locator(".um-wager")).to_contain_text(f"{verdict} Brent’s method")

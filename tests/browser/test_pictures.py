"""Separation and fit, for every method, on problems that are not presets and with default options."""

import pytest
from playwright.sync_api import expect
from univmin.teaching.pictures.marks import Dot

import univmin
from tests.records import scene_of, script_of
from univmin.methods import METHODS
from univmin.teaching.fields import result_of

# After the textbooks of Chapra, of Chong and Żak, and of Deb.
PROBLEMS = [("x^2/10 - 2sin(x)", (0, 4)), ("x^4 - 14x^3 + 60x^2 - 70x", (0, 2)), ("x^2 + 54/x", (1, 6))]
# What the app leaves the player at 1280×720.
ROOM = {"width": 1280, "height": 644}


def unnamed_steps(run, named):
    """The steps at which a point in sight has its name only in a merged label, or nowhere."""
    steps = []
    for step, (frame, names) in enumerate(zip(scene_of(run).frames, named, strict=True)):
        dots = [m for m in frame.marks if isinstance(m, Dot) and m.label and m.pane == "f"]
        if names is not None and {m.label.replace("_", "") for m in dots if "‹" not in m.label} - set(names):
            steps.append(step)
    return steps


@pytest.mark.parametrize("method", METHODS)
def test_points_stand_apart_and_all_fits(player, method):
    seen = unnamed = 0
    for f, bounds in PROBLEMS:
        run = univmin.minimize(f, method, bounds=bounds)
        tab = player.show(run, viewport=ROOM)
        tab.click("Predict")
        report = tab.walk(45 if (METHODS[method].order or 0) > 1 else 9)
        assert report["faults"] == [], f
        seen += sum(names is not None for names in report["named"])
        unnamed += len(unnamed_steps(run, report["named"]))
    assert unnamed <= 0.02 * seen


def test_lines_stand_apart_and_all_fits(player):
    run = result_of("minimax", {"count": "40", "seed": "3", "t0": "-4"})
    tab = player.show(run)
    tab.click("Predict")
    report = tab.walk(99)
    assert report["faults"] == [] and unnamed_steps(run, report["named"]) == []


def test_a_lens_parts_brents_points_and_the_bracket_stays_in_sight(tab):
    drawn = tab.open("brent", step=21).drawn()
    labels = {text for trace in drawn["traces"] if trace["name"] == "labels" for text in trace["text"]}
    assert {"x", "w", "v", "u", "a′", "b′", "x ± e/2"} <= labels
    assert any(label.startswith("parabola − f, at most") for label in labels)
    # A box and a beam for each close-up.
    assert drawn["shapes"] == 2 * (len(drawn["axes"]) - 1) > 0
    chart = tab.player.locator(".um-chart").bounding_box()
    assert chart["width"] * chart["height"] > 0.4 * 1280 * 720
    expect(tab.page.get_by_text("three golden points, then parabolas")).to_be_in_viewport(ratio=1)


def test_a_run_opens_on_the_whole_problem_and_ends_on_it_beside_a_close_up(player):
    run = univmin.minimize("x^2 + 54/x", bounds=(1, 6))
    tab = player.show(run)
    whole = tab.drawn()["x"]
    assert whole[0] < 1 and whole[1] > 6
    tab.press("End", tab.last)
    drawn = tab.drawn()
    low, high = drawn["axes"]["x2"]["range"]
    assert drawn["x"] == whole and low < run.x < high < low + 1e-5
    assert [trace["text"].count("answer = x") for trace in tab.traces("labels")] == [1] * len(drawn["axes"])


def test_all_forty_lines_are_in_sight_and_then_fade(player):
    tab = player.show(result_of("minimax", {"count": "40", "seed": "3"}))
    [lines], (low, high) = tab.traces("line"), tab.drawn()["y"]
    ends = list(zip(lines["y"][::3], lines["y"][1::3], strict=True))
    assert len(ends) == 40 and all(max(pair) > low and min(pair) < high for pair in ends)
    tab.press("ArrowRight", 1)
    assert len(tab.traces("faded")[0]["x"]) + len(tab.traces("line")[0]["x"]) == 120


def test_the_worst_case_fit_shows_its_data_beside_the_envelope(tab):
    tab.open("lessons", lesson="worst-case-fit", part=2)
    [fit], [miss] = tab.traces("fit"), tab.traces("miss")
    assert fit["y"][1] / fit["x"][1] == pytest.approx(7.1 / 7) and {3, 4} == set(filter(None, miss["x"]))


def test_the_rule_opens_and_the_values_say_what_changed(player):
    run = univmin.minimize("e^(4x) - 8x", bounds=(-2, 3), tol=1e-3)
    tab = player.show(run, step=25)
    expect(tab.player.locator(".um-code [aria-current]")).to_contain_text("not under e/2 from x")
    expect(tab.player.get_by_text("a tie: x ← u")).to_be_hidden()
    working = tab.player.get_by_role("group", name="Working")
    expect(working).to_contain_text("under e/2 from x: 0.00774 < 0.00196 ✗")
    tab.press("End", tab.last)
    tab.player.get_by_role("slider", name="Step").fill("5")
    expect(tab.player.get_by_text("a tie: x ← u")).to_be_visible()
    assert tab.player.locator("tr:has(.um-changed) th").all_inner_texts() == ["w", "b′"]


def test_a_long_table_folds_its_early_rows_until_asked(player):
    run = univmin.minimize("|x|", "golden", bounds=(-1, 2), tol=1e-15)
    tab = player.show(run)
    tab.press("End", tab.last)
    rows = tab.player.locator(".um-rows tbody tr:visible")
    assert rows.count() == 50 < run.nfev
    tab.player.locator(".um-rows").get_by_role("button", name="Show earlier rows").click()
    expect(rows).to_have_count(run.nfev)


def test_the_table_has_roles_and_whole_rows_and_hides_what_is_to_come(player):
    run = univmin.minimize("x^2 + 54/x", "golden", bounds=(1, 6), tol=1e-6)
    tab = player.show(run, step=3)
    rows = tab.player.locator(".um-rows tbody tr:visible")
    assert rows.locator(".um-role").all_inner_texts() == ["v₁", "v₂ = b"]
    tab.click("Show rows to come")
    expect(rows).to_have_count(run.nfev)
    tab.press("End", tab.last)
    values = [row.split("\t")[3] for row in rows.all_inner_texts()]
    assert len(set(values)) == len({value for _, value in run.evaluations})
    tab.page.wait_for_function("""() => {
      const frame = document.querySelector(".um-rows").getBoundingClientRect();
      const cut = (edge) => [...document.querySelectorAll(".um-rows tbody tr")].some((row) => {
        const { top, bottom } = row.getBoundingClientRect();
        return top < edge - 1.5 && bottom > edge + 1.5;
      });
      return !cut(frame.top) && !cut(frame.bottom);
    }""")


def test_a_question_shows_its_tests_without_their_verdicts(player):
    tab = player.show(univmin.minimize("e^(4x) - 8x", bounds=(-2, 3), tol=1e-3), step=24)
    tab.click("Predict")
    tab.press("ArrowRight", 24)
    working = tab.player.get_by_role("group", name="Working")
    expect(working).to_contain_text("under e/2 from x: 0.00774 < 0.00196 ?")
    assert tab.traces("refused") == [] and "✗" not in working.inner_text()
    expect(tab.player.locator(".um-code [aria-current]")).to_contain_text("fit a parabola")


def test_a_race_shows_its_error_chart_and_its_panels_follow_their_own_methods(tab):
    tab.open("compare", f="x^2 + 54/x", a=1, b=6, methods="golden,brent,powell,cubic", step=9)
    expect(tab.player.get_by_role("img", name="Chart: convergence")).to_be_in_viewport(ratio=1)
    assert len({str(tab.drawn(k)["axes"]["x"]["range"]) for k in range(4)}) == 4
    tab.click("Same view")
    assert len({str(tab.drawn(k)["axes"]["x"]["range"]) for k in range(4)}) == 1


@pytest.mark.parametrize(("pick", "verdict"), [("Brent’s method", "✓ Right."), ("Golden section", "✗ No.")])
def test_who_will_win(player, pick, verdict):
    race = univmin.compare("x^2 + 54/x", "golden brent", bounds=(1, 6))
    tab, won_at = player.show(race, step=5), race.table[1]["cost_to_accuracy"]
    assert script_of(race)["wager"]["step"] == won_at < race.table[0]["cost_to_accuracy"]
    tab.click("Predict")
    tab.at(0)
    expect(tab.player.get_by_role("group", name="Results")).to_be_hidden()
    tab.click(pick)
    tab.player.get_by_role("slider", name="Step").fill(str(won_at - 1))
    expect(tab.player.locator(".um-wager")).to_contain_text("Now run the race.")
    tab.press("ArrowRight", won_at)
    expect(tab.player.locator(".um-wager")).to_contain_text(f"{verdict} Brent’s method stayed within")


@pytest.mark.parametrize(("name", "label"), [("powell", "First step h"), ("newton", "Start x₀")])
def test_the_start_is_in_sight_and_the_bounds_are_not(tab, name, label):
    tab.open(name)
    expect(tab.field(label)).to_be_in_viewport(ratio=1)
    expect(tab.field("Lower bound a")).to_be_hidden()

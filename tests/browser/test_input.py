"""Fields, links, files and lessons."""

import re
from collections import defaultdict

import pytest
from playwright.sync_api import expect

import univmin
from tests.cases import load
from univmin.teaching.lessons import built_in
from univmin.teaching.texts import text_of

MARKUP = "<img src=x onerror=alert(1)> **b** [l](http://localhost/) :smile: $x$"


def test_an_error_points_at_the_place_and_loses_nothing_and_a_hint_leaves_the_controls_in_sight(tab):
    tab.open("brent", step=7)
    tab.enter("Formula f", "x^2 + sine(x)")
    expect(tab.page.get_by_role("alert")).to_contain_text("sin")
    expect(tab.page.locator("code.language-plaintext")).to_have_text("x^2 + sine(x)\n      ^")
    expect(tab.field("Formula f")).to_have_value("x^2 + sine(x)")
    tab.at(7)
    tab.enter("Formula f", "1/2x + x^2")
    tab.shows(univmin.minimize("1/2x + x^2", bounds=(-1, 1), tol=1e-7))
    expect(tab.page.get_by_role("alert")).to_have_count(0)
    expect(tab.page.get_by_role("status").filter(has_text="1/")).to_be_visible()
    # A click on the controls has scrolled to them, if that was needed.
    tab.page.get_by_test_id("stMain").evaluate("(main) => main.scrollTo(0, 0)")
    expect(tab.player.get_by_role("button", name="Forward")).to_be_in_viewport(ratio=1)


def test_every_kind_of_formula_is_typeset(tab):
    typed = [case["typed"] for case in load("formulas") if "values" in case]
    typed += [
        "sum(k θ, k, 1, 3) + ceil(θ)",
        "min(x, 1) % 2 + erf(x) + log_2(x) + x!",
        "1e-9x if 0 < x <= 1 or x != 3 else inf",
    ]
    # Each formula takes a run of the page, so those in one variable go together, as the terms of a sum.
    terms = defaultdict(list)
    for f in map(univmin.formula, typed):
        terms[f.variable].append(f"({f.plain})")
    sums = [" + ".join(same[k : k + 12]) for same in terms.values() for k in range(0, len(same), 12)]
    tab.open("golden")
    for text in sums:
        tab.enter("Formula f", text)
        f = univmin.formula(text)
        letter = f.variable.replace("θ", r"\theta")
        expect(tab.page.locator(".st-key-typeset annotation")).to_have_text(f"f({letter}) = {f.latex}")
        expect(tab.page.locator(".katex-error")).to_have_count(0)


def test_markup_in_a_bad_link_stays_text(tab):
    tab.page.goto(f"{tab.base}/brent?precision={MARKUP}")
    expect(tab.page.get_by_role("alert")).to_contain_text("<img src=x")
    expect(tab.page.get_by_role("alert").locator("img, a, strong")).to_have_count(0)


@pytest.mark.parametrize("path", ["powell", "compare", "minimax"])
def test_the_copied_link_brings_back_everything(new_tab, server, path):
    tab = new_tab(server.url, permissions=["clipboard-read", "clipboard-write"]).open(path)
    if path == "minimax":
        tab.click("Random lines")
        tab.click("Draw the lines")
        expect(tab.sentence).to_contain_text("12 lines")
    else:
        tab.enter("Formula f", "sin(x) + x/9")
        tab.click("Options")
        tab.page.get_by_text("Maximize", exact=True).click()
        tab.enter(*{"powell": ("First step h", "0,25"), "compare": ("Common accuracy", "0,25")}[path])
        expect(tab.page).to_have_url(re.compile("(?=.*0%2C25)(?=.*maximize=true)"))
    tab.page.keyboard.press("Escape")
    for step in (1, 2, 3):
        tab.click("Forward")
        tab.at(step)
    tab.pick("Share", "Copy link to this step")
    student = new_tab()
    student.page.goto(tab.page.evaluate("navigator.clipboard.readText()"))
    student.at(3)
    assert student.player.locator(".um-main").text_content() == tab.player.locator(".um-main").text_content()


def test_the_problem_follows_from_page_to_page_but_an_example_does_not(tab):
    tab.page.goto(f"{tab.base}/golden")
    tab.at(0)
    tab.press("ArrowRight", 1)
    tab.visit("Methods", "Cubic interpolation")
    expect(tab.field("Formula f")).to_have_value("e^x - 5x")
    tab.at(0)
    tab.enter("Formula f", "cosh(x - 1)")
    expect(tab.page).to_have_url(re.compile("cosh"))
    tab.visit("Methods", "Brent’s method")
    tab.shows(univmin.minimize("cosh(x - 1)", bounds=(-10, 10), tol=0))
    tab.page.get_by_role("link", name="Compare").click()
    expect(tab.player.locator(".um-entrant")).to_have_count(3)
    expect(tab.field("Formula f")).to_have_value("cosh(x - 1)")


def upload(tab, name, content):
    tab.page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": content}
    )


def test_lines_from_a_file_and_from_pasted_text(tab):
    tab.open("minimax")
    tab.click("Upload or paste")
    upload(tab, "bad.csv", b"slope,intercept\n1,2\n3,x\n")
    expect(tab.page.get_by_role("alert")).to_contain_text("Row 3")
    expect(tab.sentence).to_contain_text("7 lines")
    upload(tab, "lines.csv", "Größen\nD;C\n3;-1,5\n0;2\n".encode("cp1252"))
    expect(tab.page.get_by_role("status").filter(has_text="Größen")).to_be_visible()
    expect(tab.sentence).to_contain_text("2 lines")
    tab.field("Or paste lines, one a row").fill("y = 2x + 1\ny = -x + 4\ny = 0")
    tab.click("Use the pasted lines")
    tab.page.keyboard.press("Escape")
    tab.shows(univmin.minimax([2, -1, 0], [1, 4, 0], -4))


def test_lines_from_the_table(tab):
    tab.open("minimax", lines="-1 3\n2 0", t0=-4)
    tab.click("Edit the lines")
    # The table is painted on a canvas. Its cells for screen readers tell when it is ready.
    table = tab.page.get_by_test_id("stDataFrame")
    intercept = table.locator("[role=gridcell]").filter(has_text=re.compile("^3$"))
    expect(intercept).to_be_attached()
    table.click(position={"x": 280, "y": 52})
    expect(intercept).to_have_attribute("aria-selected", "true")
    expect(intercept).to_be_focused()
    tab.page.keyboard.press("Enter")
    tab.page.locator(".gdg-input").fill("9")
    tab.page.keyboard.press("Enter")
    expect(tab.player).to_contain_text("F(−4) = 13")


def test_ten_thousand_lines(tab):
    tab.open("minimax", count=10_000, seed=3, t0=-4)
    expect(tab.player).to_contain_text("of the 10,000 lines are drawn")
    assert len(tab.traces("line")[0]["x"]) <= 360


def test_only_the_golden_ratio_on_the_slider_reuses_a_point(tab):
    tab.open("lessons", lesson="golden-ratio", slider=0.62)
    expect(tab.sentence).to_contain_text("Place two interior points")
    tab.page.get_by_role("slider", name="Ratio kept").press("ArrowLeft")
    expect(tab.sentence).to_contain_text("only one new point")
    tab.at(4)
    tab.click("Next part")
    tab.at(20)
    tab.click("Previous part")
    expect(tab.sentence.first).to_contain_text("only one new point")
    expect(tab.page.get_by_role("slider", name="Ratio kept")).to_have_value("0.618")


def test_a_lecturer_copies_edits_and_loads_a_lesson(tab):
    tab.open("lessons", lesson="endpoint")
    tab.click("Write your own")
    source = built_in()["endpoint"].source
    edited = (
        source.replace("version = 3", "version = 1")
        .replace("rises all the way", MARKUP)
        .replace("A minimum at an endpoint", MARKUP)
        .replace("b = 2", "b = 7")
    )
    upload(tab, "mine.toml", edited.encode())
    expect(tab.page.locator(".um-prose")).to_contain_text(MARKUP)
    expect(tab.page.get_by_test_id("stMain").locator("h2").first).to_contain_text("**b**")
    expect(
        tab.page.get_by_test_id("stMain")
        .locator("h2, .um-prose")
        .locator("img, strong, math, .katex, a[href^=http]")
    ).to_have_count(0)
    upload(tab, "broken.toml", b"title = ")
    expect(tab.page.get_by_role("alert")).to_contain_text("not valid TOML")


def test_a_lesson_needs_no_scrolling_steps_after_an_answer_and_keeps_the_review_for_details(tab):
    tab.open("lessons", lesson="parabolas", part=6)
    review = tab.player.get_by_text("The answer is a maximum")
    expect(review).to_be_hidden()
    tab.page.wait_for_function(
        "(main) => main.scrollHeight === main.clientHeight",
        arg=tab.page.get_by_test_id("stMain").element_handle(),
    )
    tab.page.get_by_role("radiogroup").get_by_text("Towards the maximum").click()
    expect(tab.page.get_by_text("Right.", exact=True)).to_be_visible()
    tab.press("ArrowRight", 4)
    tab.click("Details")
    expect(review).to_be_visible()


def test_after_a_choice_from_a_list_the_keys_step(tab):
    tab.open("brent", f="x^2", a=-1, b=2, step=2)
    tab.choose_example(text_of("brent").presets[0].name)
    tab.at(0)
    tab.press("ArrowRight", 1)
    tab.choose_example(text_of("brent").presets[1].name)
    tab.at(0)
    tab.press("PageDown", 1)
    tab.open("lessons")
    tab.choose("Lesson", "5. Fitting parabolas")
    tab.at(4)
    tab.press("ArrowRight", 5)


def test_text_typed_under_options_counts_when_a_click_closes_them(tab):
    tab.open("golden", f="x^2", a=-1, b=2).click("Options")
    tab.field("Tolerance").fill("0.25")
    tab.page.get_by_role("heading", name="Golden section").click()
    tab.shows(univmin.minimize("x^2", "golden", bounds=(-1, 2), tol=0.25))
    tab.click("Options")
    expect(tab.field("Tolerance")).to_have_value("0.25")
    tab.click("0.01")
    expect(tab.field("Tolerance")).to_have_value("0.01")


def test_on_a_phone_the_form_folds_away_and_a_lesson_starts_with_its_text(new_tab, server):
    tab = new_tab(server.url, viewport={"width": 390, "height": 844}).open("brent")
    expect(tab.field("Formula f")).to_be_hidden()
    tab.page.get_by_text("Change", exact=True).click()
    tab.enter("Formula f", "cosh(x)")
    expect(tab.page).to_have_url(re.compile("cosh"))
    expect(tab.field("Formula f")).to_be_visible()
    tab.page.get_by_role("link", name="Lessons").click()
    expect(tab.page.locator(".um-prose")).to_be_in_viewport(ratio=1)

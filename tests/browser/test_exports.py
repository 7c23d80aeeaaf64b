import csv
import json
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import univmin
from tests.browser.test_input import MARKUP, upload
from tests.harness import chromium_path
from tests.records import as_shown, script_of


def golden():
    return univmin.minimize("e^x - 5x", "golden", bounds=(0, 3), tol=1e-3)


def race():
    return univmin.compare("e^x - 5x", "golden brent cubic", bounds=(0, 3), tol=1e-3)


def sentence_of(run, step):
    return as_shown(script_of(run).runs[0].steps[step].sentence)


def shared(tab, item):
    with tab.page.expect_download() as started:
        tab.pick("Share", item)
    return started.value


def from_disk(new_tab, path, text):
    path.write_text(text, encoding="utf-8")
    tab = new_tab(offline=True)
    tab.page.goto(path.as_uri())
    return tab


@pytest.mark.parametrize(("make", "evaluations"), [(golden, 3), (race, 5)])
def test_the_saved_player_works_from_disk_with_no_network(new_tab, tmp_path, make, evaluations):
    result = make()
    saved = from_disk(new_tab, tmp_path / "saved.html", result.to_html())
    saved.at(0)
    for step in range(1, 6):
        saved.press("ArrowRight", step)
    expect(saved.sentence).to_have_text([as_shown(run.steps[5].sentence) for run in script_of(result).runs])
    assert pytest.approx(golden().evaluations[evaluations - 1][0]) in saved.points()
    assert [
        v["id"]
        for v in Axe().run(saved.page).response["violations"]
        if v["impact"] in ("serious", "critical")
    ] == []


def test_it_can_be_embedded_and_shows_in_a_notebook(new_tab, tmp_path):
    golden().to_html(tmp_path / "run.html")
    course = f'<iframe src="run.html#step=4" width="900" height="600"></iframe>{golden()._repr_html_()}'
    tab = from_disk(new_tab, tmp_path / "course.html", f'<meta charset="utf-8">{course}')
    for k, step in enumerate((4, 0)):
        frame = tab.page.frame_locator("iframe").nth(k)
        frame.get_by_role("button", name="Forward").click()
        expect(frame.get_by_test_id("player")).to_have_attribute("data-step", str(step + 1))
    still = tab.page.locator(".um-still")
    expect(still).to_be_hidden()
    # As an untrusted notebook does.
    tab.page.evaluate("document.querySelectorAll('iframe, style, script').forEach((node) => node.remove())")
    expect(still.get_by_text("x = 1.609")).to_be_visible()
    assert still.get_by_role("img").evaluate("(picture) => picture.naturalWidth") > 0


def test_an_exported_player_is_light():
    assert len(golden().to_html().encode()) < 2.3e6


def test_print_gives_one_panel_per_iteration(new_tab, tmp_path):
    run = golden()
    tab = from_disk(new_tab, tmp_path / "run.html", run.to_html())
    tab.at(0)
    tab.page.emulate_media(media="print")
    panels = tab.page.locator(".um-handout figure")
    # The first iteration takes two evaluations and each later one takes one; then comes the result.
    expect(panels).to_have_count(run.nfev)
    expect(panels.first).to_contain_text(sentence_of(run, 3))
    expect(panels.last.locator(".js-line").first).to_be_attached()
    expect(tab.player).to_be_hidden()
    assert tab.page.pdf().count(b"/Type /Page\n") >= 2


def words_in(svg):
    """The lines of text in a picture, as one."""
    texts = ElementTree.parse(svg).getroot().iter("{http://www.w3.org/2000/svg}text")
    return " ".join("".join(text.itertext()).strip() for text in texts)


def test_a_saved_picture_stands_alone_and_is_white_even_from_a_dark_page(player):
    tab = player.show(golden(), step=3, color_scheme="dark")
    svg = shared(tab, "Picture of this step (SVG)")
    assert svg.suggested_filename == "golden-section-step-3.svg"
    words = words_in(svg.path())
    assert "Golden section, step 3: f(x) = ex − 5·x on [0, 3]" in words
    assert tab.sentence.inner_text() in words
    # Each label has a copy in the colour of the paper under it, which parts it from any line.
    labels = ElementTree.parse(svg.path()).findall(".//{*}g[@class='textpoint']")
    assert labels and all("stroke: rgb(255, 255, 255)" in halo.get("style") for halo, _ in labels)
    with Image.open(shared(tab, "Picture of this step (PNG)").path()) as picture:
        assert picture.size == (1920, 1080) and len(picture.getcolors(10**6)) > 50
        assert picture.convert("RGB").getpixel((0, 0)) == (255, 255, 255)


def test_a_saved_question_does_not_show_its_answer(player):
    tab = player.show(golden(), step=2)
    tab.click("Predict")
    tab.click("Forward")
    words = words_in(shared(tab, "Picture of this step (SVG)").path())
    assert tab.player.locator(".um-question strong").inner_text() in words
    assert sentence_of(golden(), 3) not in words


def test_a_saved_race_has_each_method_with_users_text_as_text(player):
    f = univmin.record("x^2", name="<b>Mine</b>\x01 & co")
    f(1.0)
    tab = player.show(univmin.compare("x^2", [f.run, "brent"], bounds=(-1, 2)), step=2)
    svg = shared(tab, "Picture of this step (SVG)")
    assert svg.suggested_filename == "b-mine-b-co-vs-brents-method-step-2.svg"
    for said in ("<b>Mine</b>", "Brent’s method", "accuracy to reach", *tab.sentence.all_inner_texts()[1:]):
        assert said in words_in(svg.path())


def test_the_page_saves_the_files_of_its_latest_run_each_time_and_opens_a_saved_run(tab):
    tab.open("golden", f="x^2", a=0, b=3, tol=1e-3).enter("Formula f", "e^x - 5x")
    tab.shows(golden())
    tab.press("ArrowRight", 1)
    assert shared(tab, "Interactive page (HTML)").path().read_text(encoding="utf-8") == golden().to_html()
    table = shared(tab, "Table of evaluations (CSV)").path()
    rows = csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines())
    assert [(float(row["x"]), float(row["f"])) for row in rows] == golden().evaluations

    for _ in range(2):
        saved = shared(tab, "Saved run, to open again (JSON)")
        assert saved.suggested_filename == "univmin-golden.json"
        assert saved.path().read_text(encoding="utf-8") == golden().to_json()
    tab.at(1)
    tab.visit("More", "Open a run")
    upload(tab, "run.json", saved.path().read_bytes())
    tab.shows(golden())
    upload(tab, "other.json", b"[1]")
    expect(tab.page.get_by_role("alert")).to_contain_text("not a run")


def test_text_in_a_loaded_file_stays_text(tab, new_tab, tmp_path):
    hostile = f"</script>{MARKUP}"
    f = univmin.record("x^2", name=hostile)
    f(1.0)
    data = json.loads(univmin.compare("x^2", [f.run, "brent"], bounds=(-1, 2)).to_json())
    data["runs"][0]["events"][-1]["reason"] = hostile
    tab.page.goto(f"{tab.base}/open")
    upload(tab, "race.json", json.dumps(data).encode())
    for shown in (tab, from_disk(new_tab, tmp_path / "race.html", univmin.load(json.dumps(data)).to_html())):
        shown.click("Last")
        expect(shown.sentence.first).to_contain_text(hostile)
        expect(shown.player.locator(".um-title").first).to_contain_text(hostile)
        expect(shown.page.locator("img[src=x]")).to_have_count(0)


def test_an_image_from_python(browser, tmp_path, monkeypatch):
    monkeypatch.setenv("BROWSER_PATH", chromium_path() or browser.browser_type.executable_path)
    golden().save_image(tmp_path / "step.svg", 3)
    assert sentence_of(golden(), 3) in words_in(tmp_path / "step.svg")

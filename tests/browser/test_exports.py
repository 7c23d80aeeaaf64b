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

PROBLEM = {"f": "e^x - 5x", "a": 0, "b": 3, "tol": 1e-3}


def golden():
    return univmin.minimize("e^x - 5x", "golden", bounds=(0, 3), tol=1e-3)


def from_disk(new_tab, path, text):
    path.write_text(text, encoding="utf-8")
    tab = new_tab(offline=True)
    tab.page.goto(path.as_uri())
    return tab


@pytest.mark.parametrize("page", ["golden", "compare"])
def test_the_saved_player_works_from_disk_with_no_network(tab, new_tab, tmp_path, page):
    tab.open(page, **PROBLEM, step=5)
    text = tab.download("Player as one HTML file").read_text(encoding="utf-8")
    saved = from_disk(new_tab, tmp_path / "saved.html", text)
    saved.at(0)
    for step in range(1, 6):
        saved.press("ArrowRight", step)
    assert saved.sentence.all_inner_texts() == tab.sentence.all_inner_texts()
    assert saved.points() == tab.points()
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
    expect(panels.first).to_contain_text("Throw away [0, 1.146]")
    expect(panels.last.locator(".js-line").first).to_be_attached()
    expect(tab.player).to_be_hidden()
    assert tab.page.pdf().count(b"/Type /Page\n") >= 2


def test_chart_table_and_run_from_the_page(tab):
    tab.open("golden", **PROBLEM, step=3)
    tab.player.get_by_text("Save", exact=True).click()
    assert "v₁" in "".join(ElementTree.parse(tab.download("Chart as SVG")).getroot().itertext())
    tab.player.get_by_text("Save", exact=True).click()
    with Image.open(tab.download("Chart as PNG")) as picture:
        assert picture.width > 1500 and len(picture.getcolors(10**6)) > 50
    rows = csv.DictReader(tab.download("Table as CSV").read_text(encoding="utf-8-sig").splitlines())
    assert [(float(row["x"]), float(row["f"])) for row in rows] == golden().evaluations

    saved = tab.download("Run as JSON")
    assert univmin.load(saved).events == golden().events
    tab.page.get_by_role("link", name="Open a run").click()
    upload(tab, "run.json", saved.read_bytes())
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
    assert "Throw away [0, 1.146]" in "".join(ElementTree.parse(tmp_path / "step.svg").getroot().itertext())

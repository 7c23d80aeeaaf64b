"""The course site, from disk and from a static host, and a lesson as one file."""

import re
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from univmin.cli import main
from univmin.methods import METHODS
from univmin.teaching.fields import result_of
from univmin.teaching.lessons import built_in
from univmin.teaching.texts import text_of

OWN_FIELDS = {"f": "x^2", "a": "-1", "b": "2"}
OWN = r"""
version = 2
title = "</title><img src=x>"
method = "golden"
fields = { f = "x^2", a = -1, b = 2 }
[[part]]
text = '</script><img src=x> **Bold** $\href{//a.invalid}{\frac12} \text{<img src=x>}$'
slider = { field = "iterations", label = "Count $n$", min = 0, max = 3, step = 1, value = 3 }
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    (root / "golden-ratio.toml").write_text(built_in()["golden-ratio"].source, encoding="utf-8")
    (root / "Week 2.toml").write_text(OWN, encoding="utf-8")
    folder = root / "any path" / "course"
    assert main(["site", str(folder), str(root / "golden-ratio.toml"), str(root / "Week 2.toml")]) == 0
    return folder


class Redirecting(SimpleHTTPRequestHandler):
    """Serves pages itself, and sends the browser to another origin for the rest, as Canvas Files does."""

    def __init__(self, *request, storage, **settings):
        self.storage = storage
        super().__init__(*request, **settings)

    def do_GET(self):
        if ".html" in self.path:
            super().do_GET()
            return
        self.send_response(302)
        self.send_header("Location", self.storage + self.path)
        self.end_headers()


@contextmanager
def serving(handler, **settings):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, **settings)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield f"http://localhost:{server.server_port}"
        finally:
            server.shutdown()


@pytest.fixture
def host(site):
    with serving(SimpleHTTPRequestHandler, directory=site.parents[1]) as address:
        yield f"{address}/any%20path/course"


def test_the_front_page_leads_to_every_page_and_they_share_plotly(site, new_tab):
    page = new_tab().page
    page.goto((site / "index.html").as_uri())
    links = page.get_by_role("link").evaluate_all("(links) => links.map((a) => a.getAttribute('href'))")
    names = [*METHODS, "minimax", "compare", "descent", "lesson-golden-ratio", "lesson-week-2"]
    assert {link.partition("#")[0] for link in links} == {f"{name}.html" for name in names}
    assert all((site / f"{name}.html").exists() for name in names)
    expect(page.locator(".um-cards svg")).to_have_count(len(METHODS) + 2)
    assert [path.name for path in site.rglob("*") if path.stat().st_size > 500_000] == ["plotly.min.js"]
    race = text_of("compare").presets[1]
    page.get_by_role("link", name=race.name, exact=True).click()
    expect(page.locator(".um-entrant")).to_have_count(len(race.fields["methods"].split(",")))


def test_on_a_host_a_link_names_a_preset_and_step_and_only_that_run_is_loaded(host, new_tab):
    tab = new_tab(host).open("brent.html", preset="refused-parabolas", step=9, curve="hidden")
    tab.at(9)
    loaded = tab.page.evaluate("performance.getEntriesByType('resource').map(({ name }) => name)")
    assert all(name.startswith(host) for name in loaded) and sum("/runs/" in name for name in loaded) == 1
    expect(tab.page.get_by_text("One steep side")).to_be_visible()
    expect(tab.page.locator(".um-account strong").last).to_have_text("Choose it when")
    preset = text_of("brent").presets[0]
    tab.page.get_by_role("combobox", name="Example").select_option(preset.name)
    tab.shows(result_of("brent", preset.fields))
    tab.press("ArrowRight", 1)
    expect(tab.page).to_have_url(re.compile(r"#preset=[\w-]+&curve=hidden&step=1$"))
    tab.page.reload()
    tab.at(1)
    expect(tab.page.get_by_text(preset.why)).to_be_visible()
    tab.page.goto(f"{tab.page.url.partition('#')[0]}#preset=gone")
    expect(tab.page.get_by_role("alert")).to_contain_text("no example “gone”")


def test_it_works_where_files_are_redirected_and_runs_only_its_own_scripts(site, new_tab, tmp_path):
    # As if a lesson's text had got into the page as markup.
    stray = '<script>ran = 1</script><script src="stray.js"></script><img src="data:," onerror="ran = 1">'
    page = (site / "lesson-week-2.html").read_text("utf-8").replace("</main>", f"</main>{stray}")
    (tmp_path / "lesson.html").write_text(page, "utf-8")
    (site / "stray.js").write_text("ran = 1")
    with (
        serving(SimpleHTTPRequestHandler, directory=site) as storage,
        serving(Redirecting, directory=tmp_path, storage=storage) as host,
    ):
        tab = new_tab(host).open("lesson.html")
        tab.press("ArrowRight", 1)
        expect(tab.page.locator(".um-lesson")).to_have_css("display", "grid")
        expect(tab.page.get_by_text("could not be loaded")).to_have_count(0)
        assert tab.page.evaluate("window.ran") is None


@pytest.mark.parametrize("missing", ["course.js", "player.js", "plotly.min.js", "runs"])
def test_a_script_that_does_not_load_is_reported_on_the_page(site, new_tab, tmp_path, missing):
    shutil.copytree(site, tmp_path / "site", ignore=shutil.ignore_patterns(missing))
    page = new_tab().page
    page.goto((tmp_path / "site" / "brent.html").as_uri())
    expect(page.get_by_text("could not be loaded")).to_be_visible()


def test_from_disk_a_lessons_slider_question_and_parts_work(site, new_tab):
    tab = new_tab(site.as_uri()).open("lesson-golden-ratio.html", slider=0.6201)
    expect(tab.sentence).to_contain_text("Place two interior points")
    tab.page.get_by_role("slider", name="Ratio kept").press("ArrowLeft")
    expect(tab.sentence).to_contain_text("only one new point")
    expect(tab.page).to_have_url(re.compile(r"#part=1&slider=0\.618&step=4$"))
    for choice, verdict in (("r=1−r", "Not quite."), ("r^2=1−r", "Right.")):
        tab.page.get_by_role("radio", name=choice, exact=True).click()
        expect(tab.page.get_by_role("status")).to_contain_text(verdict)
    tab.press("ArrowRight", 5)
    tab.click("Next part")
    tab.at(20)
    expect(tab.page.get_by_role("button", name="Next part")).to_be_disabled()


def test_text_stays_text_and_a_refused_value_says_why(site, new_tab):
    tab = new_tab(site.as_uri()).open("lesson-week-2.html")
    expect(tab.page.locator("h1")).to_have_text("</title><img src=x>")
    expect(tab.page.locator(".um-prose")).to_contain_text("</script><img src=x> Bold")
    expect(tab.page.locator("img, .um-words [href]")).to_have_count(0)
    one, two = (digit.bounding_box() for digit in tab.page.locator(".um-prose mfrac mn").all())
    assert one["y"] < two["y"] and one["x"] == pytest.approx(two["x"], abs=2)
    slider = tab.page.get_by_role("slider", name="Count n")
    slider.press("Home")
    expect(tab.page.get_by_role("alert")).to_contain_text("whole number from 1")
    expect(tab.player).to_have_count(0)
    slider.press("ArrowRight")
    tab.shows(result_of("golden", {**OWN_FIELDS, "iterations": "1"}))


@pytest.mark.parametrize(("width", "height", "scheme"), [(1280, 720, "light"), (390, 844, "dark")])
@pytest.mark.parametrize("path", ["cubic.html", "lesson-golden-ratio.html"])
def test_a_page_fits_the_screen_and_is_accessible(site, new_tab, path, width, height, scheme):
    tab = new_tab(site.as_uri(), viewport={"width": width, "height": height}, color_scheme=scheme).open(path)
    in_sight = [tab.player.locator(".um-chart"), tab.sentence, tab.player.locator(".um-moves")]
    if path.startswith("lesson") and width < height:
        # On a phone a lesson's text comes first, and the chart follows it.
        in_sight = [tab.page.locator(".um-words")]
    for part in in_sight:
        expect(part).to_be_in_viewport(ratio=1)
    assert tab.page.evaluate("document.documentElement.scrollWidth") <= width
    found = Axe().run(tab.page).response["violations"]
    assert [(v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")] == []


def test_the_app_saves_a_loaded_lesson_as_a_file_that_works_alone(tab, new_tab, tmp_path):
    def load(source):
        file = {"name": "own.toml", "mimeType": "text/plain", "buffer": source.encode()}
        tab.page.locator("input[type=file]").set_input_files(file)

    def save():
        tab.player.locator("summary", has_text="Share").click()
        tab.player.get_by_role("button", name="Interactive lesson").click()

    tab.open("lessons", lesson="endpoint").click("Write your own")
    load(f"{OWN}[[part]]\ntext = ''\nfields.f = 'x +'")
    expect(tab.page.get_by_text("Part 1 of 2")).to_be_visible()
    tab.page.keyboard.press("Escape")
    save()
    expect(tab.page.get_by_text("The file could not be made. Part 2")).to_be_visible()
    tab.click("Write your own")
    load(OWN)
    expect(tab.page.get_by_text("1 of 1")).to_be_visible()
    expect(tab.page.locator(".um-prose mfrac")).to_be_visible()
    tab.page.keyboard.press("Escape")
    with tab.page.expect_download() as started:
        save()
    started.value.save_as(tmp_path / "own.html")
    alone = new_tab(tmp_path.as_uri(), offline=True).open("own.html")
    alone.page.get_by_role("slider", name="Count n").press("ArrowLeft")
    alone.shows(result_of("golden", {**OWN_FIELDS, "iterations": "2"}))

"""What the app takes from Streamlit and Plotly beyond their documents. A failure names what has gone."""

import re

import pytest
from playwright.sync_api import expect

import univmin
from tests.harness import ROOT
from univmin.player.plotly_bundle import LANDMARKS, plotly_script, trimmed, whole_bundle
from univmin.ui.internals import SELECTORS

_GONE = "(parts) => Object.values(parts).filter((selector) => !document.querySelector(selector))"


def test_streamlit_still_has_each_part(tab):
    # The dialog shows only when the server is lost, which test_serving.py brings about.
    gone = set(SELECTORS.values()) - {SELECTORS["dialog"]}
    for path, query in (
        ("lessons", {"lesson": "endpoint"}),
        ("brent", {"f": "k=2; (x-k)^2"}),
    ):
        tab.open(path, **query)
        gone &= set(tab.page.evaluate(_GONE, SELECTORS))
    tab.enter("Formula f", "x +* 2")
    expect(tab.page.get_by_role("alert")).to_be_visible()
    tab.page.locator("pre").wait_for()
    tab.field("Formula f").press("x")
    for selector in gone:
        expect(tab.page.locator(selector).first).to_be_attached()


def test_plotly_still_has_each_part(player):
    page = player.show(univmin.minimize("x^2", bounds=(-1, 2)), step=3).page
    parts = page.evaluate("univmin.PLOTLY_PARTS")
    parts["trace"] += page.evaluate("document.querySelector('.um-plot').data[0].uid")
    assert page.evaluate(_GONE, parts) == []


@pytest.mark.parametrize("landmark", LANDMARKS)
def test_plotlys_bundle_is_still_built_with(landmark):
    assert LANDMARKS[landmark].search(whole_bundle())


def test_the_trimmed_bundle_is_small_and_keeps_its_licences():
    whole, small = whole_bundle(), plotly_script()
    assert len(small) < 0.4 * len(whole)
    assert "Licensed under the MIT license" in small[:500]
    assert small.endswith(whole[whole.rindex("/*! Bundled license information") :])


def test_a_bundle_of_another_build_is_kept_whole():
    other = whole_bundle().replace(".register([", ".register(...[")
    assert trimmed(other) == other


def test_no_other_file_names_one():
    sources = [
        path
        for folder in ("univmin", "pages")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".js", ".css")
    ]
    inner = re.compile(r"data-testid=|data-stale|stCommVersion|textpoint|js-plotly|_fullLayout")
    assert {path.name for path in sources if inner.search(path.read_text(encoding="utf-8"))} == {
        "internals.py",
        "plotly.js",
    }


def test_the_player_works_on_without_them(tab):
    renaming = tab.page.add_init_script("""new MutationObserver(() => {
      const named = document.querySelectorAll("[data-testid]:not(.um-player)");
      for (const node of named) delete node.dataset.testid;
      if (window.univmin) for (const part in univmin.PLOTLY_PARTS) univmin.PLOTLY_PARTS[part] = ".gone";
    }).observe(document, { childList: true, subtree: true });""")
    with renaming:
        tab.open("golden", f="(x - 1)^2", a=0, b=5)
    expect(tab.page.get_by_test_id("stMain")).to_have_count(0)
    for step in (1, 2):
        tab.press("ArrowRight", step)
    assert sorted(set(tab.points())) == pytest.approx([1.90983, 3.09017], abs=1e-5)
    expect(tab.page).to_have_url(re.compile("step=2"))

"""The app in a frame of another page."""

import re
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

EMBEDDING = "embed=true&embed_options=dark_theme&embed_options=show_toolbar"
HOST = """(link) => {
  addEventListener("message", ({ data }) => {
    if (data.stCommVersion === 1 && data.type === "SET_QUERY_PARAM") window.told = data.queryParams;
  });
  const frame = document.createElement("iframe");
  document.body.append(Object.assign(frame, { src: link, width: 1200, height: 680 }));
}"""


def test_a_framed_page_stays_embedded_and_tells_its_host(tab, server):
    page = tab.page
    page.goto(f"{server.url}/_stcore/health")
    page.evaluate(HOST, f"{server.url}/golden?f=x^2&a=-1&b=2&step=2&{EMBEDDING}")
    player = page.frame_locator("iframe").get_by_test_id("player")
    expect(player).to_have_attribute("data-step", "2")
    player.get_by_role("button", name="First", exact=True).click()
    page.wait_for_function("window.told?.includes('step=0')")
    address = urlsplit(page.frames[1].evaluate("location.href")).query
    assert page.evaluate("window.told") == f"?{address}"
    assert parse_qs(address).items() >= parse_qs(f"f=x^2&step=0&{EMBEDDING}").items()


def test_every_way_to_another_page_stays_embedded(tab):
    def expect_embedded(path):
        expect(tab.page).to_have_url(re.compile(rf"/{path}\?.*step=0"))
        assert parse_qs(urlsplit(tab.page.url).query).items() >= parse_qs(EMBEDDING).items()

    tab.page.goto(f"{tab.base}/?{EMBEDDING}")
    expect(tab.page.get_by_role("navigation", name="Pages")).to_be_visible()
    tab.click("Show the chart")
    expect_embedded("brent")
    tab.visit("Methods", "Finding a bracket")
    expect_embedded("bracket")
    tab.press("End", tab.last)
    tab.player.get_by_role("link", name="Golden section").click()
    expect_embedded("golden")

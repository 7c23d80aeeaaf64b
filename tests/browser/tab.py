"""The app as a user meets it."""

import json
import re
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.records import as_shown, script_of

# What Plotly holds for one chart, with the base that each x axis counts from.
# As JSON, which Playwright passes on many times faster than a long list.
_DRAWN = """(plot) => JSON.stringify({
  traces: plot.data.map(({ name, x, y, text, xaxis, yaxis }) => ({ name, x, y, text, xaxis, yaxis })),
  x: plot.layout.xaxis.range, y: plot.layout.yaxis.range, axes: plot.layout.meta,
  ticks: plot.layout.xaxis.ticktext,
}, (key, value) => value ?? null)"""

# The run before may have as many steps and begin with the same words, and a new run opens on its first
# step. So keep going to the end until it is the right one.
_ENDS_WITH = """([steps, last]) => {
  const player = document.querySelector("[data-testid=player]");
  if (Number(player?.dataset.steps) !== steps) return false;
  player.querySelector("[aria-label=Last]").click();
  // A warning of the review may follow it.
  return player.querySelector(".um-sentence").textContent.startsWith(last);
}"""

_FAULTS = Path(__file__).with_name("picture_faults.js").read_text(encoding="utf-8")


class Tab:
    def __init__(self, page, base):
        self.page, self.base = page, base
        self.player = page.get_by_test_id("player")
        self.sentence = self.player.locator(".um-sentence")

    def open(self, path, **query):
        self.page.goto(f"{self.base}/{path}?{urlencode(query)}")
        # `expect` alone would soon look only twice a second.
        self.page.wait_for_function("() => document.querySelector('[data-step]') !== null", polling=50)
        expect(self.page.locator("[data-step]")).to_be_visible()
        return self

    @property
    def last(self):
        return int(self.player.get_attribute("data-steps")) - 1

    def at(self, step):
        expect(self.player).to_have_attribute("data-step", str(step))

    def shows(self, result):
        """Wait until the player holds this run or race."""
        script = script_of(result)
        first, *_, last = (as_shown(step.sentence) for step in script.runs[0].steps)
        self.page.wait_for_function(_ENDS_WITH, arg=[script.step_count, last], polling=50)
        self.player.get_by_role("button", name="First", exact=True).click()
        expect(self.sentence.first).to_have_text(first)

    def press(self, key, step):
        self.page.keyboard.press(key)
        self.at(step)

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def pick(self, menu, item):
        """From one of the player's menus."""
        self.player.locator("summary", has_text=menu).click()
        self.player.get_by_role("button", name=item, exact=True).click()

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def enter(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).click()
        self.page.get_by_role("option", name=option, exact=True).click()

    def choose_example(self, name):
        self.page.get_by_test_id("stMenuButtonButton").click()
        self.page.get_by_role("menuitem", name=name, exact=True).click()

    def visit(self, menu, title):
        """Go to a page through a menu of the navigation row."""
        row = self.page.get_by_role("navigation", name="Pages")
        row.get_by_text(menu, exact=True).click()
        row.get_by_role("link", name=title, exact=True).click()
        expect(self.page.get_by_role("heading", name=title, level=1)).to_be_visible()

    def drawn(self, chart=0):
        return json.loads(self.player.locator(".js-plotly-plot").nth(chart).evaluate(_DRAWN))

    def traces(self, name, chart=0):
        return [trace for trace in self.drawn(chart)["traces"] if trace["name"] == name]

    def labels(self):
        """For each pane, the texts that name its marks."""
        return [[re.sub("<[^>]*>", "", text) for text in trace["text"]] for trace in self.traces("labels")]

    def points(self, chart=0):
        """The marked points of the pane of f, in the problem's own x."""
        drawn = self.drawn(chart)
        marked = (trace for trace in drawn["traces"] if trace["name"] == "points" and trace["yaxis"] == "y")
        return [x + drawn["axes"]["x"]["base"] for trace in marked for x in trace["x"]]

    def walk(self, most_steps):
        """Takes the lone player through its first steps and questions, and its last. Gives any faults."""
        return self.page.evaluate(_FAULTS, most_steps)

    def download(self, name):
        with self.page.expect_download() as started:
            self.click(name)
        return started.value.path()

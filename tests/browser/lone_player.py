"""The player without Streamlit: an exported page that stays loaded, and takes one run after another."""

import univmin
from tests.browser.tab import Tab
from tests.browser.windows import set_screen
from tests.records import script_of
from univmin.exports.page import compact_json

_START = "new univmin.Player("

_SHOW = """async ([text, options]) => {
  if (document.fullscreenElement) await document.exitFullscreen();
  window.player?.destroy();
  const script = JSON.parse(text);
  const heading = document.querySelector("main > h1");
  heading.firstChild.data = `${script.title} `;
  heading.lastChild.textContent = script.problem;
  // The Tab key goes on from wherever the focus last was, so take it back to the top.
  heading.tabIndex = -1;
  heading.focus();
  heading.removeAttribute("tabindex");
  scrollTo(0, 0);
  window.player = new univmin.Player(document.querySelector("main"), script, options);
}"""


class LonePlayer:
    def __init__(self, page, path):
        exported = univmin.minimize("x^2", bounds=(-1, 2)).to_html()
        assert exported.count(_START) == 1
        path.write_text(exported.replace(_START, f"window.player = {_START}"), encoding="utf-8")
        self.page = page
        page.goto(path.as_uri())

    def show(self, result, step=0, details=False, **screen):
        """A new player of this run or race, in place of the last. Scripts find it as `window.player`.

        `screen` may set the viewport, color_scheme and reduced_motion.
        """
        set_screen(self.page, **screen)
        options = {"step": step, "settings": {"details": details}}
        self.page.evaluate(_SHOW, [compact_json(script_of(result)), options])
        return Tab(self.page, "")

    def clear(self):
        self.page.evaluate("window.player?.destroy(), (window.player = null)")

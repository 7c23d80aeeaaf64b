"""Browser windows that tests borrow in turn.

A new window must fetch and compile Streamlit's front end and plotly.js, which takes several times as long
as most tests. A window that stays on one site keeps both.
"""

from collections import defaultdict
from urllib.parse import urlsplit

PROJECTOR = {"width": 1280, "height": 720}

# No name or address but localhost resolves, so a request for one is never sent. Playwright's `route` would
# do the same, but it turns off the browser's cache.
LOCAL_ONLY = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost", "--no-proxy-server"]


def set_screen(page, viewport=PROJECTOR, color_scheme="light", reduced_motion="reduce"):
    page.set_viewport_size(viewport)
    page.emulate_media(media="null", color_scheme=color_scheme, reduced_motion=reduced_motion)
    page.mouse.move(0, 0)


def wipe(page):
    """Leave nothing of the test but the caches."""
    if page.url.startswith("http"):
        page.evaluate("addEventListener('pagehide', () => (localStorage.clear(), sessionStorage.clear()))")
        # An empty page of the same origin. Going to about:blank would drop the compiled scripts.
        # The player's own changes of address count as navigations too.
        with page.expect_navigation(url=lambda url: url.startswith("blob:")):
            page.evaluate("location.replace(URL.createObjectURL(new Blob([], { type: 'text/html' })))")
    else:
        page.goto("about:blank")
    page.unroute_all()
    page.context.clear_cookies()
    page.context.clear_permissions()


class Windows:
    """Each has a context of its own, so two that are out at once share nothing."""

    def __init__(self, browser):
        self.browser, self.faults, self.idle = browser, [], defaultdict(list)

    def new(self, **settings):
        """Its script errors, and its requests for anything off this machine, go to `faults`."""
        context = self.browser.new_context(viewport=PROJECTOR, **settings)
        context.on("request", self._note_if_foreign)
        context.on("weberror", lambda raised: self.faults.append(str(raised.error)))
        page = context.new_page()
        page.on("websocket", self._note_if_foreign)
        return page

    def _note_if_foreign(self, request):
        if urlsplit(request.url).hostname not in (None, "localhost"):
            self.faults.append(f"request to {request.url}")

    def borrow(self, settings):
        idle = self.idle[repr(settings)]
        return idle.pop() if idle else self.new(**settings)

    def give_back(self, page, settings):
        wipe(page)
        self.idle[repr(settings)].append(page)

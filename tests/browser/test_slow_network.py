"""Nothing typed is lost when the page is a step behind the server."""

import re

import pytest
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import univmin
from tests.browser.tab import Tab
from tests.browser.windows import set_screen, wipe
from univmin.teaching.texts import text_of


class Network:
    """Holds back the server's messages on demand."""

    def __init__(self, page):
        self.page, self.held, self.holding = page, [], False
        page.route_web_socket("**/_stcore/stream", self._relay)

    def _relay(self, socket):
        self.socket = socket
        socket.connect_to_server().on_message(
            lambda message: self.held.append(message) if self.holding else socket.send(message)
        )

    def hold(self):
        expect(self.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        self.holding = True

    def await_runs(self, count):
        """Until the server has finished this many runs that the page knows nothing of."""
        for _ in range(300):
            if sum(ForwardMsg.FromString(held).HasField("script_finished") for held in self.held) >= count:
                return
            self.page.wait_for_timeout(100)
        pytest.fail("The server did not answer.")

    def deliver(self, until=None):
        """All that was held, or only what comes before the first message with the field `until`."""
        while self.held:
            if until and ForwardMsg.FromString(self.held[0]).HasField(until):
                return
            self.socket.send(self.held.pop(0))
        self.holding = False


@pytest.fixture(scope="module")
def window(windows):
    """A route for web sockets cannot be taken off, only replaced. So no other tests get this window."""
    page = windows.new()
    set_screen(page)
    yield page
    page.context.close()


@pytest.fixture
def tab(window, server, faults):
    yield Tab(window, server.url)
    wipe(window)


@pytest.fixture
def network(tab):
    return Network(tab.page)


def test_a_start_being_typed_outlives_the_presets_start(tab, network):
    tab.open("powell")
    network.hold()
    tab.enter("Formula f", "(x - 3)^2")
    start = tab.field("Start x₀")
    expect(start).to_have_attribute("placeholder", "0")
    start.fill("2")
    network.deliver()
    expect(start).to_have_attribute("placeholder", "default")
    start.press("Enter")
    expect(tab.sentence).to_contain_text("at the start, x₀ = 2, ")


def test_a_second_edit_does_not_bring_the_preset_back(tab, network):
    tab.open("golden")
    network.hold()
    tab.enter("Formula f", "cosh(x - 2)")
    network.await_runs(1)
    tab.enter("Upper bound b", "7")
    network.await_runs(2)
    network.deliver()
    tab.shows(univmin.minimize("cosh(x - 2)", "golden", bounds=(0, 7), tol=1e-3))


def test_an_edit_just_after_a_choice_is_not_undone_by_it(tab, network):
    tab.open("golden", f="x^2", a=-1, b=2)
    network.hold()
    tab.choose_example(text_of("golden").presets[0].name)
    network.await_runs(1)
    network.deliver(until="script_finished")
    expect(tab.field("Upper bound b")).to_have_value("5")
    tab.enter("Upper bound b", "7")
    network.await_runs(2)
    network.deliver()
    expect(tab.page).to_have_url(re.compile("f=3x.*b=7"))


def test_two_entrants_changed_in_a_row(tab, network):
    tab.open("compare", f="x^2 + e^x", a=-2, b=1, methods="golden,brent")
    tab.click("Methods to race")
    expect(tab.page.get_by_role("combobox", name="Method 4")).to_be_visible()
    network.hold()
    tab.choose("Method 1", "Newton’s method")
    network.await_runs(1)
    tab.choose("Method 2", "Cubic interpolation")
    network.await_runs(2)
    network.deliver()
    expect(tab.page).to_have_url(re.compile("methods=newton%2Ccubic"))


def test_a_late_chart_leaves_an_open_list_open(tab, network):
    tab.open("lessons", lesson="endpoint")
    network.hold()
    tab.click("Next part")
    tab.page.get_by_role("combobox", name="Lesson").click()
    network.await_runs(1)
    network.deliver()
    expect(tab.page).to_have_url(re.compile("part=2"))
    expect(tab.page).not_to_have_url(re.compile("step=14"))
    tab.page.get_by_role("option", name="Extra: The envelope").click()
    expect(tab.page).to_have_url(re.compile("lesson=worst-case-fit"))

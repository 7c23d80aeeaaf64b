"""The main path in a second browser: open, step, predict, and an exported file."""

import shutil

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

import univmin
from tests.harness import free_port
from tests.records import script_of

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
pytestmark = pytest.mark.skipif(not FIREFOX, reason="Firefox is not installed; .ci/run installs it")
RUN = univmin.minimize("e^x - 5x", "golden", bounds=(0, 3), tol=1e-3)
SCRIPT = script_of(RUN)
# Firefox's own services must not reach out from a test.
OFFLINE = {
    "network.proxy.type": 0,
    "network.dns.forceResolve": "127.0.0.1",
    "network.captive-portal-service.enabled": False,
}


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    folder = tmp_path_factory.mktemp("firefox")
    driver = Marionette(
        bin=FIREFOX,
        port=free_port(),
        headless=True,
        prefs=OFFLINE,
        workspace=str(folder),
        gecko_log=str(folder),
    )
    driver.start_session()
    driver.set_window_rect(width=1280, height=800)
    driver.timeout.implicit = 60
    yield driver
    driver.quit(in_app=False, clean=True)
    driver.cleanup()


@pytest.mark.parametrize("where", ["app", "file"])
def test_open_step_and_predict(firefox, server, tmp_path, where):
    def find(selector):
        return firefox.find_element(By.CSS_SELECTOR, selector)

    RUN.to_html(tmp_path / "run.html")
    app = f"{server.url}/golden?f=e^x-5x&a=0&b=3&tol=1e-3"
    firefox.navigate(app if where == "app" else (tmp_path / "run.html").as_uri())
    player = find('[data-step="0"]')
    for step in (1, 2):
        player.send_keys(Keys.ARROW_RIGHT)
        shown = find(f'[data-step="{step}"] .um-sentence').text
        assert shown.split() == SCRIPT.runs[0].steps[step].sentence.split()
    chart = find(".um-chart").rect
    assert chart["width"] > 600 and chart["height"] > 300
    assert {"v₁", "v₂"} <= {label.text for label in firefox.find_elements(By.CSS_SELECTOR, ".um-plot text")}

    firefox.find_element(By.XPATH, "//button[text()='Predict']").click()
    player.send_keys(Keys.ARROW_RIGHT)
    firefox.find_elements(By.CSS_SELECTOR, ".um-choice")[
        SCRIPT.teaching.explanations[3].question.answer
    ].click()
    Wait(firefox, timeout=30).until(lambda _: "Score 1 of 1" in find(".um-position").text)

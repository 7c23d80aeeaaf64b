"""The app for a class: apart, behind a proxy, through a restart, and from a wheel."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import psutil
import pytest
from playwright.sync_api import expect

import univmin
from tests.browser.test_pages import check_deep_link
from tests.harness import ROOT, Server

NGINX = shutil.which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")

# The page closes the dialog at once, so polling would miss it.
WATCH_FOR_DIALOG = """() => new MutationObserver((changes) => {
  const added = changes.flatMap((change) => [...change.addedNodes]);
  window.dialogWasRaised ||= added.some((node) => node.textContent.includes("Connection error"));
}).observe(document.body, { childList: true, subtree: true })"""


def test_students_share_nothing(tab, new_tab):
    other = new_tab(tab.base).open("golden")
    tab.open("golden").enter("Formula f", "cosh(x - 2)")
    tab.shows(univmin.minimize("cosh(x - 2)", "golden", bounds=(0, 5), tol=1e-3))
    other.click("Options")
    other.enter("Tolerance", "0.1")
    other.shows(univmin.minimize("3x^2 - 2x + 4", "golden", bounds=(0, 5), tol=0.1))


def test_a_deep_link_into_a_fresh_server_outlives_it_and_a_reload_brings_back_the_view(new_tab):
    with Server() as server:
        tab = new_tab(server.url)
        # This page wants SymPy while the server is still loading it.
        check_deep_link(tab, "cubic")
        tab.enter("Formula f", "x^4 + x")
        expect(tab.page).to_have_url(re.compile("x%5E4"))
        tab.at(0)
        tab.page.get_by_role("heading", name="Cubic interpolation").click()
        tab.page.evaluate(WATCH_FOR_DIALOG)
        server.stop()
        tab.press("ArrowRight", 1)
        expect(tab.field("Formula f")).to_be_disabled()
        # Streamlit gives up and raises its dialog, which must not block the player.
        tab.page.wait_for_function("window.dialogWasRaised", polling=100)
        for step in range(2, 8):
            tab.press("ArrowRight", step)
        tab.player.locator("[aria-label=Forward]").click()
        expect(tab.page).to_have_url(re.compile("step=8"))
        before = tab.sentence.inner_text(), tab.points()
        server.start()
        tab.page.reload()
        tab.at(8)
        assert (tab.sentence.inner_text(), tab.points()) == before


@pytest.mark.skipif(not NGINX and not os.environ.get("CI"), reason="needs nginx")
def test_behind_the_documented_reverse_proxy(new_tab, tmp_path):
    with Server(prefix="minima") as app:
        proxy = Server("nginx", prefix="minima")
        location = (ROOT / "docs" / "nginx.conf").read_text().replace("8501", str(app.port))
        folders = "".join(
            f"{kind}_temp_path {tmp_path};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        (tmp_path / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {tmp_path}/pid; events {{}}"
            f"http {{ access_log off; {folders} server {{ listen 127.0.0.1:{proxy.port};\n{location} }} }}"
        )
        proxy.command = [NGINX, "-e", "stderr", "-c", str(tmp_path / "nginx.conf")]
        with proxy:
            tab = new_tab(proxy.url).open("golden", f="cosh(x - 2)", a=0, b=5, step=3)
            tab.press("ArrowRight", 4)
            expect(tab.page).to_have_url(re.compile(f"^{proxy.url}/golden.*step=4"))
            tab.visit("More", "Sources")
            tab.page.get_by_role("link", name="Step through it").nth(1).click()
            expect(tab.field("Formula f")).to_have_value("2^x + 2^(-2x)")
            tab.at(0)
            tab.page.get_by_role("link", name="univmin", exact=True).click()
            tab.click("Show the chart")
            expect(tab.page).to_have_url(re.compile(f"^{proxy.url}/brent.*step=0"))


def test_the_wheel_opens_the_whole_app_on_localhost(new_tab, tmp_path):
    def run(*command):
        subprocess.run(command, check=True, capture_output=True, cwd=tmp_path)

    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT)
    run(sys.executable, "-m", "venv", "--without-pip", "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    [wheel] = tmp_path.glob("*.whl")
    assert zipfile.Path(wheel, "univmin/py.typed").exists()
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        scripts / "python",
        "install",
        "--no-deps",
        "--no-index",
        wheel,
    )
    # The dependencies are borrowed. The checkout is not, since a .pth file's own .pth files are not read.
    next((tmp_path / "env").rglob("site-packages")).joinpath("borrowed.pth").write_text(
        sysconfig.get_path("purelib")
    )

    with Server(str(scripts / "univmin"), "--no-browser", "--port", cwd=tmp_path) as server:
        sockets = psutil.Process(server.process.pid).net_connections()
        addresses = {s.laddr.ip for s in sockets if s.status == "LISTEN"}
        assert addresses and addresses <= {"127.0.0.1", "::1"}
        tab = new_tab(server.url).open("minimax")
        expect(tab.page.get_by_text("Deploy")).to_have_count(0)
        tab.visit("Methods", "Cubic interpolation")
        expect(tab.page).to_have_url(re.compile("/cubic.*step="))
        for title in ("Lessons", "Compare"):
            tab.page.get_by_role("link", name=title, exact=True).click()
            # It is the page's player that writes the step.
            expect(tab.page).to_have_url(re.compile(f"/{title.lower()}.*step="))

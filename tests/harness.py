"""A real server and a real browser, for the browser tests and the benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def chromium_path() -> str | None:
    """The CHROMIUM setting or a browser on the PATH. None leaves it to Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


class Server:
    """`streamlit run app.py` on a free port, or another command that takes the port last."""

    def __init__(
        self, *command: str, prefix: str = "", cwd: Path = ROOT, app: Path = ROOT / "app.py"
    ) -> None:
        streamlit = [sys.executable, "-m", "streamlit", "run", str(app), "--server.headless=true"]
        self.port, self.cwd = free_port(), cwd
        self.command = [
            *(command or [*streamlit, f"--server.baseUrlPath={prefix}", "--server.port"]),
            str(self.port),
        ]
        self.url = f"http://localhost:{self.port}/{prefix}".rstrip("/")

    def start(self) -> "Server":
        self.process = subprocess.Popen(self.command, cwd=self.cwd, stdout=subprocess.DEVNULL)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(600):
            try:
                direct.open(f"{self.url}/_stcore/health", timeout=5).close()
                return self
            except OSError:
                if self.process.poll() is not None:
                    break
                time.sleep(0.1)
        self.stop()
        raise RuntimeError(f"The server did not start: {self.command}")

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()

    def __enter__(self) -> "Server":
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.stop()

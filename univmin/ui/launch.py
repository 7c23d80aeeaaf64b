"""Finds the app's files, in a checkout or in an installed wheel, and starts it."""

import socket
from pathlib import Path

from univmin.base.errors import InputError

# Not resolve(), which turns a mapped drive on Windows into a network path.
_PACKAGE = Path(__file__).absolute().parent.parent
# The folder with app.py, pages/ and .streamlit/.
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parent


def _check_address(host: str, port: int | None) -> None:
    try:
        socket.create_server(
            (host, port or 0), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        ).close()
    except (OSError, OverflowError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            f"Cannot listen on {host}, port {port or 8501}: {cause}. Try another --host or --port."
        ) from None


def launch(host: str, port: int | None, *, browser: bool) -> None:
    _check_address(host, port)
    from streamlit.web.cli import main

    flags = [f"--server.address={host}"]
    flags += [f"--server.port={port}"] if port else []
    flags += [] if browser else ["--server.headless=true"]
    if host in ("0.0.0.0", "::"):
        # Without an address to print, Streamlit would ask a service on the internet for one.
        flags.append("--browser.serverAddress=localhost")
        print(
            f"Others can use this machine’s network address, or its name, {socket.gethostname()}.", flush=True
        )
    main(["run", str(SITE / "app.py"), *flags], prog_name="streamlit")

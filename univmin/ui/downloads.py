"""The files in the player's Share menu. Each is made only when it is asked for."""

import base64
import uuid
from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from univmin.analysis.racing.race import Result
from univmin.api.results import public
from univmin.base.errors import InputError
from univmin.ui.components import component
from univmin.ui.layout import plain

# Without the byte-order mark, Excel takes the file for a Windows code page.
_FOR_SPREADSHEETS = "utf-8-sig"


@dataclass(frozen=True)
class Download:
    # The file's name, by which the player also asks for it.
    name: str
    label: str
    note: str
    make: Callable[[], bytes]


def result_downloads(
    page: str, result: Callable[[], Result], *, is_race: bool, is_descent: bool = False
) -> list[Download]:
    stem = f"univmin-{page}"
    rows = "results" if is_race else "iterations"
    interactive = Download(
        f"{stem}.html",
        "Interactive page (HTML)",
        "This player in one file, which needs no server.",
        lambda: public(result()).to_html().encode(),
    )
    iterations = Download(
        f"{stem}.iterations.csv",
        "Table of iterations (CSV)",
        "One row for each iteration, as in a book.",
        lambda: public(result()).to_csv(by="iteration").encode(_FOR_SPREADSHEETS),
    )
    table = Download(
        f"{stem}.csv",
        "Table of results (CSV)" if is_race else "Table of evaluations (CSV)",
        "One row for each method." if is_race else "Every point at which f was evaluated.",
        lambda: public(result()).to_csv().encode(_FOR_SPREADSHEETS),
    )
    latex = Download(
        f"{stem}.tex",
        f"Table of {rows} (LaTeX)",
        "To paste into notes or slides.",
        lambda: public(result()).to_latex().encode(),
    )
    saved = Download(
        f"{stem}.json",
        f"Saved {'race' if is_race else 'run'}, to open again (JSON)",
        "For More → Open a run, or univmin.load.",
        lambda: public(result()).to_json().encode(),
    )
    if is_race:
        return [interactive, table, latex, saved]
    if is_descent:
        return [interactive, iterations, latex, saved]
    return [interactive, iterations, table, latex, saved]


def send(download: Download) -> None:
    """Make the file, and have the browser save it."""
    try:
        content = base64.b64encode(download.make()).decode()
    except InputError as error:
        st.toast(plain(f"The file could not be made. {error}"), duration="infinite")
        return
    # Under a new key, the same file can be saved twice in a row.
    component("save_file.js")(key=f"file {uuid.uuid4()}", data={"name": download.name, "content": content})

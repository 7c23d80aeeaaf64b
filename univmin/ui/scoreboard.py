"""The scoreboard, whose cells are links to races."""

import html
import math
from collections import Counter
from urllib.parse import urlencode

import streamlit as st

from univmin.methods import LOCAL, METHODS
from univmin.teaching.scoreboard import ACCURACY, SETTINGS, Cell, scoreboard
from univmin.teaching.texts import text_of
from univmin.ui.layout import grid


def _link(problem: dict[str, str], name: str, cells: dict[str, Cell]) -> str:
    """The cell's method against the best of the others."""
    ranked = sorted(cells, key=lambda other: (bool(cells[other].fault), cells[other].cost or math.inf))
    rival = next(other for other in ranked if other != name)
    cost, fault = cells[name]
    query = urlencode({**problem, **SETTINGS, "accuracy": ACCURACY, "methods": f"{name},{rival}"})
    said = f"{cost or ''} {fault}".strip()
    style = ""
    if fault:
        style = "um-faulty"
    elif cost == cells[ranked[0]].cost:
        style = "um-winner"
        said += " ★"
    return f'<a href="compare?{html.escape(query)}" class="{style}">{html.escape(said)}</a>'


def show_scoreboard() -> None:
    st.header("Scoreboard")
    st.markdown(
        "Every method that seeks a local minimum was run on every example, from its default start. "
        "A cell gives the number of evaluations (of f, f′ and f″ together) after which the error in x "
        f"stays within {ACCURACY}. Choose a cell to watch that method race the best of the others.\n\n"
        "★ marks the correct answer that took the fewest evaluations. *local* means that the method missed "
        "a lower minimum, and *outside* that it left the interval."
    )
    with st.spinner("Running every method on every problem…"):
        rows = [
            [
                html.escape("{f} on [{a}, {b}]".format(**problem)),
                *(_link(problem, name, cells) for name in LOCAL),
            ]
            for problem, cells in scoreboard()
        ]
    families = {"": 1} | Counter(METHODS[name].family for name in LOCAL)
    grid("Scoreboard", ["problem", *(text_of(name).title for name in LOCAL)], rows, families)

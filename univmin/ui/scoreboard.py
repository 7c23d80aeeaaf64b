"""The scoreboard, whose cells are links to races."""

import html
from collections import Counter
from urllib.parse import urlencode

import streamlit as st

from univmin.methods import LOCAL, METHODS
from univmin.teaching.scoreboard import ACCURACY, SETTINGS, Cell, scoreboard
from univmin.teaching.texts import text_of
from univmin.ui.layout import grid


def _link(problem: dict[str, str], name: str, cells: dict[str, Cell]) -> str:
    """The cell's method against the best of the others."""
    ranked = sorted(cells, key=lambda other: (bool(cells[other].fault), cells[other].cost or 10**9))
    rival = next(other for other in ranked if other != name)
    cost, fault = cells[name]
    query = urlencode({**problem, **SETTINGS, "accuracy": ACCURACY, "methods": f"{name},{rival}"})
    style = "um-faulty" if fault else "um-winner" if cost == cells[ranked[0]].cost else ""
    said = f"{cost or ''} {fault}".strip() + " ★" * (style == "um-winner")
    return f'<a href="compare?{html.escape(query)}" class="{style}">{html.escape(said)}</a>'


def show_scoreboard() -> None:
    st.header("Scoreboard")
    st.markdown(
        "Evaluations (of f, f′ and f″ together) until the error "
        f"in x stays within {ACCURACY}, for every method that seeks a local minimum, "
        "on every preset problem, with default starts. "
        "★ marks the cheapest sound answer; *local* means that a "
        "lower minimum was missed, and *outside* that the method left the interval. "
        "Choose a cell to watch that race."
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

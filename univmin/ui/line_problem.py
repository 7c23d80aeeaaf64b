"""How the minimax page states its problem: the envelope's formula, or a game's matrix."""

import html
from contextlib import suppress

import streamlit as st

from univmin.base.errors import InputError
from univmin.solving.matrix_game import GameEnvelope, read_game
from univmin.teaching.fields import Fields, is_matrix_game, switch
from univmin.ui.layout import grid, plain

# A wider matrix would not fit beside the heading.
_MOST_COLUMNS_TYPESET = 12
_MOST_PAYOFFS_IN_A_TABLE = 100


def game_in(fields: Fields) -> GameEnvelope | None:
    with suppress(InputError):
        return read_game(fields.get("lines", ""))[0] if is_matrix_game(fields) else None
    return None


def typeset_game(game: GameEnvelope) -> str:
    """Markdown for one row of the page, in which a matrix of two rows just fits."""
    if not game.has_two_rows or len(game.column_labels) > _MOST_COLUMNS_TYPESET:
        return plain(game.description)
    rows = r" \\ ".join(" & ".join(map(game.written, row)) for row in game.payoffs).replace("−", "-")
    return rf"Payoffs $\left[\begin{{smallmatrix}} {rows} \end{{smallmatrix}}\right]$"


def typeset_envelope(fields: Fields) -> str:
    maximize = False
    with suppress(InputError):
        maximize = switch(fields.get("maximize") or "false", "maximize")
    aim, extreme = ("Maximize", r"\min") if maximize else ("Minimize", r"\max")
    said = rf"{aim} $F(t) = {extreme}_i \, (\text{{slope}}_i \cdot t + \text{{intercept}}_i)$"
    if fields.get("a") and fields.get("b"):
        said += f" for $t$ from {plain(fields['a'])} to {plain(fields['b'])}"
    return said


def payoff_table(game: GameEnvelope) -> None:
    if game.ends.size > _MOST_PAYOFFS_IN_A_TABLE:
        return
    st.header("The payoffs")
    rows = zip(game.row_names, game.payoffs, strict=True)
    grid(
        "Payoffs",
        ["", *game.column_names],
        ([html.escape(name), *map(game.written, row)] for name, row in rows),
    )

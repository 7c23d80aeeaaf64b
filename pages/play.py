import html
import random
from contextlib import suppress

import streamlit as st

from univmin.base.errors import InputError
from univmin.base.wording import format_number
from univmin.teaching.fields import game_of
from univmin.teaching.game import KINDS, Game
from univmin.teaching.texts import text_of
from univmin.ui.form import SHORT_FIELD, Form
from univmin.ui.layout import grid

VIEWS = {"The race": "", "Your game alone": "game"}
form = Form("play")


def begin(**changes: str) -> None:
    form.replace({**form.fields, "probes": "", "show": "", **changes})


def take_probe() -> InputError | None:
    """A point that cannot be taken costs nothing."""
    fields = {**form.fields, "probe": ""}
    longer = {**fields, "probes": f"{fields.get('probes', '')} {form.fields['probe']}".strip()}
    try:
        game_of(longer)
    except InputError as refusal:
        form.adjust(fields)
        return refusal
    form.adjust(longer)
    return None


def show_standings(game: Game) -> None:
    rows = [
        [html.escape(name), format_number(best, 6), format_number(room, 3)]
        for name, best, room in game.standings()
    ]
    st.header(f"With {game.start.budget} evaluations each")
    grid("Standings", ["player", "best value", "length that can still hold the minimum"], rows)
    if not game.start.lipschitz:
        whom = (
            "a kind function lets others do better"
            if game.text
            else "each met the opponent in a game of its own"
        )
        st.markdown(
            f"Fibonacci search guarantees {format_number(game.guarantee, 3)}, plus the gap of its last probe; "
            f"{whom}."
        )


if form.edited & {"seed", "budget"}:
    begin()
elif "hints" in form.edited:
    form.adjust({})
refusal, finished = take_probe() if form.fields.get("probe") else None, None
with suppress(InputError):
    finished = game if (game := game_of(form.fields)).over else None

with st.container(horizontal=True, vertical_alignment="center", gap="small", key="fields"):
    st.title("Play", width="content")
    kinds, hidden = {title: kind for kind, title in KINDS.items()}, {"label_visibility": "collapsed"}
    chosen = KINDS.get(form.fields.get("kind", ""))
    form.choice("Function", list(kinds), chosen, lambda title: begin(kind=kinds[title]), width=220, **hidden)
    form.text("seed", "Seed", width=SHORT_FIELD - 30)
    form.text("budget", "Budget", width=SHORT_FIELD - 30)
    if finished:
        shown = list(VIEWS)[form.fields.get("show") == "game"]
        form.choice(
            "Show",
            list(VIEWS),
            shown,
            lambda view: form.replace({**form.fields, "show": VIEWS[view]}),
            width=180,
            **hidden,
        )
    else:
        form.switch("hints", "Where would the methods go?")
    st.button("Start again", on_click=begin)
    st.button("New function", on_click=lambda: begin(seed=str(random.randrange(1, 10_000))))
if finished:
    standings = finished.standings()
    yours, (name, _, narrowest) = standings[0][2], min(standings[1:], key=lambda row: row[2])
    form.remarks.append(
        f"You narrowed the minimum down to a length of {format_number(yours, 3)}. The best of the methods, {name}, "
        f"left {format_number(narrowest, 3)}."
    )
form.play(refusal=refusal)
if finished:
    show_standings(finished)
st.header("How it works")
st.markdown(text_of("play").account)

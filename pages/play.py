import html
import random

import streamlit as st

from univmin.base.errors import InputError
from univmin.base.wording import format_number
from univmin.teaching.fields import game_of
from univmin.teaching.game import KINDS, Game
from univmin.teaching.texts import text_of
from univmin.ui.form import Form
from univmin.ui.heading import heading, labelled_width, menus
from univmin.ui.layout import grid, just_arrived
from univmin.ui.player import LAST_STEP
from univmin.ui.result import show_result
from univmin.ui.routes import page_named

form = Form("play")


def begin(**changes: str) -> None:
    form.replace({**form.fields, "probes": "", "show": "", **changes})


def show_game() -> None:
    """The learner's own points, at the last step."""
    form.replace({**form.fields, "show": "game"})
    form.open_at(LAST_STEP)


def show_race() -> None:
    form.replace({**form.fields, "show": "race"})


def take_point() -> InputError | None:
    """A point that cannot be taken costs nothing. The last point ends the game on the learner's own chart."""
    fields = {**form.fields, "probe": ""}
    longer = {**fields, "probes": f"{fields.get('probes', '')} {form.fields['probe']}".strip()}
    try:
        is_over = game_of(longer).over
    except InputError as refusal:
        form.adjust(fields)
        return refusal
    form.adjust(longer)
    if is_over:
        show_game()
    return None


def finished_game() -> Game | None:
    try:
        game = game_of(form.fields)
    except InputError:
        return None  # The place of the player says what is wrong.
    return game if game.over else None


def show_outcome(game: Game) -> None:
    """One line above the player, with the way from the game to the race and back."""
    length = format_number(game.standing_of(game.run).uncertainty, 3)
    said = f"You narrowed the minimum down to a length of **{length}**."
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="problem"):
        if form.fields.get("show") == "game":
            st.markdown(f"{said} Can the methods do better with the same budget?", width="content")
            st.button("Race the methods", on_click=show_race, type="primary")
        else:
            st.markdown(f"{said} Step through the race. The standings are under it.", width="content")
            st.button("Back to your game", on_click=show_game)


def show_standings(game: Game) -> None:
    rows = [
        [html.escape(player), format_number(best_value, 6), format_number(uncertainty, 3)]
        for player, best_value, uncertainty in game.standings()
    ]
    st.header(f"After {game.start.budget} evaluations each")
    st.markdown(
        "The race’s error says how near each player came to the minimum. This table says what the same "
        "evaluations prove about where it is. A player can come near without being able to prove it."
    )
    grid("Standings", ["player", "lowest value found", "length that can still hold the minimum"], rows)
    if game.start.lipschitz:
        problem = {"f": game.text, "a": game.start.a, "b": game.start.b, "lipschitz": game.start.lipschitz}
        st.page_link(
            page_named("shubert"),
            label="**See how a global search uses the bound on the slope →**",
            query_params={key: str(value) for key, value in problem.items()},
        )
        return
    said = (
        f"On any unimodal function, Fibonacci search leaves a bracket of {format_number(game.guarantee, 3)}, "
        "plus the small gap between its last two points. Others can do better, but cannot be sure to."
    )
    if not game.text:
        said += " The methods search the function that the opponent made up against you."
    st.markdown(said)


if form.edited & {"seed", "budget"}:
    begin()
elif "hints" in form.edited:
    form.adjust({})
refusal = take_point() if form.fields.get("probe") else None
finished = finished_game()
# A link with no step opens where the game stands. One with a step and no `show` is a link to the race.
if just_arrived() and "step" not in st.query_params and form.fields.get("show") != "race":
    if finished:
        show_game()
    else:
        form.open_at(LAST_STEP)

with heading("Play"):
    kind = form.fields.get("kind")
    form.choice(
        "Function",
        list(KINDS),
        kind if kind in KINDS else None,
        lambda chosen: begin(kind=chosen),
        format_func=KINDS.get,
        width=220,
        label_visibility="collapsed",
    )
    form.text("seed", "Seed", width=labelled_width("Seed"))
    form.text("budget", "Evaluations", width=labelled_width("Evaluations"))
    if not finished:
        form.switch("hints", "Where would the methods go?")
    with menus():
        st.button("Start again", on_click=begin)
        st.button("New function", on_click=lambda: begin(seed=str(random.randrange(1, 10_000))))
with st.container():
    if finished:
        show_outcome(finished)
show_result(form, refusal=refusal)
with st.container():
    if finished and form.fields.get("show") != "game":
        show_standings(finished)
st.header("How it works")
st.markdown(text_of("play").account)

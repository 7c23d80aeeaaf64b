import streamlit as st

from univmin.analysis.racing.race import RaceRecord
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.exports.page import pack
from univmin.exports.saved import from_json
from univmin.teaching.scripts import script_of
from univmin.ui.layout import prose, show_error
from univmin.ui.player import export_buttons, show_player

# Evaluations of f, f′ and f″, and the decisions between them.
MOST_EVENTS = 8 * limits.PAGE_EVALUATIONS

with st.container(horizontal=True, vertical_alignment="center", gap="medium", key="heading"):
    st.title("Open a run", width="content")
    file = st.file_uploader("A run or a race saved as JSON, from a page or from Python")

if file:
    try:
        result = from_json(file.getvalue())
        runs = result.runs if isinstance(result, RaceRecord) else (result,)
        if any(run.method != "minimax" and len(run.events) > MOST_EVENTS for run in runs):
            raise InputError(
                f"A page plays at most {MOST_EVENTS:,} events. Open this file with univmin.load."
            )
        script = script_of(result)
    except InputError as error:
        show_error(error)
    else:
        prose(f"{script['title']}: {script['problem']}")
        show_player(pack(script), None)
        export_buttons("run", lambda: result, race=isinstance(result, RaceRecord))

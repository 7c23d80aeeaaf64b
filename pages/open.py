import streamlit as st

from univmin.analysis.racing.race import RaceRecord
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.descending.record import DescentRecord
from univmin.exports.page import pack
from univmin.exports.saved import from_json
from univmin.solving.envelope import Envelope
from univmin.solving.record import Record
from univmin.teaching.scripts import script_of
from univmin.ui.downloads import result_downloads
from univmin.ui.layout import prose, show_error
from univmin.ui.player import show_player

# Evaluations of f, f′ and f″, and the decisions between them.
MOST_EVENTS = 8 * limits.PAGE_EVALUATIONS

with st.container(horizontal=True, vertical_alignment="center", gap="medium", key="heading"):
    st.title("Open a run", width="content")
    file = st.file_uploader("Saved run or race (JSON)", label_visibility="collapsed", width=480)

if not file:
    st.markdown("Choose a run or a race that was saved as JSON, from a page’s **Share** menu or from Python.")
else:
    try:
        result = from_json(file.getvalue())
        runs = result.runs if isinstance(result, RaceRecord) else (result,)
        # The player passes over most corners of a long descent on lines, so that needs no limit.
        searches = [
            run for run in runs if isinstance(run, Record) and not isinstance(run.problem.f, Envelope)
        ]
        if any(len(run.events) > MOST_EVENTS for run in searches):
            raise InputError(
                f"A page plays at most {MOST_EVENTS:,} events. Open this file with univmin.load."
            )
        script = script_of(result)
    except InputError as error:
        show_error(error)
    else:
        prose(f"{script.title}: {script.problem}")
        downloads = result_downloads(
            "run",
            lambda: result,
            is_race=script.racing is not None,
            is_descent=isinstance(result, DescentRecord),
        )
        show_player(pack(script), None, downloads=downloads)

"""Entry point: `streamlit run app.py`."""

import streamlit as st

from univmin.ui.server import NAVIGATION, asset_routes, show_unexpected_error, warm_up

app = st.App(NAVIGATION, routes=asset_routes(), lifespan=warm_up, on_script_error=show_unexpected_error)

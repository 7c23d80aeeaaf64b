"""The baseline: a minimal Streamlit page that redraws a like chart with st.plotly_chart on each step."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

step = st.session_state["step"] = st.session_state.get("step", 0) + st.button("Forward", shortcut="Right")
a, b = 0.0, 5 * 0.618 ** (step % 10)
xs = np.linspace(a, b, 140)
probes = np.array([0.382 * b, 0.618 * b])
figure = go.Figure(
    [
        go.Scatter(x=[a, a, b, b], y=[0, 70, 70, 0], fill="toself", mode="none"),
        go.Scatter(x=xs, y=3 * xs**2 - 2 * xs + 4),
        go.Scatter(
            x=probes, y=3 * probes**2 - 2 * probes + 4, mode="markers+text", text=["v1", f"step {step}"]
        ),
    ]
)
st.plotly_chart(figure)

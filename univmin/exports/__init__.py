"""Runs and races as files: HTML, JSON, CSV and Plotly figures."""

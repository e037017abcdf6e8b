"""Numerics only: nothing in here imports dash, flask or plotly."""

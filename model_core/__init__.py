"""The numerics and the economics. Nothing in here imports dash, flask or plotly."""

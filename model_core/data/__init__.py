"""Users' tables and time series, for every model."""

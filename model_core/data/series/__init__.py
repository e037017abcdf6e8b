"""Annual, quarterly and monthly time series."""

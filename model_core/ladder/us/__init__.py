"""The US economy: the calibration `us`, and real history in place of drawn shocks."""

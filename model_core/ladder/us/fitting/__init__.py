"""How the calibration `us` is made and judged. `scripts/calibrate_us.py` runs it; no page imports it."""

"""The rule behind every sentence that compares two numbers."""

import math


def direction(before: float | None, after: float | None, decimals: int) -> int:
    """1 for a rise, −1 for a fall, and 0 if both print the same with these decimals or one is undefined."""
    if before is None or after is None or not (math.isfinite(before) and math.isfinite(after)):
        return 0
    old, new = (float(f"{value:.{decimals}f}") for value in (before, after))
    return (new > old) - (new < old)

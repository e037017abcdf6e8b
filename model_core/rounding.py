"""Rounding figures to the digits that a result supports, and writing them for a sentence."""

import math

import numpy as np

from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import rate_words

#: No count of people, and no amount a year, is given more finely than this.
FINEST = 10


def rounded(amount: float, step: float = FINEST) -> int:
    """To a multiple of `step`, and to at most two significant digits."""
    if abs(amount) >= step:
        step = max(step, 10 ** (math.floor(math.log10(abs(amount))) - 1))
    return int(round(amount / step) * step)


def rounded_parts(parts: Floats, decimals: int = 0) -> Floats:
    """Rounded so that they add up to their rounded sum. Those nearest to a half give way."""
    scaled = parts * 10**decimals
    whole = scaled.round()
    short = int(scaled.sum().round() - whole.sum())
    whole[np.argsort(np.sign(short) * (whole - scaled))[: abs(short)]] += np.sign(short)
    return whole / 10**decimals


def dollars_words(amount: float) -> str:
    """The size of an amount, to two digits: "$6,100"."""
    size = abs(rounded(amount))
    return f"under ${FINEST}" if amount and not size else f"${size:,}"


def share_words(share: float) -> str:
    """The size of a share: "7.4%", "31%". It says 0% or 100% only of none or all."""
    size = abs(share)
    if 0 < size < 0.0005:
        return "under 0.1%"
    return f"{size:.1%}" if 0 < size < 0.0995 else rate_words(size)

"""Headline figures: over some months of one history, or over many simulated histories."""

import math
import re

import numpy as np
from numpy.typing import NDArray

from jobladder.components.content import blocks
from jobladder.components.content.numbers import UNDEFINED, fixed, show, show_change
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.cyclicality import defined_mean
from jobladder.model_core.ladder.cycle.moments import Cycle, error_of_change
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.us.replay import Replay
from jobladder.pages.ladder.cycle_runs import account
from jobladder.pages.ladder.words import OVER_JOBS, among_survivors, scaled_cards


def mean_cards(now: Replay, base: Replay, months: NDArray[np.bool_], dollars_of: int, note: str) -> Content:
    def means(name: str) -> tuple[float | None, float | None]:
        return defined_mean(now.series[name][months]), defined_mean(base.series[name][months])

    def card(name: str) -> Content:
        plain = blocks.card(STATISTICS[name].label, *means(name), STATISTICS[name].kind)
        return among_survivors(plain, means("u")[0], now.u[months]) if name in OVER_JOBS else plain

    cards = [card(name) for name in ("n_bar", "m1", "u", "w_bar")]
    cards.insert(2, _jobs(*means("jobs")))
    return scaled_cards(cards, now.parameters[0].N, dollars_of, note)


def _jobs(jobs: float | None, baseline: float | None) -> Content:
    """Their level means nothing, so only the change is shown."""
    change = jobs / baseline - 1 if jobs is not None and baseline else None
    text = UNDEFINED if change is None else f"{fixed(100 * change, 1, abs(change) >= 5e-4)}%"
    return {
        "label": "Change in jobs",
        "value": change,
        "kind": "share",
        "text": text,
        "comparison": "the baseline has no jobs" if change is None else "against the baseline",
    }


def moment_cards(now: Cycle, base: Cycle, dollars_of: int) -> Content:
    def card(label: str, name: str, kind: str) -> Content:
        plain = _simulated_card(label, now, base, name, kind)
        if plain["value"] is None and now.moments["mean_n_bar"] is not None:
            return plain | {"comparison": "nothing moves with the cycle"}
        return plain if name == "mean_u" else among_survivors(plain, now.mean_u, now.by_state["u"])

    cards = [
        card(STATISTICS[n].label, f"mean_{n}", STATISTICS[n].kind) for n in ("n_bar", "m1", "u", "w_bar")
    ]
    cards.append(card("Correlation of quality with unemployment", "cor_n_bar_u", "ratio"))
    told = account(now)
    return told | scaled_cards(cards, now.parameters.N, dollars_of, told["note"])


def _simulated_card(label: str, now: Cycle, base: Cycle, name: str, kind: str) -> Content:
    """No digit is finer than its standard error, and a change within two of them is not called one."""
    value, baseline = now.moments[name], base.moments[name]
    text, before = (
        _rounded(show(run.moments[name], kind), run.moments[name], run.standard_errors[name], kind)
        for run in (now, base)
    )
    card = blocks.card(label, value, baseline, kind) | {"text": text}
    if value is None or baseline is None or math.isclose(value, baseline, rel_tol=1e-12):
        return card
    change, error = value - baseline, error_of_change(now, base, name)
    if abs(change) <= 2 * error:
        return card | {"comparison": f"no clear change from {before}"}
    step = _rounded(show_change(value, baseline, kind), change, error, kind)
    if not re.search("[1-9]", step):
        return card | {"comparison": f"a little {'above' if change > 0 else 'below'} {before}"}
    return card | {"comparison": f"{step} from {before}"}


def _rounded(text: str, value: float | None, error: float | None, kind: str) -> str:
    """The usual `text` of a value, less the digits that are finer than its standard error."""
    digits = re.search(r"[\d,]+\.?(\d*)", text)
    if value is None or not error or not digits:
        return text
    scale = 100 if kind == "share" else 1
    decimals = math.floor(-math.log10(scale * error))
    if decimals >= len(digits[1]):
        return text
    size = round(scale * abs(value), decimals)
    shorter = text.replace(digits[0], fixed(size, max(decimals, 0)))
    return shorter if size else shorter.lstrip("+−")

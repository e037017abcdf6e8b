"""The rules behind what is said of a job loss and of a policy. Pairs are (recession, expansion)."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from jobladder.model_core.claims import direction

if TYPE_CHECKING:
    from jobladder.model_core.households.event_study.result import PhaseEstimates

#: In the paper the spouse's response is the higher in this phase, and the best means-tested transfer is this.
PAPERS_PHASE, PAPERS_CYCLICALITY = "expansion", "procyclical"


def sign_in_percent(share: float | None, decimals: int) -> int:
    """0 for a share that is undefined, or prints as zero percent."""
    return 0 if share is None else direction(0, 100 * share, decimals)


def higher_phase(recession: float | None, expansion: float | None, decimals: int) -> str | None:
    """None if a share is undefined, or both print as the same percentage."""
    if recession is None or expansion is None:
        return None
    return {1: "recession", -1: "expansion"}.get(direction(100 * expansion, 100 * recession, decimals))


def clearly_higher_phase(phases: Mapping[str, "PhaseEstimates"], at: int, decimals: int) -> str | None:
    """The same for the estimates at place `at`, and None too if their 95% bands overlap."""
    recession, expansion = phases["recession"], phases["expansion"]
    apart = recession.low[at] > expansion.high[at] or expansion.low[at] > recession.high[at]
    return higher_phase(recession.effect[at], expansion.effect[at], decimals) if apart else None

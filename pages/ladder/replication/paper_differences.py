"""Why our numbers differ from the paper's, and how sure we are of each reason."""

from jobladder.components.content import blocks
from jobladder.components.page import Content
from jobladder.model_core.ladder.groups import calibration_words
from jobladder.model_core.ladder.replication import CLOSE, Comparison, is_close

AGREES = "Agrees"
AGREEMENT = f"“{AGREES}” means within {CLOSE:.0%} of the paper, or within its rounding."
_VOLATILITY, _SWITCHERS, _OPEN, _WAGE_ROWS = "Volatility", "Switchers' wage", "Cause open", "Wage rows"
_CALIBRATION = "Calibration"

_DIFFERENCES = (
    (
        _VOLATILITY,
        "Tightness has a standard deviation of 0.15 to 0.30 in the paper and 0.03 to 0.05 here, and most "
        "other volatilities follow. For tightness, the paper is much nearer the data. Its solver fits 66 "
        "coefficients for each quality and state to one random point, and one reading of that method gave "
        "us spurious volatility of this size.",
        "Likely, not proven",
    ),
    (
        _SWITCHERS,
        "The paper's formula weights a switcher's new wage by the chance of the old rung, which gives its "
        "1.17 to 0.94. The chance of the new rung gives 0.91 to 0.80.",
        "Shown",
    ),
    (
        _OPEN,
        "Mean unemployment is 7 to 23% lower here, and other means and correlations differ too. They may "
        "share the cause of the volatility gap: the paper's mean tightness for master's degrees (1.22) is "
        "above the best state's steady state (1.169). Also, we have its parameters only as rounded in "
        "print. In table 7, three bottom-half entries for state 5 come out near 0.",
        "Not established",
    ),
    (
        "Minimum wage",
        "The paper keeps the worker's share of the surplus and does not check that the firm can afford the "
        "floor. We do, so a match that produces less than the floor ends. Table 7 has both methods.",
        "Shown",
    ),
    (
        "Law of motion",
        "As printed, the paper's equations (4) and (17) move workers into matches that are not viable, "
        "against its equation (3). We close that inflow, except when we run its method.",
        "Shown",
    ),
    (
        _WAGE_ROWS,
        "Table 7 prints rises in the mean wage of 759% and more, even for groups that the floor barely "
        "touches. Neither method gives them.",
        "Appears to be an error",
    ),
    (
        "Figure 4",
        "Our impulse responses have the paper's shapes at about a sixth of the size, but no first rise in "
        "quality, as no match is destroyed. The sequence-jacobian package gives our path.",
        "Cause not found",
    ),
    (
        _CALIBRATION,
        "The re-estimated calibration has other parameters than the paper's, fitted to the data and not to "
        "the paper's results. Under it, a gap to the paper tests nothing in the solver.",
        "By design",
    ),
)


def moment_verdict(name: str, comparison: Comparison, source: str) -> str:
    """`AGREES`, or the row of `differences` that applies. `source` names our calibration."""
    if comparison.close:
        return AGREES
    if source != "published":
        return _CALIBRATION
    if name.endswith("w_ee_ratio") and name.startswith("mean"):
        return _SWITCHERS
    # The cutoff n̂ moves in whole rungs, and its gaps are not of the size of the others.
    return _VOLATILITY if name.startswith("sd") and name not in ("sd_n_hat", "sd_p90_p10") else _OPEN


def effect_verdict(name: str, ours: float | None, paper: float, source: str) -> str:
    """The same for table 7, which has two decimals."""
    if is_close(ours, paper, 0.005):
        return AGREES
    if name == "w_bar_percent":
        return _WAGE_ROWS
    return _OPEN if source == "published" else _CALIBRATION


def ours_note(source: str) -> str:
    """For anything that sets our numbers beside the paper's."""
    return f"Ours use {calibration_words(source)}."


def differences() -> Content:
    note = "At the published calibration, but for the last row. We never tune the solver toward the paper."
    return blocks.table(["Difference", "What we find", "The reason is"], _DIFFERENCES, note)

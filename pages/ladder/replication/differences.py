"""Why our numbers differ from the paper's, and how sure we are of each reason."""

from jobladder.components.content import blocks
from jobladder.components.content.blocks import Cell
from jobladder.components.content.numbers import significant
from jobladder.components.page import Content
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.paper.diagnosis import FACTORS, PATHS
from jobladder.model_core.ladder.paper.replication import (
    CLOSE,
    Comparison,
    compare_without_floor,
    is_close,
    median_errors,
)

AGREES = "Agrees"
EFFECT_ROUNDING = 0.005  # table 7 has two decimals
_VOLATILITY, _SWITCHERS, _WAGE_ROWS = "Volatility", "Switchers' wage", "Wage rows"
_DIAGNOSED, _REMAINDER = "Diagnosed", "Remainder"
_METHOD = "Different method"
CALIBRATED = "Our runs use the published calibration."
#: What our numbers are called, by the method that gave them. With no minimum wage, both are "Ours".
SOURCES = {"published": "Its method", "equilibrium": "Ours"}
ITS, OURS = SOURCES.values()
ON_OURS = "Verdict on ours"
TWO_METHODS = (
    f"“{ITS}” is our run of the paper's method, in which firms pay the floor even at a loss. In “{OURS}”, "
    "they end matches that lose money."
)
DIAGNOSIS = "Diagnosis (fitted)"
ABOUT_DIAGNOSIS = (
    f"“{DIAGNOSIS}” is no solution of the model: it is our surplus at the paper's parameters, scaled in "
    "each state by one of five fitted numbers and simulated with the paper's formulas."
)

_DIFFERENCES = (
    (
        _VOLATILITY,
        "Tightness has a standard deviation of 0.15 to 0.30 in the paper and 0.03 to 0.05 here, and most "
        "other volatilities follow. For tightness, the paper is much nearer the data. But in its figure 2 "
        "employment rises when productivity falls from state 4 to 3, in every group, which our solution of "
        "its equations does not do. The diagnosis puts an error of that kind into the surplus, and gives "
        "volatilities near the paper's.",
        "An error in the solution: its sign shown, its size fitted",
    ),
    (
        _DIAGNOSED,
        "Mean unemployment is 7 to 23% lower here, and other means and correlations differ too. With this "
        "verdict or the one above, the diagnosis agrees with the paper or closes at least half of the gap. "
        "It also dates stocks at the start of the month, which moves correlations.",
        "Reproduced by the same five fitted numbers",
    ),
    (
        "Source of the error",
        "The paper's solver fits 66 coefficients for each quality and state to one random point, and one "
        "reading of that method gave us spurious volatility of this size. We have not run the author's code.",
        "Likely, not proven",
    ),
    (
        _SWITCHERS,
        "The paper's formula weights a switcher's new wage by the chance of the old rung, which gives its "
        "1.17 to 0.94. The chance of the new rung gives 0.91 to 0.80.",
        "Shown",
    ),
    (
        _REMAINDER,
        "The diagnosis closes less than half of these gaps. Its five numbers are the same for every group "
        "and rung, and we have the paper's parameters only as rounded in print. In table 7, where it does "
        "not apply, three bottom-half entries for state 5 come out near 0.",
        "Not established",
    ),
    (
        _METHOD,
        "The paper keeps the worker's share of the surplus and does not check that the firm can afford the "
        "floor. We do, so a match that produces less than the floor ends. Tables 7 and 8 have both methods.",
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
        "At table 3's parameters our responses are about a sixth of the paper's. Three changes reproduce "
        "the figure: home production that does not fall with productivity, a level of it near 80% of top "
        "output, and the law of motion as printed, with stocks dated at the start of the month. The first "
        "rise in quality is then no cleansing: fewer hires spend a month in jobs that are not viable.",
        "Reproduced with fitted parameters, which need not be the author's",
    ),
)


def agreement_rule(rounding: float) -> str:
    return (
        f"A verdict is on the result to its left. “{AGREES}” means within {CLOSE:.0%} of the paper, or "
        f"within {rounding:g}."
    )


def moment_verdict(name: str, comparison: Comparison) -> str:
    """`AGREES`, or the row of `differences` that applies."""
    if comparison.close:
        return AGREES
    if name.endswith("w_ee_ratio") and name.startswith("mean"):
        return _SWITCHERS
    if not comparison.explained:
        return _REMAINDER
    return _VOLATILITY if name.startswith("sd") else _DIAGNOSED


def effect_verdict(name: str, ours: float | None, paper: float) -> str:
    """The same for table 7."""
    if is_close(ours, paper, EFFECT_ROUNDING):
        return AGREES
    return _WAGE_ROWS if name == "w_bar_percent" else _REMAINDER


def verdict_on_ours(ours: float | None, its: float | None, paper: float, rounding: float, on_its: str) -> str:
    """`its` is by the paper's method, and has the verdict `on_its`. The larger of the two gaps is named."""
    if is_close(ours, paper, rounding):
        return AGREES
    if on_its == AGREES or ours is None or its is None or abs(ours - its) >= abs(its - paper):
        return _METHOD
    return on_its


def differences() -> Content:
    note = "At the published calibration. We never tune the solver toward the paper."
    return blocks.table(["Difference", "What we find", "The reason is"], _DIFFERENCES, note)


def diagnosis_table() -> Content:
    groups = [compare_without_floor(group) for group in GROUPS]
    kinds = {"mean": "Means (%)", "sd": "Volatilities (%)", "cor": "Correlations (absolute)"}
    rows: list[list[str | Cell]] = []
    for kind, label in kinds.items():
        entries, *errors = median_errors(groups, kind)
        scaled = (error * (1 if kind == "cor" else 100) for error in errors)
        rows.append([label, Cell(entries, str(entries)), *(Cell(x, significant(x, 2)) for x in scaled)])
    note = (
        f"Over tables 4, 5, 6 and 9, at the published calibration. {ABOUT_DIAGNOSIS} The numbers are "
        f"{', '.join(f'{factor:.3f}' for factor in FACTORS)} for states 1 to 5, in every group, and were "
        f"fitted to the paper's figure 2 and one mean. It uses {PATHS} paths."
    )
    return blocks.table(["Median error in", "Entries", OURS, DIAGNOSIS], rows, note)

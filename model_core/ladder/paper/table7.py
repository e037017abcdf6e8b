"""What a minimum wage changes in a steady state: the paper's table 7 and figures 6 and 7."""

from typing import Any

from jobladder.model_core.ladder.calibrations.published import printed_rows
from jobladder.model_core.ladder.chosen_economy import DEFAULT_HS, DEFAULT_PUBLISHED
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.steady import SteadyState, steady_state
from jobladder.model_core.verdicts import FEWEST_LEFT, percent_change

#: The rows of table 7, then three of our own.
EFFECTS = {
    "top_share_points": "Share in the best match (points)",
    "bottom_half_share_points": "Share in the bottom half (points)",
    "n_bar_percent": "Mean match quality (%)",
    "u_percent": "Unemployment (%)",
    "theta_percent": "Tightness (%)",
    "w_bar_percent": "Mean wage (%)",
    "employment_percent": "Employment (%)",
    "net_output_percent": "Net output (%)",
    "market_output_percent": "Market output (%)",
}
AVERAGES = ("n_bar", "w_bar")  # over jobs


def enough_left(jobs: float | None, before: float | None) -> bool:
    """Whether averages over these jobs can be set against those over the jobs `before`."""
    return bool(jobs and before and jobs >= FEWEST_LEFT * before)


def effects_between(floored: SteadyState, free: SteadyState) -> dict[str, float | None]:
    comparable = enough_left(floored.jobs, free.jobs)

    def points(rungs: slice) -> float | None:
        if not comparable:
            return None
        new, old = (result.employment[rungs].sum() / result.employment.sum() for result in (floored, free))
        return float(100 * (new - old))

    def percent(name: str) -> float | None:
        if name in AVERAGES and not comparable:
            return None
        return percent_change(floored.statistics[name], free.statistics[name])

    return {
        "top_share_points": points(slice(-1, None)),
        "bottom_half_share_points": points(slice(free.employment.size // 2)),
        **{f"{name}_percent": percent(name) for name in ("n_bar", "u", "theta", "w_bar")},
        "employment_percent": percent("jobs"),
        **{f"{name}_percent": percent(name) for name in ("net_output", "market_output")},
    }


def minimum_wage_effects(
    params: LadderParameters | str = DEFAULT_HS, state: int = 5, method: str = "equilibrium", *,
    calibration: str = DEFAULT_PUBLISHED, **changes: Any,
) -> dict[str, float | None]:  # fmt: skip
    """Compare a steady state with that of the same economy without its floor.

    Args:
        params: One of `GROUPS`, "all" for the seven pooled, or parameters. The floor is their `w_min`. With a
            `place`, that is the federal floor, and the states keep their own.
        state: The aggregate state, from 1 (the worst) to 5 (the best).
        method: "equilibrium", or "published" for the paper's treatment of a minimum wage.
        calibration: For a name: "published" for the paper's economy, or "us". Parameters have their own.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        The changes by name, in percent or in points as each name ends; None where undefined, as
        averages over jobs are if under a tenth of them are left.
    """
    floored = steady_state(params, state, method, calibration=calibration, **changes)
    free = steady_state(params, state, method, calibration=calibration, **changes | {"w_min": 0})
    return effects_between(floored, free)


def printed_effects(group: str, state: int) -> dict[str, float]:
    """Table 7 as printed, which covers states 1 and 5."""
    rows = (
        row for row in printed_rows("minimum_wage") if (row["group"], int(row["state"])) == (group, state)
    )
    return {row["change"]: float(row["paper_model"]) for row in rows}

"""What is measured in a month: each statistic's description, and the kernel that computes them all."""

from dataclasses import dataclass

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.compilation import inlined
from jobladder.model_core.ladder.economy import Economy
from jobladder.model_core.ladder.month import FIRM, WAGE, WORKER, Conditions, finding_rate, quit_rate


@dataclass(frozen=True)
class Statistic:
    label: str
    kind: str  # "share", "money", "quality", "rung" or "ratio": decides how it is shown
    meaning: str


STATISTICS = {
    "theta": Statistic("Market tightness", "ratio", "Vacancies per worker, θ"),
    "u": Statistic("Unemployment", "share", "Share of workers without a job at the end of the month"),
    "n_bar": Statistic("Mean match quality", "quality", "Mean of n over the employed"),
    "w_bar": Statistic("Mean wage", "money", "Mean wage of the employed"),
    "m1": Statistic("Not in the best match", "share", "Share of the employed below quality N"),
    "m2": Statistic("Distance from the best", "share", "Mean of (N − n)/N over the employed"),
    "m3": Statistic("Surplus lost", "share", "Surplus gained if all had quality N, over actual surplus"),
    "ue": Statistic("Job-finding rate", "share", "Chance that an unemployed worker is hired"),
    "eu": Statistic("Job-loss rate", "share", "Share of last month's jobs that end"),
    "ee": Statistic("Job-to-job rate", "share", "Chance that an employed worker moves up"),
    "hires_ue": Statistic("Hires from unemployment", "share", "Per worker, in the month"),
    "hires_ee": Statistic("Hires from other jobs", "share", "Per worker, in the month"),
    "u3": Statistic("Jobless over 3 months", "share", "Share of the unemployed"),
    "u5": Statistic("Jobless over 5 months", "share", "Share of the unemployed"),
    "w_ue_ratio": Statistic("New hires' relative wage", "ratio", "Wage of hires from unemployment / mean"),
    "w_ee_ratio": Statistic("Switchers' relative wage", "ratio", "Wage of job switchers / mean"),
    "p90_p10": Statistic("Wage inequality", "ratio", "90th over 10th percentile of wages"),
    "share_at_w_min": Statistic("Paid the minimum", "share", "Share of the employed paid the floor"),
    "n_hat": Statistic("Highest quality paid the minimum", "rung", "Undefined if nobody is paid the floor"),
    "n_star": Statistic("Lowest viable quality", "rung", "The cutoff n*, below which matches are dropped"),
    "net_output": Statistic("Net output", "money", "Output and home production less vacancy costs, a head"),
}
(
    THETA, U, N_BAR, W_BAR, M1, M2, M3, UE, EU, EE, HIRES_UE, HIRES_EE, U3, U5,
    W_UE_RATIO, W_EE_RATIO, P90_P10, SHARE_AT_W_MIN, N_HAT, N_STAR, NET_OUTPUT,
) = range(len(STATISTICS))  # fmt: skip

# What `measure` remembers of the past: the mass jobless for more than 0 to 4 months, then employment.
_SPELLS = 5
MEMORY_SIZE = _SPELLS + 1


@inlined
def _ratio(top: float, bottom: float) -> float:
    return top / bottom if bottom != 0.0 else np.nan


@inlined
def _wage_percentile(stock: Floats, wages: Floats, low: int, mass: float, sorted_wages: bool) -> float:
    """The lowest wage that at least `mass` workers earn no more than."""
    if sorted_wages:
        reached = 0.0
        for n in range(low, stock.size):
            reached += stock[n]
            if reached >= mass:
                return wages[n]
    best = np.inf
    for n in range(low, stock.size):
        reached = 0.0
        for k in range(low, stock.size):
            if wages[k] <= wages[n]:
                reached += stock[k]
        if reached >= mass:
            best = min(best, wages[n])
    return best


@inlined
def remember_stationary(
    economy: Economy, now: Conditions, p: float, low: int, kept: Floats, memory: Floats
) -> None:
    """Fill `memory` as if this month had always repeated."""
    survivors, still_jobless = 0.0, 1.0 - finding_rate(economy, p, low)
    for n in range(low, kept.size):
        survivors += kept[n]
    jobless = 1.0 - survivors
    for k in range(_SPELLS):
        jobless *= still_jobless
        memory[k] = jobless
    memory[_SPELLS] = survivors / (1.0 - now.delta)


@inlined
def measure(
    economy: Economy, now: Conditions, theta: float, p: float, low: int, floor: float,
    values: Floats, kept: Floats, stock: Floats, memory: Floats, out: Floats,
) -> None:  # fmt: skip
    """Write a month's statistics to `out` (NaN where undefined), and age `memory` by that month.

    Wages at or under `floor` count as paid the minimum, and `n_hat` is 0 if there are none.
    """
    size = stock.size
    wages = values[WAGE]
    employed = quality = payroll = surplus = output = at_floor = 0.0
    for n in range(size):
        employed += stock[n]
        quality += stock[n] * (n + 1)
        payroll += stock[n] * wages[n]
        surplus += stock[n] * (values[WORKER, n] + values[FIRM, n])
        output += stock[n] * economy.output[n]
        at_floor += stock[n] if wages[n] <= floor else 0.0
    survivors = offers = offered_pay = switches = switchers_pay = quits = 0.0
    n_hat, sorted_wages = 0, True
    for n in range(low, size):
        offers += economy.g[n]
        offered_pay += economy.g[n] * wages[n]
        switches += economy.g[n] * survivors
        switchers_pay += economy.g[n] * survivors * wages[n]
        survivors += kept[n]
        quits += kept[n] * quit_rate(economy, p, n)
        n_hat = n + 1 if wages[n] <= floor else n_hat
        sorted_wages &= n == low or wages[n] >= wages[n - 1]

    # Rates come from the flows: subtracting stocks from one loses every digit when few work, or few do not.
    jobless, ue, per_job = 1.0 - survivors, finding_rate(economy, p, low), _ratio(1.0, employed)
    u = jobless * (1.0 - ue)
    out[THETA], out[U], out[UE] = theta, u, ue
    out[EU] = 1.0 - _ratio(survivors, memory[_SPELLS])
    out[U3], out[U5] = memory[2] / jobless, memory[4] / jobless
    for k in range(_SPELLS - 1, 0, -1):
        memory[k] = memory[k - 1] * (1.0 - ue)
    memory[0], memory[_SPELLS] = u, employed
    out[N_BAR], out[W_BAR] = quality * per_job, payroll * per_job
    out[M1] = 1.0 - stock[size - 1] * per_job
    out[M2] = 1.0 - out[N_BAR] / size
    out[M3] = _ratio(employed * (values[WORKER, size - 1] + values[FIRM, size - 1]), surplus) - 1.0
    out[EE] = _ratio(quits, survivors)
    out[HIRES_UE], out[HIRES_EE] = jobless * ue, quits
    out[W_UE_RATIO] = _ratio(offered_pay, offers * out[W_BAR])
    out[W_EE_RATIO] = _ratio(switchers_pay, switches * out[W_BAR])
    out[SHARE_AT_W_MIN] = at_floor * per_job
    out[NET_OUTPUT] = now.z * output + u * now.home - now.kappa * theta
    out[N_HAT] = out[N_STAR] = out[P90_P10] = np.nan
    if employed > 0.0:
        out[N_HAT], out[N_STAR] = n_hat, low + 1
        out[P90_P10] = _ratio(
            _wage_percentile(stock, wages, low, 0.9 * employed, sorted_wages),
            _wage_percentile(stock, wages, low, 0.1 * employed, sorted_wages),
        )

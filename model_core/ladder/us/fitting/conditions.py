"""One condition for each unknown. Each is a gap that is zero at the fit, and most are gaps in logs."""

from statistics import NormalDist

import numpy as np

from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.calibrations.us import READINGS
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.parameters import STATES
from jobladder.model_core.ladder.us.fitting.design import BY_GROUP, COMMON, Assumptions, Nation
from jobladder.model_core.ladder.us.fitting.evidence import Evidence
from jobladder.model_core.ladder.us.fitting.moments import (
    IN_SAMPLE,
    ByName,
    elasticity_to,
    median_worker,
    pay_cut,
    series_of,
    states_of,
)
from jobladder.model_core.ladder.us.fitting.pay import Pay
from jobladder.model_core.ladder.us.fitting.study import typical_study
from jobladder.model_core.numerics.arrays import Floats

#: The states span this, so that a finer grid of abilities leaves them inside 1 to 5 too.
SPAN = (1.02, STATES - 0.02)
#: γ is lowered where the lowest rung would otherwise keep less than this share of the top rung's surplus.
LEAST_MARGIN = 0.01
UNKNOWNS = len(GROUPS) * len(BY_GROUP) + len(COMMON)
_HOME_ROWS = BY_GROUP.index("gamma") + len(BY_GROUP) * np.arange(len(GROUPS))
_QUARTILES = dict(zip(READINGS, (75, 50, 25), strict=True))
_probit = NormalDist().inv_cdf


def studied_elasticity(evidence: Evidence, reading: str) -> float:
    return round(float(np.percentile(evidence.elasticities, _QUARTILES[reading])), 2)


def papers(moment: str) -> Floats:
    """The paper's data, by group."""
    return np.array([printed_moments(group, "data")[moment] for group in GROUPS])


def group_unemployment(nation: Nation, by_group: list[ByName], evidence: Evidence) -> Floats:
    """The paper's means, times the one factor at which the groups add up to the national rate."""
    forces = [
        share * series["labour_force"][0] for (_, share), series in zip(nation.people, by_group, strict=True)
    ]
    return papers("mean_u") * evidence.target[IN_SAMPLE].mean() / np.average(papers("mean_u"), weights=forces)


def _spanning_states(nation: Nation, target: Floats, grid: int) -> Floats:
    """The inferred states, stretched to the `SPAN`.

    If unemployment along them still has the target's mean and spread, the stretch did nothing. Unlike the
    highest and lowest states themselves, those two conditions keep their slope at a bound.
    """
    states = states_of(nation, target, grid)
    if np.ptp(states) and (states.min() <= 1 or states.max() >= STATES):
        missed = series_of(nation, states, grid)["u"] - target
        states = states + missed * states.std() / target.std()  # about how far past the bound they would go
    return np.interp(states, (states.min(), states.max()), SPAN)


def _pay_gaps(nation: Nation, group: str, evidence: Evidence) -> list[float]:
    """In shares paid less than each percentile: the percentile itself may stick at some place's floor."""
    pay = Pay(nation.only(group), evidence.earners.floors)
    return [
        _probit(np.clip(pay.share_under(hourly), 1e-9, 1 - 1e-9)) - _probit(percent / 100)
        for percent, hourly in evidence.earners.group_pay[group].items()
    ]


def gaps(nation: Nation, assumed: Assumptions, evidence: Evidence, reading: str, grid: int) -> Floats:
    """In the order of the unknowns, and then each group's shortfall of the `LEAST_MARGIN`."""
    states = _spanning_states(nation, evidence.target, grid)
    pooled = series_of(nation, states, grid)
    by_group = [series_of(nation.only(group), states, grid) for group in GROUPS]
    u, ue, ee = np.array(
        [[each[name][IN_SAMPLE].mean() for each in by_group] for name in ("u", "ue", "ee_survey")]
    )
    shares = np.array([share for _, share in nation.people])
    home = np.array([params.gamma / median_worker(params).wage for params, _ in nation.people])
    ratios = (
        u / group_unemployment(nation, by_group, evidence),
        ue / papers("mean_ue"),
        home / assumed.home_share,
    )
    own = np.hstack([np.log(ratios).T, [_pay_gaps(nation, group, evidence) for group in GROUPS]])
    layoffs = elasticity_to(evidence.unemployment, evidence.job_loss)
    return np.array([
        *own.ravel(),
        np.log(shares @ ee / (shares @ papers("mean_ee"))),
        elasticity_to(pooled["u"], pooled["eu_survey"]) - layoffs,
        np.log(pooled["u"][IN_SAMPLE].std() / evidence.target[IN_SAMPLE].std()),
        pay_cut(pooled) - assumed.pay_cut,
        typical_study(nation.people).elasticity - studied_elasticity(evidence, reading),
        *(LEAST_MARGIN - median_worker(params).margin for params, _ in nation.people),
    ])  # fmt: skip


def binding(all_gaps: Floats) -> list[int]:
    """The rows that must be zero. Of a group's two ceilings on γ, the one that is nearer or passed counts."""
    rows = np.arange(UNKNOWNS)
    margins = UNKNOWNS + np.arange(len(GROUPS))
    rows[_HOME_ROWS] = np.where(all_gaps[margins] > all_gaps[_HOME_ROWS], margins, _HOME_ROWS)
    return rows.tolist()

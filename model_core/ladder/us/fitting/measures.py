"""How well a calibration fits: what it was aimed at, and what it was not."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.calibrations.us import MIDDLE, Measure
from jobladder.model_core.ladder.groups import ALL, GROUPS
from jobladder.model_core.ladder.parameters import STATES
from jobladder.model_core.ladder.places import PLACES
from jobladder.model_core.ladder.us.fitting.conditions import group_unemployment, papers, studied_elasticity
from jobladder.model_core.ladder.us.fitting.design import TODAYS_FLOORS, Assumptions, Nation
from jobladder.model_core.ladder.us.fitting.earners import LOW_PAY, PLACE_PERCENTILES
from jobladder.model_core.ladder.us.fitting.evidence import BY_EDUCATION, Evidence
from jobladder.model_core.ladder.us.fitting.moments import (
    IN_SAMPLE,
    ByName,
    elasticity_to,
    median_worker,
    pay_cut,
    quarterly,
    series_of,
)
from jobladder.model_core.ladder.us.fitting.pay import Pay
from jobladder.model_core.ladder.us.fitting.study import typical_study
from jobladder.model_core.numerics.arrays import Floats

_PERCENTILES = {
    10: "10th percentile of hourly pay",
    25: "25th percentile of hourly pay",
    50: "Median hourly pay",
    90: "90th percentile of hourly pay",
}
#: The paper's table has 2.0 here, where every other group is from 0.64 to 0.81.
_IMPLAUSIBLE = ("associates", "mean_w_ue_ratio")
#: From Cengiz, Dube, Lindner and Zipperer (2019).
_STUDIED_GAIN, _STUDIED_SPILLOVERS = 0.068, 0.40
_LABOURS_SHARE = 0.58


def _paper(group: str, moment: str) -> float | None:
    return None if (group, moment) == _IMPLAUSIBLE else printed_moments(group, "data")[moment]


def _correlation(first: Floats, second: Floats) -> float:
    return float(np.corrcoef(first, second)[0, 1])


def _pay(group: str, nation: Nation, evidence: Evidence) -> Iterator[Measure]:
    pay = Pay(nation, evidence.earners.floors)
    for percent, data in evidence.earners.group_pay[group].items():
        model = pay.percentile(percent)
        yield Measure(f"pay_{percent}", _PERCENTILES[percent], model, data, group != ALL, "dollars", group)


def _of_groups(nation: Nation, by_group: list[ByName], evidence: Evidence) -> Iterator[Measure]:
    unemployment = group_unemployment(nation, by_group, evidence).tolist()
    for group, (params, _), whole, u in zip(GROUPS, nation.people, by_group, unemployment, strict=True):
        series, median = {name: x[IN_SAMPLE] for name, x in whole.items()}, median_worker(params)
        yield Measure("mean_u", "Mean unemployment", series["u"].mean(), u, True, "rate", group)
        for name, label, model, targeted, kind in (
            ("mean_ue", "Job finding, a month", series["ue"].mean(), True, "share"),
            ("sd_u", "Standard deviation of unemployment", series["u"].std(), False, "rate"),
            ("mean_ee", "Job-to-job moves, a month", series["ee_survey"].mean(), False, "rate"),
            ("mean_w_ue_ratio", "New hires' pay over the mean", series["w_ue_ratio"].mean(), False, "share"),
        ):
            yield Measure(name, label, model, _paper(group, name), targeted, kind, group)
        yield from _pay(group, nation.only(group), evidence)
        for name, label, model, kind in (
            ("wage_ladder", "Pay on the top rung over the lowest", median.top_to_bottom, "number"),
            ("wage_share", "Median worker's pay over output", median.wage / median.output, "share"),
        ):
            yield Measure(name, label, model, None, False, kind, group)


def _of_cycle(
    nation: Nation, states: Floats, pooled: ByName, by_group: list[ByName], evidence: Evidence
) -> list[Measure]:
    u, target = pooled["u"][IN_SAMPLE], evidence.target[IN_SAMPLE]
    error, at_bound = np.sqrt(np.mean((u - target) ** 2)), np.isin(states, (1, STATES)).mean()
    shares = np.array([share for _, share in nation.people])
    moves = shares @ [series["ee_survey"][IN_SAMPLE].mean() for series in by_group]
    labour = (pooled["w_bar"] * pooled["jobs"] / pooled["market_output"])[IN_SAMPLE].mean()
    return [
        Measure("mean_u", "Mean unemployment", u.mean(), target.mean(), True, "rate"),
        Measure("replay_rmse", "Unemployment's error against its target (RMS)", error, None, True, "rate"),
        Measure("at_bound", "Months with the state at 1 or 5", at_bound, None, True, "share"),
        Measure("mean_ee", "Job-to-job moves, a month", moves, shares @ papers("mean_ee"), True, "rate"),
        Measure("eu_elasticity", "Elasticity of job loss to unemployment",
                elasticity_to(pooled["u"], pooled["eu_survey"]),
                elasticity_to(evidence.unemployment, evidence.job_loss), True),
        Measure("pay_cut", "Percent fall in the mean wage for each point of unemployment",
                pay_cut(pooled), Assumptions().pay_cut, True),
        Measure("labour_share", "Labour's share of output", labour, _LABOURS_SHARE, False, "share"),
    ]  # fmt: skip


def _of_low_pay(nation: Nation, evidence: Evidence, reading: str) -> list[Measure]:
    study, earners = typical_study(nation.people), evidence.earners
    later = Pay(nation, earners.later_floors).share_under(earners.later_low_pay)
    surveyed = float(np.average(earners.low_paid, weights=np.sum(nation.workers, axis=0)))
    return [
        Measure("own_wage_elasticity", "Own-wage elasticity in a typical study",
                study.elasticity, studied_elasticity(evidence, reading), True),
        Measure("study_gain", "Gain in pay in a typical study", study.gain, _STUDIED_GAIN, False, "share"),
        Measure("study_spillovers", "Spillovers' share of that gain",
                study.spillovers, _STUDIED_SPILLOVERS, False, "share"),
        Measure("low_paid_survey", f"Jobs under ${LOW_PAY} of today's money in 2022–23",
                Pay(nation, earners.floors).share_under(LOW_PAY), surveyed, False, "share"),
        Measure("low_paid_later",
                f"Jobs under ${LOW_PAY} in the year to June 2026, when the CPS had 9 to 12%",
                later, None, False, "share"),
        Measure("low_paid_today", f"Jobs under ${LOW_PAY} today",
                Pay(nation, TODAYS_FLOORS).share_under(LOW_PAY), None, False, "share"),
    ]  # fmt: skip


def _over_time(nation: Nation, states: Floats, pooled: ByName, evidence: Evidence) -> Iterator[Measure]:
    for name, (label, groups) in BY_EDUCATION.items():
        u = series_of(nation.only(*groups), states)["u"]
        correlation = _correlation(u[IN_SAMPLE], evidence.by_education[name][IN_SAMPLE])
        yield Measure(
            f"cor_{name}", f"Unemployment, {label}: correlation with the BLS series", correlation, None, False
        )
    moves = np.convolve(pooled["ee_survey"], np.ones(12) / 12, "same")  # smoothed as the data are
    for name, label, monthly, observed in (
        ("vacancies", "Vacancies", pooled["vacancies"] / pooled["labour_force"], evidence.openings),
        ("ue", "Job finding", pooled["ue"], evidence.job_finding),
        ("ee", "Job-to-job moves", moves, evidence.job_to_job),
    ):
        model, data = quarterly(monthly), quarterly(observed)
        yield Measure(
            f"cor_{name}", f"{label}: correlation with the data", _correlation(model, data), None, False
        )
        spreads = np.log(model).std(), np.log(data).std()
        yield Measure(f"sd_log_{name}", f"{label}: standard deviation of logs", *spreads, False)


def measures(nation: Nation, states: Floats, evidence: Evidence, reading: str = MIDDLE) -> list[Measure]:
    pooled, by_group = series_of(nation, states), [series_of(nation.only(group), states) for group in GROUPS]
    rows = [
        *_of_low_pay(nation, evidence, reading),
        *_pay(ALL, nation, evidence),
        *_of_cycle(nation, states, pooled, by_group, evidence),
        *_over_time(nation, states, pooled, evidence),
        *_of_groups(nation, by_group, evidence),
    ]
    return sorted(rows, key=lambda row: not row.targeted)


def across_places(nation: Nation, evidence: Evidence) -> dict[str, dict[str, Any]]:
    """How far the places' pay is from the survey's: in percent, and for a share in points."""

    def summary(label: str, model: Floats, data: Floats, misses: Floats) -> dict[str, Any]:
        worst = int(np.abs(misses).argmax())
        return {
            "label": label, "correlation": _correlation(model, data), "mean": 100 * misses.mean(),
            "rms": 100 * np.sqrt(np.mean(misses**2)), "worst": 100 * misses[worst],
            "where": list(PLACES)[worst],
        }  # fmt: skip

    earners, pay, rows = evidence.earners, Pay(nation, evidence.earners.floors), {}
    for percent in PLACE_PERCENTILES:
        model, data = pay.percentiles(percent), earners.place_pay[percent]
        rows[f"pay_{percent}"] = summary(_PERCENTILES[percent], model, data, model / data - 1)
    model, label = pay.shares_under(LOW_PAY), f"Share of jobs under ${LOW_PAY}, in points"
    return rows | {"low_paid": summary(label, model, earners.low_paid, model - earners.low_paid)}

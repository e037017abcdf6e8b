"""The results that come when a slider is let go."""

import itertools
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from jobladder.components.content import blocks, charts
from jobladder.components.content.charts import rounded
from jobladder.components.content.palette import BLUE, VERMILION
from jobladder.components.fields.messages import with_labels
from jobladder.components.page import Content, Settings
from jobladder.model_core.households.displacement import DisplacementEffects
from jobladder.model_core.households.outcomes import STATISTICS
from jobladder.model_core.households.parameters import FIELDS, PHASES
from jobladder.model_core.numerics.arrays import Floats
from jobladder.pages.households.figures import Figures, figures, welfare_gain
from jobladder.pages.households.model import (
    DRAWN_OUTCOMES,
    HEAD_STATUSES,
    baseline_for,
    economy,
    spouse_skills,
)
from jobladder.pages.households.policy.handover import AGAINST
from jobladder.pages.households.summary import budget_warning, headlines, sentence

Drawn = TypeVar("Drawn", Figures, DisplacementEffects)
Curve = tuple[Iterable[Any], Floats]  # x, and a row of y for each phase
Row = list[str | blocks.Cell]

_STYLES = {"recession": (VERMILION, "solid"), "expansion": (BLUE, "dash")}
_STATUSES = ("In work", "Jobless, eligible", "Jobless, ineligible")
_BUDGET = ("transfers", "benefits", "pensions", "taxes", "budget_balance")
_AMOUNTS = ("family_earnings", "consumption", "assets", *_BUDGET)
_RATES = ("head_unemployment", "spouse_unemployment", "head_job_finding", "no_assets", "transfer_recipients")
_ASSETS = charts.axis(
    "Assets (quarters of output, log scale)", type="log", tickvals=[0.1, 1, 10, 100], hoverformat=".3~r"
)
_LEAST_DRAWN = 0.03  # of assets; the grid's points below it would take half of a log scale


def results(settings: Settings) -> dict[str, Content]:
    params = economy(settings)
    base, now = figures(baseline_for(params)), figures(params)
    against = AGAINST.economy(settings)
    notes = [with_labels(note, FIELDS) for note in now.notes]
    gain, lacking = welfare_gain(params, against)
    return {
        "summary": blocks.text(sentence(now, base), [*notes, *budget_warning(now), *lacking]),
        "headlines": headlines(now, base, gain, against),
        **{name: effect_chart(now.displacement, base.displacement, name) for name in DRAWN_OUTCOMES},
        **{f"search-{level}": search_chart(now, base, level) for level in spouse_skills(params)},
        "by-skill": skill_chart(now, base),
        "assets": assets_chart(now, base),
        "statuses": _statuses(now, base),
        "economy": _statistics(now, base),
    }


def _by_phase(now: Drawn, base: Drawn, curve: Callable[[Drawn], Curve]) -> list[charts.Trace]:
    """What is its own baseline has no ghost."""
    (base_x, base_y), (x, y) = curve(base), curve(now)
    ghosts: list[charts.Trace] = [
        charts.ghost(base_x, rounded(base_y[z]), f"Baseline, {phase}", dash=dash)
        for z, (phase, (_, dash)) in enumerate(_STYLES.items())
        if now is not base
    ]
    lines: list[charts.Trace] = [
        charts.line(phase.title(), x, rounded(y[z]), colour, dash=dash)
        for z, (phase, (colour, dash)) in enumerate(_STYLES.items())
    ]
    return [*ghosts, *lines]


def effect_chart(now: DisplacementEffects, base: DisplacementEffects, name: str) -> Content:
    traces = _by_phase(now, base, lambda of: (of.years, 100 * of.effects[name]))
    y = charts.axis("Change (% of its level before)", "percent", zeroline=True, rangemode="tozero")
    return charts.chart(traces, charts.axis("Years after the job loss", dtick=2), y)


def _over_assets(of: Figures, values: Floats) -> Curve:
    drawn = of.assets >= _LEAST_DRAWN
    return rounded(of.assets[drawn]), values[..., drawn]


def search_chart(now: Figures, base: Figures, level: str) -> Content:
    traces = []
    for of in dict.fromkeys((base, now)):
        for (z, phase), (head, label) in itertools.product(enumerate(PHASES), HEAD_STATUSES.items()):
            x, chance = _over_assets(of, of.search[level, head][z])
            y = rounded(chance)
            dash = "dot" if head == "employed" else "solid"
            if of is now:
                traces.append(charts.line(f"{phase.title()}, {label}", x, y, _STYLES[phase][0], dash=dash))
            elif head != "employed":  # four ghosts would hide the lines
                traces.append(charts.ghost(x, y, f"Baseline, {phase}, {label}", dash=_STYLES[phase][1]))
    head_skill, skill = (now.skills[spouse_skills(now.parameters)[each]] for each in ("middle", level))
    note = f"Skills: spouse {skill:.2f}, head {head_skill:.2f}. Only a jobless head is eligible for benefits."
    return charts.chart(traces, _ASSETS, charts.axis("Chance of searching", "share", range=[0, 1.03]), note)


def skill_chart(now: Figures, base: Figures) -> Content:
    traces = _by_phase(now, base, lambda of: (rounded(of.skills), of.participation_by_skill))
    y = charts.axis("Spouses who work or search", "share", range=[0, 1.03])
    return charts.chart(traces, charts.axis("Spouse's skill", hoverformat=".2f"), y)


def assets_chart(now: Figures, base: Figures) -> Content:
    traces = _by_phase(now, base, lambda of: _over_assets(of, of.poorer))
    return charts.chart(traces, _ASSETS, charts.axis("Couples with at most this", "share", range=[0, 1.03]))


def _columns(now: Figures, base: Figures) -> tuple[list[str], list[tuple[Figures, int]]]:
    """Each phase's heading and source, and the baseline's too if it differs."""
    sources = {phase.title(): (now, z) for z, phase in enumerate(PHASES)}
    if now is not base:
        sources |= {f"Baseline, {phase}": (base, z) for z, phase in enumerate(PHASES)}
    return list(sources), list(sources.values())


def _statuses(now: Figures, base: Figures) -> Content:
    headings, sources = _columns(now, base)
    rows: list[Row] = [
        [head, spouse, *(blocks.cell(float(of.status_pairs[z, m, f]), "share") for of, z in sources)]
        for (m, head), (f, spouse) in itertools.product(enumerate(_STATUSES), repeat=2)
    ]
    note = "Shares of couples. An eligible member draws the unemployment benefit while searching."
    return blocks.table(["Head", "Spouse", *headings], rows, note)


def _statistics(now: Figures, base: Figures) -> Content:
    headings, sources = _columns(now, base)
    kinds = dict.fromkeys(_RATES, "share") | dict.fromkeys(_AMOUNTS, "ratio")
    rows: list[Row] = [
        [STATISTICS[name], *(blocks.cell(of.statistics[name][z], kind) for of, z in sources)]
        for name, kind in kinds.items()
    ]
    note = (
        "Amounts are means over couples of working age, in quarters of the output of a head with skill 1. "
        "The last row is tax revenue less the three outlays, before rounding. A balanced budget balances "
        "over both phases together, not in each."
    )
    detail = f"The solution has {now.parameters.states:,} states and a residual of {now.residual:.1e}."
    return blocks.table(["Statistic", *headings], rows, note, why="nobody is in that group") | {
        "detail": detail
    }

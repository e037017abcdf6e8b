"""The seven groups and all workers over the cycle, as charts and a table."""

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.charts import monthly
from jobladder.components.content.palette import INK
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.all_workers import all_workers
from jobladder.model_core.ladder.cycle.contrast import lean
from jobladder.model_core.ladder.cycle.cyclicality import correlation, defined_mean
from jobladder.model_core.ladder.cycle.history import history
from jobladder.model_core.ladder.cycle.result import accuracy_notes
from jobladder.model_core.ladder.groups import ALL, GROUPS
from jobladder.model_core.ladder.pooling.risk_pool import MEDIUM_GRID
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.us.path import us_path
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import collapse_in
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.cycle.answer import TENDENCIES
from jobladder.pages.ladder.model import Scenario, shares_of
from jobladder.pages.ladder.time_charts import over_time
from jobladder.pages.ladder.us_years import Years
from jobladder.pages.ladder.words import ONLY_SURVIVORS, UNMOVING, collapse_sentence, in_dollars_of, joined

MONTHS = 12_000
TOTAL = "All workers"
_MEANS = ("u", "n_bar", "m1", "w_bar")


def _row(label: str, share: float, series: dict[str, Floats]) -> list[str | blocks.Cell]:
    return [
        label,
        blocks.cell(share, "share"),
        *(blocks.cell(defined_mean(series[name]), STATISTICS[name].kind) for name in _MEANS),
        *(blocks.cell(correlation(series[name], series["u"]), "ratio") for name in ("n_bar", "m1")),
    ]


def group_slots(scenario: Scenario, seed: int, years: Years | None) -> dict[str, Content]:
    """The table covers a long drawn history. The charts cover its start, or these `years` of the US's."""
    one_market = scenario.params.replace(sigma=0, xi=0)  # which draws the same states sooner
    shown, economies = history(one_market, seed=seed), {group: scenario.params_of(group) for group in GROUPS}
    result = all_workers(economies, history(one_market, MONTHS, seed).state, MEDIUM_GRID)
    charted = all_workers(economies, us_path().states, MEDIUM_GRID) if years else result
    shares = shares_of(ALL, scenario.calibration, scenario.place)
    lines = [(GROUPS[g], shares[g], GROUP_COLOURS[g], own.series) for g, own in result.groups.items()]
    lines.append((TOTAL, 1.0, INK, result.total))

    def chart(name: str, y: dict[str, object], relative: bool = False) -> Content:
        traces = []
        every = [*(own.series for own in charted.groups.values()), charted.total]
        for (label, _, colour, _), series in zip(lines, every, strict=True):
            values = series[name][years.months if years else slice(shown.state.size)]
            if relative:
                values = 100 * (values / (defined_mean(series[name]) or np.nan) - 1)
            traces.append(monthly(label, values, colour, "current" if label == TOTAL else "guide"))
        return years.dated(charts.chart(traces, {}, y)) if years else over_time(traces, shown, y)

    columns = ["Group", "Share of workers", *(STATISTICS[name].label for name in _MEANS)]
    columns += ["Cor(quality, unemployment)", "Cor(not in the best, unemployment)"]
    note = (
        f"One history of {MONTHS // 12:,} years, drawn with the chosen group's chances of a move; "
        "each group still expects its own. So a row can differ from that group's own long run. "
        + in_dollars_of(scenario.dollars_of)
    )
    sentence = _sentence({label: series for label, _, _, series in lines})
    worst = max(own.grid_error for own in result.groups.values())  # one warning of the grid is enough
    warnings = [
        f"{GROUPS[group]}: {text}"
        for group, own in result.groups.items()
        for text in accuracy_notes(own.error_mean, worst * (own.grid_error == worst), own.error_max)
    ]
    return {
        "groups-summary": blocks.text(sentence, warnings),
        "groups-n_bar": chart("n_bar", charts.axis("Quality against its own mean", "percent"), relative=True),
        "groups-u": chart("u", charts.axis("Share of workers", "share")),
        "groups": blocks.table(
            columns, [_row(label, share, s) for label, share, _, s in lines], note, why=UNMOVING
        ),
    }


def _sentence(series: dict[str, dict[str, Floats]]) -> str:
    if defined_mean(series[TOTAL]["n_bar"]) is None:
        return "Every group's market shuts down."
    if collapse := collapse_sentence(series[TOTAL]["u"], " over all workers"):
        return f"{collapse} {ONLY_SURVIVORS}"
    *groups, total = (correlation(own["n_bar"], own["u"]) for own in series.values())
    if total is None:
        return "Match quality does not move, so it has no correlations."
    ruined = [f"“{label}”" for label, own in series.items() if collapse_in(own["u"])]
    signs = [
        lean(value) for value, own in zip(groups, series.values(), strict=False) if not collapse_in(own["u"])
    ]
    counts = {"procyclical": signs.count(-1), "countercyclical": signs.count(1), "neither": signs.count(0)}
    split = " and ".join(f"{level} in {count}" for level, count in counts.items() if count)
    return joined(
        f"Over all workers, match quality {TENDENCIES[lean(total)]}.",
        f"The job market collapses for {', '.join(ruined)}." * bool(ruined),
        f"Among the {'other ' * bool(ruined)}groups, it is {split}." * bool(signs),
    )

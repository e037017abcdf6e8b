"""The Policy page's content. `found` is `BestPolicy.to_dict()`, or None until a search has ended."""

import itertools
from collections.abc import Mapping
from typing import Any

from jobladder.components.content import blocks, charts
from jobladder.components.content.blocks import Cell
from jobladder.components.content.numbers import fixed, show
from jobladder.components.content.palette import BLUE, GHOST, SKY
from jobladder.components.page import Content
from jobladder.model_core.households.findings import PAPERS_CYCLICALITY, sign_in_percent
from jobladder.model_core.households.outcomes import STATISTICS
from jobladder.model_core.households.parameters import BASELINE, PHASES
from jobladder.model_core.households.policy.result import collapse_of, cyclical_word, design
from jobladder.model_core.households.policy.settings import INSTRUMENTS, Bounds, search_bounds
from jobladder.pages.households.model import welfare_card

Found = dict[str, Any]
Plan = dict[str, Any]

_CARDS = {"tau": "Tax rate", "participation": "Spouses' participation", "unemployment": "Unemployment"}
_SHARES = ("unemployment", "participation", "spouse_employment", "no_assets", "transfer_recipients")
_AMOUNTS = ("consumption", "assets", "family_earnings", "transfers", "benefits", "pensions", "taxes")
_NEARLY_BALANCED = 1e-3  # of the tax base
_SHORT_NAMES = {"phi": "Means-tested", "b": "Benefit"}


def _bounds(plan: Plan) -> Bounds:
    return search_bounds(plan["transfers"], plan["highest_tax"])


def _searched(plan: Plan) -> list[str]:
    return [name for name in INSTRUMENTS if f"{name}_{PHASES[0]}" in _bounds(plan)]


def start_of(plan: Plan) -> dict[str, float]:
    return design(BASELINE.replace(**plan["changes"]))


def _name(found: Found) -> str:
    return "Best policy" if found["converged"] else "Best tried (not converged)"


def _collapse(found: Found) -> str | None:
    """A result from the first release does not say, and has only its overall statistics to judge by."""
    return found.get("collapse") or collapse_of(found["baseline"], found["best"])


def sentence(plan: Plan, found: Found | None, standing: str | None = None) -> str:
    """`standing` is that of a search that has begun, and has no result."""
    searched = {name: f"the {INSTRUMENTS[name].lower()}" for name in _searched(plan)}
    if found is None:
        aim = (
            f"the level and cyclicality of {' and '.join(searched.values())} that serve a newborn couple "
            "best, with a tax that balances the budget"
        )
        if standing:
            return f"The search {standing}. Its aim is to find {aim}."
        return f"Press Start to find {aim}. The sliders set the baseline."
    best = found["best"]
    parts = (
        f"{label} averages {fixed(best[f'{name}_level'], 2)} and is "
        f"{cyclical_word(best[f'{name}_cyclicality'])}"
        for name, label in searched.items()
    )
    opening = "In the best policy found" if found["converged"] else "Not converged. In the best policy tried"
    if collapsed := _collapse(found):
        return f"{collapsed} {opening}, {', while '.join(parts)}."
    verb = {1: "gains", -1: "loses"}.get(sign_in_percent(found["gain"], 2))
    size = f"the equivalent of {show(abs(found['gain']), 'share')} of its consumption"
    outcome = f"{verb} {size}" if verb else "is about as well off as in the baseline"
    said = f"{opening}, {', while '.join(parts)}. A newborn couple {outcome}."
    if "phi" in searched and found["converged"]:
        agrees = cyclical_word(best["phi_cyclicality"]) == PAPERS_CYCLICALITY
        paper = "The paper too" if agrees else "The paper, unlike this,"
        said += f" {paper} finds that the best means-tested transfer is {PAPERS_CYCLICALITY}."
    return said


def headlines(found: Found | None) -> Content:
    if found:
        cards = [
            blocks.card(label, found["best"][n], found["baseline"][n], "share") for n, label in _CARDS.items()
        ]
        welfare = welfare_card(found["gain"])
        if _collapse(found):
            welfare = blocks.withheld(welfare, "the job market collapses")
        return blocks.cards([welfare, *cards])
    blank = {"value": None, "kind": "share", "text": "–", "comparison": "once a search ends"}
    return blocks.cards(blank | {"label": label} for label in (welfare_card(0)["label"], *_CARDS.values()))


def transfers_chart(start: Mapping[str, float], found: Found | None) -> Content:
    pairs = list(itertools.product(INSTRUMENTS, PHASES))
    labels = [f"{_SHORT_NAMES[name]}, {phase}" for name, phase in pairs]
    series = [("Baseline", start, GHOST, "baseline")]
    if found:
        series.append((_name(found), found["best"], BLUE, "current"))
    traces = [
        charts.bars(
            label, [policy["_".join(pair)] for pair in pairs], labels, colour, role=role, orientation="h"
        )
        for label, policy, colour, role in series
    ]
    names = {"holds": "Transfer", "type": "category", "autorange": "reversed"}
    return charts.chart(traces, charts.axis("Quarters of output"), names, hovermode="y unified")


def search_chart(highest_tax: float, found: Found | None) -> Content:
    traces = [charts.ghost([0, highest_tax], [0, 0])]
    note = "This fills in when a search ends."
    if found:
        tight = [
            t for t in found["trials"] if t["gain"] is not None and abs(t["deficit"]) <= _NEARLY_BALANCED
        ]
        rates, gains = [t["policy"]["tau"] for t in tight], [100 * t["gain"] for t in tight]
        traces.append(charts.points("Policy tried", rates, gains, SKY, role="guide", size=7))
        traces.append(
            charts.points(_name(found), [found["best"]["tau"]], [100 * found["gain"]], BLUE, size=13)
        )
        note = f"Of {found['solves']:,} policies tried, these {len(tight):,} nearly balance the budget."
    y = charts.axis("Gain, in consumption", "percent")
    return charts.chart(traces, charts.axis("Tax rate", "share"), y, note, hovermode="closest")


def policy_table(plan: Plan, found: Found | None) -> Content:
    start, bounds = start_of(plan), _bounds(plan)
    parts = {"level": "Level", "cyclicality": "Cyclicality"} | {phase: f"In {phase}s" for phase in PHASES}
    rows: list[list[str | Cell]] = []
    for transfer, part in itertools.product(_searched(plan), parts):
        name = f"{transfer}_{part}"
        values = [start[name], *([found["best"][name]] if found else [])]
        scope = "{:g} to {:g}".format(*bounds[name]) if name in bounds else ""
        if found and name in found["at_bound"]:
            scope += f", at the {found['at_bound'][name]} bound"
        cells = [Cell(value, fixed(value, 3, part == "cyclicality" and bool(value))) for value in values]
        rows.append([INSTRUMENTS[transfer], parts[part], *cells, scope])
    note = (
        "The level is the mean over time, in quarters of the output of a head with skill 1. Cyclicality is "
        "the extra paid in recessions. The unemployment benefit is the employment-tested transfer."
    )
    columns = ["Transfer", "Measure", "Baseline", *([_name(found)] if found else []), "Range searched"]
    return blocks.table(columns, rows, note)


def outcome_table(found: Found | None) -> Content:
    if found is None:
        return blocks.table(["Outcome", "Baseline", "Best policy"], [], "This fills in when a search ends.")
    both = (found["baseline"], found["best"])
    rows: list[list[str | Cell]] = [
        [STATISTICS[n], *(blocks.cell(each[n], "share") for each in both)] for n in _SHARES
    ]
    rows += [[STATISTICS[n], *(blocks.cell(each[n], "ratio") for each in both)] for n in _AMOUNTS]
    note = "Long-run means over couples of working age. Amounts are in quarters of output."
    return blocks.table(["Outcome", "Baseline", _name(found)], rows, note)

"""Write the tables of three pages in docs/explanation, from the shipped calibration.

Run it as `python scripts/us_tables.py`. Each table stands after a comment that names it.
"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from jobladder.model_core.ladder.calibrations.us import READINGS, measures_of_fit, shipped, us_parameters
from jobladder.model_core.ladder.groups import ALL, GROUPS, with_shares
from jobladder.model_core.ladder.minimum_wage.change import FloorChange
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage, minimum_wage
from jobladder.model_core.ladder.minimum_wage.settings import WAGE_GROWTH
from jobladder.model_core.ladder.places import PLACES
from jobladder.model_core.ladder.us.careers import evidence
from jobladder.model_core.ladder.us.careers.cohorts import CAUSES
from jobladder.model_core.ladder.us.careers.phrases import class_words
from jobladder.model_core.ladder.us.careers.result import Careers, careers
from jobladder.model_core.ladder.us.careers.settings import JOB_LOSS
from jobladder.model_core.ladder.us.fitting.design import COMMON, OWN, Assumptions
from jobladder.model_core.ladder.us.fitting.headlines import FLOORS
from jobladder.model_core.ladder.us.fitting.moments import median_worker
from jobladder.model_core.ladder.us.fitting.study import typical_study
from jobladder.model_core.sentences import month_words

_FOLDER = Path(__file__).resolve().parents[1] / "docs" / "explanation"
PAGES = (_FOLDER / "us-economy.md", _FOLDER / "minimum-wage.md", _FOLDER / "careers.md")
_TABLE = re.compile(r"^(<!-- scripts/us_tables\.py: (\w+) -->\n\n)(?:\|.*\n)+", re.M)
_BY_GROUP = ("", *(f"`{group}`" for group in GROUPS))
_IN_WORDS = {
    "top_to_bottom": "Top rung's output over the lowest's",
    "convexity": "Share of that rise that is quadratic",
    "home_share": "`gamma` over the wage",
    "pay_cut": "Percent fall in pay a point of unemployment",
}
_PROPOSALS = (("US", 12), ("US", 15), ("US", 17), ("US", 20), ("PA", 15), ("MS", 15))
_BILL: dict[str, Any] = {"hourly": 17, "by": 2030}
_YEARS_SHOWN = (2027, 2029, 2030, 2031, 2033, 2036)
#: The Congressional Budget Office's figures of December 2023, which are quoted and never fitted.
_CBO = ("The CBO, for 2029", "8,900,000", "−700,000", "Up to −1,400,000")


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(line)} |\n" for line in [header, ["---"] * len(header), *rows])


def signed(value: float | None, digits: int, unit: str = "") -> str:
    return "undefined" if value is None else f"{value:+.{digits}f}{unit}".replace("-", "−")


def people(count: float | None, sign: str = "") -> str:
    """To two digits."""
    return "undefined" if count is None else f"{float(f'{count:.2g}'):{sign},.0f}".replace("-", "−")


def estimates() -> str:
    fitted = [us_parameters(group) for group in GROUPS]
    names = [name for name in OWN if any(getattr(each, name) for each in fitted)]
    return table(_BY_GROUP, ([f"`{n}`", *(f"{getattr(each, n):.4g}" for each in fitted)] for n in names))


def readings() -> str:
    def column(reading: str) -> list[str]:
        groups = {group: us_parameters(group, reading) for group in GROUPS}
        stored, median = shipped()["readings"][reading], median_worker(groups["hs"])
        return [
            signed(typical_study(with_shares(groups)).elasticity, 2),
            *(f"{getattr(groups['hs'], name):.3g}" for name in COMMON),
            f"{median.wage / median.output:.0%}",
            f"{min(each.gamma / median_worker(each).wage for each in groups.values()):.0%}",
            f"{stored['worst_target']:.2f}%",
            f"{abs(stored['across_places']['pay_25']['worst']):.1f}%",
        ]

    labels = (
        "Own-wage elasticity in a typical study", *(f"`{name}`" for name in COMMON),
        "Pay over output, for the median worker in `hs`", "`gamma` over the wage, where it is lowest",
        "Largest miss of a national target", "Largest miss of a place's 25th percentile",
    )  # fmt: skip
    return table(("", *map(str.title, READINGS)), zip(labels, *map(column, READINGS), strict=True))


def of_places() -> str:
    rows = (
        [row["label"], f"{row['correlation']:.2f}", signed(row["mean"], 1), f"{row['rms']:.1f}",
         f"{signed(row['worst'], 1)} ({row['where']})"]
        for name, row in shipped()["readings"]["middle"]["across_places"].items() if name != "pay_25"
    )  # fmt: skip
    return table(("Across the 51 places", "Correlation", "Mean miss", "Root mean square", "Worst"), rows)


def of_all_workers() -> str:
    rows = ([row.label, *row.shown()] for row in measures_of_fit(ALL) if not row.targeted)
    return table(("All workers", "Model", "Data"), rows)


def of_groups() -> str:
    cells: dict[str, list[str]] = {}
    for row in measures_of_fit():
        if row.group != ALL and not row.targeted:
            model, data = row.shown()
            cells.setdefault(row.label, []).append(f"{model} ({data})" if data else model)
    return table(("Model (data)", *_BY_GROUP[1:]), ([label, *texts] for label, texts in cells.items()))


def floors() -> str:
    def row(place: str, hourly: int) -> list[str]:
        found = minimum_wage(ALL, hourly, place=place)
        low, high = found.jobs_percent_range or (None, None)
        return [
            f"{PLACES.get(place, place)}, ${hourly}",
            f"{found.share_affected:.1%}, or {people(found.workers_affected)}",
            f"{found.raise_percent:.0f}%, or ${people(found.raise_per_year)} a year",
            f"{signed(found.jobs_percent, 2, '%')}, or {people(found.jobs_change, '+')}",
            f"{signed(high, 1, '%')} to {signed(low, 1, '%')}",
        ]

    header = ("New floor", "Jobs reached", "Their raise", "All jobs", "Mild to severe")
    return table(header, (row(*proposal) for proposal in _PROPOSALS))


def in_year(result: MinimumWage, year: int) -> FloorChange:
    assert result.by_year
    return result.by_year[year]


def years() -> str:
    calm, slump = minimum_wage(**_BILL), minimum_wage(**_BILL, outlook="recession")
    fading = minimum_wage(**_BILL, index="none")
    assert calm.by_year

    def cells(change: FloorChange) -> list[str]:
        return [people(change.workers_affected), people(change.jobs_change, "+")]

    rows = [
        [str(year), f"${change.hourly:.2f}", f"${change.deflated_hourly:.2f}", *cells(change),
         people(in_year(slump, year).jobs_change, "+"), people(in_year(fading, year).workers_affected)]
        for year, change in calm.by_year.items() if year in _YEARS_SHOWN
    ]  # fmt: skip
    adjusted = ["Once adjusted", f"${calm.hourly:.2f}", f"${calm.deflated_hourly:.2f}", *cells(calm), "", ""]
    header = (
        "Year", "Floor", "Deflated", "Jobs reached", "All jobs",
        f"All jobs, with a recession from {slump.proposal.recession_year}", "Jobs reached, if not indexed",
    )  # fmt: skip
    return table(header, [*rows, adjusted])


def incomes() -> str:
    found = minimum_wage(**_BILL).incomes
    rows = [
        ["Gain", f"{found.share_gaining:.1%}, or {people(found.people_gaining)}",
         f"${people(found.mean_gain)} a year more"],
        ["Lose", f"{found.share_losing:.1%}, or {people(found.people_losing)}",
         f"${people(-(found.mean_loss or 0))} a year less"],
        ["Employers", "", f"{signed(found.profits_percent, 1, '%')} of profits"],
    ]  # fmt: skip
    return table(("", "Of the labour force", "On average"), rows)


def budget_office() -> str:
    def row(label: str, change: FloorChange) -> list[str]:
        low, high = change.jobs_change_range or (None, None)
        ends = f"{people(high, '+')} to {people(low, '+')}"
        return [label, people(change.workers_affected), people(change.jobs_change, "+"), ends]

    faster = WAGE_GROWTH.default + 0.01
    ours, richer = (minimum_wage(hourly=17, by=2029, wage_growth=g) for g in (WAGE_GROWTH.default, faster))
    rows = [
        _CBO,
        row("Ours, for a calm 2029", in_year(ours, 2029)),
        row("Ours, once adjusted", ours),
        row(f"The same, if pay grows by {faster:.1%} a year", richer),
    ]
    return table(("$17 by 2029", "Workers under the floor", "All jobs", "Range"), rows)


def studies() -> str:
    found = shipped()["studies"]
    values = [signed(value, 2) for value in found["percentiles"].values()]
    header = (
        f"Percentile of {found['count']} studies",
        *(f"{percent}th" for percent in found["percentiles"]),
    )
    return table(header, [["Own-wage elasticity", *values]])


def headline_cells(results: dict[str, Any] | None) -> list[str]:
    if results is None:
        return ["no fit found", *[""] * 5]
    first = results["floors"][0]
    return [
        f"{results['alpha']:.3f}", f"{first['share_affected']:.1%}", f"{first['raise_percent']:.1f}%",
        *(signed(floor["jobs_percent"], 2, "%") for floor in results["floors"]),
        signed(results["quality_percent"], 1, "%"),
    ]  # fmt: skip


def sensitivity() -> str:
    def change(name: str, value: float) -> str:
        return f"{_IN_WORDS.get(name, f'`{name}`')} {value:g}, not {getattr(Assumptions(), name):g}"

    header = (
        "Assumption", "`alpha`", f"Reached by ${FLOORS[0]}", "Their raise",
        *(f"Jobs at ${hourly}" for hourly in FLOORS), "Match quality",
    )  # fmt: skip
    rows = (
        [change(row["assumption"], row["value"]), *headline_cells(row["results"])]
        for row in shipped()["sensitivity"]
    )
    return table(header, [["As calibrated", *headline_cells(shipped()["results"])], *rows])


def gaps(result: Careers, years: Sequence[int], *others: Careers) -> str:
    """The gap and its causes in some years, and then the gaps against other cohorts."""

    def cells(of: Careers, name: str) -> list[str]:
        shown = (round(getattr(of, name)[year - 1], 1) for year in years)
        return [signed(percent, 1) if percent else "0" for percent in shown]

    def whole(of: Careers) -> list[str]:
        lost = f"{of.years_of_pay_lost:.2f}, or ${people(of.dollars_lost)}"
        other = "being kept on" if of.against is None else class_words(of.against)
        return [f"Against {other}", *cells(of, "earnings_percent"), lost]

    causes = ([f"From `{name}`", *cells(result, name), ""] for name in CAUSES if getattr(result, name).any())
    header = ("Percent, in year", *map(str, years), "Years of pay lost")
    return table(header, [whole(result), *causes, *map(whole, others)])


def career_evidence() -> str:
    groups = ("hs", "bachelors", ALL)
    classes, losses = [careers(g) for g in groups], [careers(g, JOB_LOSS) for g in groups]
    rows = [
        [f"Graduates' earnings in year {year}", signed(found, 1, "%") if found else "No gap",
         *(signed(each.earnings_percent[year - 1], 1, "%") for each in classes)]
        for year, found in evidence.GRADUATE_PERCENT.items()
    ]  # fmt: skip
    for month, found, name in (
        (losses[0].good_times, evidence.YEARS_LOST_IN_GOOD_TIMES, "years_lost_in_good_times"),
        (losses[0].month, evidence.YEARS_LOST_IN_BAD_TIMES, "years_of_pay_lost"),
    ):
        ours = (f"{getattr(each, name):.2f} ({getattr(each, name) / found:.0%})" for each in losses)
        rows.append([f"Years of pay lost with a job in {month_words(month)}", f"{found:g}", *ours])
    return table(("", "The studies", *(f"`{group}`" for group in groups)), rows)


def pages() -> dict[Path, str]:
    tables = {
        "estimates": estimates(),
        "readings": readings(),
        "places": of_places(),
        "untargeted": of_all_workers(),
        "group_untargeted": of_groups(),
        "floors": floors(),
        "studies": studies(),
        "years": years(),
        "incomes": incomes(),
        "budget_office": budget_office(),
        "sensitivity": sensitivity(),
        "graduates": gaps(careers(), (1, 2, 3, 4, 5, 6, 8, 10), careers(against=2006)),
        "job_loss": gaps(careers(event=JOB_LOSS), (1, 2, 3, 4, 5, 10)),
        "career_evidence": career_evidence(),
    }
    return {
        page: _TABLE.sub(lambda found: found[1] + tables[found[2]], page.read_text(encoding="utf-8"))
        for page in PAGES
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")

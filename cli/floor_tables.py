"""The tables of `minimum-wage` that count people, and its years. It loads only when there is a result."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from jobladder.cli.output import aligned
from jobladder.model_core.ladder.minimum_wage import words
from jobladder.model_core.ladder.minimum_wage.change import FloorChange
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage, without_recession
from jobladder.model_core.ladder.minimum_wage.year_verdicts import years_apart
from jobladder.model_core.ladder.minimum_wage.year_words import about_years, year_notes
from jobladder.model_core.rounding import dollars_words, share_words
from jobladder.model_core.settings.units import in_dollars

Cells = dict[str, str | None]


def in_people(change: FloorChange) -> Cells:
    """Rounded as the headline is."""
    people, share, gain = change.workers_affected, change.share_affected, change.raise_per_year
    return {
        "workers reached": None if people is None else words.people_words(people),
        "share": None if share is None else share_words(share),
        "raise a year": None if gain is None else "-" * (gain < 0) + dollars_words(gain),
        "jobs": _jobs(change),
        "range": words.range_words(change),
    }


def _jobs(change: FloorChange) -> str | None:
    return None if change.jobs_percent is None else words.jobs_words(change)


def filled(heading: str, rows: Mapping[str, Cells]) -> str:
    """Empty columns are left out: the paper's economy counts no people."""
    columns = [key for key in next(iter(rows.values())) if any(row[key] for row in rows.values())]
    return aligned(
        (heading, *columns), ([name, *(row[key] or "" for key in columns)] for name, row in rows.items())
    )


def years_text(result: MinimumWage) -> list[str]:
    """The sentences and then the table, unless no year changes. A recession has the calm path beside it."""
    if result.years_failure:
        return []
    proposal, apart = result.proposal, years_apart(result)
    calm = without_recession(result) if apart and proposal.outlook == "recession" else None
    assumed = (
        f"Pay is assumed to grow {words.growth_words(proposal.wage_growth)} a year, and prices "
        f"{words.growth_words(proposal.inflation)}."
    )
    text = "\n".join((f"Year by year: {words.proposal_words(result)}", *about_years(result, calm), assumed))
    if not apart:
        return [text]
    calm_years = calm.by_year if calm else None
    rows: dict[str, Cells] = {
        str(year): {
            "floor": in_dollars(change.hourly),
            "today's law": in_dollars(change.baseline_hourly),
            **in_people(change),
            "jobs if calm": _jobs(calm_years[year]) if calm_years else None,
        }
        for year, change in (result.by_year or {}).items()
    }
    units = "Floors are in each year's dollars, and raises at today's pay. Do not add jobs over the years."
    return [text, f"{filled('year', rows)}\n{units}"]


@dataclasses.dataclass(frozen=True)
class WithYears:
    """A result to print with its years' rows and notes. The text tells of a collapse in its own sentences."""

    result: MinimumWage
    with_collapses: bool

    @property
    def notes(self) -> list[str]:
        if self.result.years_failure:
            return [*self.result.notes, self.result.years_failure]
        every = [note for change in (self.result.by_year or {}).values() for note in change.notes]
        own = every if self.with_collapses else year_notes(self.result)
        return list(dict.fromkeys([*self.result.notes, *own]))

    def to_dict(self) -> dict[str, Any]:
        return self.result.to_dict()

    def to_frame(self) -> Any:
        import pandas as pd

        if self.result.years_failure:
            return self.result.to_frame()
        years = self.result.years_frame().rename(columns={"year": "name"}).assign(kind="year")
        return pd.concat([self.result.to_frame(), years], ignore_index=True)

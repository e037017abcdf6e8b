"""Compare with the data: the BLS and JOLTS series as dots beside the model."""

import functools

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.page import Content
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.ladder.calibrations.us import measures_of_fit
from jobladder.model_core.ladder.cycle.cyclicality import defined_mean
from jobladder.model_core.ladder.groups import ALL, GROUP_OR_ALL
from jobladder.model_core.ladder.places import NATION, PLACES
from jobladder.model_core.ladder.us.observed import Observed, fetch_observed, observed_at_hand, observed_token
from jobladder.model_core.ladder.us.path import PANDEMIC, SAMPLE, Months, within
from jobladder.model_core.ladder.us.replay import Replay
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.sentences import month_words
from jobladder.pages.ladder.explore import us_charts
from jobladder.pages.ladder.explore.us_charts import Span
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.words import joined

NONE_AT_HAND = (
    "The observed series could not be had, so there are no dots: the reason is under “Against US data”."
)
_ABSENT = "The observed series is not at hand."


def observed_series(fetch: bool) -> Observed:
    """Only a page at rest waits for FRED. A drag makes do with what is on disk."""
    return fetch_observed() if fetch else _at_hand(observed_token())


@functools.lru_cache(maxsize=1)
def _at_hand(token: str) -> Observed:
    return observed_at_hand()


def _dots(scenario: Scenario, name: str, months: Months, values: Floats, span: Span) -> list[charts.Trace]:
    """The pandemic's would flatten the rest of the chart, and the model does not try to match them."""
    shown = within(months, span) & ~within(months, PANDEMIC) & np.isfinite(values)
    return [us_charts.dots(scenario, name, months[shown], values[shown])] if shown.any() else []


def unemployment(observed: Observed, scenario: Scenario, span: Span) -> tuple[list[charts.Trace], str]:
    """The dots, and how they stand to the model's line."""
    if (rate := observed.unemployment(scenario.group)) is None:
        return [], ""
    if scenario.place in PLACES:
        note = _not_the_states(scenario)
    elif scenario.group != ALL:
        note = "The BLS covers only ages 25 and over, so levels differ."
    elif (scenario.calibration, scenario.place) == ("us", NATION):
        note = "The baseline follows the published rate, as a five-month mean."
    else:
        note = "This economy was not fitted to the published rate."
    return _dots(scenario, f"{_source('BLS', scenario)}: {rate.name}", rate.dates, rate.values, span), note


def _source(survey: str, scenario: Scenario) -> str:
    return f"{survey}, whole US" if scenario.place in PLACES else survey


def _not_the_states(scenario: Scenario) -> str:
    return (
        f"The dots are the nation's, and not {PLACES[scenario.place]}'s." if scenario.place in PLACES else ""
    )


def _sample_mean(months: Months, values: Floats) -> float:
    return defined_mean(values[within(months, SAMPLE)]) or np.nan


def beside_data(
    observed: Observed, scenario: Scenario, now: Replay, base: Replay, span: Span
) -> dict[str, Content]:
    months, dates = us_charts.shown(now.path, span)

    def chart(model: list[Floats], seen: Series | None, source: str, y: Content, note: str) -> Content:
        traces = us_charts.lines(scenario, dates, *(values[months] for values in model))
        if seen is not None:
            traces += _dots(
                scenario, f"{_source(source, scenario)}: all workers", seen.dates, seen.values, span
            )
        note = joined(note, _not_the_states(scenario))
        return us_charts.over_dates(traces, now, span, y, _ABSENT if seen is None else note)

    rates = [run.vacancies / run.labour_force for run in (now, base)]
    vacancies = [100 * rate / _sample_mean(base.date, rates[1]) for rate in rates]
    openings = observed.series.get("openings")
    if openings is not None:
        mean = _sample_mean(openings.dates, openings.values)
        openings = openings / (mean / 100) if np.isfinite(mean) else None
    return {
        "data-summary": blocks.text(_sentence(observed, now), [*observed.notes, *now.path.remarks]),
        "vacancies": chart(
            vacancies, openings, "JOLTS", charts.axis("Index (2001–19 = 100)"),
            "Over the labour force. The model's level means nothing, so both are indices.",
        ),
        "job-finding": chart(
            [now.ue, base.ue], observed.series.get("job_finding"), "BLS",
            charts.axis("Chance a month", "share"),
            "The dots are the share of the unemployed who have a job a month later.",
        ),
    }  # fmt: skip


def _sentence(observed: Observed, now: Replay) -> str:
    if not observed.series:
        return "No observed series is at hand. The stored measures of fit are below."
    source = "this server's own files" if observed.fetched is None else f"FRED, fetched on {observed.fetched}"
    return (
        f"Dots are data from {source}, without the pandemic's months; the replay runs to "
        f"{month_words(now.date[-1])}. The shocks are inferred from the national unemployment rate, so "
        "following it is no test of the model. Vacancies and job finding are: their swings were not targeted."
    )


def fit_table(group: str) -> Content:
    rows: list[list[str | blocks.Cell]] = []
    for who in dict.fromkeys((group, ALL)):
        for measure in measures_of_fit(who):
            model, data = measure.shown()
            cells = blocks.Cell(measure.model, model), blocks.Cell(measure.data, data or "–")
            rows.append(
                [measure.label, GROUP_OR_ALL.options[who], *cells, "Yes" if measure.targeted else "No"]
            )
    note = (
        "For the whole US, in the calibration as it ships, whatever the controls say. "
        "Only what was not targeted tests it."
    )
    return blocks.table(["Measure", "Of", "Model", "Data", "Targeted"], rows, note)

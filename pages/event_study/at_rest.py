"""The regression, alone and beside the other two."""

from typing import NamedTuple

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.charts import Trace
from jobladder.components.content.palette import GREEN, INK
from jobladder.components.fields.messages import with_labels
from jobladder.components.page import Content, Settings
from jobladder.model_core.households.event_study import headline
from jobladder.model_core.households.event_study.result import EventStudy, PhaseEstimates
from jobladder.model_core.households.event_study.settings import OUTCOME
from jobladder.model_core.households.parameters import PHASES
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.settings.fields import quoted
from jobladder.pages.event_study import sources, tables
from jobladder.pages.event_study.choices import FIELDS, FILE, PANEL, SCALE
from jobladder.pages.event_study.figures import COLOURS, DASHES, YEARS, band, effect_chart, survey_line
from jobladder.pages.households.model import HOUSEHOLDS, economy
from jobladder.pages.households.solved import solved

_BANDS = "Bands are at 95%, and year 10 includes later ones."


class _Shown(NamedTuple):
    middle: Floats
    low: Floats
    high: Floats

    def traces(self, name: str, colour: str, dash: str = "solid") -> list[Trace]:
        line = charts.line(name, YEARS, self.middle, colour, dash=dash, markers=True)
        return [band(name, self.low, self.high, colour), line]


def resting_results(settings: Settings) -> dict[str, Content]:
    found = sources.regression(settings)
    study = found if isinstance(found, EventStudy) else None
    exact, survey = sources.exact(economy(settings), settings["model_outcome"]), sources.published(settings)
    view = {f"beside-{phase}": _beside(phase, exact[phase], study, survey, settings) for phase in PHASES}
    view["by-year"] = tables.by_year(exact, study, survey)
    view["panel-columns"] = tables.columns_used(
        study, sources.own_panel(settings) if settings[FILE.name] else None
    )
    view["panel-sample"] = tables.sample_used(study)
    warnings = [*solved(economy(settings)).notes, *sources.effects_of(economy(settings)).notes]
    warnings = [with_labels(note, HOUSEHOLDS.fields) for note in warnings]
    if isinstance(found, str):
        view["regression"] = charts.nothing("No estimates") | {"note": found}
        return view | {"summary": blocks.text("There is no regression.", [found, *warnings])}
    answer = _answer(found, survey, settings)
    notes = [_in_controls(note) for note in (*warnings, *found.notes) if note not in answer]
    return view | {"regression": _regression(found, settings), "summary": blocks.text(answer, notes)}


def _in_controls(note: str) -> str:
    return note.replace("set outcome_in to", f"set “{FIELDS[f'{PANEL}outcome_in'].label}” to")


def _source(study: EventStudy, settings: Settings) -> str:
    if not settings[FILE.name]:
        return f"{settings['households']:,} simulated couples"
    return f"{quoted(study.columns['outcome'])} in your file {quoted(sources.own_panel(settings).name)}"


def _in_units(study: EventStudy, settings: Settings) -> bool:
    return not study.in_percent or bool(settings[FILE.name] and settings[SCALE.name] == "units")


def _percent_of(study: EventStudy | None) -> str:
    return "Change, %" if study and study.outcome_in != "levels" else "% of the mean before"


def _percent(run: PhaseEstimates) -> _Shown:
    return _Shown(100 * run.effect, 100 * run.low, 100 * run.high)


def regression_chart(study: EventStudy, in_units: bool, about: str) -> Content:
    traces = []
    for phase, run in study.phases.items():
        shown = (
            _Shown(run.coefficient, run.coefficient_low, run.coefficient_high) if in_units else _percent(run)
        )
        traces += shown.traces(phase.capitalize(), COLOURS[phase], DASHES[phase])
    return effect_chart(traces, f"{about}. {_BANDS}", "In the outcome's units" * in_units, _percent_of(study))


def _regression(study: EventStudy, settings: Settings) -> Content:
    opening = "On" if settings[FILE.name] else f"{OUTCOME.options[settings['model_outcome']]}, in"
    return regression_chart(study, _in_units(study, settings), f"{opening} {_source(study, settings)}")


def _answer(study: EventStudy, survey: sources.Published | None, settings: Settings) -> str:
    source, outcome = _source(study, settings), settings["model_outcome"]
    if not settings[FILE.name]:
        return headline.model_answer(study, source, outcome, survey, sources.collapse_of(economy(settings)))
    parts = [headline.effect_sentence(study, source), headline.gap_sentence(study)]
    if survey and study.in_percent:  # the file's outcome may not be the survey's, so the two are not judged
        parts.append(headline.survey_sentence(survey, study.quoted_year, OUTCOME.options[outcome].lower()))
    return " ".join(filter(None, parts))


def _beside(
    phase: str, exact: Floats, study: EventStudy | None, survey: sources.Published | None, settings: Settings
) -> Content:
    outcome = OUTCOME.options[settings["model_outcome"]]
    traces, note = [charts.line("Exact, in the model", YEARS, 100 * exact, INK)], f"{outcome}."
    if study and not _in_units(study, settings) and not np.isnan(study.phases[phase].effect).all():
        name = "Regression, your panel" if settings[FILE.name] else "Regression, simulated"
        traces += _percent(study.phases[phase]).traces(name, COLOURS[phase])
        note += f" The regression is of {quoted(study.columns['outcome'])}." * bool(settings[FILE.name])
    if survey:
        traces.append(survey_line("PSID, published", survey.effect[phase], survey.p_value[phase], GREEN))
    return effect_chart(traces, note, percent=_percent_of(study))

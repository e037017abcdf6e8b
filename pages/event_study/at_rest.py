"""The regression, alone and beside the other two."""

from typing import NamedTuple

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.charts import Trace
from jobladder.components.content.palette import GREEN, INK
from jobladder.components.page import Content, Settings
from jobladder.model_core.arrays import Floats
from jobladder.model_core.fields import quoted
from jobladder.model_core.households.event_study.result import EventStudy, PhaseEstimates
from jobladder.model_core.households.event_study.settings import OUTCOME
from jobladder.model_core.households.parameters import PHASES
from jobladder.pages.event_study import sources, tables
from jobladder.pages.event_study.choices import FILE, PANEL
from jobladder.pages.event_study.figures import COLOURS, DASHES, YEARS, band, effect_chart, survey_line
from jobladder.pages.event_study.summary import QUOTED_YEAR, quoted_year, survey_sentence, verdict
from jobladder.pages.households.model import economy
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
    if isinstance(found, str):
        view["regression"] = charts.nothing("No estimates") | {"note": found}
        return view | {"summary": blocks.text("There is no regression.", [found, *warnings])}
    return view | {
        "regression": _regression(found, settings),
        "summary": blocks.text(_answer(found, survey, settings), [*warnings, *found.notes]),
    }


def _source(study: EventStudy, settings: Settings) -> str:
    if not settings[FILE.name]:
        return f"{settings['households']:,} simulated couples"
    return f"{quoted(study.columns['outcome'])} in your file {quoted(sources.own_panel(settings).name)}"


def _in_units(study: EventStudy, settings: Settings) -> bool:
    unscaled = any(run.mean_before <= 0 for run in study.phases.values())
    return unscaled or bool(settings[FILE.name] and settings[f"{PANEL}scale"] == "units")


def _percent(run: PhaseEstimates) -> _Shown:
    return _Shown(100 * run.effect, 100 * run.low, 100 * run.high)


def _regression(study: EventStudy, settings: Settings) -> Content:
    in_units, traces = _in_units(study, settings), []
    for phase, run in study.phases.items():
        shown = (
            _Shown(run.coefficient, run.coefficient_low, run.coefficient_high) if in_units else _percent(run)
        )
        traces += shown.traces(phase.capitalize(), COLOURS[phase], DASHES[phase])
    note = f"On {_source(study, settings)}. {_BANDS}"
    return effect_chart(traces, note, "In the outcome's units" * in_units)


def _answer(study: EventStudy, survey: sources.Published | None, settings: Settings) -> str:
    source, outcome = _source(study, settings), OUTCOME.options[settings["model_outcome"]].lower()
    if _in_units(study, settings):
        return f"The regression on {source} is drawn in the outcome's own units."
    effects = quoted_year({phase: run.effect for phase, run in study.phases.items()})
    own = bool(settings[FILE.name])  # its outcome may not be the survey's
    of = "" if own else f" on {'the ' * (outcome != 'consumption')}{outcome}"
    parts = (
        f"A regression on {source} puts the effect{of}, {QUOTED_YEAR} years on, at {effects}.",
        survey_sentence(survey, outcome * own) if survey else "",
        verdict(study, None if own else survey),
    )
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
    return effect_chart(traces, note)

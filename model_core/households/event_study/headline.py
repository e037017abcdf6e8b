"""An event study's answer in words, for the page and the command. The survey's is also a regression."""

import numpy as np

from jobladder.model_core.households.event_study.comparison import Published
from jobladder.model_core.households.event_study.gaps import ByPhase, Gaps
from jobladder.model_core.households.event_study.result import EventStudy
from jobladder.model_core.households.event_study.settings import EVENT_YEARS, OUTCOME, QUOTED_YEAR
from jobladder.model_core.households.parameters import PHASES

_LOSSES = {"recession": "a recession", "expansion": "an expansion"}


def model_answer(
    study: EventStudy, source: str, outcome: str, survey: Published | None, collapse: str | None
) -> str:
    """For a simulated panel. An economy that has collapsed is not set against the survey."""
    label = "the " * (outcome != "consumption") + OUTCOME.options[outcome].lower()
    effect = effect_sentence(study, source, label)
    if collapse:
        return f"{collapse} {effect}"
    beside = survey_sentence(survey, study.quoted_year) if survey else ""
    return " ".join(filter(None, (effect, beside, gap_sentence(study, survey))))


def effect_sentence(study: EventStudy, source: str, outcome: str = "") -> str:
    """`source` names the panel, and `outcome` what responds if that does not."""
    if (year := study.quoted_year) is None:
        return f"A regression on {source} has no estimate for any year from the job loss on."
    at, runs = EVENT_YEARS.index(year), study.phases
    if study.in_percent:
        sizes = {phase: percent(run.effect[at]) for phase, run in runs.items()}
    else:
        sizes = {phase: _signed(run.coefficient[at], ",.3g") for phase, run in runs.items()}
    known = {phase: sizes[phase] for phase, run in runs.items() if not np.isnan(run.coefficient[at])}
    of, units = f" on {outcome}" * bool(outcome), ", in the outcome's own units" * (not study.in_percent)
    return f"A regression on {source} puts the effect{of}, {_when(year)}, at {after_losses(known)}{units}."


def survey_sentence(survey: Published, year: int | None, outcome: str = "") -> str:
    """Empty for a year that was not published."""
    if year not in survey.gaps:
        return ""
    sizes = (percent(survey.effect[phase][EVENT_YEARS.index(year)], 0) for phase in PHASES)
    opening = f"For the {outcome}, the" if outcome else "The"
    return "{} PSID survey's regression gives {} and {}.".format(opening, *sizes)


def gap_sentence(study: EventStudy, survey: Published | None = None) -> str:
    """Whether the phases differ in the quoted year, and in which other years the survey's do."""
    if (year := study.quoted_year) is None or year not in study.gaps:
        return ""
    ours = study.gaps[year]
    if survey is None or year not in survey.gaps:
        return f"It is significantly higher in {ours}s." if ours else "The difference is not significant."
    theirs = survey.gaps[year]
    if ours and theirs:
        if ours == theirs:
            return f"Both put the effect significantly higher in {ours}s."
        return f"They disagree: the model's is significantly higher in {ours}s, the survey's in {theirs}s."
    if theirs:
        return f"Only the survey's is significantly higher in {theirs}s."
    said = (
        f"Only the model's is significantly higher in {ours}s."
        if ours
        else "Neither difference is significant."
    )
    return said + _elsewhere(survey.gaps)


def by_phase(effects: ByPhase, year: int = QUOTED_YEAR) -> str:
    return after_losses({phase: percent(effects[phase][EVENT_YEARS.index(year)]) for phase in PHASES})


def after_losses(sizes: dict[str, str]) -> str:
    parts = zip(sizes.items(), ("a job loss", "one"), strict=False)
    return " and ".join(f"{size} after {loss} in {_LOSSES[phase]}" for (phase, size), loss in parts)


def percent(share: float, decimals: int = 1) -> str:
    if np.isnan(share):
        return "not measurable"
    return _signed(round(100 * share, decimals), f",.{decimals}f") + "%"


def _signed(value: float, style: str) -> str:
    if style.endswith("g") and abs(value) >= 999.5:
        style = ",.0f"
    return ("+" if value > 0 else "−" if value < 0 else "") + format(abs(value), style)


def _when(year: int) -> str:
    words = {0: "in the year of the loss", 1: "a year on", EVENT_YEARS[-1]: f"{year} or more years on"}
    return words.get(year, f"{year} years on")


def _elsewhere(gaps: Gaps) -> str:
    parts = []
    for phase in PHASES:
        if years := [str(year) for year, higher in gaps.items() if higher == phase]:
            parts.append(f"in {phase}s in year{'s' * (len(years) > 1)} {', '.join(years)}")
    return f" The survey's effect is significantly higher only {' and '.join(parts)}." if parts else ""

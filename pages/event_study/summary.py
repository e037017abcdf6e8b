"""The page's answer: the regression beside the survey's, as both come from the same method."""

import numpy as np

from jobladder.components.content.numbers import fixed
from jobladder.model_core.households.event_study.comparison import ByPhase, Published
from jobladder.model_core.households.event_study.result import EventStudy
from jobladder.model_core.households.event_study.settings import EVENT_YEARS
from jobladder.model_core.households.findings import clearly_higher_phase, higher_phase
from jobladder.model_core.households.parameters import PHASES

QUOTED_YEAR = 6
_AT = EVENT_YEARS.index(QUOTED_YEAR)


def quoted_year(effects: ByPhase) -> str:
    return "{} after a job loss in a recession and {} after one in an expansion".format(
        *_percents(effects, 1)
    )


def survey_sentence(survey: Published, outcome: str = "") -> str:
    opening = f"For the {outcome}, the" if outcome else "The"
    return "{} PSID survey gives {} and {}.".format(opening, *_percents(survey.effect, 0))


def verdict(study: EventStudy, survey: Published | None) -> str:
    if any(np.isnan(run.low[_AT]) for run in study.phases.values()):
        return ""
    ours = clearly_higher_phase(study.phases, _AT, 1)
    if ours is None:
        return "Our regression shows no clear gap between recessions and expansions."
    theirs = survey and higher_phase(survey.effect["recession"][_AT], survey.effect["expansion"][_AT], 0)
    if not theirs:
        return ""
    if ours == theirs:
        return f"Both put the effect higher in {ours}s."
    return f"They disagree: the model puts the effect higher in {ours}s, and the survey in {theirs}s."


def _percents(effects: ByPhase, decimals: int) -> list[str]:
    values = (effects[phase][_AT] for phase in PHASES)
    return [
        "no estimate" if np.isnan(value) else f"{fixed(100 * value, decimals, True)}%" for value in values
    ]

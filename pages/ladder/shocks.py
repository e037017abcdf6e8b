"""Shocks: the response to one unforeseen shock, and why match quality moves."""

import functools
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import significant
from jobladder.components.content.palette import GREEN, INK, ORANGE, SKY, VIOLET
from jobladder.components.page import (
    SUMMARY,
    Code,
    Content,
    Figure,
    Page,
    Preset,
    Settings,
    Tab,
    View,
    chart_slot,
)
from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import Choice
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.impulse import SHOCK_FIELDS, ImpulseResponse, impulse_response
from jobladder.model_core.ladder.response_measures import (
    CAUSES,
    RECESSION_SIZES,
    percent_path,
    quality_change,
)
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.impulse_charts import CHANGE_AXIS, MONTHS_AXIS
from jobladder.pages.ladder.model import LADDER, MISMATCH_DASHES, Scenario
from jobladder.pages.ladder.narrowing import narrowed, real_history
from jobladder.pages.ladder.shock_words import answer

VERSUS = Choice(
    name="versus",
    label="Second group",
    meaning="Another group, hit by the same shock",
    options={"none": "None", **GROUPS},
    default="masters",
)
_RESPONSES = ("theta", "u", "n_bar", "hires_ue", "hires_ee", *MISMATCH_DASHES)
# With a spread of ability one takes a tenth of a second, and a drag leaves some as they were.
_response = functools.lru_cache(maxsize=8)(impulse_response)


def draw(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    shock = {name: settings[name] for name in SHOCK_FIELDS}
    now = _response(scenario.params, **shock)
    try:
        base = now if scenario.is_baseline else _response(scenario.baseline, **shock)
    except InputError:  # a rise in separations that only the user's own, lower rate can take
        base = None
    groups = {scenario.group: now}
    if settings["versus"] not in ("none", scenario.group):
        groups[settings["versus"]] = _response(scenario.params_of(settings["versus"]), **shock)
    months = now.month
    band = [charts.shading(-0.5, min(now.duration, len(months)) - 0.5)]

    def traces(name: str) -> list[charts.Trace]:
        ghost = [charts.ghost(months, percent_path(base, name))] if base else []
        return ghost + [
            charts.line(
                GROUPS[group], months, percent_path(response, name), GROUP_COLOURS[group],
                role="current" if response is now else "guide",
            )
            for group, response in groups.items()
        ]  # fmt: skip

    slots = {name: charts.chart(traces(name), MONTHS_AXIS, CHANGE_AXIS, shapes=band) for name in _RESPONSES}
    warnings = [f"{GROUPS[group]}: {note}" for group, response in groups.items() for note in response.notes]
    summary = blocks.text(answer(scenario.label, now), warnings)
    return {"summary": summary, "split": _split(scenario.label, now), **slots}


def _split(who: str, response: ImpulseResponse) -> Content:
    traces = [
        charts.bars(label, response.month, np.round(response.series[name], 11), colour, role="guide")
        for (name, label), colour in zip(CAUSES.items(), (SKY, GREEN, ORANGE, VIOLET), strict=True)
    ]
    total = np.round(quality_change(response), 11)
    traces.append(charts.line("Total", response.month, total, INK))
    y = charts.axis("Change in quality (rungs)", zeroline=True, tickformat=".6~f")
    note = f"{who}. The bars add up to the line: one above zero raises mean quality, one below lowers it."
    return charts.chart(traces, MONTHS_AXIS, y, note, barmode="relative")


def own_defaults(given: Mapping[str, Any]) -> dict[str, float]:
    return {"size": RECESSION_SIZES[given.get("shock", SHOCK_FIELDS["shock"].default)]}


def idle(settings: Settings) -> list[str]:
    """The economy never leaves the best aggregate state, and only a productivity shock moves `z`."""
    names = ["step", "p1", "p2", "p3", "p4", "history"]
    if settings["shock"] == "separation":
        names += ["epsilon", "psi", "zeta"]
    return names + ["xi"] * (settings["w_min"] == 0)


def figures(view: View) -> Iterator[Figure]:
    for name in _RESPONSES:
        [path] = (trace["y"] for trace in view[name]["data"] if trace["meta"] == "current")
        peak = max((value for value in path if value is not None), key=abs, default=None)
        yield Figure(
            f"{_PAGE.slots[name].title}: peak change (% of its level)", peak, significant(peak, 3, True)
        )


_CODE = """
    tables = {}
    for name, own in groups.items():
        if name in (group, versus):
            response = jobladder.impulse_response(own, shock, size, duration, months)
            levels = pd.DataFrame(response.series)
            steady = pd.Series(response.steady.statistics, dtype=float)
            tables[f"{name}: change (%)"] = 100 * (levels[steady.index] / steady - 1)
            tables[f"{name}: why quality moves"] = levels[["layoffs", "closures", "sullying", "entry"]]
    return tables
"""


def code(settings: Settings) -> Code:
    found = ladder_code(settings, (*SHOCK_FIELDS, "versus"), _CODE)
    try:
        _response(Scenario(settings).baseline, **{name: settings[name] for name in SHOCK_FIELDS})
    except InputError:  # as in `draw`
        return Code(found.definitions, found.arguments)
    return found


def situation(settings: Settings) -> str:
    what = "separations" if settings["shock"] == "separation" else "productivity"
    size, months = f"{100 * settings['size']:+.4g}%".replace("-", "−"), settings["duration"]
    return f"{what} {size} for {'one month' if months == 1 else f'{months} months'}"


_PAGE = Page(
    name="shocks",
    path="shocks",
    title="Shocks",
    model=LADDER,
    question="What does one shock do to unemployment and to the quality of jobs?",
    own_fields={**SHOCK_FIELDS, "versus": VERSUS},
    own_defaults=own_defaults,
    idle=idle,
    presets=(
        Preset("The paper's figure 4", {"group": "hs", "versus": "masters", "eta": "0"}),
        Preset("A wave of layoffs", {"shock": "separation", "size": "0.5", "duration": "3"}, keep=True),
    ),
    draw=draw,
    code=code,
    figures=figures,
    situation=situation,
    body=(
        SUMMARY,
        chart_slot("theta", "Vacancies per searcher (θ)"),
        chart_slot("u", "Unemployment"),
        chart_slot("n_bar", "Mean match quality"),
        Tab("why", "Causes"),
        chart_slot("split", "Why match quality moves", span=6),
        Tab("hiring", "Hiring"),
        chart_slot("hires_ue", "Hires from unemployment", span=3),
        chart_slot("hires_ee", "Hires from other jobs", span=3),
        Tab("mismatch", "Mismatch"),
        *(chart_slot(name, f"Mismatch: {STATISTICS[name].label.lower()}") for name in MISMATCH_DASHES),
    ),
)
PAGE = narrowed(_PAGE, real_history("it follows one shock, from a long boom"))

"""Shocks: the response to one unforeseen shock, and why match quality moves."""

import dataclasses
import functools
from collections.abc import Iterator, Mapping
from typing import Any

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import significant
from jobladder.components.content.palette import INK
from jobladder.components.fields.resetting import ResettingChoice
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
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.impulse.measures import RECESSION_SIZES, percent_path
from jobladder.model_core.ladder.impulse.response import (
    IMPULSE_METHOD,
    SHOCK_FIELDS,
    impulse_response,
)
from jobladder.model_core.ladder.paper.figure_four import FIGURE_FOUR
from jobladder.model_core.ladder.parameters import check_method
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.settings.fields import Choice
from jobladder.model_core.verdicts import is_collapse_note
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.fallbacks import real_history, with_fallbacks
from jobladder.pages.ladder.floors import floor_wording, unfelt_floor
from jobladder.pages.ladder.model import LADDER, MISMATCH_DASHES, Scenario
from jobladder.pages.ladder.ranges import US_SHOCK
from jobladder.pages.ladder.shocks.answer import answer, method_words
from jobladder.pages.ladder.shocks.figures import causes_chart, response_chart

VERSUS = Choice(
    name="versus",
    label="Second group",
    meaning="Another group, hit by the same shock",
    options={"none": "None", **GROUPS},
    default="masters",
)
#: A size that makes one kind of shock a recession makes the other a boom.
_KIND = ResettingChoice(**dataclasses.asdict(SHOCK_FIELDS["shock"]), also={"size": None})
_RESPONSES = ("theta", "u", "n_bar", "hires_ue", "hires_ee", *MISMATCH_DASHES)
_UNDEFINED = "The published law of motion is defined for the paper's model alone, so this is ours."
# With a spread of ability one takes a tenth of a second, and a drag leaves some as they were.
_response = functools.lru_cache(maxsize=8)(impulse_response)


def _shock(settings: Settings) -> dict[str, Any]:
    """The arguments of `impulse_response`, with our method wherever the published one is not defined."""
    shock = {name: settings[name] for name in (*SHOCK_FIELDS, "method")}
    if shock["method"] == "published":
        scenario = Scenario(settings)
        try:
            check_method(scenario.params, "published")
            check_method(scenario.baseline, "published")
        except InputError:
            shock["method"] = "equilibrium"
    return shock


def draw(settings: Settings) -> dict[str, Content]:
    scenario, shock = Scenario(settings), _shock(settings)
    now = _response(scenario.params, **shock)
    ours = _response(scenario.params, **shock | {"method": "equilibrium"})
    try:
        base = now if scenario.is_baseline else _response(scenario.baseline, **shock)
    except InputError:  # a rise in separations that only the user's own, lower rate can take
        base = None
    groups = {scenario.group: now}
    if settings["versus"] not in ("none", scenario.group):
        groups[settings["versus"]] = _response(scenario.params_of(settings["versus"]), **shock)

    def beside(name: str) -> Iterator[charts.Trace]:
        for group, other in groups.items():
            if other is not now:
                yield charts.line(
                    GROUPS[group], now.month, percent_path(other, name), GROUP_COLOURS[group], role="guide"
                )
        if ours is not now:
            yield charts.line(
                "Our law of motion", now.month, percent_path(ours, name), INK, role="guide", dash="dot"
            )

    slots = {name: response_chart(scenario, now, base, name, list(beside(name))) for name in _RESPONSES}
    warnings = [
        f"{GROUPS[group]}: {note}"
        for group, response in groups.items()
        for note in response.notes
        if response is not now or not is_collapse_note(note)  # the sentence tells of that
    ]
    warnings += [_UNDEFINED] * (now.method != settings["method"]) + unfelt_floor(scenario)
    fitted = scenario.changes == FIGURE_FOUR.get(scenario.group)
    summary = blocks.text(answer(scenario.who, now) + method_words(now, fitted), warnings)
    return {"summary": summary, "split": causes_chart(scenario.who, now), **slots}


def own_defaults(given: Mapping[str, Any]) -> dict[str, float]:
    return {"size": RECESSION_SIZES[given.get("shock", SHOCK_FIELDS["shock"].default)]}


def idle(settings: Settings) -> list[str]:
    """The economy never leaves the best aggregate state, and only a productivity shock moves `z`."""
    names = ["step", "p1", "p2", "p3", "p4", "history"]
    if settings["shock"] == "separation":
        names += ["epsilon", "psi", "zeta", "chi"]
    return names + ["xi"] * (settings["w_min"] == 0 and settings["place"] == NO_PLACE)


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
            response = jobladder.impulse_response(own, shock, size, duration, months, method)
            levels = pd.DataFrame(response.series)
            steady = pd.Series(response.steady.statistics, dtype=float).replace(0, float("nan"))
            tables[f"{name}: change (%)"] = 100 * (levels[steady.index] / steady - 1)
            tables[f"{name}: why quality moves"] = levels[["layoffs", "closures", "sullying", "entry"]]
    return tables
"""


def code(settings: Settings) -> Code:
    shock = _shock(settings)
    found = ladder_code(settings, (*shock, "versus"), _CODE)
    baseline = {**found.baseline, **shock} if found.baseline else None
    found = dataclasses.replace(found, arguments={**found.arguments, **shock}, baseline=baseline)
    try:
        _response(Scenario(settings).baseline, **shock)
    except InputError:  # as in `draw`
        return Code(found.definitions, found.arguments)
    return found


def situation(settings: Settings) -> str:
    what = "separations" if settings["shock"] == "separation" else "productivity"
    size, months = f"{100 * settings['size']:+.4g}%".replace("-", "−"), settings["duration"]
    law = ", law of motion as published" * (_shock(settings)["method"] == "published")
    return f"{what} {size} for {'one month' if months == 1 else f'{months} months'}{law}"


def _figure_four(label: str, group: str) -> Preset:
    """Each group has its own fitted parameters, so it is shown alone."""
    fitted = {name: f"{value:g}" for name, value in FIGURE_FOUR[group].items()}
    return Preset(label, {"group": group, "versus": "none", "method": "published", **fitted})


_PAGE = Page(
    name="shocks",
    path="shocks",
    title="Shocks",
    model=LADDER,
    wording=floor_wording,
    question="What does one shock do to unemployment and to the quality of jobs?",
    own_fields={**SHOCK_FIELDS, "shock": _KIND, "versus": VERSUS, "method": IMPULSE_METHOD},
    own_defaults=own_defaults,
    own_ranges=(US_SHOCK,),
    idle=idle,
    presets=(
        _figure_four("The paper's figure 4", "hs"),
        _figure_four("Figure 4, master's", "masters"),
        Preset("A wave of layoffs", {"shock": "separation", "size": "0.5", "duration": "3"}, keep=True),
    ),
    draw=draw,
    code=code,
    figures=figures,
    situation=situation,
    drawn_with=lambda settings: Settings({**settings.given, **_shock(settings)}, settings.defaults),
    reach=lambda settings: {"versus": _RESPONSES},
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
PAGE = with_fallbacks(_PAGE, real_history("it follows one shock, from a long boom"))

"""From the page's settings to a finished series. Steps chosen by hand are written as a recipe too."""

import functools
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from jobladder.components.page import Settings
from jobladder.model_core.data.series.dates import period_text, read_period
from jobladder.model_core.data.series.recipe import BuiltStep, Recipe, build_recipe
from jobladder.model_core.data.series.recipe_file import VERSION, published_text, read_recipe
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.data.series.settings import LONGEST
from jobladder.model_core.errors import InputError
from jobladder.pages.data.choices import FIELDS, FIRST, RECIPE_FILE, SECOND, in_controls
from jobladder.pages.data.sources import Supplied, built_in, chosen_series, recipe_inputs

_VIEW_ONLY = ("data_step", "data_variable", "data_unit")
#: The control to blame when a step that was chosen by hand fails.
_CONTROLS = {"adjusted": "data_adjust", "spliced": "data_join", "benchmarked": "data_join",
             "shortened": "data_start", "cycle": "data_hp"}  # fmt: skip


@dataclass(frozen=True)
class Work:
    """`series` is the result, before any HP filter chosen by hand; `result` names its step or input."""

    inputs: Mapping[str, Supplied]
    warnings: list[str]
    series: Series | None = None
    result: str = ""
    steps: tuple[BuiltStep, ...] = ()
    recipe: Recipe | None = None  # none for steps chosen by hand
    recipe_call: str = ""  # the Python that gives the steps' recipe

    @property
    def is_finished(self) -> bool:
        return self.series is not None and not (self.recipe and self.recipe.lacks(self.inputs))

    def step_number(self, chosen: str) -> int:
        """That of the step to draw, counted from 1."""
        return len(self.steps) if chosen == "last" else min(int(chosen), len(self.steps))


def work_of(settings: Settings) -> Work:
    """Done once, however the model's sliders move. Files and FRED's series are named by their content."""
    return _work(tuple((name, settings[name]) for name in FIELDS if name not in _VIEW_ONLY))


@functools.lru_cache(maxsize=32)
def _work(chosen: tuple[tuple[str, Any], ...]) -> Work:
    settings = Settings(dict(chosen), {})
    return _by_hand(settings) if settings["data_recipe"] == "none" else _by_recipe(settings)


def _by_recipe(settings: Settings) -> Work:
    if (name := settings["data_recipe"]) != "file":
        recipe, call = read_recipe(published_text(name).encode()), f"jobladder.published_recipes()[{name!r}]"
    elif settings[RECIPE_FILE.name]:
        file = RECIPE_FILE.open(settings[RECIPE_FILE.name])
        try:
            recipe, call = read_recipe(file.content, name=file.name), f"jobladder.read_recipe({file.name!r})"
        except InputError as error:
            raise InputError(str(error), RECIPE_FILE.name) from None
    else:
        return Work({}, [])
    warnings: list[str] = []
    inputs = recipe_inputs(settings, recipe, warnings)
    if settings["data_fill"] != "keep":
        longest = 1 if settings["data_fill"] == "fill" else None
        inputs = {
            name: Supplied(each.series.filled(longest), each.origin, f"{each.call}.filled({longest})")
            for name, each in inputs.items()
        }
    series = {name: each.series for name, each in inputs.items()}
    # Short of inputs, the furthest step that they allow is still worth seeing.
    parts = recipe.parts(inputs) if recipe.lacks(inputs) else [recipe.steps[-1].name]
    if not parts:
        return Work(inputs, warnings, recipe=recipe, recipe_call=call)
    try:
        build = build_recipe(recipe, series, parts[-1])
    except InputError as error:
        raise InputError(in_controls(str(error)), "data_recipe") from None
    return Work(inputs, warnings, build.series, parts[-1], build.steps, recipe, call)


def _by_hand(settings: Settings) -> Work:
    warnings: list[str] = []
    inputs = {"series": chosen_series(settings, FIRST, warnings) or built_in()}
    if settings["data_join"] != "none":
        if second := chosen_series(settings, SECOND, warnings):
            inputs["second"] = second
        else:
            warnings.append("Nothing is joined yet: choose a file for the second series, or fetch it.")
    series = {name: each.series for name, each in inputs.items()}
    steps = list(_chosen_steps(settings, series))
    result = steps[-1]["name"] if steps else "series"
    built = _built(steps, series)
    finished = built[-1].after if built else series["series"]
    if settings["data_hp"] != "none":
        smoothing = {} if settings["data_hp"] == "usual" else {"smoothing": int(settings["data_hp"])}
        last = {"name": "cycle", "operation": "hp", "series": result, **smoothing}
        try:  # it is on by default, so it must not keep a series with gaps from view
            built += _built([last], {result: finished})
            steps.append(last)
        except InputError as error:
            warnings.append(f"The HP filter is left out. {error}")
    call = f'jobladder.read_recipe(b"""\n{_as_toml(steps, series)}""")' if steps else ""
    return Work(inputs, warnings, finished, result, built, recipe_call=call)


def _chosen_steps(settings: Settings, series: Mapping[str, Series]) -> Iterator[dict[str, Any]]:
    latest = "series"
    if settings["data_fill"] != "keep":
        longest = {"longest": int(LONGEST.high)} if settings["data_fill"] == "all" else {}
        yield {"name": "filled", "operation": "fill", "series": latest, **longest}
        latest = "filled"
    if (method := settings["data_adjust"]) != "none":
        yield {"name": "adjusted", "operation": "adjust", "series": latest, "method": method}
        latest = "adjusted"
    if "second" in series and settings["data_join"] == "splice":
        one, two = series["series"], series["second"]
        older, newer = (latest, "second") if one.first_month < two.first_month else ("second", latest)
        period = _period(settings, "data_overlap") or _first_overlap(one, two)
        yield {"name": "spliced", "operation": "splice", "older": older, "newer": newer, "period": period}
        latest = "spliced"
    elif "second" in series:
        options = {name: settings[f"data_{name}"] for name in ("aggregation", "variant")}
        operands = {"indicator": latest, "benchmarks": "second"}
        yield {"name": "benchmarked", "operation": "denton", **operands, **options}
        latest = "benchmarked"
    if ends := {end: period for end in ("start", "end") if (period := _period(settings, f"data_{end}"))}:
        yield {"name": "shortened", "operation": "between", "series": latest, **ends}


def _period(settings: Settings, name: str) -> str:
    return settings[name] and str(read_period(settings[name], name))


def _first_overlap(one: Series, two: Series) -> str:
    """The first whole year in common; failing that the first quarter, or month."""
    first, last = max(one.first_month, two.first_month), min(one.last_month, two.last_month)
    for frequency, months in (("annual", 12), ("quarterly", 3), ("monthly", 1)):
        if (start := first + -first % months) + months - 1 <= last:
            return period_text(start, frequency)
    raise InputError(f"{one.described} and {two.described} do not overlap, as a splice needs.", "data_join")


def _built(steps: list[dict[str, Any]], series: Mapping[str, Series]) -> tuple[BuiltStep, ...]:
    if not steps:
        return ()
    try:
        return build_recipe(read_recipe(_as_toml(steps, series).encode()), series).steps
    except InputError as error:
        step, _, reason = in_controls(str(error)).partition(": ")
        own = {"period": "data_overlap", "year_end": f"{SECOND}year_end"}
        blamed = own.get(error.field or "") or _CONTROLS.get(step[6:-1])
        if blamed == "data_start" and not any(each.get("start") for each in steps):
            blamed = "data_end"
        raise InputError(reason if blamed else str(error), blamed) from None


def _as_toml(steps: list[dict[str, Any]], inputs: Mapping[str, Series]) -> str:
    """No value here is a user's own text: periods are respelled."""
    lines = [f"version = {VERSION}", *(f"[inputs.{name}]" for name in inputs)]
    for step in steps:
        lines += ["[[steps]]", *(f"{name} = {json.dumps(value)}" for name, value in step.items())]
    return "\n".join(lines) + "\n"

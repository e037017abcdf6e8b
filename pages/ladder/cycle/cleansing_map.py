"""The map of where cleansing beats sullying, and the menus that choose its axes."""

from typing import Any

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.palette import BLUE, INK, VERMILION
from jobladder.components.page import Content, Settings
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.cycle.cleansing_map import MONTHS, PATHS, RANGES, CleansingMap, cleansing_map
from jobladder.model_core.ladder.cycle.contrast import lean
from jobladder.model_core.ladder.parameters import PARAMETERS, LadderParameters
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.settings.fields import Choice, Number
from jobladder.pages.ladder.model import LADDER
from jobladder.pages.ladder.words import in_dollars_of

_OPTIONS = {name: PARAMETERS[name].label for name in RANGES}
MAP_X = Choice(
    name="map_x", label="Map: across", meaning="The map's horizontal axis", options=_OPTIONS, default="w_min"
)
MAP_Y = Choice(
    name="map_y", label="Map: up", meaning="The map's vertical axis", options=_OPTIONS, default="step"
)

#: The label and symbol of each kind of point that is not simply solved.
_MARKS = {
    "shutdown": ("Shuts down", "x-thin"),
    "collapse": ("Collapses", "cross-thin"),
    "still": ("Quality does not move", "line-ew"),
    "rough": ("Rough solution", "circle-open"),
    "unsolved": ("Did not converge", "square-open"),
    "invalid": ("Not a valid economy", "line-ne"),
}


def map_slots(params: LadderParameters, settings: Settings) -> dict[str, Content]:
    """The axes span the sliders of the economy in use."""
    x_name, y_name = settings["map_x"], settings["map_y"]
    sliders = (each.sliders for each in LADDER.ranges if settings.meet(each.when))
    ranges = RANGES | {name: slider[:2] for own in sliders for name, slider in own.items()}
    try:
        found = cleansing_map(params, x_name, y_name, ranges)
    except InputError as error:
        return {
            "map-summary": blocks.text("There is no map.", [str(error)]),
            "map": charts.nothing(str(error)),
        }
    values = [[found.points[x, y].cor_n_bar_u for x in found.x] for y in found.y]
    traces = [_heatmap(found, values)]
    for status, (label, symbol) in _MARKS.items():
        places = [place for place, point in found.points.items() if point.status == status]
        if places:
            x, y = zip(*places, strict=True)
            mark = charts.points(label, x, y, INK, role="guide", symbol=symbol, size=9, line={"width": 1.25})
            mark["marker"]["line"]["color"] = INK
            traces.append(mark | {"hoverinfo": "name"})
    across, up = ([float(np.mean(getattr(params, name)))] for name in (x_name, y_name))
    star = charts.points(
        "You are here", across, up, INK, symbol="star", size=18, line={"color": "white", "width": 1.5}
    )
    note = f"Each cell is its own economy, simulated for {PATHS} histories of {MONTHS:,} months."
    if params.sigma or "sigma" in (x_name, y_name):
        note += " Where a floor meets a spread of ability, the grid of abilities is coarse."
    if params.place != NO_PLACE and "w_min" in (x_name, y_name):
        note += " The minimum wage is the federal one: a state keeps its own if that is higher."
    axes = _axis(x_name, found.x), _axis(y_name, found.y)
    if any("$" in axis["title"]["text"] for axis in axes):
        note += f" {in_dollars_of(DOLLARS_OF[settings['calibration']])}"
    return {
        "map-summary": _summary(found),
        "map": charts.chart([*traces, star | {"hoverinfo": "name"}], *axes, note, hovermode="closest"),
    }


def _heatmap(found: CleansingMap, values: list[list[float | None]]) -> charts.Trace:
    return {
        "type": "heatmap", "name": "Correlation", "meta": "guide", "showlegend": False,
        "x": found.x, "y": found.y, "z": values, "zmin": -1, "zmax": 1, "xgap": 2, "ygap": 2,
        "colorscale": [[0, BLUE], [0.5, "#f3f1ee"], [1, VERMILION]], "opacity": 0.85, "hoverongaps": False,
        "hovertemplate": "%{x}, %{y}: correlation %{z:+.2f}<extra></extra>",
        "colorbar": {"thickness": 12, "outlinewidth": 0, "tickvals": [-1, 0, 1],
                     "ticktext": ["−1 worse jobs", "0", "+1 better jobs"]},
    }  # fmt: skip


def _axis(name: str, values: list[float]) -> dict[str, Any]:
    field, half = PARAMETERS[name], (values[1] - values[0]) / 2
    unit = f" ({field.unit})" if isinstance(field, Number) and field.unit else ""
    reach = [values[0] - half, values[-1] + half]
    return charts.axis(field.label + unit, range=reach, tickvals=values, tickformat=",.4~r", showgrid=False)


def _summary(found: CleansingMap) -> Content:
    points = found.points.values()
    signs = [lean(point.cor_n_bar_u) for point in points if point.cor_n_bar_u is not None]
    ruined = sum(point.status in ("collapse", "shutdown") for point in points)
    rest = len(points) - len(signs) - ruined
    sentence = (
        f"When unemployment is high, match quality tends to be high in {signs.count(1)} of these "
        f"{len(points)} economies, and low in {signs.count(-1)}"
    )
    if signs.count(0):
        sentence += f"; in {signs.count(0)} the link is too weak to call"
    if ruined:
        sentence += f"; in {ruined} the job market collapses"
    doubtful = sum(point.status in ("rough", "unsolved") for point in points)
    warning = (
        f"The solution is rough or did not converge in {doubtful} of them, as marked: do not rely on those."
    )
    ending = f"; in {rest} there is no correlation to measure." if rest else "."
    return blocks.text(sentence + ending, [warning] if doubtful else [])

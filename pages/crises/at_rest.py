"""The results that wait for the sliders to rest: responses to a shock, and the appendix's figures."""

import functools

from jobladder.components.content import blocks, charts
from jobladder.components.content.charts import rounded
from jobladder.components.content.numbers import fixed, show, significant
from jobladder.components.content.palette import BLUE, VERMILION
from jobladder.components.fields.messages import with_labels
from jobladder.components.page import Content, Settings
from jobladder.model_core.crises.moments import MOMENTS
from jobladder.model_core.crises.paper import published_statistics
from jobladder.model_core.crises.parameters import BENCHMARK, FIELDS, SAMPLES, CrisisParameters
from jobladder.model_core.crises.responses import CrisisResponses, crisis_responses
from jobladder.model_core.crises.simulation import STATISTICS, simulate_crises
from jobladder.model_core.crises.table import crisis_table
from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.numerics.arrays import Floats
from jobladder.pages.crises.model import HORIZON, TABLE_SAMPLES, economy

Row = list[str | blocks.Cell]

_STARTS = {"bad": ("Bad start", VERMILION, "solid"), "good": ("Good start", BLUE, "dash")}
RESPONSES = {"U": "Change (points)", "V": "Change (points)", "W": "Change (% of normal output)"}
_KINDS = {"volatility": "SD ", "persistence": "AC ", "correlation": ""}


def resting_results(settings: Settings) -> dict[str, Content]:
    params, seed, size, threshold = (
        economy(settings),
        settings["seed"],
        settings["size"],
        settings["threshold"],
    )
    now, base = (_responses(each, size, seed) for each in (params, BENCHMARK))
    return {
        "response-summary": blocks.text(_response_sentence(now)),
        **{
            f"response-{name}": response_chart(now, None if params == BENCHMARK else base, name)
            for name in RESPONSES
        },
        "table-a1": _table_a1(params, int(settings["sample_months"]), seed, threshold),
        "stationary": _stationary(params, seed, threshold),
    }


@functools.lru_cache(maxsize=32)
def _responses(params: CrisisParameters, size: float, seed: int) -> CrisisResponses:
    return crisis_responses(params, size, HORIZON, seed=seed)


def response_chart(now: CrisisResponses, base: CrisisResponses | None, name: str) -> Content:
    def path(responses: CrisisResponses, start: str) -> Floats:
        return rounded(100 * responses.change[start][name])

    ghosts = [
        charts.ghost(base.month, path(base, start), f"Baseline, {label.lower()}", dash=dash)
        for start, (label, _, dash) in _STARTS.items()
        if base
    ]
    lines = [
        charts.line(label, now.month, path(now, start), colour, dash=dash)
        for start, (label, colour, dash) in _STARTS.items()
    ]
    y = charts.axis(RESPONSES[name], zeroline=True, rangemode="tozero")
    return charts.chart([*ghosts, *lines], charts.axis("Months after the shock", dtick=12), y)


def _response_sentence(now: CrisisResponses) -> str:
    bad, good = (significant(100 * max(now.change[start]["U"], key=abs), 2, True, 3) for start in _STARTS)
    size = f"{now.size:+g}".replace("-", "−")
    high, low = (show(now.starts[start]["U"], "share") for start in _STARTS)
    return (
        f"Within {HORIZON // 12} years, a shock of {size}σ moves unemployment by as much as {bad} points "
        f"from a bad start ({high} out of work), and {good} points from a good one ({low} out of work)."
    )


def _fixed(value: float | None, decimals: int) -> blocks.Cell:
    return blocks.Cell(value, "–" if value is None else fixed(value, decimals))


def _heading(moment: str) -> str:
    kind, variables = moment.split("_")
    return _KINDS[kind] + variables.replace("theta", "θ").replace("-", ", ")


def _table_a1(params: CrisisParameters, months: int, seed: int, threshold: float) -> Content:
    columns = ["Panel", "Source", *map(_heading, MOMENTS)]
    try:
        table = crisis_table(params, months, TABLE_SAMPLES, seed, threshold)
    except ConvergenceError as error:
        return blocks.table(columns, [], with_labels(f"One of the panels has no solution. {error}", FIELDS))
    rows: list[Row] = []
    for panel, (name, value) in table.changes.items():
        label = f"{panel}: {FIELDS[name].symbol} = {value:g}"
        for source, moments in (("Ours", table.panels[panel].moments), ("Published", table.published[panel])):
            rows.append([label, source, *(_fixed(moments[moment], 3) for moment in MOMENTS)])
    used = sorted(found.used for found in table.panels.values())
    kept = " to ".join(f"{count:,}" for count in dict.fromkeys((used[0], used[-1])))
    notes = [
        f"Ours start from {'the reconstructed calibration' if params == BENCHMARK else 'your settings'}, "
        f"with {TABLE_SAMPLES:,} samples of {months:,} months a panel, of which {kept} are kept. "
        f"The appendix and “jobladder crises” draw {SAMPLES.default:,}."
    ]
    if table.rmse is not None:
        notes.append(
            f"The root mean square gap is {table.rmse:.4f}, and the largest {table.largest_gap:.3f}."
        )
    panels_by_note: dict[str, list[str]] = {}
    for panel, found in table.panels.items():
        for note in found.notes:
            panels_by_note.setdefault(note, []).append(panel)
    notes += [f"{', '.join(panels)}: {note}" for note, panels in panels_by_note.items()]
    return blocks.table(columns, rows, " ".join(notes), muted=range(1, len(rows), 2))


@functools.lru_cache(maxsize=32)
def _million_months(params: CrisisParameters, seed: int, threshold: float) -> dict[str, float | None]:
    return simulate_crises(params, seed=seed, threshold=threshold).statistics


def _stationary(params: CrisisParameters, seed: int, threshold: float) -> Content:
    now, base = (_million_months(each, seed, threshold) for each in (params, BENCHMARK))
    published = published_statistics()
    rows: list[Row] = [
        [label, *(_fixed(source[name], 2) for source in (now, base, published))]
        for name, label in STATISTICS.items()
        if name in published
    ]
    note = (
        "This run is longer than the one behind the headline figures, and differs from it by simulation "
        "noise. The appendix gives the highest unemployment only as “almost 50%”."
    )
    return blocks.table(["Statistic", "This economy", "Baseline", "Published"], rows, note)

"""The results that follow a drag."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.charts import monthly, rounded
from jobladder.components.content.palette import BLUE, GHOST, INK, VERMILION
from jobladder.components.page import Content, Settings
from jobladder.model_core.crises.parameters import BENCHMARK
from jobladder.model_core.crises.solver import TOLERANCE, CrisisSolution
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import is_collapse_note
from jobladder.pages.crises.model import economy
from jobladder.pages.crises.simulated import PathSummary, baseline_summary, summary_of
from jobladder.pages.crises.summary import headlines, percent, sentence

Run = TypeVar("Run", PathSummary, CrisisSolution)

_NAME = "This economy"
_AXES = {
    "x": charts.axis("Log productivity (x)", hoverformat=".3f"),
    "U": charts.axis("Unemployment", "share"),
    "V": charts.axis("Vacancies per worker", "share"),
}


def live_results(settings: Settings) -> dict[str, Content]:
    params, seed, threshold = economy(settings), settings["seed"], settings["threshold"]
    base = baseline_summary(seed, threshold)
    now = base if params == BENCHMARK else summary_of(params, seed, threshold)
    return {
        "summary": blocks.text(sentence(now, base), [n for n in now.notes if not is_collapse_note(n)]),
        "headlines": headlines(now, base),
        **{slot: draw(now, base) for slot, draw in PATH_CHARTS.items()},
        "wage": wage_chart(now.solution, base.solution),
        "surplus": surplus_chart(now.solution, base.solution),
        "accuracy": _accuracy(now.solution),
    }


def _curves(now: Run, base: Run | None, curve: Callable[[Run], tuple[Floats, Floats]]) -> list[charts.Trace]:
    x, y = map(rounded, curve(now))
    line = charts.line(_NAME, x, y, BLUE)
    if base is None:
        return [line]
    x, y = map(rounded, curve(base))
    return [charts.ghost(x, y), line]


def _threshold_rule(run: PathSummary) -> dict[str, Any]:
    return charts.marker_line(run.threshold, "Crisis", "start")


def _century(now: PathSummary, base: PathSummary | None) -> Content:
    years = len(now.century) / 12
    traces = [
        monthly(_NAME, now.century, BLUE),
        charts.line(
            f"Crisis: {percent(now.threshold)} or more", [0, years], [now.threshold] * 2, VERMILION,
            role="guide", dash="dot", hoverinfo="skip",
        ),
    ]  # fmt: skip
    if base:
        traces.insert(0, monthly("Baseline, same shocks", base.century, GHOST, "baseline", opacity=0.8))
    bands = [
        charts.shading(round(first / 12, 3), round(after / 12, 3)) for first, after in now.crises_in_century
    ]
    title = "Year (crises shaded)" if bands else "Year (no crisis in this century)"
    x = charts.axis(title, range=[0, years], hoverformat=".1f")
    return charts.chart(traces, x, _AXES["U"] | {"rangemode": "tozero"}, shapes=bands) | {"shaded": "crises"}


def _crosses(solution: CrisisSolution, values: Floats) -> list[charts.Trace]:
    """They mark the nodes at which the parties would not agree."""
    failed = ~solution.agrees
    if not failed.any():
        return []
    style: dict[str, Any] = {"symbol": "x-thin", "size": 8, "line": {"color": VERMILION, "width": 2}}
    x, y = rounded(solution.x[failed]), rounded(values[failed])
    return [charts.points("No agreement", x, y, VERMILION, role="guide", **style)]


def wage_chart(solution: CrisisSolution, base: CrisisSolution | None) -> Content:
    x, wage = rounded(solution.x), rounded(solution.W)
    traces = [
        charts.line("Output", x, rounded(np.exp(solution.x)), INK, role="guide", dash="dot"),
        *_curves(solution, base, lambda each: (each.x, each.W)),
        *_crosses(solution, solution.W),
    ]
    if (binds := solution.binds).any():
        traces.append(
            charts.points(
                "No vacancies", x[binds], wage[binds], INK, role="guide", symbol="circle-open", size=9
            )
        )
    return charts.chart(traces, _AXES["x"], charts.axis("Wage (normal output = 1)"))


def surplus_chart(now: CrisisSolution, base: CrisisSolution | None) -> Content:
    traces = _curves(now, base, lambda each: (each.x, each.surplus))
    y = charts.axis("Months of output", zeroline=True, rangemode="tozero")
    return charts.chart([*traces, *_crosses(now, now.surplus)], _AXES["x"], y)


def _scatter(now: PathSummary, base: PathSummary | None, x: str, y: str) -> Content:
    def cloud(name: str, run: PathSummary, colour: str, role: str) -> charts.Trace:
        across, up = rounded(run.dots[x]), rounded(run.dots[y])
        return charts.points(name, across, up, colour, role=role, size=4, opacity=0.6)

    ghost = [] if base is None or base is now else [cloud("Baseline", base, GHOST, "baseline")]
    traces = [*ghost, cloud(_NAME, now, BLUE, "current")]
    return charts.chart(traces, _AXES[x], _AXES[y] | {"rangemode": "tozero"}, hovermode="closest")


def _distribution(now: PathSummary, base: PathSummary | None, name: str, **layout: Any) -> Content:
    y = charts.axis("Months at or below", "share", range=[0, 1.03])
    return charts.chart(_curves(now, base, lambda run: run.distributions[name]), _AXES[name], y, **layout)


def _without_crises(now: PathSummary, base: PathSummary | None) -> Content | None:
    if now.count or (base and base.count):
        return None
    return charts.nothing(f"No crisis comes in {now.years:,.0f} years.")


def _frequency(now: PathSummary, base: PathSummary | None) -> Content:
    return _without_crises(now, base) or charts.chart(
        _curves(now, base, lambda run: run.frequency),
        charts.axis("Peak unemployment of at least", "share"),
        charts.axis("Crises a century", rangemode="tozero"),
        f"{now.count:,} {'crisis' if now.count == 1 else 'crises'} in {now.years:,.0f} years.",
    )


def _length(now: PathSummary, base: PathSummary | None) -> Content:
    return _without_crises(now, base) or charts.chart(
        _curves(now, base, lambda run: run.lengths),
        charts.axis("Lasting at least (years)", hoverformat=".1f"),
        charts.axis("Share of crises", "share", range=[0, 1.03]),
        "Spells less than a year apart count as one crisis.",
    )


#: The charts of a simulation and its baseline, by slot.
PATH_CHARTS: dict[str, Callable[[PathSummary, PathSummary | None], Content]] = {
    "century": _century,
    "frequency": _frequency,
    "length": _length,
    "unemployment": lambda now, base: _scatter(now, base, "x", "U"),
    "vacancies": lambda now, base: _scatter(now, base, "x", "V"),
    "beveridge": lambda now, base: _scatter(now, base, "U", "V"),
    "unemployment-distribution": lambda now, base: _distribution(
        now, base, "U", shapes=[_threshold_rule(now)]
    ),
    "vacancy-distribution": lambda now, base: _distribution(now, base, "V"),
}


def _accuracy(solution: CrisisSolution) -> Content:
    def small(value: float) -> blocks.Cell:
        return blocks.Cell(value, f"{value:.1e}".replace("-", "−"))

    def count(value: int) -> blocks.Cell:
        return blocks.Cell(int(value), str(value))

    rows: list[list[str | blocks.Cell]] = [
        ["Residual at the nodes", small(solution.residual)],
        ["Euler error between the nodes", small(solution.euler_error)],
        ["Newton steps", count(solution.iterations)],
        ["Productivity nodes", count(solution.x.size)],
        ["Nodes with no vacancies", count(solution.binds.sum())],
        ["Nodes with no agreement", count((~solution.agrees).sum())],
    ]
    note = (
        "Both errors are the largest gap in the equation for the value of a hire, in months of output. A "
        f"residual above {small(TOLERANCE).text} is refused. The Euler error is taken under normal shocks, "
        "within four standard deviations of mean productivity; more nodes reduce it."
    )
    return blocks.table(["Check", "Value"], rows, note)

"""The content of the ladder animation, which `assets/pages/ladder/teaching/ladder-animation.js` plays."""

from collections.abc import Sequence

from jobladder.components.content import blocks
from jobladder.components.content.numbers import show
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.parameters import STATES
from jobladder.model_core.ladder.pooling.cells import has_many_markets
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.pages.ladder.teaching.dots import DOTS, Moves, follow_dots, lowest_viable
from jobladder.pages.ladder.teaching.recession import TROUGH
from jobladder.pages.ladder.words import NO_JOBS

_TABULATED = ("u", "n_bar", "n_star", "eu", "ue", "ee")


def animation(run: History, dates: Sequence[str] = (), phases: Sequence[str] = ()) -> Content:
    """It is also a table of the months, for wherever it cannot be played. A real history has `dates`."""
    phases = phases or [_phase(run, month) for month in range(run.state.size)]
    start, moves = follow_dots(run)
    levels, months = list(start), []
    for month, (falls, rises) in enumerate(moves):
        for dot in falls:
            levels[dot] = 0
        hires = sum(levels[dot] == 0 for dot, _ in rises)
        for dot, rung in rises:
            levels[dot] = rung
        months.append(
            {
                "phase": phases[month],
                "lowest": lowest_viable(run, month),
                "falls": falls,
                "rises": rises,
                "readout": f"{_flows(month, moves[month], hires)} {_stocks(run, month)}",
            }
            | ({"date": dates[month]} if dates else {})
        )
    rows: list[list[str | blocks.Cell]] = [
        [
            dates[month] if dates else blocks.cell(month, "rung"),
            phases[month],
            *(blocks.cell(float(run.series[name][month]), STATISTICS[name].kind) for name in _TABULATED),
        ]
        for month in range(len(months))
    ]
    columns = ["Month", "Phase", *(STATISTICS[name].label for name in _TABULATED)]
    ladder = {"rungs": run.parameters.N, "start": start, "months": months}
    return blocks.table(columns, rows, why=NO_JOBS) | {"ladder": ladder}


def _phase(run: History, month: int) -> str:
    if run.parameters.step == 0:
        return "No shocks"
    if run.state[month] == STATES:
        return "Boom"
    return "Recession" if month <= TROUGH else "Recovery"


def _flows(month: int, moves: Moves, hires: int) -> str:
    if month == 0:
        return f"{DOTS} workers, before the recession."
    climbs = len(moves.rises) - hires
    return f"Of {DOTS} workers, {len(moves.falls)} fell, {hires} got hired and {climbs} climbed."


def _stocks(run: History, month: int) -> str:
    lowest = lowest_viable(run, month)
    if lowest > run.parameters.N:
        return "The market is shut and nobody is employed."
    viable = "every rung is viable" if lowest == 1 else f"the lowest viable rung is {lowest}"
    if has_many_markets(run.parameters):
        viable += " for the ablest, though the floor closes rungs to the least able"
    return (
        f"Unemployment is {show(run.u[month], 'share')}, mean quality is {show(run.n_bar[month])} "
        f"and {viable}."
    )

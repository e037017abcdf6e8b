"""The job ladder's commands."""

import argparse
import dataclasses
from collections.abc import Callable, Iterable
from typing import Any

import jobladder
from jobladder.cli.ladder_flags import add_parameter_flags, economy_words, read_keyword_changes, state_flag
from jobladder.cli.options import (
    Commands,
    add_command,
    add_fields,
    add_model_flags,
    read_scenario,
)
from jobladder.cli.output import aligned, print_result
from jobladder.model_core.ladder.cycle.moments import MONTHS, PATHS
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP, GROUP_OR_ALL
from jobladder.model_core.ladder.impulse.response import IMPULSE_METHOD, SHOCK_FIELDS
from jobladder.model_core.ladder.parameters import PARAMETERS, STATE, LadderParameters
from jobladder.model_core.ladder.pooling.cells import has_many_markets, is_pooled
from jobladder.model_core.ladder.pooling.risk_pool import GRID, MEDIUM_GRID
from jobladder.model_core.ladder.solvers.impulse.channels import CHANNELS, CLEANSING_PARTS
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import METHOD
from jobladder.model_core.numerics.threads import THREADS
from jobladder.model_core.settings.fields import Field

# Net output rises in a recession and under a ruinous floor, as firms stop investing in jobs. It would mislead
# a reader, so the text gives market output. JSON and CSV have both.
_NOT_SHOWN = {"net_output", "mean_net_output", "sd_net_output"}


def add_commands(commands: Commands) -> None:
    _add(
        commands,
        "steady",
        _steady,
        "Solve the job ladder's steady state.",
        (GROUP_OR_ALL, CALIBRATION, state_flag(STATE), METHOD),
    )
    _add(
        commands,
        "impulse",
        _impulse,
        "Trace the response to one shock.",
        (GROUP, CALIBRATION, *SHOCK_FIELDS.values(), IMPULSE_METHOD),
    )
    simulation = (PATHS, MONTHS, SEED, METHOD, THREADS, dataclasses.replace(GRID, default=MEDIUM_GRID))
    _add(
        commands,
        "cycle",
        _cycle,
        "Simulate the business cycle's moments.",
        (GROUP_OR_ALL, CALIBRATION, *simulation),
    )


def _add(
    commands: Commands, name: str, run: Callable[[argparse.Namespace], None], summary: str,
    fields: Iterable[Field],
) -> None:  # fmt: skip
    parser = add_command(commands, name, run, summary)
    add_fields(parser, fields)
    parser.set_defaults(group=None, calibration=None)  # so that a scenario's can be told from the flags'
    add_parameter_flags(parser)
    add_model_flags(parser, PARAMETERS)


def _economy(options: argparse.Namespace) -> dict[str, Any]:
    """The library's keywords. It also settles `options.group` and `options.calibration`, for titles."""
    saved, changes = read_scenario(options, "ladder"), read_keyword_changes(options)
    for field in (GROUP, CALIBRATION):
        fallback = saved.pop(field.name, field.default)
        setattr(options, field.name, getattr(options, field.name) or fallback)
    return {"params": options.group, "calibration": options.calibration, **saved, **changes}


def _who(options: argparse.Namespace, params: LadderParameters | tuple[LadderParameters, ...]) -> str:
    return economy_words(options.group, options.calibration, _first(params).place)


def _first(params: LadderParameters | tuple[LadderParameters, ...]) -> LadderParameters:
    return params[0] if isinstance(params, tuple) else params


def _whose_rungs(params: LadderParameters | tuple[LadderParameters, ...]) -> str:
    if isinstance(params, tuple):
        return "\n\nn_star and n_hat differ by group, so they are undefined for all workers."
    return "\n\nn_star and n_hat are the median worker's; the rest pool all abilities." * bool(params.sigma)


def _steady(options: argparse.Namespace) -> None:
    result = jobladder.steady_state(state=options.state, method=options.method, **_economy(options))

    def readable() -> str:
        shown = (name for name in result.statistics if name not in _NOT_SHOWN)
        rows = [(name, STATISTICS[name].label, result.statistics[name]) for name in shown]
        title = _who(options, result.parameters)
        title += f": steady state in state {result.state} ({result.method} method)"
        return f"{title}\n\n{aligned(('name', 'statistic', 'value'), rows)}{_whose_rungs(result.parameters)}"

    print_result(options, result, readable)


def _impulse(options: argparse.Namespace) -> None:
    shock = {name: getattr(options, name) for name in SHOCK_FIELDS}
    result = jobladder.impulse_response(**shock, method=options.method, **_economy(options))

    def readable() -> str:
        names: tuple[str, ...] = ("theta", "u", "n_bar", "hires_ue", "hires_ee", "m1", "n_star", *CHANNELS)
        names += ("jobs", "vacancies") * is_pooled(result.parameters) + tuple(CLEANSING_PARTS)
        before = ["before", *(result.steady.statistics.get(name, 0) for name in names)]
        rows = zip(result.month, *(result.series[name].round(12) for name in names), strict=True)
        title = _who(options, result.parameters)
        title += f": {result.shock} {result.size:+.2%} for {result.duration} month(s)"
        title += ", by the published law of motion" * (result.method == "published")
        return f"{title}\n\n{aligned(('month', *names), [before, *rows])}{_whose_rungs(result.parameters)}"

    print_result(options, result, readable)


def _cycle(options: argparse.Namespace) -> None:
    names = ("paths", "months", "seed", "method", "threads", "grid")
    result = jobladder.cycle(**{name: getattr(options, name) for name in names}, **_economy(options))

    def readable() -> str:
        shown = (name for name in result.moments if name not in _NOT_SHOWN)
        rows = [(name, result.moments[name], result.standard_errors[name]) for name in shown]
        title = _who(options, result.parameters)
        title += f": {result.paths} paths of {result.months} months, seed {result.seed}"
        error = f"Error on fresh paths: mean {result.error_mean:.1e}, largest {result.error_max:.1e}"
        if has_many_markets(_first(result.parameters)):
            error += f"\nError in mean_u from the grid of {options.grid} steps: about {result.grid_error:.1e}"
        table = aligned(("moment", "value", "standard error"), rows)
        return f"{title}\n\n{table}\n\n{error}{_whose_rungs(result.parameters)}"

    print_result(options, result, readable)

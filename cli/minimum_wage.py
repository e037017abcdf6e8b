"""The command `minimum-wage`."""

import argparse
import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any

import jobladder
from jobladder.cli.ladder_flags import add_parameter_flags, read_ladder_parameters, state_flag
from jobladder.cli.options import (
    Commands,
    add_command,
    add_fields,
    add_model_flags,
    flag_of,
    read_scenario,
)
from jobladder.cli.output import aligned, print_result
from jobladder.cli.proposal_flags import add_timing_flags, read_timing
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.groups import ALL, CALIBRATION, GROUP_OR_ALL
from jobladder.model_core.ladder.minimum_wage.settings import HOURLY, ONE_STATE, TIMING
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, PARAMETERS
from jobladder.model_core.ladder.places import PLACES
from jobladder.model_core.settings.fields import quoted
from jobladder.model_core.settings.units import in_dollars

_FROM_SCENARIO = (
    dataclasses.replace(GROUP_OR_ALL, default=ALL),
    dataclasses.replace(CALIBRATION, default="us"),
    HOURLY,
)
_COLUMNS = {
    "share_affected": "share affected",
    "raise_percent": "their pay (%)",
    "jobs_percent": "jobs (%)",
    "affected_wage_percent": "studies' wage gain (%)",
    "own_wage_elasticity": "own-wage elasticity",
    "wage_percent": "mean wage (%)",
}


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "minimum-wage", _run, "Measure what a new floor does to jobs and pay.")
    add_fields(parser, (*_FROM_SCENARIO, state_flag(ONE_STATE)))
    parser.set_defaults(group=None, calibration=None, hourly=None)  # to tell a scenario's from the flags'
    add_timing_flags(parser)
    add_parameter_flags(parser)
    add_model_flags(parser, PARAMETERS)


def _run(options: argparse.Namespace) -> None:
    saved, changes = read_scenario(options, "ladder", with_timing=True), read_ladder_parameters(options)
    timing = read_timing(options, saved)
    saved = {name: value for name, value in saved.items() if name not in TIMING}
    if options.scenario is not None:
        saved = {"group": GROUP_OR_ALL.default, "calibration": CALIBRATION.default} | saved  # as it was saved
    if "w_min" in saved:  # a scenario's floor is the one to try, as on the page
        saved["hourly"] = saved.pop("w_min") / HOURS_A_MONTH
    asked: dict[str, Any] = {}
    for field in _FROM_SCENARIO:
        flag, fallback = getattr(options, field.name), saved.pop(field.name, field.default)
        asked[field.name] = fallback if flag is None else flag
    for name in changes.keys() & {*asked, *TIMING, "state"}:
        raise InputError(f"{quoted(name)} is not a parameter: use --{flag_of(name)}.", name)
    saved.update(changes)
    result = jobladder.minimum_wage(state=options.state, **asked, **timing, **saved)
    if result.calibration != "us" or not (timing or options.json):  # the JSON always has the years
        print_result(options, result, lambda: _readable(result, saved))
        return
    from jobladder.cli.floor_tables import WithYears, years_text

    years = WithYears(result, with_collapses=options.csv)
    print_result(options, years, lambda: _readable(result, saved, years_text(result)))


def _readable(result: "jobladder.MinimumWage", changes: dict[str, Any], years: Sequence[str] = ()) -> str:
    from jobladder.model_core.ladder.minimum_wage.income_words import about_incomes
    from jobladder.model_core.ladder.minimum_wage.verdicts import outcome
    from jobladder.model_core.ladder.minimum_wage.words import headline

    answer = headline(result)
    fields = {name: PARAMETERS[name] for name in changes if name in PARAMETERS and name != "place"}
    if fields:
        values = (f"{name} = {field.text(field.read(changes[name]))}" for name, field in fields.items())
        answer.append(f"It assumes {', '.join(values)}.")
    if outcome(result) in ("same floor", "already higher"):
        return "\n\n".join(("\n".join(answer), *years))
    changed = {str(result.group): result, **result.by_group}
    groups = {GROUP_OR_ALL.options[name]: each for name, each in changed.items()}
    tables = [*years, "\n".join(("Who is better off", *about_incomes(result)))]
    if years:
        tables.append("Once the economy has adjusted")
    tables.append(_in_people("group", groups))
    if len(result.by_place) > 1:
        places = result.by_place.items()
        heading = f"place (floor {f'in {result.proposal.by}' if result.proposal.by else 'now'})"
        tables.append(_in_people(heading, {_place(code, each): each for code, each in places}))
    tenths = {str(number): change for number, change in enumerate(result.by_tenth, 1)}
    levels = [(name, old, result.after[name]) for name, old in result.before.items() if name != "net_output"]
    tables += [
        _in_percent("group", groups),
        _in_percent("tenth by wage", tenths),
        aligned(("statistic", "before", "after"), levels),
    ]
    return "\n\n".join(("\n".join(answer), *tables))


def _place(code: str, change: Any) -> str:
    return f"{PLACES[code]} ({in_dollars(change.baseline_hourly)})"


def _in_people(heading: str, changes: Mapping[str, "jobladder.FloorChange"]) -> str:
    from jobladder.cli.floor_tables import filled, in_people

    return filled(heading, {name: in_people(change) for name, change in changes.items()})


def _in_percent(heading: str, changes: Mapping[str, "jobladder.FloorChange"]) -> str:
    def row(name: str, change: "jobladder.FloorChange") -> list[str | float | None]:
        values = (getattr(change, each) for each in _COLUMNS)
        return [name, *(None if value is None else round(value, 3) for value in values)]

    return aligned((heading, *_COLUMNS.values()), (row(*each) for each in changes.items()))

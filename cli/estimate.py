"""`jobladder estimate`: fit the job ladder to moments."""

import argparse
import dataclasses
import sys
from pathlib import Path
from typing import Any

import numpy as np

from jobladder.cli.estimate_text import readable
from jobladder.cli.ladder_flags import add_parameter_flags, read_ladder_parameters
from jobladder.cli.options import (
    Commands,
    add_command,
    add_fields,
    add_formats,
    add_scenario,
    read_scenario,
    read_set,
)
from jobladder.cli.output import ProgressBar, print_result
from jobladder.model_core.data.tables.numbers import DECIMAL
from jobladder.model_core.errors import ConvergenceError, InputError
from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.calibrations.us import MONEY
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.estimation.estimator import (
    ESTIMATOR,
    ITERATIONS,
    POPULATION,
    TOLERANCE,
    Progress,
    estimate,
)
from jobladder.model_core.ladder.estimation.problem import BOUNDS, OPTIONAL_BOUNDS, SEARCH_PATHS
from jobladder.model_core.ladder.estimation.result import Estimate
from jobladder.model_core.ladder.estimation.run_folder import (
    CHECKPOINT,
    ESTIMATE,
    SCENARIO,
    held_in_first_us_economy,
)
from jobladder.model_core.ladder.estimation.targets import Target, published_targets
from jobladder.model_core.ladder.groups import GROUP, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS, PLACE
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.scenario import dollars_of
from jobladder.model_core.numerics.worker_processes import WORKERS
from jobladder.model_core.settings.dollars import DOLLARS_2019
from jobladder.model_core.settings.fields import quoted

_SEARCH = (SEED, SEARCH_PATHS, ITERATIONS, POPULATION, TOLERANCE, WORKERS)
_REPEATED = (
    ("--target", "MOMENT=VALUE", "aim at this value of a moment"),
    ("--weight", "MOMENT=WEIGHT", "weigh a moment differently, or leave it out with 0"),
    ("--set", "NAME=VALUE", "fix a parameter at this value"),
    ("--free", "NAMES", f"also estimate these, from {', '.join(OPTIONAL_BOUNDS)}"),
    ("--only", "NAMES", f"estimate these in place of {', '.join(BOUNDS)}"),
    ("--bound", "NAME=LOW:HIGH", "estimate a parameter within this range"),
)


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "estimate", _estimate, "Fit the job ladder's parameters to moments.")
    add_fields(parser, (GROUP, ESTIMATOR))
    parser.set_defaults(group=None)  # so that a scenario's group can be told from the flag's
    parser.add_argument("--moments", metavar="FILE", help="take the targets from this CSV or Excel file")
    parser.add_argument("--sheet", metavar="NAME", help="the sheet of that file, if several hold targets")
    add_fields(parser, (DECIMAL,))
    parser.add_argument("--paper-moments", action="store_true", help="aim only at the paper's 15 moments")
    for flag, form, explanation in _REPEATED:
        parser.add_argument(
            flag, action="append", default=[], metavar=form, help=f"{explanation}; may be repeated"
        )
    add_parameter_flags(parser)
    add_scenario(parser)
    add_fields(parser, _SEARCH)
    parser.add_argument("--scheduler", metavar="ADDRESS", help="score the draws on this Dask cluster")
    explanation = "keep a checkpoint, the estimate and a scenario here; the same command resumes from it"
    parser.add_argument("--out", metavar="DIR", help=explanation)
    add_formats(parser)


def _estimate(options: argparse.Namespace) -> None:
    saved = read_scenario(options, "ladder")
    _check_input_survives(options)
    saved["group"] = group = options.group or saved.get("group", GROUP.default)
    choices = {
        "targets": _targets(options, group),
        **_parameter_choices(options, saved),
        **{field.name: getattr(options, field.name) for field in _SEARCH},
    }
    try:
        with ProgressBar("Estimating") as bar:
            result = estimate(
                group, options.method, **choices, scheduler=options.scheduler, out=options.out,
                progress=lambda now: bar.show(now.iteration, now.iterations, _status(now)),
            )  # fmt: skip
    except KeyboardInterrupt:
        kept = f"Run the same command again to resume from {options.out}."
        lost = "Nothing was kept: with --out DIR, a run can be resumed."
        print(f"jobladder: Interrupted. {kept if options.out else lost}", file=sys.stderr)
        raise
    print_result(options, result, lambda: readable(result))
    sys.stdout.flush()
    if options.out:
        print(f"Wrote {ESTIMATE}, {SCENARIO} and {CHECKPOINT} in {options.out}", file=sys.stderr)
    if not result.converged:
        raise ConvergenceError(
            f"Not converged after {result.iterations:,} iterations: {_advice(result, options)}"
        )


def _check_input_survives(options: argparse.Namespace) -> None:
    if options.out and options.scenario:
        output = Path(options.out, SCENARIO).expanduser()
        if output.exists() and output.samefile(options.scenario):
            raise InputError(f"--out {options.out} would replace the input {output}: choose another folder.")


def _advice(result: Estimate, options: argparse.Namespace) -> str:
    more = f"run it again with --iterations {min(2 * result.iterations, int(ITERATIONS.high))}"
    if result.method == "evolution":
        return f"{more} to carry on from here." if options.out else f"{more}."
    return f"{more}{' and a new --out' * bool(options.out)}, or with a larger --tolerance."


def _targets(options: argparse.Namespace, group: str) -> list[Target]:
    if options.moments is None:
        if options.sheet or options.decimal:
            raise InputError("--sheet and --decimal need --moments FILE.")
        given, printed = published_targets(group), printed_moments(group, "data")
    else:
        from jobladder.model_core.ladder.estimation.target_file import read_targets

        given = read_targets(options.moments, group, sheet=options.sheet, decimal=options.decimal)
        printed = {}
    if options.paper_moments:
        fifteen = {target.moment for target in published_targets(group, wage=False)}
        given = tuple(target for target in given if target.moment in fifteen)
    targets = {target.moment: target for target in given}
    values: dict[str, Any] = read_set(options, "target", "moment=value")
    weights: dict[str, Any] = read_set(options, "weight", "moment=weight")
    for moment in values | weights:
        old = targets.get(moment) or Target(moment, printed.get(moment, 1.0))
        if moment not in targets | values | printed:
            raise InputError(f"--weight names {moment}, which has no data: add --target {moment}=VALUE.")
        changed = {"value": values.get(moment, old.value), "weight": weights.get(moment, old.weight)}
        targets[moment] = dataclasses.replace(old, **changed)
    return list(targets.values())


def _parameter_choices(options: argparse.Namespace, saved: dict[str, Any]) -> dict[str, Any]:
    """What is not estimated keeps the value that `--set` gives, else the scenario's, else the published."""
    bounds = {}
    for name, text in read_set(options, "bound", "name=low:high").items():
        if len(ends := text.split(":")) != 2:
            raise InputError(f"--bound {name} = {quoted(text)} is not a range: write it as name=low:high.")
        bounds[name] = ends
    only, free = _names(options, "only"), _names(options, "free")
    estimated = {*(only or BOUNDS), *free, *bounds}
    held = {name: value for name, value in _starting_values(options, saved).items() if name not in estimated}
    changes = read_ladder_parameters(options)
    if (place := PLACE.read(changes.pop("place", NO_PLACE))) != NO_PLACE:
        raise InputError(
            f"place = {place} is not allowed: an estimate fits one economy under one floor. Give a state's "
            "moments with --moments, and its floor with --set w_min.",
            "place",
        )
    return {"bounds": bounds, "free": only + free, "fixed": held | changes}


def _starting_values(options: argparse.Namespace, saved: dict[str, Any]) -> dict[str, Any]:
    """An estimate has no places, and its targets are in 2019 dollars."""
    economy = parameters(**saved)
    values = {name: getattr(economy, name) for name in PARAMETERS if name != "place"}
    if dollars := dollars_of(saved):
        factor = DOLLARS_2019.hourly_earnings / dollars.hourly_earnings
        values |= {name: values[name] * factor for name in MONEY}
        options.notes = [
            f"The estimate is of one economy with no places, in {DOLLARS_2019.year} dollars. The scenario's "
            "amounts were converted to those, and its floor stays as typed."
        ]
        if began := options.out and held_in_first_us_economy(Path(options.out).expanduser()):
            options.notes = ["This run resumes with the US economy that it began with, in 2019 dollars."]
            changed = (
                n for n in began if n in saved and not np.allclose(values[n], began[n], rtol=1e-5, atol=0)
            )
            return began | {name: values[name] for name in changed}
    return values


def _names(options: argparse.Namespace, flag: str) -> list[str]:
    names = ",".join(getattr(options, flag)).replace(",", " ").split()
    if getattr(options, flag) and not names:
        raise InputError(f"--{flag} is empty: name parameters, such as delta,alpha.")
    return names


def _status(now: Progress) -> str:
    best = "none" if now.objective is None else f"{now.objective:.4g}"
    return f"best {best}, {now.rejected:,} of {now.evaluations:,} draws rejected"

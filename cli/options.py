"""Flags, built from the descriptions of the settings."""

import argparse
import re
from collections.abc import Callable, Iterable
from typing import Any, NoReturn

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.minimum_wage.settings import TIMING
from jobladder.model_core.ladder.scenario import CAREER, timing_in
from jobladder.model_core.settings.fields import Field, quoted
from jobladder.model_core.settings.scenario_file import load_scenarios
from jobladder.model_core.settings.scenarios import about, doubts, fields_of

Commands = Any  # what `add_subparsers` returns has no public type


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # No abbreviations, as a flag added later would break a script that used one.
        super().__init__(allow_abbrev=False, **options)
        self._negative_number_matcher = re.compile(r"-[\d.,]")  # also -5e-2 and -0,05

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{' '.join(message.split())} (see '{self.prog} --help')")


def add_command(
    commands: Commands, name: str, run: Callable[[argparse.Namespace], None], summary: str
) -> argparse.ArgumentParser:
    parser = commands.add_parser(name, help=summary, description=summary)
    parser.set_defaults(run=run, notes=())
    return parser


def flag_of(name: str) -> str:
    return name.replace("_", "-")


def add_fields(parser: argparse.ArgumentParser, fields: Iterable[Field]) -> None:
    for field in fields:
        default = "" if field.default is None else f" (default: {field.text(field.default)})"
        explanation = f"{field.meaning}: {field.allowed}{default}".replace("%", "%%")
        flag = "--" + flag_of(field.name)
        parser.add_argument(flag, type=_reader(field), default=field.default, help=explanation)


def _reader(field: Field) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        try:
            return field.read(text)
        except InputError as error:  # argparse would replace a ValueError's message with its own
            raise argparse.ArgumentTypeError(str(error)) from None

    return read


def add_set(parser: argparse.ArgumentParser, names: Iterable[str]) -> None:
    explanation = f"change a parameter; may be repeated. Names: {', '.join(names)}"
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help=explanation)


def read_set(options: argparse.Namespace, flag: str = "set", form: str = "name=value") -> dict[str, str]:
    changes = {}
    for assignment in getattr(options, flag):
        name, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(f"--{flag} {quoted(assignment)} has no value: write it as {form}.")
        changes[name.strip()] = value
    return changes


def read_parameters(options: argparse.Namespace, model: str) -> dict[str, str]:
    """What `--set` gives. An amount whose unit is in doubt is refused."""
    changes, fields = read_set(options), fields_of(model)
    for name in changes.keys() & fields:
        fields[name].refuse_if_doubtful(changes[name])
    return changes


def add_scenario(parser: argparse.ArgumentParser) -> None:
    explanation = "start from a scenario saved in this file; other flags override it"
    parser.add_argument("--scenario", metavar="FILE", help=explanation)
    parser.add_argument("--scenario-name", metavar="NAME", help="which one, if the file holds several")


def read_scenario(options: argparse.Namespace, model: str, with_timing: bool = False) -> dict[str, Any]:
    """The settings that `--scenario` gives for this model; none without the flag.

    Only `minimum-wage` can place a floor in time, and so only it asks for a proposal's timing.
    What it holds of a career is left in `options.career`, for `careers`.
    """
    path, name = options.scenario, options.scenario_name
    if path is None:
        if name is not None:
            raise InputError("--scenario-name needs --scenario FILE.")
        return {}
    found = {each.name: each for each in load_scenarios(path) if each.model == model}
    if not found:
        raise InputError(f"{path!r} holds no scenario for the {model} model.")
    if name is None and len(found) == 1:
        [name] = found
    if name is None or name.strip() not in found:
        listed = ", ".join(map(repr, list(found)[:10])) + ", ..." * (len(found) > 10)
        problem = "several scenarios" if name is None else f"no {model} scenario named {quoted(name)}"
        raise InputError(f"{path!r} holds {problem}: give --scenario-name one of {listed}.")
    options.notes = doubts(found[name.strip()])  # printed with the result
    settings = found[name.strip()].settings
    timing = [] if with_timing or model != "ladder" else [key for key in TIMING if key in settings]
    if timing and (in_force := timing_in(settings)):
        note = (
            f"Only minimum-wage reads its timing ({', '.join(in_force)}). "
            "Here its floor holds at once and for good, at today's level of pay."
        )
        options.notes.append(about(found[name.strip()], note))
    options.career = {key: settings[key] for key in CAREER if key in settings and model == "ladder"}
    # A page's choice of history is not the economy's: the command decides that.
    return {key: value for key, value in settings.items() if key not in ("history", *timing, *options.career)}


def add_formats(parser: argparse.ArgumentParser) -> None:
    formats = parser.add_mutually_exclusive_group()
    formats.add_argument("--json", action="store_true", help="print one JSON object")
    formats.add_argument("--csv", action="store_true", help="print tidy rows")


def add_model_flags(parser: argparse.ArgumentParser, parameters: Iterable[str]) -> None:
    """What every command that solves a model takes."""
    add_set(parser, parameters)
    add_scenario(parser)
    add_formats(parser)


def read_changes(options: argparse.Namespace, model: str) -> dict[str, Any]:
    """The settings of `--scenario`, overridden by those of `--set`."""
    return read_scenario(options, model) | read_parameters(options, model)

"""Flags, built from the descriptions of the settings."""

import argparse
import re
from collections.abc import Callable, Iterable
from typing import Any, NoReturn

from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import Field, quoted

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
    parser.set_defaults(run=run)
    return parser


def add_fields(parser: argparse.ArgumentParser, fields: Iterable[Field]) -> None:
    for field in fields:
        default = "" if field.default is None else f" (default: {field.text(field.default)})"
        explanation = f"{field.meaning}: {field.allowed}{default}".replace("%", "%%")
        flag = "--" + field.name.replace("_", "-")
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


def read_set(options: argparse.Namespace) -> dict[str, str]:
    changes = {}
    for assignment in options.set:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(f"--set {quoted(assignment)} has no value: write it as name=value.")
        changes[name.strip()] = value
    return changes


def add_formats(parser: argparse.ArgumentParser) -> None:
    formats = parser.add_mutually_exclusive_group()
    formats.add_argument("--json", action="store_true", help="print one JSON object")
    formats.add_argument("--csv", action="store_true", help="print tidy rows")

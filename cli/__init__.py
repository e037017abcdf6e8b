"""The `jobladder` command."""

import os
import sys
import warnings
from collections.abc import Sequence

from jobladder import __version__
from jobladder.model_core.errors import InputError, JobladderError, UnitWarning


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0, 2 for bad input, or 1 if there is no answer."""
    # The matrices are small, and more threads only get in the way of ours. It must be set before NumPy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        _run(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except JobladderError as error:
        print(f"jobladder: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # else Python complains on exit
    except KeyboardInterrupt:
        return 130
    return 0


def _run(arguments: list[str]) -> None:
    from jobladder.cli import (
        careers,
        crises,
        estimate,
        event_study,
        households,
        ladder,
        minimum_wage,
        moments,
        policy,
        publish,
        replay,
        replicate,
        series,
        serve,
    )
    from jobladder.cli.options import Parser
    from jobladder.cli.output import announce_compiling, tolerate_narrow_encodings

    tolerate_narrow_encodings()
    parser = Parser(prog="jobladder", description="Labour-market search models. With no command, serve.")
    parser.add_argument("--version", action="version", version=f"jobladder {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    models = (ladder, replicate, estimate, moments, crises, series, households, event_study, policy)
    for module in (serve, *models, minimum_wage, replay, careers, publish):
        module.add_commands(commands)
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")):
        arguments.insert(0, "serve")
    options = parser.parse_args(arguments)
    # A command refuses a doubtful unit or prints a note on it, and a page shows both units.
    with announce_compiling(), warnings.catch_warnings(action="ignore", category=UnitWarning):
        options.run(options)

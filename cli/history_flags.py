"""The flags of the commands that live through a history: whose economy, and a file in place of the US's."""

import argparse
import dataclasses
from typing import Any

from jobladder.cli.ladder_flags import add_parameter_flags, read_keyword_changes
from jobladder.cli.options import add_fields, add_model_flags, flag_of, read_scenario
from jobladder.cli.series_files import READING, add_file, add_fill, read_file
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP_OR_ALL
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.pooling.risk_pool import GRID

_US = dataclasses.replace(CALIBRATION, default="us")


def add_history_flags(parser: argparse.ArgumentParser) -> None:
    add_fields(parser, (GROUP_OR_ALL, _US, GRID))
    parser.set_defaults(group=None, calibration=None)  # so that a scenario's can be told from the flags'
    add_parameter_flags(parser)
    add_model_flags(parser, PARAMETERS)
    add_file(parser, "file", optional=True)
    add_fill(parser)


def read_economy_flags(options: argparse.Namespace) -> dict[str, Any]:
    """The group, the calibration and the changed parameters, as the library's keywords."""
    saved, changes = read_scenario(options, "ladder"), read_keyword_changes(options)
    usual = _US if options.scenario is None else CALIBRATION  # a scenario that names none is the paper's
    return {
        "group": options.group or saved.get("group", GROUP_OR_ALL.default),
        "calibration": options.calibration or saved.get("calibration", usual.default),
        **{name: value for name, value in saved.items() if name in PARAMETERS},
        **changes,
    }


def read_own_series(options: argparse.Namespace) -> Series | None:
    if options.file is not None:
        return read_file(options, "file")
    for flag in (*READING, "start", "end", "fill"):
        if getattr(options, flag) not in (None, False):
            raise InputError(f"--{flag_of(flag)} is for reading a FILE, and none is given.")
    return None

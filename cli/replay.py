"""The command `replay`."""

import argparse
import dataclasses
from typing import TYPE_CHECKING, Any

import numpy as np

import jobladder
from jobladder.cli.ladder_flags import add_parameter_flags, economy_words, read_ladder_parameters
from jobladder.cli.options import (
    Commands,
    add_command,
    add_fields,
    add_model_flags,
    flag_of,
    read_scenario,
)
from jobladder.cli.output import aligned, print_result
from jobladder.cli.series_files import READING, add_file, add_fill, advice_in_flags, read_file
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP_OR_ALL, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.pooling.risk_pool import GRID
from jobladder.model_core.ladder.steady import METHOD
from jobladder.model_core.verdicts import rate_words

if TYPE_CHECKING:
    from jobladder.model_core.ladder.us.story import Story

_US = dataclasses.replace(CALIBRATION, default="us")
_COLUMNS = ("u", "jobs", "n_bar", "m1", "w_bar", "ue", "share_at_w_min")
_NO_MOVE = {
    "still": "Mean match quality barely moves in the deepest downturn.",
    "calm": "There is no downturn in these months.",
    "shutdown": "In some months nobody works, so match quality is undefined.",
}


def add_commands(commands: Commands) -> None:
    summary = "Live through the US's history, or through a file's monthly unemployment rate."
    parser = add_command(commands, "replay", _run, summary)
    add_fields(parser, (GROUP_OR_ALL, _US, GRID, METHOD))
    parser.set_defaults(group=None, calibration=None)  # so that a scenario's can be told from the flags'
    add_parameter_flags(parser)
    add_model_flags(parser, PARAMETERS)
    add_file(parser, "file", optional=True)
    add_fill(parser)


def _economy(options: argparse.Namespace) -> dict[str, Any]:
    saved, changes = read_scenario(options, "ladder"), read_ladder_parameters(options)
    # Refuse a name such as `grid`, which the library would take for its own argument.
    parameters().replace(**{name: value for name, value in changes.items() if name not in PARAMETERS})
    usual = _US if options.scenario is None else CALIBRATION  # a scenario that names none is the paper's
    return {
        "group": options.group or saved.get("group", GROUP_OR_ALL.default),
        "calibration": options.calibration or saved.get("calibration", usual.default),
        **{name: value for name, value in saved.items() if name in PARAMETERS},
        **changes,
    }


def _run(options: argparse.Namespace) -> None:
    for flag in (*READING, "start", "end", "fill"):
        if options.file is None and getattr(options, flag) not in (None, False):
            raise InputError(f"--{flag_of(flag)} is for reading a FILE, and none is given.")
    economy, series = _economy(options), None if options.file is None else read_file(options, "file")
    with advice_in_flags():
        result = jobladder.replay(series=series, grid=options.grid, method=options.method, **economy)
    place = result.parameters[0].place
    title = (
        f"{economy_words(economy['group'], economy['calibration'], place)}: "
        f"{'US history' if series is None else series.name}, {result.date[0]} to {result.date[-1]}"
    )
    print_result(options, result, lambda: f"{title}\n\n{_readable(result)}")


def _readable(result: "jobladder.Replay") -> str:
    from jobladder.model_core.ladder.us.story import story_of

    years = result.date.astype("datetime64[Y]")
    columns = (result.state, *(result.series[name] for name in _COLUMNS))
    rows = [
        (str(year), *(each[years == year].mean().round(4) for each in columns)) for year in np.unique(years)
    ]
    table = aligned(("year", "state", *_COLUMNS), rows)
    return f"{_in_words(story_of(result))}\n\n{table}\n\nYearly means. --csv has every month and statistic.\n"


def _in_words(story: "Story") -> str:
    if story.kind == "collapse":
        return (
            f"The job market collapses: unemployment reaches {rate_words(story.u_peak)} in {story.u_peaked}."
        )
    if (move := story.move) is None:
        return _NO_MOVE[story.kind]
    verb, extreme = ("falls", "lowest") if story.kind == "fell" else ("rises", "highest")
    back = f"is not back by {story.last}" if move.back is None else f"is back in {move.back}"
    return (
        f"In the deepest downturn, unemployment is highest in {story.u_peaked}, at {story.u_peak:.1%}.\n"
        f"Mean match quality {verb} by {move.size:.2f} rungs from {move.left}, is {extreme} in "
        f"{move.turned}, and {back}. It is inferred, not measured."
    )

"""The command `replay`."""

import argparse
from typing import TYPE_CHECKING

import numpy as np

import jobladder
from jobladder.cli.history_flags import add_history_flags, read_economy_flags, read_own_series
from jobladder.cli.ladder_flags import economy_words
from jobladder.cli.options import Commands, add_command, add_fields
from jobladder.cli.output import aligned, print_result
from jobladder.cli.series_files import advice_in_flags
from jobladder.model_core.ladder.steady import METHOD
from jobladder.model_core.verdicts import rate_words

if TYPE_CHECKING:
    from jobladder.model_core.ladder.us.story import Story

_COLUMNS = ("u", "jobs", "n_bar", "m1", "w_bar", "ue", "share_at_w_min")
_NO_MOVE = {
    "still": "Mean match quality barely moves in the deepest downturn.",
    "calm": "There is no downturn in these months.",
    "shutdown": "In some months nobody works, so match quality is undefined.",
}


def add_commands(commands: Commands) -> None:
    summary = "Live through the US's history, or through a file's monthly unemployment rate."
    parser = add_command(commands, "replay", _run, summary)
    add_fields(parser, [METHOD])
    add_history_flags(parser)


def _run(options: argparse.Namespace) -> None:
    economy, series = read_economy_flags(options), read_own_series(options)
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

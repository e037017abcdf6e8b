"""`jobladder series`: read, fetch and transform time series."""

import argparse
import dataclasses

from jobladder.cli import recipes
from jobladder.cli.options import Commands, add_command, add_fields, add_formats
from jobladder.cli.series_files import add_file, print_series, read_file
from jobladder.model_core.data.series import settings


def add_commands(commands: Commands) -> None:
    summary = "Read, benchmark, splice, adjust and filter time series."
    group = commands.add_parser("series", help=summary, description=summary)
    verbs = group.add_subparsers(title="commands", metavar="COMMAND", required=True)

    read = add_command(verbs, "read", _read, "Read a series from a CSV or Excel file.")
    add_file(read, "file")

    fetch = add_command(verbs, "fetch", _fetch, "Download a series from FRED.")
    fetch.add_argument("id", metavar="ID", help="FRED's name for it, such as UNRATE")

    denton = add_command(verbs, "denton", _denton, "Fit an indicator to annual or quarterly benchmarks.")
    add_file(denton, "indicator")
    add_file(denton, "benchmarks")
    add_fields(denton, (settings.AGGREGATION, settings.VARIANT))

    splice = add_command(verbs, "splice", _splice, "Rescale an older series to a newer one, and join them.")
    add_file(splice, "older")
    add_file(splice, "newer")
    splice.add_argument("--period", required=True, help="match the means over this: 1948, 1948Q1 or 1948-01")

    adjust = add_command(verbs, "adjust", _adjust, "Adjust a series for seasons.")
    add_file(adjust, "file")
    add_fields(adjust, (settings.ADJUSTMENT,))

    hp = add_command(verbs, "hp", _hp, "Give a series' Hodrick-Prescott cycle or trend.")
    add_file(hp, "file")
    means = dataclasses.replace(settings.FREQUENCY, meaning="First take means over these periods")
    add_fields(hp, (settings.SMOOTHING, settings.PART, means))
    hp.add_argument("--log", action="store_true", help="filter the logarithm")

    for parser in (read, fetch, denton, splice, adjust, hp):
        add_formats(parser)
    recipes.add_commands(verbs)


def _read(options: argparse.Namespace) -> None:
    print_series(options, read_file(options, "file"))


def _fetch(options: argparse.Namespace) -> None:
    from jobladder.model_core.data.series.fred import fetch_series

    print_series(options, fetch_series(options.id))


def _denton(options: argparse.Namespace) -> None:
    from jobladder.model_core.data.series.denton import denton

    indicator, benchmarks = read_file(options, "indicator"), read_file(options, "benchmarks")
    print_series(options, denton(indicator, benchmarks, options.aggregation, options.variant))


def _splice(options: argparse.Namespace) -> None:
    from jobladder.model_core.data.series.splicing import splice

    print_series(options, splice(read_file(options, "older"), read_file(options, "newer"), options.period))


def _adjust(options: argparse.Namespace) -> None:
    from jobladder.model_core.data.series.seasonal import seasonally_adjust

    print_series(options, seasonally_adjust(read_file(options, "file"), options.method))


def _hp(options: argparse.Namespace) -> None:
    from jobladder.model_core.data.series.trend import hp_filter

    series = read_file(options, "file")
    if options.frequency:
        series = series.means(options.frequency)
    print_series(options, hp_filter(series.log() if options.log else series, options.smoothing, options.part))

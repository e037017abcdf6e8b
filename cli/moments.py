"""`jobladder moments`: estimation targets from a CPS extract."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING

import jobladder
from jobladder.cli.options import Commands, add_command, add_fields, add_formats
from jobladder.cli.output import aligned, print_result
from jobladder.cli.output_file import check_output_file
from jobladder.cli.series_files import in_flags
from jobladder.model_core.errors import InputError
from jobladder.model_core.files.output import write_output
from jobladder.model_core.ladder.estimation.survey.settings import SETTINGS

if TYPE_CHECKING:
    from jobladder.model_core.ladder.estimation.survey.result import SurveyMoments

_SERIES = {
    "jolts": "monthly job openings, such as FRED's JTSJOL",
    "unemployment": "the number unemployed each month, such as FRED's UNEMPLOY",
    "cpi": "monthly consumer prices, such as FRED's CPIAUCSL",
}


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "moments", _moments, "Build estimation targets from an IPUMS CPS extract.")
    parser.add_argument(
        "extract", metavar="CPS_EXTRACT", help="Basic Monthly samples: .dat.gz, .csv.gz or .dta"
    )
    parser.add_argument(
        "--codebook", metavar="FILE", help="a .dat file's .xml codebook, if it is not beside it"
    )
    for name, meaning in _SERIES.items():
        parser.add_argument(f"--{name}", metavar="FILE", help=meaning)
        parser.add_argument(
            f"--{name}-column", metavar="NAME", help="which series, if the file holds several"
        )
    add_fields(parser, SETTINGS.values())
    parser.add_argument(
        "--out", metavar="FILE", help="also save the targets: as CSV, or as JSON if named .json"
    )
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")
    add_formats(parser)


def _moments(options: argparse.Namespace) -> None:
    if options.out is not None:
        inputs = [getattr(options, name) for name in ("extract", "codebook", *_SERIES)]
        check_output_file("--out", Path(options.out), inputs, "targets.csv", ".csv or .json")
    names = [*_SERIES, *(f"{name}_column" for name in _SERIES), *SETTINGS, "codebook"]
    chosen = {name: getattr(options, name) for name in names}
    try:
        result = jobladder.survey_moments(options.extract, progress=not options.quiet, **chosen)
    except InputError as error:
        raise InputError(in_flags(str(error), "--{} ", names), error.field) from None
    try:
        if options.out is not None:
            _save(Path(options.out), result)
    finally:
        print_result(options, result, lambda: _readable(result))  # a long read is not lost to a failed save


def _save(out: Path, result: "SurveyMoments") -> None:
    if out.suffix.lower() == ".json":
        text = json.dumps(result.to_dict(), allow_nan=False, indent=1) + "\n"
    else:
        text = result.to_frame().to_csv(index=False, lineterminator="\n")
    write_output(out, text.encode())


def _readable(result: "SurveyMoments") -> str:
    sample, groups = result.sample, result.moments
    title = (
        f"CPS, {sample['first_month']} to {sample['last_month']}: {sample['rows']:,} rows, "
        f"{sample['people']:,} in the sample, {sample['links']:,} linked to the month before"
    )
    rows = []
    for name in groups["hs"]:
        values = [moments[name] for moments in groups.values()]
        if any(value is not None for value in values):
            label = f"{name} (nominal)" if name in result.nominal else name
            rows.append([label, *(None if value is None else float(f"{value:.4g}") for value in values)])
    return f"{title}\n\n{aligned(('moment', *groups), rows)}\n"

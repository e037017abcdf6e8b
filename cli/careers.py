"""The command `careers`."""

import argparse
import dataclasses
import io
import sys
from pathlib import Path
from typing import Any

import jobladder
from jobladder.cli.history_flags import add_history_flags, read_economy_flags, read_own_series
from jobladder.cli.ladder_flags import economy_words
from jobladder.cli.options import Commands, add_command, add_fields
from jobladder.cli.output import print_result
from jobladder.cli.output_file import check_output_file
from jobladder.cli.series_files import advice_in_flags
from jobladder.model_core.errors import InputError
from jobladder.model_core.files.output import write_output
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.us.careers.settings import EVENT, GRADUATE, USUAL_YEARS, YEARS

#: The file is made whole in memory, and text is much slower to write than a frame is to draw.
MOST_PANEL_ROWS = 2_000_000
_PANEL_FLAGS = {
    "workers": "how many workers the panel has",
    "cohort": "who they are, if not those of --event: everyone, or kept-on",
    "seed": "picks them, and their luck",
}


def add_commands(commands: Commands) -> None:
    summary = "Measure what leaving school, or losing a job, in a given month costs a worker."
    parser = add_command(commands, "careers", _run, summary)
    add_fields(parser, [EVENT])
    parser.set_defaults(event=None, career={})  # so that a scenario's can be told from the flag's
    explanation = "when it happens, such as 2009-06; a year means its June (default: the worst June)"
    parser.add_argument("--month", metavar="YYYY-MM", help=explanation)
    explanation = "when the other class leaves school (default: the June that starts the best five years)"
    parser.add_argument("--against", metavar="YYYY-MM", help=explanation)
    usual = ", ".join(f"{years} for {event}" for event, years in USUAL_YEARS.items())
    add_fields(parser, [dataclasses.replace(YEARS, meaning=f"{YEARS.meaning} (by default {usual})")])
    explanation = "rank every class of school leavers, in place of the years since the event"
    parser.add_argument("--classes", action="store_true", help=explanation)
    parser.add_argument("--panel", metavar="FILE", help="also write simulated workers' months, as CSV")
    for name, explanation in _PANEL_FLAGS.items():
        parser.add_argument(f"--{name}", help=explanation)
    add_history_flags(parser)


def _run(options: argparse.Namespace) -> None:
    from jobladder.cli.careers_text import classes_text, years_text

    economy = read_economy_flags(options)
    _follow_scenario(options)
    panel, series = _read_panel(options), read_own_series(options)
    shared = {"month": options.month, "series": series, "grid": options.grid, **economy}
    with advice_in_flags():
        result = jobladder.careers(
            event=options.event, against=options.against, years=options.years, **shared
        )
    if panel is not None:
        _write_panel(Path(options.panel), panel | shared)
    whose = economy_words(economy["group"], economy["calibration"], result.parameters[0].place)
    title = f"{whose}: {'US history' if series is None else series.name}"
    text, frame = (
        (classes_text, result.classes.to_frame) if options.classes else (years_text, result.to_frame)
    )
    print_result(options, result, lambda: f"{title}\n\n{text(result)}\n", frame() if options.csv else None)


def _follow_scenario(options: argparse.Namespace) -> None:
    """Its event and years stand where no flag gives them. A lost job has no other class."""
    saved = options.career
    options.event = options.event or saved.get("event", EVENT.default)
    if options.month is None:
        options.month = saved.get("year")
    if options.against is None and options.event == GRADUATE:
        options.against = saved.get("against")


def _read_panel(options: argparse.Namespace) -> dict[str, Any] | None:
    """The panel's own arguments, checked before any work is done. None without --panel."""
    from jobladder.model_core.ladder.us.careers.panel import COHORT, WORKERS

    typed = ((field, getattr(options, field.name)) for field in (WORKERS, COHORT, SEED))
    given = {field.name: field.read(text) for field, text in typed if text is not None}
    if options.panel is None:
        for name in given:
            raise InputError(f"--{name} is for the simulated panel: add --panel FILE.", name)
        return None
    years = options.years or USUAL_YEARS[options.event]
    workers = given.get("workers", WORKERS.default)
    if 12 * years * workers > MOST_PANEL_ROWS:
        raise InputError(
            f"--workers {workers} is too many for {years} years: a file has at most {MOST_PANEL_ROWS:,} "
            f"rows, so give at most {MOST_PANEL_ROWS // (12 * years)}, or use jobladder.simulate_workers.",
            "workers",
        )
    check_output_file("--panel", Path(options.panel), [options.file, options.scenario], "panel.csv", ".csv")
    return {"cohort": options.event, "years": years, **given}


def _write_panel(path: Path, arguments: dict[str, Any]) -> None:
    frame, text = jobladder.simulate_workers(**arguments), io.BytesIO()
    frame.to_csv(text, index=False, lineterminator="\n")
    write_output(path, text.getvalue())
    print(f"Wrote {len(frame):,} rows to {path}.", file=sys.stderr)

"""`jobladder replicate`: the paper's tables and figures, as files."""

import argparse
import functools
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from jobladder.cli.options import Commands, add_command
from jobladder.model_core.errors import InputError


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands, "replicate", _replicate, "Write the paper's tables and figures, with ours."
    )
    explanation = "the folder to write in, made if need be (default: replication)"
    parser.add_argument("--out", default="replication", metavar="DIR", help=explanation)


def _replicate(options: argparse.Namespace) -> None:
    folder = _writable(options.out)

    # Imported here, so that other commands do not wait for them.
    from tqdm import tqdm

    from jobladder.components.export.latex import table_latex
    from jobladder.components.export.spreadsheet import CSV_ENCODING, table_csv
    from jobladder.components.export.web_page import content_html
    from jobladder.components.paper_differences import differences
    from jobladder.components.paper_figures import FIGURES
    from jobladder.components.paper_tables import TITLES, paper_table, run_warnings
    from jobladder.model_core.ladder.paper import CITATION
    from jobladder.model_core.ladder.replication import published_calibration, standard_run

    def write_table(number: int | None) -> None:
        name, title = (
            (f"table{number}", TITLES[number]) if number else ("differences", "Why the numbers differ")
        )
        table = paper_table(number, calibration) if number else differences()
        _write(folder / f"{name}.csv", table_csv(table), CSV_ENCODING)
        _write(folder / f"{name}.tex", table_latex(table, title))

    def write_figure(number: int) -> None:
        title, panels, about = FIGURES[number]
        page = content_html(f"Figure {number}: {title}", panels(), f"Our version, after {CITATION}. {about}")
        _write(folder / f"figure{number}.html", page)

    calibration = published_calibration()
    steps: dict[str, Callable[[], object]] = {
        **{f"simulating {g}": functools.partial(standard_run, params) for g, params in calibration.items()},
        **{f"table {number}": functools.partial(write_table, number) for number in TITLES},
        "differences": functools.partial(write_table, None),
        **{f"figure {number}": functools.partial(write_figure, number) for number in FIGURES},
    }
    with tqdm(steps.items(), desc="Replicating", unit="step", file=sys.stderr) as progress:
        for name, step in progress:
            progress.set_postfix_str(name)
            step()
    for warning in run_warnings(calibration):
        print(f"Note: {warning}")
    print(f"Wrote {len(TITLES)} tables, {len(FIGURES)} figures and the list of differences in {folder}")


def _writable(name: str) -> Path:
    if not name.strip():
        raise InputError("--out is empty: give a folder's name.", "out")
    try:
        folder = Path(name).expanduser()
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except FileExistsError:
        raise InputError(f"--out {name!r} is a file: give a folder.", "out") from None
    except (OSError, RuntimeError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error).rstrip(".")
        raise InputError(f"--out {name!r} cannot be written in: {reason}.", "out") from None
    return folder


def _write(path: Path, text: str, encoding: str = "utf-8") -> None:
    try:
        path.write_text(text, encoding=encoding, newline="")
    except OSError as error:
        raise InputError(f"{str(path)!r} cannot be written: {error.strerror}.", "out") from None

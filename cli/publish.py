"""`jobladder publish`: a copy of the dashboard that needs no server."""

import argparse
import sys
from pathlib import Path

from jobladder.cli.options import Commands, add_command, add_fields, read_set
from jobladder.cli.output import ProgressBar
from jobladder.model_core.errors import InputError
from jobladder.model_core.numerics.threads import cores
from jobladder.model_core.numerics.worker_processes import WORKERS
from jobladder.model_core.settings.fields import Choice

_ECONOMY = Choice(
    name="economies", label="Economies", meaning="The sides of the Economy switch",
    options={"paper": "The paper's economy", "us": "US economy"},
)  # fmt: skip


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "publish", run, "Write a copy of the dashboard that needs no server.")
    parser.add_argument("--out", metavar="DIR", required=True, help="the folder for index.html")
    parser.add_argument("--single", action="store_true", help="put everything in that one file")
    parser.add_argument(
        "--pages", metavar="LIST", help="by name (default: explore,minimum-wage,careers,lessons)"
    )
    parser.add_argument("--lessons", metavar="LIST", help="by name (default: all)")
    parser.add_argument("--answer-key", action="store_true", help="include the key to the lessons' worksheet")
    parser.add_argument("--economies", metavar="LIST", help="paper, us or both (default: paper,us)")
    parser.add_argument(
        "--values", action="append", default=[], metavar="NAME=LIST",
        help="what a slider or menu may take, as in delta=0.01,0.02 or w_min=0:3200:400; "
        "us:NAME or paper:NAME is for one economy; NAME=default holds it still; may be repeated",
    )  # fmt: skip
    parser.add_argument("--dry-run", action="store_true", help="state the size and time, and write nothing")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")
    add_fields(parser, [WORKERS])


def run(options: argparse.Namespace) -> None:
    from jobladder.components.publish.build import make_copy
    from jobladder.components.publish.destination import check_destination, write_copy
    from jobladder.components.publish.forecast import Forecaster
    from jobladder.components.publish.grid import plan
    from jobladder.components.publish.selection import Selection, reading
    from jobladder.components.publish.site_files import INDEX
    from jobladder.pages.catalogue import PUBLISHING, catalogue

    pages = PUBLISHING.usual_pages if options.pages is None else _listed(options, "pages")
    listed = {_with_side(key): text for key, text in read_set(options, "values", "name=list").items()}
    values = listed
    if options.lessons is not None:
        pages, values = [*pages, "lessons"], values | {"lesson": options.lessons}
    if options.answer_key:
        pages, values = [*pages, "lessons"], values | {"handout": "worksheet,key"}
    economies = () if options.economies is None else map(_ECONOMY.read, _listed(options, "economies"))
    grids = plan(catalogue(), Selection(pages, values, [_ECONOMY.options[name] for name in economies]))
    if not options.out.strip():
        raise InputError("--out needs the name of a folder.")
    folder, workers = Path(options.out), options.workers or cores()
    replacing = check_destination(folder)

    for key, text in listed.items():
        print(": ".join(reading([grid.page for grid in grids], key, text)))
    for grid in grids:
        print(f"{grid.page.title}: {grid.size:,} view{'s' * (grid.size > 1)}")
    print(Forecaster(catalogue()).forecast(grids, options.single, min(workers, cores())))
    if replacing:
        print(f"It will replace the earlier copy in {folder}.")
    sys.stdout.flush()
    if options.dry_run:
        return
    with ProgressBar("Solving", options.quiet, " views") as bar:
        copy = make_copy(catalogue, grids, options.single, workers, bar.show)
    write_copy(folder, copy.files)
    for failure in copy.failures:
        print(f"Warning: {failure}", file=sys.stderr)
    print(f"Wrote {copy.size / 1e6:.1f} MB. Open {folder / INDEX} in a browser.")


def _with_side(key: str) -> str:
    economy, colon, name = key.rpartition(":")
    return f"{_ECONOMY.options[_ECONOMY.read(economy)]}:{name}" if colon else key


def _listed(options: argparse.Namespace, flag: str) -> list[str]:
    if not (names := getattr(options, flag).replace(",", " ").split()):
        raise InputError(f"--{flag} needs at least one name.")
    return names

"""The folder that a run writes in."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.estimation.result import Estimate
from jobladder.model_core.scenario_file import save_scenarios
from jobladder.model_core.stored import writable_folder

CHECKPOINT, ESTIMATE, SCENARIO = "checkpoint.json", "estimate.json", "scenario.json"


@contextlib.contextmanager
def claimed(name: str | os.PathLike[str] | None) -> Iterator[Path | None]:
    """The folder, for this run alone. The system drops the lock however the process ends."""
    if name is None:
        yield None
        return
    from filelock import FileLock, Timeout

    if not os.fspath(name).strip():
        raise InputError("out is empty: give a folder's name.", "out")
    folder = writable_folder(os.path.expanduser(name))
    lock = FileLock(folder / ".estimate.lock")
    try:
        lock.acquire(timeout=1)  # a run that was just killed may still be on its way out
    except Timeout:
        raise InputError(f"Another run is using {folder}: wait, or choose another folder.", "out") from None
    except (OSError, NotImplementedError) as error:
        raise InputError(f"Cannot lock the folder {folder} ({error}): choose another.", "out") from None
    try:
        yield folder
    finally:
        lock.release()


def keep(result: Estimate, folder: Path) -> None:
    save_scenarios(folder / SCENARIO, [result.to_scenario()])
    result.save(folder / ESTIMATE)

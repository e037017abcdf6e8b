"""Running tasks on a Dask cluster."""

import contextlib
import functools
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import jobladder
from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.settings.fields import quoted

Outcome = TypeVar("Outcome")

_PATIENCE = 60  # seconds


class Cluster(contextlib.AbstractContextManager["Cluster"]):
    """A connection to a scheduler. Leaving it cancels the tasks that wait. `advice` ends each failure."""

    def __init__(self, address: str, advice: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                "A scheduler needs Dask: install jobladder with its `dask` extra.", "scheduler"
            ) from None
        if not isinstance(address, str) or not address.strip():
            raise InputError("scheduler must be an address, such as tcp://127.0.0.1:8786.", "scheduler")
        try:
            self._client = Client(address, timeout=10, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {quoted(address)} ({quoted(error)}).", "scheduler"
            ) from None
        self._advice = advice

    def __exit__(self, *_: object) -> None:
        self._client.close()

    def threads(self) -> int:
        """How many tasks it can run at once. It waits a while for a first worker."""
        deadline = time.monotonic() + _PATIENCE
        with self._failures_explained():
            while not (count := sum(self._client.nthreads().values())):
                if time.monotonic() > deadline:
                    raise JobladderError(
                        f"The cluster has had no workers for {_PATIENCE} seconds. {self._advice}"
                    )
                time.sleep(0.1)
        return count

    def run(self, tasks: Sequence[Callable[[], Outcome]]) -> Iterator[tuple[int, Outcome]]:
        """Each task's number and outcome, as they finish."""
        from distributed import wait

        with self._failures_explained():
            calls = (functools.partial(_in_same_release, jobladder.__version__, task) for task in tasks)
            waiting = {self._client.submit(call, pure=False): number for number, call in enumerate(calls)}
            while waiting:
                try:
                    with self._client.as_current():
                        done = list(wait(list(waiting), timeout=1, return_when="FIRST_COMPLETED").done)
                except TimeoutError:
                    self.threads()  # Dask itself would wait for ever once the last worker has gone
                else:
                    yield from zip(map(waiting.pop, done), self._client.gather(done), strict=True)

    @contextlib.contextmanager
    def _failures_explained(self) -> Iterator[None]:
        try:
            yield
        except JobladderError:
            raise
        except Exception as error:  # Dask has no one family of errors
            cause = f"{type(error).__name__}: {quoted(error)}"
            raise JobladderError(f"The cluster failed ({cause}). {self._advice}") from None


def _in_same_release(version: str, task: Callable[[], Any]) -> Any:
    if version != jobladder.__version__:
        raise JobladderError(f"A worker has jobladder {jobladder.__version__}, and this is {version}.")
    return task()

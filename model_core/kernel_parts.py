"""The functions that a kernel is made of, by which the progress of compiling it is counted."""

import contextlib
import dis
import inspect
from collections.abc import Callable, Iterator
from types import CodeType, ModuleType
from typing import Any

from numba.core import event


def _name(code: CodeType) -> str:
    return f"{inspect.getmodulename(code.co_filename)}.{code.co_name}"


def parts_of(kernel: Any) -> set[str]:
    """The names of a kernel and of all that it calls."""
    found, waiting = set(), [kernel]
    while waiting:
        function = inspect.unwrap(waiting.pop())
        if (name := _name(function.__code__)) not in found:
            found.add(name)
            waiting += filter(_is_kernel, _globals_used(function))
    return found


def _globals_used(function: Any) -> Iterator[Any]:
    """With what it takes from those that are modules."""
    value = None
    for step in dis.get_instructions(function):
        if step.opname == "LOAD_GLOBAL":
            value = function.__globals__.get(step.argval)
        elif step.opname in ("LOAD_ATTR", "LOAD_METHOD") and isinstance(value, ModuleType):
            value = vars(value).get(step.argval)
        else:
            value = None
        yield value


def _is_kernel(value: Any) -> bool:
    return hasattr(type(value), "_numba_type_") and hasattr(value, "__wrapped__")


class _Listener(event.Listener):
    def __init__(self, report: Callable[[str], None]) -> None:
        self._report = report

    def on_start(self, _: Any) -> None:
        pass

    def on_end(self, ended: Any) -> None:
        self._report(_name(ended.data["dispatcher"].py_func.__code__))


@contextlib.contextmanager
def reporting_parts(report: Callable[[str], None]) -> Iterator[None]:
    """Call `report` with the name of each function that is compiled."""
    with event.install_listener("numba:compile", _Listener(report)):
        yield

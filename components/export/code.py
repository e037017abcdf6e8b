"""The Python that reproduces a view with the public library."""

from collections.abc import Mapping
from typing import Any

import jobladder
from jobladder.components.page import Page, Settings

_LINE = 96


def view_code(page: Page, settings: Settings, pins: Mapping[str, Settings]) -> str | None:
    """A script that sets `view`, and `baseline` and `pinned` if there are any. Values go in by `repr`."""
    if page.code is None:
        return None
    code = page.code(settings)
    lines = [
        f"# The numbers of the {page.title} page, from jobladder {jobladder.__version__}.",
        code.definitions.strip(),
        "\n",
        _call("view = ", code.arguments),
    ]
    if code.baseline is not None:
        lines.append(_call("baseline = ", code.baseline))
    if pins:
        lines.append("pinned = {}")
    shared = {name: code.arguments[name] for name in code.shared}
    for name, pin in pins.items():
        lines.append(_call(f"pinned[{name!r}] = ", {**page.code(pin).arguments, **shared}))
    lines += ["", "for name, value in view.items():", '    print(name, value, sep="\\n", end="\\n\\n")']
    return "\n".join(lines) + "\n"


def _call(start: str, arguments: Mapping[str, Any]) -> str:
    items = [f"{name}={value!r}" for name, value in arguments.items()]
    line = f"{start}results({', '.join(items)})"
    return (
        line if len(line) <= _LINE else "\n    ".join([f"{start}results(", *(f"{i}," for i in items)]) + "\n)"
    )

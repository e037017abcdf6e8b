"""What a report and "Show the code" say of a view: its version, settings, pinned scenarios and code."""

from collections.abc import Mapping
from typing import Any

import jobladder
from jobladder.components.content import blocks
from jobladder.components.export.captions import is_of_earlier_settings
from jobladder.components.fields.settings import read_settings
from jobladder.components.page import Content, Page, Settings
from jobladder.components.pins.url import read_pins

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


def about_view(page: Page, raw: Mapping[str, Any]) -> dict[str, Any]:
    """Raises `InputError` if a setting is not allowed."""
    settings, errors = read_settings(page, raw)
    if errors:
        raise errors[0]
    pins = {pin.name: pin.settings for pin in read_pins(page, raw)[0]}
    return {
        "title": page.title,
        "version": jobladder.__version__,
        "settings": _settings_table(page, settings, pins),
        "code": view_code(page, settings, pins),
    }


def _settings_table(page: Page, settings: Settings, pins: Mapping[str, Settings]) -> Content:
    if is_of_earlier_settings(page, settings):  # the code has the job's own
        return blocks.table([], [])
    scenarios = [page.as_shown(each) for each in (settings, *pins.values())]
    rows = [
        [field.label, *(field.shown(each[name]) for each in scenarios)]
        for name, field in page.fields.items()
        if field is not page.model.result_in_use
    ]
    return blocks.table(["Setting", "This view", *pins], rows)

"""The JSON file that holds named scenarios."""

import json
import os
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from jobladder.model_core.errors import InputError, UnitWarning
from jobladder.model_core.files.atomic import retry_while_locked, write_atomically
from jobladder.model_core.files.encoding import decode, without_marks
from jobladder.model_core.files.stored import check_same_kind
from jobladder.model_core.settings.dollars import DOLLARS_2019, read_dollars
from jobladder.model_core.settings.fields import quoted
from jobladder.model_core.settings.scenarios import NamedScenario, about, dollars_of, from_stored, in_one_list

# Version 2 records a scenario's dollars. In version 3 a floor can have a date, and is then in that year's.
# In version 4 it can hold a career's event, the data that are set beside the crisis model, or a search.
FORMAT, VERSION = "jobladder-scenarios", 4
LARGEST_FILE = 900_000  # bytes; under the server's limit on a request
MOST_SCENARIOS = 1000


def load_scenarios(path: str | os.PathLike[str]) -> list[NamedScenario]:
    """Read a scenario file.

    A scenario of the US economy that was saved in other dollars comes in today's, with a `UnitWarning`.

    Args:
        path: A file saved by the dashboard or by `save_scenarios`.

    Returns:
        The scenarios, in the file's order.

    Raises:
        InputError: If the file cannot be used. The message names the cause.
    """
    try:
        with retry_while_locked(lambda: open(path, "rb")) as file:
            scenarios = from_bytes(file.read(LARGEST_FILE + 1))
    except OSError as error:
        raise InputError(f"Cannot read {os.fspath(path)!r}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"Cannot use {os.fspath(path)!r}. {error}", error.field) from None
    for scenario in scenarios:
        for note in scenario.notes:
            warnings.warn(about(scenario, note), UnitWarning, stacklevel=2)
    return scenarios


def save_scenarios(path: str | os.PathLike[str], scenarios: Iterable[NamedScenario]) -> None:
    """Write a file that the dashboard and the commands can read. A failure leaves any old file whole.

    Args:
        path: The file to write. It may replace a scenario file, and nothing else.
        scenarios: The scenarios, in the order to keep.
    """
    data, target = to_bytes(list(scenarios)), Path(os.path.realpath(path))
    check_same_kind(target, "scenarios", VERSION)
    try:
        write_atomically(target, data)
    except OSError as error:
        raise InputError(f"Cannot write {os.fspath(path)!r}: {error.strerror}.") from None


def to_bytes(scenarios: Sequence[NamedScenario]) -> bytes:
    document = {"format": FORMAT, "version": VERSION, "scenarios": list(map(_entry, scenarios))}
    data = (json.dumps(document, indent=2, ensure_ascii=False) + "\n").encode()
    from_bytes(data)  # never write what could not be read back
    return data


def _entry(scenario: NamedScenario) -> dict[str, Any]:
    entry = {"name": scenario.name, "model": scenario.model, "settings": scenario.settings}
    entry |= {"data": scenario.data} if scenario.data else {}
    entry |= {"search": scenario.search} if scenario.search else {}
    dollars = dollars_of(scenario)
    return entry if dollars is None else entry | {"dollars": dollars._asdict()}


def from_bytes(data: bytes) -> list[NamedScenario]:
    if len(data) > LARGEST_FILE:
        raise InputError(f"The file is larger than {LARGEST_FILE // 1000} kB, the most for scenarios.")
    text, _ = decode(data, samples=1)  # the opening is ASCII, so no unusual name can sway the choice
    version, entries = _version_and_entries(_parse(without_marks(text)))
    opened = []
    for number, entry in enumerate(entries, start=1):
        try:
            opened.append(_scenarios(entry, version))
        except InputError as error:
            raise InputError(f"Scenario {number}: {error}", error.field) from None
    return in_one_list(opened)


def _parse(text: str) -> Any:
    if not text.strip():
        raise InputError("The file is empty.")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"The file is not valid JSON ({place}: {error.msg.removesuffix(' at')}).") from None
    except (RecursionError, ValueError):
        raise InputError("The file is nested too deeply, or holds too long a number.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"{quoted(key)} is given twice.")
        found[key] = value
    return found


def _in_lower_case(value: object) -> dict[str, Any]:
    items = value.items() if isinstance(value, dict) else ()
    return _without_repeats([(key.strip().lower(), item) for key, item in items])


def _version_and_entries(parsed: object) -> tuple[int, list[Any]]:
    document = _in_lower_case(parsed)
    if str(document.get("format")).strip().lower() != FORMAT:
        raise InputError(f'This is not a scenario file: it lacks "format": "{FORMAT}".')
    version, entries = document.get("version"), document.get("scenarios")
    if isinstance(version, str) and version.isascii() and version.isdecimal() and len(version) < 9:
        version = int(version)
    if type(version) in (int, float) and version > VERSION:  # type: ignore[operator]
        raise InputError(
            f"The file is version {quoted(version)}, from a newer jobladder; this one reads up to version "
            f"{VERSION}. Upgrade jobladder to open it."
        )
    if version not in range(1, VERSION + 1) or version is True:
        raise InputError(f'The file\'s "version" is missing or unknown: it must be from 1 to {VERSION}.')
    if not isinstance(entries, list) or not entries:
        raise InputError('The file holds no scenarios: "scenarios" must be a list of at least one.')
    if len(entries) > MOST_SCENARIOS:
        raise InputError(f"The file holds {len(entries):,} scenarios, and the most is {MOST_SCENARIOS:,}.")
    return int(version), entries  # type: ignore[arg-type]


def _scenarios(parsed: object, version: int) -> list[NamedScenario]:
    entry, keys = _in_lower_case(parsed), ("name", "model", "settings")
    dollars = DOLLARS_2019 if version == 1 else None
    if "dollars" in entry:
        dollars = read_dollars(_in_lower_case(entry.pop("dollars")))
    data, search = entry.pop("data", {}), entry.pop("search", {})
    for key in keys:
        if key not in entry:
            raise InputError(f'It has no "{key}".')
    for key in entry:
        if key not in keys:  # such as a parameter outside "settings", which must not be passed over
            raise InputError(f'{quoted(key)} does not belong beside "name", "model" and "settings".')
    return from_stored(**entry, dollars=dollars, data=data, search=search)

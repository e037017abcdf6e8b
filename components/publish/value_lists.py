"""A control's values as a person lists them, where a comma may also mark thousands or decimals."""

import contextlib
import dataclasses
import itertools
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from jobladder.components.fields.messages import about_fields
from jobladder.model_core.errors import InputError
from jobladder.model_core.sentences import list_words
from jobladder.model_core.settings import units
from jobladder.model_core.settings.fields import Field, Number, NumberOrList, TwoUnits, quoted

MOST_VALUES = 200  # of one control
HELD = "default"  # in place of a list of values
_MOST_SHOWN = 8
_DOLLARS_IN_THOUSANDS = re.compile(r"\$ ?[1-9]\d{0,2}(,\d{3})+(?!\d)")
_SURE_SEPARATOR = re.compile(r",(?!\d)|(?<!\d),")


def read_values(control: Field, text: str) -> list[Any]:
    """Values and ranges `from:to:by`, between commas or else semicolons. `HELD` gives none."""
    try:
        return _values(control, text)
    except InputError as error:
        error.field = control.name
        error.plain = about_fields(error, {control.name: control})
        raise


def _values(control: Field, text: str) -> list[Any]:
    if text.strip() == HELD:
        return []
    items = [item.strip() for item in _items(control, text) if item.strip()]
    if not items:
        raise InputError(f"{control.name} has no values: list some, or write {HELD} to hold it still.")
    values: list[Any] = []
    for item in items:
        if isinstance(control, Number) and ":" in item:
            values += _range(control, item)
        else:
            values.append(_one(control, item))
        if len(values) > MOST_VALUES:
            raise InputError(f"{control.name} has too many values: the limit is {MOST_VALUES}.")
    return list(dict.fromkeys(values))


def values_in_words(control: Field, values: Sequence[Any]) -> str:
    """What was read: "$1,600 and $1,920 a month ($10 and $12 an hour)"."""
    if not values:
        return "held at its default"
    if not isinstance(control, TwoUnits):
        return _listed([control.shown(value) for value in values])
    own = _listed([Number.shown(control, value) for value in values])
    familiar = _listed([units.in_dollars(value / control.ratio) for value in values], counted=False)
    return f"{own} ({familiar} {control.familiar})"


def _listed(texts: Sequence[str], counted: bool = True) -> str:
    """A unit that all share is said once."""
    _, space, unit = texts[-1].partition(" ")
    if all(re.fullmatch(rf"\S*\d\S* {re.escape(unit)}", text) for text in texts):
        texts = [*(text.removesuffix(space + unit) for text in texts[:-1]), texts[-1]]
    if len(texts) > _MOST_SHOWN:
        return f"{len(texts)} values, " * counted + f"{', '.join(texts[:3])} and so on to {texts[-1]}"
    return list_words(texts)


def _items(control: Field, text: str) -> Iterator[str]:
    if ";" in text or not isinstance(control, Number):
        yield from text.split(";" if ";" in text else ",")
        return
    text = _DOLLARS_IN_THOUSANDS.sub(lambda amount: amount[0].replace(",", ""), text)
    is_spaced = re.search(r",\s+\S", text) is not None
    for run in _SURE_SEPARATOR.split(text):
        pieces = run.split(",")
        inside = [_may_join(control, *pair) for pair in itertools.pairwise(pieces)]
        # Three or more pieces are a list, unless all pair off or a comma may mark thousands.
        in_pairs = len(pieces) % 2 == 0 and all(inside[::2])
        thousands = any(
            joins and re.match(r"\d{3}", piece) for joins, piece in zip(inside, pieces[1:], strict=True)
        )
        padded = re.search(r",0\d", run) is not None  # no value is written so
        if not (in_pairs or thousands or padded):
            yield from pieces
        elif all(part.count(",") < 2 for part in run.split(":")) and (is_spaced or padded or "$" in run):
            yield run
        else:
            raise InputError(
                f"{control.name} = {quoted(run.strip())} is ambiguous, as a comma may stand inside a number: "
                "put a semicolon between values, and write no comma in a number.",
                control.name,
            )


def _may_join(control: Number, left: str, right: str) -> bool:
    """Whether a comma between these two could be inside one number of the size that the slider takes."""
    assert control.slider
    lowest, highest, _ = control.slider
    written = units.written(joined := f"{left.rpartition(':')[2]},{right.partition(':')[0]}")
    if written is None:
        return False
    decimals = len(written.digits.partition(",")[2])
    readings = []
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}(\.\d*)?", written.digits):
        readings.append(joined.replace(",", ""))
    if not control.whole and ("$" not in control.unit or decimals <= 2):
        readings.append(joined.replace(",", "."))
    for reading in readings:
        with contextlib.suppress(InputError):
            if lowest <= Number.read(control, reading) <= 10 * highest:
                return True
    return False


def _one(control: Field, text: str) -> Any:
    if isinstance(control, NumberOrList):
        return Number.read(control, text)
    if isinstance(control, Number):
        text = _with_dollar_sign(control, text)
    control.refuse_if_doubtful(text)
    return control.read(text)


def _with_dollar_sign(control: Number, text: str) -> str:
    """Money has no third decimal, and the sign tells the field so: 1,600 is then not ambiguous."""
    return f"${text}" if "$" in control.unit and re.fullmatch(r"[1-9]\d{0,2},\d{3}", text) else text


def _range(control: Number, text: str) -> list[Any]:
    """Counted in decimals, so that the values are those that a person would type."""
    problem = f"{control.name} = {quoted(text)} is not a range: write from:to:by, going up, as in 0:1:0.25."
    parts = [_with_dollar_sign(control, part.strip()) for part in text.split(":")]
    written = [each for each in map(units.written, parts) if each]
    if not len(parts) == len(written) == 3:
        raise InputError(problem)
    # A period that is written once holds for all three, as in 10:20:2/hr.
    period = next((each.period for each in written if each.period), "")
    parts = [
        part if each.period else f"{part} {period}".strip() for part, each in zip(parts, written, strict=True)
    ]
    # The end and the stride need not be values that the control allows.
    reach = max(control.high, 1.5)
    loose = dataclasses.replace(control, low=-reach, high=reach, ends="[]")
    start, end, by = (Decimal(repr(Number.read(loose, part))) for part in parts)
    if not (by > 0 and start <= end):
        raise InputError(problem)
    steps = (start + count * by for count in range(MOST_VALUES + 1))
    values = [control.read(float(value)) for value in itertools.takewhile(lambda value: value <= end, steps)]
    for part in parts[:2]:
        loose.refuse_if_doubtful(part)
    return values

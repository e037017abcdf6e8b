"""The name that a new pin gets: short enough for a legend, and unlike those of the other pins."""

from collections.abc import Container, Sequence

from jobladder.components.page import Page, Settings
from jobladder.components.pins.url import Pin
from jobladder.model_core.sentences import capitalised, in_phrase
from jobladder.model_core.settings.fields import Field
from jobladder.model_core.settings.scenarios import LONGEST_NAME

UNCHANGED = "unchanged"


def pin_name(page: Page, settings: Settings, phrases: Sequence[str], pins: Sequence[Pin]) -> str:
    """As many `phrases` as fit. If a different pin has that name, it also states where the two part."""
    marks: list[str] = []
    name = _fitted(phrases, marks)
    for _ in pins:  # a longer name may be that of another pin
        namesake = next((pin for pin in pins if pin.name == name), None)
        if not (namesake and (unlike := _differences(page, settings, namesake))):
            break
        field, theirs = unlike[0]
        mark = _exactly(field, settings[field.name], theirs)
        marks.append(next((each for each in phrases if each.lower() == mark.lower()), mark))
        phrases = list(dict.fromkeys(each for each in (*phrases, *marks) if each != UNCHANGED))
        name = _fitted(phrases, marks)
    return name


def twin_of(page: Page, settings: Settings, pins: Sequence[Pin]) -> str | None:
    """The name of the pin that holds this very scenario, if there is one."""
    whole = (pin for pin in pins if not pin.left_out and pin.held.keys() >= set(page.pins_fix))
    return next((pin.name for pin in whole if not _differences(page, settings, pin)), None)


def _differences(page: Page, settings: Settings, pin: Pin) -> list[tuple[Field, object]]:
    """The settings in which the pin differs, with its values. One that neither has set does not count."""
    theirs = page.as_shown(pin.settings)
    found = []
    for name, field in page.scenario_fields.items():
        value = theirs[name]
        if name in page.pins_share:  # it is drawn with the view's, but holds its own
            value = field.read(pin.held[name]) if name in pin.held else theirs.defaults[name]
        if (name in settings.given or name in pin.held) and value != settings[name]:
            found.append((field, value))
    return found


def _exactly(field: Field, value: object, other: object) -> str:
    label = in_phrase(field.label)
    read_alike = field.shown(value) == field.shown(other)
    return f"{label} {field.text(value)}" if read_alike else field.stated(value, label)


def _fitted(phrases: Sequence[str], marks: Container[str]) -> str:
    """If the name is too long, phrases are dropped from its end. Those in `marks` are dropped last."""
    by_need = sorted(phrases, key=lambda phrase: phrase not in marks)
    for count in range(len(phrases), 0, -1):
        name = capitalised(", ".join(phrase for phrase in phrases if phrase in by_need[:count]))
        dropped = len(phrases) - count
        for ending in (f" and {dropped} more", "…") if dropped else ("",):
            if len(name + ending) <= LONGEST_NAME:
                return name + ending
    return name[: LONGEST_NAME - 1].rstrip() + "…"

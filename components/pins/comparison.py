"""The table of differences between the current scenario and the pinned ones."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import Any

from jobladder.components.content import blocks
from jobladder.components.content.numbers import UNDEFINED
from jobladder.components.page import Content, Page, Settings, View, table_slot
from jobladder.components.pins.url import Pin
from jobladder.model_core.settings.fields import Field, TwoUnits

COMPARISON = table_slot("comparison", "How the pinned scenarios differ")
_ABSENT = "–"


def comparison_table(
    page: Page, settings: Settings, view: View, pinned: Sequence[tuple[Pin, View]], failures: Sequence[str]
) -> Content:
    everyone = [page.as_shown(each) for each in (settings, *(pin.settings for pin, _ in pinned))]
    rows: list[list[str | blocks.Cell]] = [
        [field.label, *_settings(field, [each[name] for each in everyone])]
        for name, field in page.scenario_fields.items()
        if any(name in each.given for each in everyone)
        and any(each[name] != everyone[0][name] for each in everyone)
    ]
    differing = len(rows)
    views = [view, *(other for _, other in pinned)]
    kinds = {(label, card.get("kind")) for each in views for label, card in _cards(page, each)}
    mixed = [label for label, count in Counter(label for label, _ in kinds).items() if count > 1]
    figures = [dict(_figures(page, each, mixed)) for each in views]
    set_labels = [row[0] for row in rows]
    for label in dict.fromkeys(label for own in figures for label in own):
        heading = f"{label} that results" if label in set_labels else label
        rows.append([heading, *(own.get(label, _ABSENT) for own in figures)])
    note = (
        "In grey, the settings that differ; those that nobody changed keep each scenario's own estimates."
        if differing
        else "No setting differs yet: move a slider to compare."
    )
    columns = ["Setting or result", "Current", *(pin.name for pin, _ in pinned)]
    return blocks.table(columns, rows, " ".join([note, *failures]), muted=range(differing))


def _settings(field: Field, values: Sequence[Any]) -> list[str | blocks.Cell]:
    """A download has bare numbers, except where the unit that people use is not the model's."""
    texts = [field.shown(value) for value in values]
    if len(set(texts)) < len(set(values)):  # they differ by less than people's wording shows
        texts = [f"{text} ({field.text(value)})" for text, value in zip(texts, values, strict=True)]
    return [
        blocks.Cell(value, text)
        if isinstance(value, int | float) and not isinstance(field, TwoUnits)
        else text
        for value, text in zip(values, texts, strict=True)
    ]


def _cards(page: Page, view: View) -> Iterator[tuple[str, Content]]:
    for name, slot in page.slots.items():
        if slot.kind == "cards" and name in view:
            which = f" ({slot.qualifier})" if slot.qualifier else ""
            for card in view[name]["cards"]:
                yield card["label"] + which, card


def _figures(page: Page, view: View, mixed: Container[str]) -> Iterator[tuple[str, blocks.Cell]]:
    """In a row of `mixed` kinds, a card that counts people gives its `relative` value and text."""
    for label, card in _cards(page, view):
        value, text = card.get("value"), card["text"]
        if label in mixed and "relative" in card:
            value, text = card["relative"][0], f"{card['relative'][1]} ({text})"
        if value is None and text in (_ABSENT, UNDEFINED) and card.get("comparison"):
            text = f"{UNDEFINED}: {card['comparison']}"
        elif "dollars_of" in card and value is not None:  # pins may differ
            text = " ".join(filter(None, [text, card.get("unit"), f"in {card['dollars_of']} dollars"]))
        yield label, blocks.Cell(value, text)
    for figure in page.figures(view) if page.figures else ():
        yield figure.label, blocks.Cell(figure.value, figure.text)

"""A page's layout in a copy: without the controls, buttons and tabs that lead to no solved view."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from jobladder.components.page import Heading, Page, Preset, Slot, Tab
from jobladder.components.publish.grid import PageGrid
from jobladder.components.site.frame import described_openings, described_topics, page_layout
from jobladder.model_core.settings.fields import Choice, Field


def published_body(page: Page) -> list[Slot | Heading | Tab]:
    kept, keeping = [], True
    for part in page.body:
        if isinstance(part, Tab):
            keeping = not part.needs_server
        if keeping:
            kept.append(part)
    return kept


def published_layout(grid: PageGrid) -> Any:
    page, model = grid.page, grid.page.model
    switched = model.switch.names if model.switch else []
    offered = {name: grid.offered(name) for name in page.fields}
    controls = {
        name: _narrowed(control, offered[name])
        for name, control in page.fields.items()
        if offered[name] and name not in switched
    }
    shared = {name: controls[name] for name in (*page.up_front, *model.fields) if name in controls}
    narrow = dataclasses.replace(
        page,
        model=dataclasses.replace(model, fields=shared, up_front=list(shared)),
        own_up_front=None,
        pins_keep=(),
        own_fields={name: control for name, control in controls.items() if name not in shared},
        presets=[preset for preset in page.presets if _is_offered(page, preset, offered)],
        stand_ins={name: value for name, value in page.stand_ins.items() if name in controls},
        opening=page.opening and dataclasses.replace(page.opening, sets=_held(page.opening.sets, offered)),
        body=published_body(page),
    )
    topics = described_topics(page, grid.topics if page.topics else ())
    return page_layout(narrow, served=False, topics=topics, openings=_openings(page, offered))


def _openings(page: Page, offered: dict[str, list[str]]) -> list[dict[str, Any]]:
    """Each sets only what the copy has, and is left out if that does not include its choice."""
    kept = []
    for opening in described_openings(page):
        sets = _held(opening["sets"], offered)
        if opening["unless"][0] in sets:
            kept.append(opening | {"sets": sets})
    return kept


def _held(settings: Mapping[str, str], offered: dict[str, list[str]]) -> dict[str, str]:
    return {name: text for name, text in settings.items() if text in offered[name]}


def _is_offered(page: Page, preset: Preset, offered: dict[str, list[str]]) -> bool:
    return all(
        name in offered and page.fields[name].text(page.fields[name].read(text)) in offered[name]
        for name, text in preset.settings.items()
    )


def _narrowed(control: Field, offered: list[str]) -> Field:
    if isinstance(control, Choice):
        return dataclasses.replace(
            control, options={n: t for n, t in control.options.items() if n in offered}
        )
    return control

"""What a figure says of itself: whose economy it shows, what was changed, and where it comes from."""

from collections.abc import Container, Iterable
from typing import Any

import jobladder
from jobladder.components.page import Page, Settings, Subject
from jobladder.model_core.fields import Choice, Number
from jobladder.model_core.scenarios import LONGEST_NAME


def caption(page: Page, asked: Settings) -> dict[str, Any]:
    """It travels with each answer, and `assets/components/content/captions.js` fits it to each chart."""
    settings = page.drawn_with(asked) if page.drawn_with else asked
    subject = _subject(page, settings)
    idle = page.idle(asked) if page.idle else ()
    unclaimed = {*subject.covers, *idle}
    # A job's results come from the settings that it was started with.
    live = () if page.job else [name for name in page.model.fields if name not in unclaimed]
    own = [n for n, f in page.own_fields.items() if isinstance(f, Number | Choice) and n not in unclaimed]
    options = [] if page.job else _changes(page, settings, subject, own)
    return {
        "who": "" if page.job or subject.chosen_by in idle else subject.who,
        "economy": subject.economy,
        "peers": list(subject.peers),
        "traces": [subject.who, *subject.traces],
        "changes": _changes(page, settings, subject, live),
        "situation": page.situation(asked) if page.situation else "",
        "options": [change["stated"] for change in options],
        "source": f"Simulated with jobladder {jobladder.__version__}. {subject.source}".strip(),
        "sources": dict(page.sources(asked)) if page.sources else {},
        "pin": pin_name(page, asked),
    }


def pin_name(page: Page, settings: Settings) -> str:
    """What differs from the model's defaults. A pin outlives the page, so idle settings count too."""
    subject = _subject(page, settings)
    usual = _subject(page, Settings({}, {**settings.defaults, **_own_defaults(page, subject.covers)}))
    named = [now for now, was in ((subject.who, usual.who), (subject.economy, usual.economy)) if now != was]
    names = [name for name in page.model.fields if name not in (*subject.covers, *page.pins_share)]
    changes = [change["now"] for change in _changes(page, settings, subject, names)]
    parts = [*named, *changes] if changes else [*(named or [subject.who or subject.economy]), "unchanged"]
    for kept in range(len(parts), 0, -1):
        name = ", ".join(parts[:kept]) + f" and {len(parts) - kept} more" * (kept < len(parts))
        if len(name) <= LONGEST_NAME:
            break
    return (name[0].upper() + name[1:])[:LONGEST_NAME].strip()


def _own_defaults(page: Page, names: Container[str]) -> dict[str, Any]:
    return {name: field.default for name, field in page.model.fields.items() if name in names}


def _subject(page: Page, settings: Settings) -> Subject:
    return page.model.subject(settings) if page.model.subject else Subject(f"{page.model.label} model")


def _changes(page: Page, settings: Settings, subject: Subject, names: Iterable[str]) -> list[dict[str, str]]:
    fields, changes = page.fields, []
    for name in names:
        now, before = settings[name], settings.defaults[name]
        if now == before:
            continue
        field = fields[name]
        # "Risk aversion" loses its capital inside a phrase, and "PSID sample" does not.
        label = field.label if field.label[:2].isupper() else field.label[0].lower() + field.label[1:]
        brief = subject.brief.get(name, f"{label}:" if isinstance(field, Choice) else label)
        after, usual = (f"{brief} {field.shown(value)}".strip() for value in (now, before))
        if after == usual:  # the change is finer than people's wording
            after, usual = (f"{brief or label} {field.text(value)}" for value in (now, before))
        stated = after if brief or label in after else f"{label} {after}"  # a subtitle says what it is of
        changes.append({"name": name, "label": field.label, "now": after, "before": usual, "stated": stated})
    return changes

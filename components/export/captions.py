"""What a figure says of itself: whose economy it shows, what was changed, and where it comes from."""

import functools
from collections.abc import Container, Iterable, Sequence
from typing import Any

import jobladder
from jobladder.components.jobs.panel import shown_job
from jobladder.components.page import Page, Settings, Subject
from jobladder.components.pins.names import UNCHANGED, pin_name, twin_of
from jobladder.components.pins.url import Pin
from jobladder.components.site.unseen import changed_settings, result_notice
from jobladder.model_core.sentences import in_phrase
from jobladder.model_core.settings.fields import Choice, Field, TwoUnits
from jobladder.model_core.settings.scenarios import LONGEST_NAME

SIMULATED = f"Simulated with jobladder {jobladder.__version__}."


def is_of_earlier_settings(page: Page, settings: Settings) -> bool:
    """Whether the page shows a job that was started before the controls last changed."""
    return page.job is not None and shown_job(page.job, settings).differs_from(page.job.arguments(settings))


def link_settings(page: Page, settings: Settings) -> dict[str, str]:
    """Those of a link that opens these results."""
    given = page.as_shown(settings).given
    if page.job and is_of_earlier_settings(page, settings):
        given = settings.among([page.job.setting])
    return {name: page.fields[name].text(value) for name, value in given.items()}


def caption(page: Page, asked: Settings, pins: Sequence[Pin] = ()) -> dict[str, Any]:
    """It travels with each answer, and `assets/components/content/captions.js` fits it to each figure.

    A slot claims only the settings that it depends on. `slots` has the parts that are different for it.
    """
    settings = page.as_drawn(asked)
    reach = page.reach(asked) if page.reach else {}
    sources = page.sources(asked) if page.sources else {}
    idle = frozenset(page.idle(asked) if page.idle else ()).union([page.job.setting] if page.job else ())
    situation = page.situation(asked) if page.situation else ""
    if is_of_earlier_settings(page, asked):
        idle, situation = frozenset(page.fields), "a run with earlier settings"
    without = functools.cache(lambda unused: _words(page, settings, unused) | {"situation": situation})
    usual, slots = without(idle), {}
    for slot in (name for name, each in page.slots.items() if each.kind in ("chart", "table", "tiles")):
        own = without(idle.union(name for name, reached in reach.items() if slot not in reached))
        if slot in sources:
            own = own | {"who": "", "economy": "", "changes": [], "situation": "", "source": sources[slot]}
        if own != usual:
            slots[slot] = {part: words for part, words in own.items() if words != usual[part]}
    pin, twin = scenario_name(page, asked, pins), twin_of(page, page.as_shown(asked), pins)
    unseen = {"changed": changed_settings(page, asked), "result": result_notice(page, settings)}
    return (
        usual
        | {"source": " ".join([usual["source"], *_sources_of_pins(page, settings, pins)])}
        | {part: words for part, words in unseen.items() if words}
        | ({"twin": twin} if twin else {})
        | {"slots": slots, "pin": pin, "link": link_settings(page, asked)}
    )


def _sources_of_pins(page: Page, settings: Settings, pins: Sequence[Pin]) -> list[str]:
    """A pin of another economy has its own calibration and dollars."""
    own = subject_of(page, settings).dollars_of
    others = (subject_of(page, page.as_drawn(pin.settings)) for pin in pins)
    return [f"Some pins: {other.source}" for other in others if other.dollars_of != own][:1]


def _words(page: Page, settings: Settings, unused: Container[str]) -> dict[str, Any]:
    used = [name for name in page.fields if name not in unused]
    settings = Settings(settings.among(used), settings.defaults)
    subject = subject_of(page, settings)
    listed = [name for name in used if name not in subject.covers]
    of_model = [name for name in listed if name in page.model.fields]
    options = _changes(page, settings, subject, (name for name in listed if name in page.own_fields))
    return {
        "who": "" if subject.chosen_by in unused else subject.who,
        "economy": subject.economy,
        "peers": list(subject.peers),
        "traces": [subject.who, *subject.traces],
        "changes": _changes(page, settings, subject, of_model),
        "for_peers": _changes_for_peers(page, settings, subject, of_model),
        "shared": of_model if page.job else list(subject.shared),  # a job's baseline has its settings too
        "options": [change["stated"] for change in options],
        "source": f"{SIMULATED} {subject.source}".strip(),
    }


def changes_made(page: Page, settings: Settings, names: Iterable[str]) -> list[dict[str, str]]:
    """Those of `names` that are not at their defaults, each in words."""
    return _changes(page, settings, subject_of(page, settings), names)


def _changes_for_peers(
    page: Page, settings: Settings, subject: Subject, names: Container[str]
) -> list[dict[str, str]]:
    """A value that is the chosen group's own still changes the other groups, as it applies to them all."""
    kept = [name for name, value in settings.among(names).items() if value == settings.defaults[name]]
    stated = page.from_result(settings)
    kept = [name for name in kept if name not in stated]
    groups = page.fields.get(subject.chosen_by)
    if not (kept and isinstance(groups, Choice)):
        return []
    peers = [page.model.defaults({**settings.given, groups.name: group}) for group in groups.options]
    theirs = {
        name: own[name] for own in peers for name in kept if own.get(name, settings[name]) != settings[name]
    }
    return _changes(page, Settings(settings.given, {**settings.defaults, **theirs}), subject, kept)


def scenario_name(page: Page, asked: Settings, pins: Sequence[Pin] = ()) -> str:
    """For a pin, which is seen beside other groups and economies, and so always says whose it is."""
    settings = page.as_shown(asked)
    phrases = list((page.name_pin and page.name_pin(settings)) or scenario_phrases(page, settings))
    if found := page.from_result(settings):  # it leads, so that a long name never drops it
        lead = changes_made(page, settings, found)[0]["now"]
        phrases = [lead, *(phrase for phrase in phrases if phrase != lead)]
    subject = subject_of(page, settings)
    if subject.short_economy and len(", ".join(phrases)) > LONGEST_NAME:
        phrases = [subject.short_economy if each == subject.economy else each for each in phrases]
    return pin_name(page, settings, phrases, pins)


def scenario_phrases(page: Page, settings: Settings) -> list[str]:
    """Whose it is, and what was changed. A pin outlives the page, so idle settings count too."""
    subject = subject_of(page, settings)
    names = [name for name in page.model.fields if name not in (*subject.covers, *page.pins_share)]
    if not page.name_pin:  # which states these in its own words
        names += [name for name in page.pins_keep if name not in (*page.pins_share, *page.hidden(settings))]
    changes = [change["now"] for change in _changes(page, settings, subject, names)]
    if subject.who:
        return [subject.who, subject.economy, *(changes or [UNCHANGED])]
    return changes or [subject.economy, UNCHANGED]


def subject_of(page: Page, settings: Settings) -> Subject:
    return page.model.subject(settings) if page.model.subject else Subject(f"{page.model.label} model")


def _changes(page: Page, settings: Settings, subject: Subject, names: Iterable[str]) -> list[dict[str, str]]:
    """A search's values count as one change, which is never left out for brevity."""
    fields, changes, names = page.fields, [], list(names)
    found, result = page.from_result(settings), page.model.result_in_use
    if result and set(found) & set(names):
        words = result.shown(settings[result.name])
        said = {"now": words, "before": f"without {result.label.lower()}", "stated": words, "kept": "yes"}
        changes.append({"name": result.name, "label": result.label, **said})
    for name in (name for name in names if name not in found):
        now, before = settings[name], settings.defaults[name]
        if now == before:
            continue
        field = fields[name]
        # "Risk aversion" loses its capital inside a phrase, and "PSID sample" does not.
        label = field.label if field.label[:2].isupper() else in_phrase(field.label)
        brief = subject.brief.get(name, label)
        after, usual = (_briefly(brief, field, value) for value in (now, before))
        if after == usual:  # the change is finer than people's wording
            after, usual = (f"{brief or label} {field.text(value)}" for value in (now, before))
        stated = after if brief or label in after else f"{label} {after}"  # a subtitle says what it is of
        if subject.dollars_of and "$" in stated:
            stated += f" in {subject.dollars_of} dollars"
        changes.append({"name": name, "label": field.label, "now": after, "before": usual, "stated": stated})
    return changes


def _briefly(brief: str, field: Field, value: Any) -> str:
    if brief and isinstance(field, TwoUnits) and not value:
        return f"no {brief}"
    return field.stated(value, brief)

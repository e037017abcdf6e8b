"""What `assets/components/site/unseen.js` says above the results, of settings that a user may not see."""

from typing import Any

from jobladder.components.page import Page, Settings


def changed_settings(page: Page, asked: Settings) -> list[tuple[str, str]]:
    """The changed settings that bear on the page, each in words. The browser knows which are hidden.

    Left out are those that the page states anyway: its subject, its topic and a result in use.
    """
    settings = page.as_drawn(asked)
    subject = page.model.subject(settings) if page.model.subject else None
    left_out = {
        *page.ignored(asked),
        *(subject.covers if subject else ()),
        *_of_topic(page, asked),
        *page.from_result(settings),
        *([page.job.setting] if page.job else ()),
    }
    return [
        (name, field.stated(settings[name]))
        for name, field in {**page.model.fields, **page.own_fields}.items()
        if name not in left_out and settings[name] != settings.defaults[name]
    ]


def _of_topic(page: Page, settings: Settings) -> list[str]:
    """The settings that pick the open topic, and those of its own that stand as it set them."""
    fields = page.fields

    def holds(name: str, text: str) -> bool:
        return settings[name] == fields[name].read(text)

    opened = (topic for topic in page.topics if all(holds(*pick) for pick in page.picks(topic).items()))
    return [name for topic in opened for name, text in topic.settings.items() if holds(name, text)]


def result_notice(page: Page, settings: Settings) -> dict[str, Any] | None:
    """For a search's result that is in use. A page without its settings says that the others show it."""
    field = page.model.result_in_use
    if field is None or not settings[field.name]:
        return None
    found = field.found(settings[field.name])
    standing = field.standing(settings.given)
    if not found.values.keys() & page.fields.keys():
        text = f"{field.label} is in use on this model's other pages."
    elif not standing:
        return None
    elif changed := len(found.values) - len(standing):
        text = f"{field.label} is in use, with {changed} of its values changed."
    else:
        text = f"{field.label} is in use."
    if not found.converged:
        text += " It did not converge."
    if standing and page.model.subject and any(settings[n] != own for n, own in found.menus.items()):
        made_for = page.model.subject(Settings(found.menus, settings.defaults))
        text += f" It was made for {made_for.who}, in {made_for.economy}."
    sets = {name: field.of[name].text(value) for name, value in found.values.items()}
    return {"name": field.name, "text": text, "converged": found.converged, "sets": sets}

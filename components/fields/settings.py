"""From the text of a URL or a box to checked settings."""

from collections.abc import Mapping
from typing import Any

from jobladder.components.fields.messages import in_plain_words
from jobladder.components.page import Page, Settings
from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Number

_LONGEST_VALUE = 5000  # room for one alpha for each of 200 qualities


def with_defaults(page: Page, given: Mapping[str, Any]) -> Settings:
    defaults = {name: field.default for name, field in page.fields.items()} | dict(page.model.defaults(given))
    if page.own_defaults:
        defaults |= page.own_defaults(given)
    return Settings(given, defaults)


def read_settings(page: Page, raw: Mapping[str, Any]) -> tuple[Settings, list[InputError]]:
    """The page's valid settings, and an error for each other one. Names it does not use are passed over."""
    given, errors = {}, []
    for name, field in page.fields.items():
        if name in raw:
            try:
                if not isinstance(raw[name], str) or len(raw[name]) > _LONGEST_VALUE:
                    field.refuse(raw[name])
                given[name] = field.read(raw[name])
            except InputError as error:
                errors.append(error)
    settings = with_defaults(page, given)
    if clash := _clash(page, settings):
        clash.field = _last_to_clash(page, given, raw) or clash.field
        errors.append(clash)
    return settings, [InputError(in_plain_words(error, page, settings), error.field) for error in errors]


def _clash(page: Page, settings: Settings) -> InputError | None:
    try:
        page.model.check(settings)
    except InputError as error:
        return error
    return None


def _last_to_clash(page: Page, given: Mapping[str, Any], raw: Mapping[str, Any]) -> str | None:
    """Of numbers that do not go together, the one that was set last is the one to type again."""
    fields = page.model.fields
    for name in reversed([name for name in raw if name in given and isinstance(fields.get(name), Number)]):
        if not _clash(page, with_defaults(page, {key: given[key] for key in given if key != name})):
            return name
    return None

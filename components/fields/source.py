"""Settings that pick the user's data."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from jobladder.model_core.settings.fields import Choice, Field


@dataclass(frozen=True, kw_only=True)
class Source(Field):
    """When the user changes its control, the browser sets those in `also` too.

    None takes a setting back to its default, so that what described the last data is not said of the next.
    """

    also: Mapping[str, str | None] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class SourceChoice(Choice, Source):
    pass

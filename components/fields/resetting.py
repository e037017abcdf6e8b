"""Settings whose change outdates others, as a new file outdates the column that was chosen in the last."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from jobladder.model_core.settings.fields import Choice, Field


@dataclass(frozen=True, kw_only=True)
class Resetting(Field):
    """When the user changes its control, the browser sets those in `also` too. None is their default."""

    also: Mapping[str, str | None] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class ResettingChoice(Choice, Resetting):
    """A menu that does so."""

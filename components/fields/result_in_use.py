"""The setting that says that some of a model's settings were found by a search, and whether it converged."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode

from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Field


class Found(NamedTuple):
    """What a search found, and the menus under which it did."""

    values: dict[str, Any]
    menus: dict[str, Any]
    converged: bool


def result_text(texts: Mapping[str, str], converged: bool) -> str:
    return urlencode({"converged": "yes" if converged else "no", **texts})


def result_parts(text: str) -> dict[str, Any]:
    """The texts of the values, and "converged", which is None if it cannot be read."""
    parts: dict[str, Any] = dict(parse_qsl(text))
    return parts | {"converged": {"yes": True, "no": False}.get(parts.get("converged", ""))} if text else {}


@dataclass(frozen=True, kw_only=True)
class ResultInUse(Field):
    """A record of what a search found, as in `converged=yes&delta=0.02`. It has no control.

    It changes no parameter. A page compares it with the settings, to learn which are still the search's.
    """

    default: Any = ""
    of: Mapping[str, Field]
    menus: Sequence[str] = ()  # those of `of` that say which economy was searched

    @property
    def allowed(self) -> str:
        return "what the button that uses a result puts in the address"

    def read(self, value: Any) -> str:
        try:
            if value != "":
                self.found(value)
        except (InputError, KeyError, AttributeError):
            self.refuse(value)
        return value

    def found(self, text: str) -> Found:
        texts = result_parts(text)
        if (converged := texts.pop("converged")) is None:
            self.refuse(text)
        values = {name: self.of[name].read(each) for name, each in texts.items()}
        menus = {name: values.pop(name) for name in self.menus}
        return Found(values, menus, converged)

    def standing(self, given: Mapping[str, Any]) -> list[str]:
        """The names of the values of the result in use that the user has not changed since."""
        values = self.found(given[self.name]).values if given.get(self.name) else {}
        return [name for name, value in values.items() if given.get(name) == value]

    def shown(self, value: Any) -> str:
        if not value:
            return "none"
        name = self.label.lower()
        return name if self.found(value).converged else f"{name} (not converged)"

    def setting(self, texts: Mapping[str, str], converged: bool) -> dict[str, str]:
        return {self.name: result_text(texts, converged)}

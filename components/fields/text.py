"""A setting that is typed freely."""

from dataclasses import dataclass
from typing import Any

from jobladder.components.fields.resetting import Resetting


@dataclass(frozen=True, kw_only=True)
class Text(Resetting):
    """One line in a box, with `meaning` under it and `example` in it while it is empty."""

    default: Any = ""
    example: str = ""
    longest: int = 1000

    @property
    def allowed(self) -> str:
        return f"one line of at most {self.longest:,} characters"

    def read(self, value: Any) -> str:
        line = " ".join(value.split()) if isinstance(value, str) else None
        if line is None or len(line) > self.longest or not line.isprintable():
            self.refuse(value)
        return line

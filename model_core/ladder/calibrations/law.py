"""Today's minimum wage laws and level of pay, as `law.toml` gives them. Floors are in dollars an hour."""

import datetime
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from jobladder.model_core.ladder.places import PLACES


@dataclass(frozen=True)
class Law:
    """A place's own minimum wage, which is 0 where it has only the federal one."""

    hourly: float = 0.0
    steps: dict[str, float] = field(default_factory=dict)  # by the month in which each takes effect
    follows: str = "none"
    follows_from: int | None = None


_STORED = tomllib.loads(Path(__file__).with_name("law.toml").read_text(encoding="utf-8"))
TODAY = datetime.datetime.strptime(_STORED["today"], "%Y-%m").date()
HOURLY_EARNINGS: float = _STORED["hourly_earnings"]
FEDERAL: float = _STORED["federal"]
LAWS = dict.fromkeys(PLACES, Law()) | {code: Law(**law) for code, law in _STORED["places"].items()}
#: The year whose dollars each calibration counts in.
DOLLARS_OF = {"published": 2019, "us": TODAY.year}

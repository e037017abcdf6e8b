"""The 50 states and the District of Columbia, and how a user names one."""

import difflib
from typing import Any

from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Choice, quoted

#: One economy under one floor, and all 51 places together.
NO_PLACE, NATION = "none", "US"
#: By postal code, in the order of their names. Arrays that run over places have this order.
PLACES = {
    "AL": "Alabama", "AK": "Alaska", "AZ": "Arizona", "AR": "Arkansas", "CA": "California",
    "CO": "Colorado", "CT": "Connecticut", "DE": "Delaware", "DC": "District of Columbia", "FL": "Florida",
    "GA": "Georgia", "HI": "Hawaii", "ID": "Idaho", "IL": "Illinois", "IN": "Indiana", "IA": "Iowa",
    "KS": "Kansas", "KY": "Kentucky", "LA": "Louisiana", "ME": "Maine", "MD": "Maryland",
    "MA": "Massachusetts", "MI": "Michigan", "MN": "Minnesota", "MS": "Mississippi", "MO": "Missouri",
    "MT": "Montana", "NE": "Nebraska", "NV": "Nevada", "NH": "New Hampshire", "NJ": "New Jersey",
    "NM": "New Mexico", "NY": "New York", "NC": "North Carolina", "ND": "North Dakota", "OH": "Ohio",
    "OK": "Oklahoma", "OR": "Oregon", "PA": "Pennsylvania", "RI": "Rhode Island", "SC": "South Carolina",
    "SD": "South Dakota", "TN": "Tennessee", "TX": "Texas", "UT": "Utah", "VT": "Vermont", "VA": "Virginia",
    "WA": "Washington", "WV": "West Virginia", "WI": "Wisconsin", "WY": "Wyoming",
}  # fmt: skip
PLACE_OPTIONS = {NATION: "United States", **PLACES, NO_PLACE: "No places: one floor for all"}


def _letters(name: str) -> str:
    """So that "D.C." and "new-york" read as "DC" and "New York" do."""
    return "".join(letter for letter in name.casefold().removeprefix("the ") if letter.isalnum())


_OTHER_NAMES = {"USA": NATION, "Washington DC": "DC", "Washington State": "WA"}
_CODES = {_letters(name): code for code, label in PLACE_OPTIONS.items() for name in (code, label)}
_CODES |= {_letters(name): code for name, code in _OTHER_NAMES.items()}


class PlaceChoice(Choice):
    """A postal code or a name, in any case."""

    @property
    def allowed(self) -> str:
        return f"a state's name or postal code, DC, {NATION} for all 51, or {NO_PLACE} for one floor for all"

    def read(self, value: Any) -> str:
        if not isinstance(value, str):
            self.refuse(value)
        if value in self.options:
            return value
        typed = _letters(value[:100].strip())
        if typed in _CODES:
            return _CODES[typed]
        if nearest := _nearest(typed):
            names = " or ".join(f"{PLACE_OPTIONS[code]} ({code})" for code in nearest)
            raise InputError(
                f"{self.name} = {quoted(value)} is not a place. Did you mean {names}?", self.name
            )
        self.refuse(value, "is not a place")


def _nearest(typed: str) -> list[str]:
    names = [name for name, code in _CODES.items() if code != NO_PLACE]
    holding = [name for name in names if len(typed) > 2 and typed in name]
    alike = holding or difflib.get_close_matches(typed, names, cutoff=0.5 if len(typed) == 2 else 0.6)
    return list(dict.fromkeys(_CODES[name] for name in alike))[:4]


def in_words(place: str) -> str:
    """For a sentence: "Ohio", "the United States"."""
    return "the " * (place in (NATION, "DC")) + PLACE_OPTIONS[place]

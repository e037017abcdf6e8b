"""Finding the same person in two adjacent months."""

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.estimation.survey.codes import OUTGOING
from jobladder.model_core.ladder.estimation.survey.settings import month_number, month_text

_OLDEST = 80  # ages above it have been coded in several ways
_NEW_RACE_CODES = month_number(2003, 1)
_MOST_REPEATED = 0.01


def forget_repeated(people: np.ndarray, month: int) -> int:
    """Blank the identifiers that occur twice in a month, and count them. `people` is sorted by identifier."""
    ids = people["id"]
    twin = (ids[1:] == ids[:-1]) & (ids[1:] > 0)
    repeated = np.flatnonzero(np.append(twin, False) | np.append(False, twin))
    if repeated.size > _MOST_REPEATED * ids.size:
        raise InputError(
            f"{repeated.size:,} people in {month_text(month)} share an identifier, such as "
            f"{ids[repeated[0]]}: the extract holds that month twice, or a spreadsheet has rounded them."
        )
    ids[repeated] = 0
    return repeated.size


def link(
    before: np.ndarray, now: np.ndarray, month: int, validate: bool
) -> tuple[np.ndarray, np.ndarray, int]:
    """The linked people's records last month and in `month`, and how many matches failed the checks."""
    before = before.compress((before["id"] > 0) & ~np.isin(before["in_sample"], OUTGOING))
    if not before.size:
        return before, before, 0
    place = np.searchsorted(before["id"], now["id"]).clip(max=before.size - 1)
    matched = before["id"][place] == now["id"]
    before, now = before.take(place[matched]), now.compress(matched)
    same = now["in_sample"] == before["in_sample"] + 1
    if validate:
        aged = np.minimum(now["age"], _OLDEST).astype(int) - np.minimum(before["age"], _OLDEST)
        same &= (now["sex"] == before["sex"]) & (aged >= 0) & (aged <= 1)
        if month != _NEW_RACE_CODES:
            same &= now["race"] == before["race"]
    return before.compress(same), now.compress(same), int((~same).sum())

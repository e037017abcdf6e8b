"""Jobs and net output under many floors, averaged over the five steady states."""

import functools

from jobladder.model_core.ladder.floor.effects import levels_of, pools_of, with_floor
from jobladder.model_core.ladder.minimum_wage import percent_change
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, LadderParameters

People = tuple[tuple[LadderParameters, float], ...]


@functools.lru_cache(maxsize=2048)
def _levels(people: People, floor: float) -> dict[str, float | None]:
    return levels_of(pools_of(with_floor(people, floor), None))


def swept(people: People, hourly_floors: list[float], name: str) -> list[float | None]:
    """The percent change in one of the `levels_of`, from the floor that `people` have to each of these."""
    before = _levels(people, people[0][0].w_min)[name]
    return [percent_change(_levels(people, hourly * HOURS_A_MONTH)[name], before) for hourly in hourly_floors]

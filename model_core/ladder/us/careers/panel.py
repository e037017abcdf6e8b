"""A simulated panel of workers, as a frame."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.chosen_economy import DEFAULT_HS, DEFAULT_US, read_economy
from jobladder.model_core.ladder.cycle.floor_path import FloorPath
from jobladder.model_core.ladder.cycle.result import SEED, accuracy_notes
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.places import NATION, PLACES
from jobladder.model_core.ladder.pooling.ability import ability_of
from jobladder.model_core.ladder.pooling.risk_pool import GRID
from jobladder.model_core.ladder.us.careers.cohorts import Chances
from jobladder.model_core.ladder.us.careers.comparison import kept_on
from jobladder.model_core.ladder.us.careers.notes import count_labour, history_notes, ruin_notes
from jobladder.model_core.ladder.us.careers.prospects import Block, Prospects, prospects_of
from jobladder.model_core.ladder.us.careers.settings import YEARS
from jobladder.model_core.ladder.us.careers.timeline import OwnSeries, States, held, timeline_of
from jobladder.model_core.ladder.us.careers.workers import draw_abilities, draw_homes, live_lives
from jobladder.model_core.numerics.arrays import Floats, Ints
from jobladder.model_core.numerics.threads import in_threads
from jobladder.model_core.settings.fields import Choice, Number, quoted

if TYPE_CHECKING:
    import pandas as pd

MOST_ROWS = 20_000_000
WORKERS = Number(
    name="workers", label="Workers", meaning="How many workers are drawn", low=1, high=MOST_ROWS // 12,
    whole=True, default=1000,
)  # fmt: skip
COHORT = Choice(
    name="cohort", label="Cohort", meaning="Who is drawn, and how they start",
    options={
        "everyone": "The labour force as it stands", "graduate": "School leavers, with no job",
        "job-loss": "The employed, who lose their jobs", "kept-on": "The same people, kept on",
    },
    default="everyone",
)  # fmt: skip


class Drawn(NamedTuple):
    """The first three run over the workers, and the rest over the workers and months."""

    group: Ints  # its place in the population
    home: Ints  # and in the group's places
    ability: Floats
    rung: Ints
    tenure: Ints
    wage: Floats


def _start_of(cohort: str, chances: Chances, first: int) -> tuple[Floats, Floats]:
    """The share of each market's labour force that is in the cohort, and the cohort's `e₊`."""
    share, start = np.ones(chances.kept.shape[1]), chances.kept[first]
    if cohort in ("job-loss", "kept-on"):
        share, start = kept_on(chances, first)
    return share, np.zeros(start.shape) if cohort in ("graduate", "job-loss") else start


def _in_order(blocks: list[Block]) -> Ints:
    """Sorts the blocks' places and markets by group, then place, then ability.

    So a worker stays much the same person under another floor or grid, however the markets are in blocks.
    """
    homes = [(block.group * len(PLACES) + block.places).repeat(block.markets.size) for block in blocks]
    return np.concatenate(homes).argsort(kind="stable")


def draw_workers(
    prospects: Prospects, cohort: str, first: int, months: int, workers: int, seed: int
) -> Drawn:
    """A worker's luck depends only on the seed, their number and the months since the `first`."""

    def members(block: Block, chances: Chances) -> Floats:
        share = chances.forces[first] * _start_of(cohort, chances, first)[0]
        return (block.of_everyone(block.pool.weights.people) * share).ravel()

    sizes = prospects.each_block(members, first + 1)
    order, starts = _in_order(prospects.blocks), np.cumsum([0, *map(len, sizes)])
    so_far = np.cumsum(np.concatenate(sizes)[order])
    if not so_far[-1] > 0:
        raise InputError("Nobody has a job in that month, so nobody can lose one or be kept on.", "cohort")
    cells = order[np.searchsorted(so_far, draw_homes(seed, workers) * so_far[-1], "right")]
    blocks, shape = np.searchsorted(starts, cells, "right") - 1, (workers, months)
    drawn = Drawn(
        np.empty(workers, np.int64), np.empty(workers, np.int64), np.empty(workers),
        np.empty(shape, np.int32), np.empty(shape, np.int32), np.empty(shape),
    )  # fmt: skip

    def live(number: int) -> None:
        block, who = prospects.blocks[number], np.flatnonzero(blocks == number)
        pool, chances = block.pool, prospects.chances(block, first + months)
        places, markets = np.divmod(cells[who] - starts[number], block.markets.size)
        homes, start = block.places[places], _start_of(cohort, chances, first)[1]
        ability = draw_abilities(
            ability_of(pool.params), pool.places, pool.weights, seed, who, homes, block.markets[markets]
        )
        drawn.group[who], drawn.home[who], drawn.ability[who] = block.group, homes, ability
        drawn.rung[who], drawn.tenure[who], wages = live_lives(
            block.economy, chances, first, months, start, seed, who, markets
        )
        # A market stands for a small range of relative floors, so pay at the floor is read from the law.
        factors = held(block.factors, first + months)[first:]
        law = np.outer(pool.places.floors[homes], factors)
        free = wages > np.outer(block.settled.floors[markets], factors)
        wages *= ability[:, None]
        drawn.wage[who] = np.where((law > 0) & np.isfinite(wages), np.maximum(law, wages * free), wages)

    in_threads(live, np.unique(blocks).tolist())
    return drawn


def simulate_workers(
    group: str | LadderParameters = DEFAULT_HS, cohort: str = COHORT.default, month: Any = None, *,
    workers: int = WORKERS.default, years: int = 10, seed: int = 0, calibration: str = DEFAULT_US,
    series: OwnSeries | None = None, states: States | None = None, floors: FloorPath | None = None,
    grid: int = GRID.default, **changes: Any,
) -> "pd.DataFrame":  # fmt: skip
    """Draw workers, and follow each month by month: `simulate_workers("hs", "graduate", "2009-06")`.

    With one seed, "job-loss" and "kept-on" are the same people with the same luck from then on.

    Args:
        group: One of `GROUPS`, "all" for the seven pooled, or parameters.
        cohort: "everyone" for the labour force as it stands; "graduate" for school leavers, who start with no
            job; "job-loss" for that month's employed, made jobless; or "kept-on" for the same people.
        month: The first month, such as "2009-06". By default, the history's worst June.
        workers: How many. The frame may have up to 20 million rows, which take about 1 GB.
        years: How long they are followed. Past the end of the history its last state holds.
        seed: Picks the workers and their luck.
        calibration, series, states, floors, grid: The economy and its history, as for `careers`.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        A row for each `worker` and `month`, which is a date unless `states` were given. `rung` is the job's
        quality and `tenure` the months in that job, this one included; both are 0 for the jobless. `wage` is
        dollars a month, and NaN for the jobless, whose `earnings` are 0. `ability` multiplies the median
        worker's pay. For all workers there is a column `group`, and for the nation a column `place`.
        The frame's `attrs["notes"]` are what a reader must be told, as for `careers`.

    Raises:
        InputError: If a value is not allowed, a month is outside the history, or the panel is too large.
    """
    if "event" in changes:  # the name that `careers` has for it
        raise InputError(f"simulate_workers has no event: write cohort={quoted(changes['event'])}.", "cohort")
    economy, timeline = read_economy(group, calibration, changes), timeline_of(series, states)
    first = timeline.worst_start if month is None else timeline.number_of(month)
    cohort, seed = COHORT.read(cohort), SEED.read(seed)
    workers, months = WORKERS.read(workers), 12 * YEARS.read(years)
    if workers * months > MOST_ROWS:
        raise InputError(
            f"workers × years × 12 = {workers * months:,} rows is too many: it must be at most "
            f"{MOST_ROWS:,}.",
            "workers",
        )
    prospects = prospects_of(economy.people, timeline, GRID.read(grid), floors)
    frame = _frame(prospects, first, draw_workers(prospects, cohort, first, months, workers, seed))
    frame.attrs["notes"] = _notes_on(prospects, first, months)
    return frame


def _notes_on(prospects: Prospects, first: int, months: int) -> list[str]:
    def count(block: Block, chances: Chances) -> Floats:
        return count_labour(block, chances, [first], months)

    notes = ruin_notes(np.sum(prospects.each_block(count, first + months), axis=0))
    notes += accuracy_notes(prospects.errors.error_mean, 0.0, prospects.errors.error_max)
    return notes + history_notes(prospects.timeline, [first], months)


def _frame(prospects: Prospects, first: int, drawn: Drawn) -> "pd.DataFrame":
    import pandas as pd

    (workers, months), path = drawn.rung.shape, prospects.timeline.path
    when = np.arange(first, first + months)
    dates = when if path is None else (path.months[0] + when).astype("datetime64[s]")
    columns: dict[str, Any] = {
        "worker": np.arange(workers, dtype=np.int32).repeat(months),
        "month": np.tile(dates, workers),
        "rung": drawn.rung.ravel(),
        "wage": drawn.wage.ravel(),
        "tenure": drawn.tenure.ravel(),
        "earnings": np.nan_to_num(drawn.wage.ravel()),
        "ability": drawn.ability.repeat(months),
    }
    if len(prospects.population) > 1:
        columns["group"] = pd.Categorical.from_codes(drawn.group, list(GROUPS)).repeat(months)
    if prospects.population[0][0].place == NATION:
        columns["place"] = pd.Categorical.from_codes(drawn.home, list(PLACES)).repeat(months)
    return pd.DataFrame(columns, copy=False)

"""The map of the states, and the table beside it."""

import functools
import math

from jobladder.components.content import blocks, tiles
from jobladder.components.content.blocks import Cell
from jobladder.components.content.numbers import fixed
from jobladder.components.content.tiles import BLUES, GREENS, ORANGES, PURPLE, Scale, Tile
from jobladder.components.page import Content
from jobladder.model_core.ladder.minimum_wage import words
from jobladder.model_core.ladder.minimum_wage.change import PlaceChange
from jobladder.model_core.ladder.minimum_wage.effects import People, raise_floor
from jobladder.model_core.ladder.minimum_wage.proposal import Proposal
from jobladder.model_core.ladder.minimum_wage.rounding import rounded_jobs
from jobladder.model_core.ladder.places import NATION, PLACE_OPTIONS, PLACES
from jobladder.model_core.rounding import rounded, share_words
from jobladder.model_core.settings.units import half_up, in_dollars
from jobladder.pages.ladder.minimum_wage.answer import NOTHING, raise_words, sign
from jobladder.pages.ladder.minimum_wage.reform import Reform

MAP, TABLE = "states-map", "states"
_POSITIONS = tiles.positions("""
    AK .  .  .  .  .  .  .  .  .  ME
    .  .  .  .  .  .  .  .  .  VT NH
    WA ID MT ND MN IL WI MI NY RI MA
    OR NV WY SD IA IN OH PA NJ CT .
    CA UT CO NE MO KY WV VA MD DE .
    .  AZ NM KS AR TN NC SC DC .  .
    .  .  .  OK LA MS AL GA .  .  .
    HI .  .  TX .  .  .  .  FL .  .
""")
_AS_HIGH = "Floor already as high"
_REACH = Scale(
    "Share reached", "Share of workers paid under the new floor", (0.05, 0.1, 0.15, 0.25),
    dict(zip(("Under 5%", "5–10%", "10–15%", "15–25%", "Over 25%"), BLUES, strict=True)), _AS_HIGH,
)  # fmt: skip
_RAISE = Scale(
    "Raise", "Their raise, for a year of full-time work", (2000, 4000, 6000, 9000),
    dict(zip(("Under $2,000", "$2–4,000", "$4–6,000", "$6–9,000", "Over $9,000"), GREENS, strict=True)),
    "No raise",
)  # fmt: skip
_LOSSES = ("Under 0.1% lost", "0.1–0.5%", "0.5–1%", "1–3%", "Over 3%")
_JOBS = Scale(
    "Jobs", "Change in all jobs, at the central estimate", (0, 0.1, 0.5, 1, 3),
    {"Gained": PURPLE, **dict(zip(_LOSSES, ORANGES, strict=True))}, _AS_HIGH,
)  # fmt: skip
_COLUMNS = ("Workers reached", "Share reached", "Raise a year", "Change in jobs")
_ENDS = ("Jobs, at worst", "Jobs, at best")


def _count(people: int) -> str:
    """Short enough for a narrow column."""
    return f"{abs(people) / 1e6:g}m" if abs(people) >= 1e6 else f"{abs(people):,}"


def _row(code: str, change: PlaceChange) -> list[str | Cell]:
    share, people, jobs = change.share_affected, change.workers_affected, rounded_jobs(change)
    in_words = NOTHING if share is None else share_words(share).replace("under ", "<")
    exact = [change.jobs_change, *(change.jobs_change_range or ())]
    shown = [sign(each) + _count(each) for each in jobs] if jobs else [NOTHING]
    return [
        PLACE_OPTIONS[code],
        Cell(change.baseline_hourly, f"${half_up(change.baseline_hourly):.2f}"),
        Cell(people, NOTHING if people is None else _count(rounded(people))),
        Cell(share, in_words + "*" * change.beyond_evidence),
        Cell(change.raise_per_year, raise_words(change)),
        *map(Cell, exact, shown),
    ]


def _law(by: int | None) -> str:
    return f"Today's law, {by}" if by else "Floor today"


def _table(changes: dict[str, PlaceChange], by: int | None) -> Content:
    rows = [_row(code, change) for code, change in changes.items()]
    has_range = any(change.jobs_change_range for change in changes.values())
    columns = ["State", _law(by), *_COLUMNS, *_ENDS * has_range]
    rows = [row + [Cell(None, NOTHING)] * (len(columns) - len(row)) for row in rows]
    note = "Raises are for full-time work."
    if by:
        note = f"Floors are in {by} dollars. Raises are for full-time work at today's pay."
    note += " Worst and best are the ends of the range." * has_range
    note += " * Beyond what has been tried." * any(change.beyond_evidence for change in changes.values())
    return tiles.sortable(blocks.table(columns, rows, note), list(changes))


def _jobs_words(change: PlaceChange) -> str:
    if change.jobs_percent is None or math.isclose(change.jobs_percent, 0, abs_tol=0.005):
        return "jobs hardly change"
    return f"jobs {fixed(change.jobs_percent, 2, True)}%, {words.jobs_words(change)}"


def _map(by_place: dict[str, PlaceChange], hourly: float, by: int | None) -> Content:
    rises = [each if each.baseline_hourly < hourly else None for each in by_place.values()]
    measures = {
        "reach": tiles.measure(
            _REACH,
            [each.share_affected if each else None for each in rises],
            [f"{share_words(each.share_affected or 0)} reached" if each else "no change" for each in rises],
        ),
        "raise": tiles.measure(
            _RAISE,
            [each.raise_per_year if each else None for each in rises],
            [f"{raise_words(each)} a year" if each and each.raise_per_year else "no raise" for each in rises],
        ),
        "jobs": tiles.measure(
            _JOBS,
            [-each.jobs_percent if each and each.jobs_percent is not None else None for each in rises],
            [_jobs_words(each) if each else "no change" for each in rises],
        ),
    }
    squares = [Tile(code, PLACES[code], in_dollars(each.baseline_hourly)) for code, each in by_place.items()]
    when = f"in {by} under today's law, in that year's dollars" if by else "today"
    return tiles.tile_map(squares, _POSITIONS, _law(by), measures, f"Each square shows its floor {when}.")


@functools.lru_cache(maxsize=128)
def _every_state(nation: People, proposal: Proposal, group: str) -> dict[str, Content]:
    """They are the same whichever state is chosen."""
    result = raise_floor(nation, proposal, None, group, "us")
    by_place, by = result.by_place, proposal.by
    return {MAP: _map(by_place, result.hourly, by), TABLE: _table({NATION: result, **by_place}, by)}


def draw_states(reform: Reform) -> dict[str, Content]:
    if not reform.has_places:
        return dict.fromkeys((MAP, TABLE), blocks.HIDDEN)
    group, place = reform.scenario.group, reform.scenario.place
    drawn = _every_state(reform.people_of(group, NATION), reform.standing, group)
    whole = (NATION, PLACE_OPTIONS[NATION])
    return {slot: tiles.choosing(content, "place", place, whole) for slot, content in drawn.items()}

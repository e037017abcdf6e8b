"""What a reader must be told about the months through which workers are followed."""

from collections.abc import Sequence

import numpy as np

from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.ladder.us.careers.cohorts import Chances
from jobladder.model_core.ladder.us.careers.prospects import Block
from jobladder.model_core.ladder.us.careers.timeline import FIRST_YEARS, Timeline
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import collapse_notes


def count_labour(block: Block, chances: Chances, firsts: Sequence[int], months: int) -> Floats:
    """The economy's own jobs and its labour force, in so many months from each of the `firsts`."""
    people = block.of_everyone(block.pool.weights.people).sum(axis=0)
    spans, every_rung = [slice(first, first + months) for first in firsts], np.ones(chances.stocks.shape[2])
    jobs = [(chances.stocks[span] @ every_rung * chances.forces[span]) @ people for span in spans]
    return np.array([np.concatenate(jobs), np.concatenate([chances.forces[span] @ people for span in spans])])


def ruin_notes(labour: Floats) -> list[str]:
    """From `count_labour`, added up over the blocks."""
    jobs, force = labour
    return collapse_notes(1 - jobs / force) if jobs.any() else [SHUTDOWN]


def series_notes(timeline: Timeline) -> list[str]:
    """How a user's own series became a history."""
    return [] if timeline.path is None or timeline.path.is_us else timeline.path.notes


def months_that_matter(is_job_loss: bool, months: int) -> int:
    """Of those that are followed. A lost job's cost falls nearly all in its first years."""
    return min(months, 12 * FIRST_YEARS) if is_job_loss else months


def history_notes(timeline: Timeline, firsts: Sequence[int], months: int) -> list[str]:
    """What is not data in those months."""
    starts, path = np.array(firsts), timeline.path
    notes = series_notes(timeline)
    if path is not None and path.is_us and timeline.meets_pandemic(starts, months).any():
        notes.append(
            "These years hold the pandemic, which the model lacks: from March 2020 to December 2021 "
            "unemployment is bridged by a straight line."
        )
    if timeline.runs_past_end(starts, months).any():
        last = timeline.name_of(timeline.states.size - 1)
        notes.append(
            f"The history ends in {last if path else f'month {last}'}. After that the economy is taken to "
            "stay as it was then."
        )
    return notes

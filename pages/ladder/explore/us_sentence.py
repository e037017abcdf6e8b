"""The story of a period's deepest downturn, in words."""

import calendar

import numpy as np

from jobladder.components.content.numbers import fixed
from jobladder.model_core.ladder.us.path import PANDEMIC
from jobladder.model_core.ladder.us.replay import Replay
from jobladder.model_core.ladder.us.story import Move, Story, story_of

_NAMED = {
    np.datetime64("2001-11"): "in the dot-com bust and its wake,",
    np.datetime64("2009-06"): "in the Great Recession and its wake,",
    PANDEMIC[1]: "with the pandemic bridged over,",
}
_LONGEST_ONSET = 48  # months


def month_words(month: np.datetime64) -> str:
    year, number = str(month).split("-")
    return f"{calendar.month_name[int(number)]} {year}"


def sentence(now: Replay, first: np.datetime64, last: np.datetime64) -> str:
    if now.shutdown:
        return "the market shuts down and nobody is employed, so match quality is undefined."
    story = story_of(now, first, last)
    if story.kind == "calm":
        return "this period has no downturn."
    when, peak = _which_downturn(story), _unemployment(story)
    if story.kind == "shutdown":
        return f"{when} there are months in which nobody is employed, so match quality is undefined."
    if story.move is None:
        return f"{when} match quality hardly moves. {peak}"
    return f"{when} {_quality(story, story.move)} {peak}"


def _which_downturn(story: Story) -> str:
    """One is named only if it had begun by the month that stands for it, and not long before."""
    for month, words in _NAMED.items():
        if story.began < month <= min(story.ended, story.began + _LONGEST_ONSET):
            return words
    return f"in the downturn after {month_words(story.began)},"


def _quality(story: Story, move: Move) -> str:
    verb, extreme = ("falls", "lowest") if story.kind == "fell" else ("rises", "highest")
    size = f"match quality {verb} by {fixed(move.size, 2)} rungs from {fixed(move.before, 2)}"
    if move.turned == story.last:
        return f"{size}, and is at its {extreme} so far in {month_words(story.last)}, the last month shown."
    back = (
        f"not back by {month_words(story.last)}" if move.back is None else f"back in {month_words(move.back)}"
    )
    return f"{size}. It is {extreme} in {month_words(move.turned)}, and {back}."


def _unemployment(story: Story) -> str:
    if story.u_peak - story.u_before < 5e-4:
        return "Unemployment hardly rises."
    when = f"{story.u_peak:.1%} in {month_words(story.u_peaked)}"
    if PANDEMIC[0] <= story.u_peaked <= PANDEMIC[1]:
        return f"Unemployment reaches {when}, without the temporary layoffs."
    return f"Unemployment {'reaches' if story.u_peaked == story.last else 'peaks at'} {when}."

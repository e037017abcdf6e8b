"""The story of a period's deepest downturn, in words."""

import numpy as np

from jobladder.components.content.numbers import show
from jobladder.model_core.ladder.cycle.contrast import DECIMALS
from jobladder.model_core.ladder.us.path import PANDEMIC
from jobladder.model_core.ladder.us.replay import Replay
from jobladder.model_core.ladder.us.story import Move, Story, story_of
from jobladder.model_core.sentences import month_words
from jobladder.model_core.verdicts import direction, rate_words
from jobladder.pages.ladder.explore.answer import Answer
from jobladder.pages.ladder.words import ONLY_SURVIVORS, SHUT, out_of

_NAMED = {
    np.datetime64("2001-11"): "in the dot-com bust and its wake,",
    np.datetime64("2009-06"): "in the Great Recession and its wake,",
    PANDEMIC[1]: "around 2020, leaving out the pandemic itself,",
}
_LONGEST_ONSET = 48  # months


def answer(now: Replay, first: np.datetime64, last: np.datetime64, rungs: int) -> Answer:
    if now.shutdown:
        return Answer(SHUT)
    story = story_of(now, first, last)
    if story.kind == "collapse":
        peak = f"{rate_words(story.u_peak)} in {month_words(story.u_peaked)}"
        return Answer(f"The job market collapses: unemployment reaches {peak}. {ONLY_SURVIVORS}")
    if story.kind == "calm":
        return Answer("This period has no downturn.")
    when, peak, move = _which_downturn(story), _unemployment(story, len(now.parameters) > 1), story.move
    if story.kind == "shutdown":
        return Answer(f"The job market collapses: {when} there are months in which nobody is employed.")
    if move is None or not (sign := direction(move.before, move.extreme, DECIMALS)):
        return Answer(f"Hardly either: {when} the average job barely changes. {peak}")
    word, verb = ("Better", "rises") if sign > 0 else ("Worse", "falls")
    change = f"the average job {verb} from {show(move.before, 'quality')} to {out_of(move.extreme, rungs)}"
    return Answer(f"{word}: {when} {change}. {_timing(story, move)} {peak}", sign)


def _which_downturn(story: Story) -> str:
    """One is named only if it had begun by the month that stands for it, and not long before."""
    for month, words in _NAMED.items():
        if story.began < month <= min(story.ended, story.began + _LONGEST_ONSET):
            return words
    return f"in the downturn after {month_words(story.began)},"


def _timing(story: Story, move: Move) -> str:
    extreme = "lowest" if story.kind == "fell" else "highest"
    if move.turned == story.last:
        return f"It is at its {extreme} so far in {month_words(story.last)}, the last month shown."
    back = (
        f"not back by {month_words(story.last)}" if move.back is None else f"back in {month_words(move.back)}"
    )
    return f"It is {extreme} in {month_words(move.turned)}, and {back}."


def _unemployment(story: Story, of_all: bool) -> str:
    rate = "Unemployment" if of_all else "This group's unemployment"  # readers know the nation's peak
    if direction(100 * story.u_before, 100 * story.u_peak, 1) <= 0:
        return f"{rate} hardly rises."
    when = f"{story.u_peak:.1%} in {month_words(story.u_peaked)}"
    if PANDEMIC[0] <= story.u_peaked <= PANDEMIC[1]:
        return f"{rate} reaches {when}, without the temporary layoffs."
    return f"{rate} {'reaches' if story.u_peaked == story.last else 'peaks at'} {when}."

"""The Shocks page's answer in words."""

import numpy as np

from jobladder.components.content.numbers import fixed, significant
from jobladder.model_core.ladder.impulse.measures import Move, largest_move, main_cause
from jobladder.model_core.ladder.impulse.response import ImpulseResponse
from jobladder.model_core.sentences import list_words
from jobladder.pages.ladder.words import ONLY_SURVIVORS, SHUT, collapse_sentence

_CAUSES = {
    "layoffs": "{more} layoffs: a laid-off worker must start the climb again",
    "closures": "closures: a change in which of the worst jobs still pay",
    "sullying": "a change in how fast workers climb to better jobs",
    "entry": "a change in hires of the unemployed, who start low on the ladder",
}


def answer(who: str, response: ImpulseResponse) -> str:
    if lasting := collapse_sentence(response.steady.u, " even without a shock", "is"):
        return f"{who}. {lasting} {ONLY_SURVIVORS}" if response.steady.n_bar else f"{who}. {SHUT}"
    if collapse := collapse_sentence(response.u):
        return f"{who}: {_shock(response)} {collapse} {ONLY_SURVIVORS}"
    if response.size == 0:
        return f"{who}: with no shock, the economy stays in its steady state."
    sentences = [f"{who}: {_shock(response)}"]
    if u := largest_move(response, "u", 100):
        sentences.append(_moved("Unemployment", u, response, "%", ""))
    else:
        sentences.append("Unemployment barely moves.")
    if quality := largest_move(response, "n_bar"):
        sentences.append(_moved("Match quality", quality, response, "", f" out of {response.parameters.N}"))
        if cause := main_cause(response, quality.month):
            words = _CAUSES[cause].format(more="more" if _is_bad(response) else "fewer")
            sentences.append(f"In month {quality.month} the main cause is {words}.")
    elif response.steady.n_bar and np.isfinite(response.n_bar).any():
        sentences.append("Match quality barely moves.")
    return " ".join(sentences)


def method_words(response: ImpulseResponse, fitted: bool) -> str:
    """What follows the answer. `fitted` says that the parameters are those fitted to figure 4."""
    law = " As published, hires into jobs that are not viable count for a month, and stocks lag by one."
    fit = " These parameters were fitted to the paper's figure 4, and need not be the author's."
    return law * (response.method == "published") + fit * fitted


def _is_bad(response: ImpulseResponse) -> bool:
    return (response.size < 0) == (response.shock == "productivity")


def _shock(response: ImpulseResponse) -> str:
    length = "one month" if response.duration == 1 else f"{response.duration} months"
    change = f"{'falls' if response.size < 0 else 'rises'} {100 * abs(response.size):.4g}%"
    params = response.parameters
    if response.shock == "separation":
        return f"the separation rate {change} for {length}."
    channels = {"layoffs": params.psi, "the cost of hiring": params.zeta, "workers' share": params.chi}
    moved = [name for name, strength in channels.items() if strength]
    carried = list_words(moved)
    effect = f", which {'raises' if _is_bad(response) else 'lowers'} {carried}" if carried else ""
    return f"productivity {change} for {length}{effect}."


def _moved(subject: str, move: Move, response: ImpulseResponse, unit: str, scale: str) -> str:
    verb, other_side = ("rises", "below") if move.percent > 0 else ("falls", "above")
    before, after = (fixed(level, move.decimals) + unit for level in (move.before, move.after))
    when = f"{'by' if move.month else 'at once, in'} month {move.month}"
    when += ", the last shown" * (move.month == response.month[-1])
    share = f"{significant(move.percent, 2, True)}% of its level"
    swing = "" if move.swing_month is None else f"; in month {move.swing_month} it is {other_side} its start"
    return f"{subject} {verb} from {before} to {after}{scale} {when} ({share}){swing}."

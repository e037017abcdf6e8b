"""The page's answer in words and headline figures."""

from jobladder.components.content import blocks
from jobladder.components.content.numbers import UNDEFINED, fixed, show
from jobladder.components.page import Content
from jobladder.model_core.ladder.minimum_wage import words
from jobladder.model_core.ladder.minimum_wage.effects import FloorChange, MinimumWage
from jobladder.model_core.ladder.minimum_wage.verdicts import (
    collapsed,
    direction,
    jobs_direction,
    reaches_anyone,
    share_direction,
)
from jobladder.model_core.rounding import dollars_words, share_words
from jobladder.model_core.verdicts import is_collapse_note, percent_change
from jobladder.pages.ladder.minimum_wage.reform import Reform
from jobladder.pages.ladder.words import among_survivors

NOTHING = "–"


def percent(value: float | None) -> str:
    return UNDEFINED if value is None else f"{fixed(value, 1, bool(direction(value)))}%"


def sign(amount: float) -> str:
    return "+" if amount > 0 else "−" if amount < 0 else ""


def raise_words(change: FloorChange) -> str:
    """A year of full-time work."""
    gain = change.raise_per_year
    return NOTHING if gain is None else sign(gain) + dollars_words(gain)


def hidden_collapse(result: MinimumWage) -> list[str]:
    """The headline tells of a collapse on average, but not of one in bad times alone."""
    return [] if collapsed(result) else [note for note in result.notes if is_collapse_note(note)]


def summary(reform: Reform) -> Content:
    result = reform.result
    changed = ["Your other changes apply both before and after."] * bool(reform.changes)
    changed += ["The paper's economy has no dates, so the floor comes at once."] * reform.is_undated
    return blocks.text(" ".join([*words.headline(result), *changed]), hidden_collapse(result))


def _card(label: str, value: float | None, kind: str, text: str, comparison: str) -> Content:
    return {"label": label, "value": value, "kind": kind, "text": text, "comparison": comparison}


def _reached(result: MinimumWage) -> Content:
    share, people = result.share_affected, result.workers_affected
    if share is None:
        return _card("Workers reached", None, "share", UNDEFINED, "nobody is employed before")
    of_jobs = share_words(share)
    if people is None:
        return _card("Workers reached", share, "share", of_jobs, "paid under the new floor")
    many = words.people_words(people) if reaches_anyone(result) else "next to none" if people else "none"
    card = _card("Workers reached", people, "people", many, f"{of_jobs} earn under the new floor")
    return card | {"relative": [share, of_jobs]}


def _pay(result: MinimumWage) -> Content:
    card = _card("Their pay", result.raise_per_year, "money", raise_words(result), "no raise to measure")
    if result.raise_per_year is None:
        return card
    among = f"{percent(result.raise_percent)} in the jobs that remain" * (result.raise_percent is not None)
    card |= {"unit": "a year", "comparison": among or "in the jobs that remain"}
    card |= {"dollars_of": result.dollars_of} if result.dollars_of else {}
    return among_survivors(card, max(level["u"] or 0.0 for level in (result.before, result.after)))


def _jobs(reform: Reform) -> Content:
    result = reform.result
    if result.jobs_percent is None:
        return _card("All jobs", None, "percent", UNDEFINED, "nobody is employed before")
    text = words.jobs_words(result) if result.jobs_percent else "no change"
    ends = words.range_words(result)
    comparison = f"range: {ends}" if ends else f"against {reform.before}"
    if result.jobs_change is None:
        return _card("All jobs", result.jobs_percent, "percent", text, comparison)
    is_visible = jobs_direction(result) and direction(result.jobs_percent)
    in_percent = {"unit": percent(result.jobs_percent)} if is_visible else {}
    share = percent(result.jobs_percent) if direction(result.jobs_percent) else "under 0.1%"
    relative = {"relative": [result.jobs_percent, share]}
    return _card("All jobs", result.jobs_change, "people", text, comparison) | in_percent | relative


def cards(reform: Reform) -> Content:
    result = reform.result
    old, new = result.before["u"], result.after["u"]
    before = f"{show(old, 'share')} before"
    # Without this, the rate seems to contradict the change in jobs beside it.
    force = percent_change(result.after["labour_force"], result.before["labour_force"])
    if force is not None and direction(force):
        before += f"; labour force {percent(force)}"
    rate = _card("Mean unemployment", new, "share", show(new, "share"), before)
    return blocks.cards([_reached(result), _pay(result), _jobs(reform), rate])


def jobs_and_unemployment(result: MinimumWage) -> str:
    """Why the two differ."""
    old, new = result.before, result.after
    force = percent_change(new["labour_force"], old["labour_force"])
    before, after = (show(level["u"], "share") for level in (old, new))
    step = share_direction(old["u"], new["u"])
    course = f"{'rises' if step > 0 else 'falls'} from {before} to" if step else "stays at about"
    rates = f"On average over booms and slumps, unemployment {course} {after}."
    if force is None or not direction(force):
        return f"{rates} The labour force hardly changes."
    why = (
        "searching is worth more, which draws people in, and they count as unemployed until they find work"
        if force > 0
        else "searching is worth less, so people give up, and no longer count as unemployed"
    )
    moves = f"{'rises' if force > 0 else 'falls'} by {fixed(abs(force), 1)}%"
    return f"{rates} Jobs are the better guide, as the labour force {moves}: {why}."

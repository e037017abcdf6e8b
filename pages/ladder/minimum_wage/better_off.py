"""Who is better off: long-run income from the least able to the most, counting time out of work."""

from collections.abc import Sequence

from jobladder.components.content import blocks, charts
from jobladder.components.content.palette import GREEN, INK, VERMILION
from jobladder.components.page import Content, Slot, Tab, View, chart_slot
from jobladder.model_core.ladder.minimum_wage import words
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage
from jobladder.model_core.ladder.minimum_wage.income_words import about_incomes, is_anyone, total_words
from jobladder.model_core.ladder.minimum_wage.incomes import NOTICED, PERCENTILES, Incomes
from jobladder.model_core.ladder.minimum_wage.verdicts import direction
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.pooling.cells import is_pooled
from jobladder.model_core.rounding import dollars_words, share_words
from jobladder.model_core.verdicts import rate_words
from jobladder.pages.ladder.minimum_wage.answer import NOTHING, sign
from jobladder.pages.ladder.minimum_wage.reform import Reform

SHARES = "Who gains and who loses"
BODY = (
    Tab("better", "Who is better off"),
    Slot("better-cards", "cards"),
    Slot("better-words", "text"),
    chart_slot("income", "Change in income"),
    chart_slot("gainers", SHARES),
    chart_slot("out-of-work", "Time out of work"),
)

_OVER = f"more than {NOTICED:.0%}"
_OVER_TIME = (
    "Better and worse off are over many years, in and out of work; workers reached and jobs are at one time."
)
_RANKS = range(1, PERCENTILES + 1)
# The losers are often in one percentile, which would be a hairline among all hundred.
_CLOSE_UPS = (25, 50, PERCENTILES)
_ABILITY = charts.axis(
    "Percentile of ability (1 is lowest)", tickvals=[1, 10, 25, 50, 75, 100], hoverformat="d"
)


def _close_up(incomes: Incomes) -> int:
    """How many percentiles hold all who gain or lose."""
    shares = zip(_RANKS, incomes.share_gaining_by_percentile, incomes.share_losing_by_percentile, strict=True)
    last = max((rank for rank, gaining, losing in shares if gaining or losing), default=PERCENTILES)
    return next(end for end in _CLOSE_UPS if last <= end)


def _whose_abilities(result: MinimumWage) -> str:
    if is_pooled(result.people[0][0]):
        return ""
    return " All in a group are equally able here." + " Each step is a group." * (len(result.people) > 1)


def income(result: MinimumWage) -> Content:
    """Gains and losses apart, as they offset each other among the least able."""
    incomes = result.incomes
    last = _close_up(incomes)
    ranks, net = _RANKS[:last], incomes.percent_by_percentile[:last]
    losses = [loss or 0.0 for loss in incomes.losses_percent_by_percentile[:last]]
    gains = [max((change or 0.0) - loss, 0.0) for change, loss in zip(net, losses, strict=True)]
    if not any(map(direction, (*gains, *losses))):
        return charts.nothing("Incomes hardly change." if any(net) else "No income changes.")
    traces = [
        charts.bars("Losses", ranks, losses, VERMILION),
        charts.bars("Gains", ranks, gains, GREEN),
        charts.points("Net", ranks, net, INK, size=5 if last == _CLOSE_UPS[0] else 3),
    ]
    note = "As shares of the whole percentile's income."
    for name, changes in (("Losses", losses), ("Gains", gains)):
        sizes = [round(abs(change), 6) for change in changes]
        if direction(most := max(sizes)):
            note += f" {name} reach {share_words(most / 100)}, in percentile {sizes.index(most) + 1}."
    note += f" Above {last}, no income moves by {_OVER}." * (last < PERCENTILES)
    note += " This is the middle reading of the studies." * bool(result.jobs_percent_range)
    y = charts.axis("Change in income", "percent", zeroline=True, hoverformat=".1f")
    note += _whose_abilities(result)
    return charts.chart(traces, _ABILITY, y, note, barmode="overlay", bargap=0.1 * (last < PERCENTILES))


def gainers_and_losers(result: MinimumWage) -> Content:
    """A percentile's mean can hide its losers, so this counts them apart."""
    incomes = result.incomes
    if not (incomes.share_gaining or incomes.share_losing):
        return charts.nothing(f"Nobody gains or loses {_OVER}.")
    last = _close_up(incomes)
    traces = [
        charts.bars(f"Lose {_OVER}", _RANKS[:last], incomes.share_losing_by_percentile[:last], VERMILION),
        charts.bars(f"Gain {_OVER}", _RANKS[:last], incomes.share_gaining_by_percentile[:last], GREEN),
    ]
    note = "Gains and losses are in long-run income, counting time out of work."
    note += f" Nobody above percentile {last} gains or loses that much." * (last < PERCENTILES)
    y = charts.axis("Share of each percentile", "share", range=[0, 1], hoverformat=".0%")
    gap = 0 if last == PERCENTILES else 0.1
    note += _whose_abilities(result)
    return charts.chart(traces, _ABILITY, y, note, barmode="stack", bargap=gap)


def as_pinned(view: View) -> View:
    """A pin has one kind of mark, in which its gainers would pass for losers."""
    kept = {"gainers": (0, "Its marks are those who lose."), "income": (-1, "Its marks are the net change.")}
    return {**view} | {
        slot: chart | {"data": [chart["data"][trace]], "note": note}
        for slot, (trace, note) in kept.items()
        if (chart := view.get(slot)) and chart["data"]
    }


def _largest_move(before: Sequence[float], after: Sequence[float]) -> str:
    moved = [round(abs(new - old), 6) for old, new in zip(before, after, strict=True)]
    at = moved.index(max(moved))
    old, new = before[at], after[at]
    if rate_words(old) == rate_words(new):
        return "It hardly changes at any ability."
    moves = "rises" if new > old else "falls"
    return f"It {moves} most in percentile {at + 1}, from {rate_words(old)} to {rate_words(new)} of the time."


def out_of_work(result: MinimumWage) -> Content:
    incomes = result.incomes
    before, after, last = incomes.u_before_by_percentile, incomes.u_after_by_percentile, _close_up(incomes)
    traces = [
        charts.ghost(_RANKS[:last], before[:last], "Before"),
        charts.line("After", _RANKS[:last], after[:last], VERMILION),
    ]
    note = _largest_move(before[:last], after[:last])
    pays_less = result.hourly < result.baseline_hourly and result.place == NO_PLACE
    if incomes.share_losing and not pays_less:
        note += " People lose if the time out of work costs them more than the higher pay brings."
    y = charts.axis("Share of time out of work", "share", rangemode="tozero", hoverformat=".1%")
    return charts.chart(traces, _ABILITY, y, note)


def _side(label: str, verb: str, share: float, people: float | None, mean: float | None) -> Content:
    """The winners' card and the losers' are alike."""
    card: Content = {"label": label, "value": share, "kind": "share", "text": share_words(share)}
    if mean is None or not is_anyone(share, people):
        text = "nobody" if mean is None else "next to none"
        return card | {"text": text, "comparison": f"{verb}s {_OVER} of their income"}
    each = f"{verb} {dollars_words(mean)} a year on average"
    if people is None:
        return card | {"unit": "of people", "comparison": each}
    comparison = f"{card['text']} of all; they {each}"
    return card | {"text": words.people_words(people), "unit": "people", "comparison": comparison}


def with_sides(before: Sequence[Content], result: MinimumWage, after: Sequence[Content] = ()) -> Content:
    """A row of cards, with those of the better off and the worse off among them."""
    incomes = result.incomes
    sides = [
        _side("Better off", "gain", incomes.share_gaining, incomes.people_gaining, incomes.mean_gain),
        _side("Worse off", "lose", incomes.share_losing, incomes.people_losing, incomes.mean_loss),
    ]
    note = _OVER_TIME * bool(incomes.share_gaining or incomes.share_losing)
    return blocks.cards([*before, *sides, *after]) | {"note": note}


def _total(label: str, change: float | None, dollars: float | None, meaning: str) -> Content:
    card: Content = {"label": label, "value": change, "kind": "percent"}
    if not change:
        return card | {"text": NOTHING if change is None else "no change", "comparison": meaning}
    share = sign(change) + share_words(change / 100) if direction(change) else "next to no change"
    if dollars is None:
        return card | {"text": share, "comparison": meaning}
    of_all = f"{share}, " * abs(direction(change))
    text = sign(dollars) + total_words(dollars)
    return card | {"text": text, "unit": "a year", "comparison": of_all + meaning}


def _totals(result: MinimumWage) -> list[Content]:
    incomes = result.incomes
    return [
        _total("All workers' income", incomes.income_percent, incomes.income_change, "gains less losses"),
        _total(
            "Employers' profits", incomes.profits_percent, incomes.profits_change, "before recruiting costs"
        ),
    ]


def draw_better_off(reform: Reform) -> dict[str, Content]:
    result = reform.result
    *who, counted = about_incomes(result, sides=False, totals=False)
    return {
        "better-words": blocks.text(f"{' '.join(who)}\n{counted}".strip()),
        "better-cards": with_sides([], result, _totals(result)),
        "income": income(result),
        "gainers": gainers_and_losers(result),
        "out-of-work": out_of_work(result),
    }

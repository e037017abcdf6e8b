"""Answers that need only steady states: why a ladder forms, and who is mismatched."""

from jobladder.components.content import charts
from jobladder.components.content.numbers import fixed, show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.lessons import share_direction
from jobladder.model_core.ladder.economy import economy_of
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.pooling.cells import has_many_markets
from jobladder.model_core.ladder.steady import SteadyState, steady_state
from jobladder.model_core.verdicts import collapse_in, direction
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.teaching.lesson import (
    BY_EDUCATION,
    DEGREES,
    Answer,
    bar_mark,
    marked,
    no_market,
    unanswered,
)
from jobladder.pages.ladder.words import ONLY_SURVIVORS, collapse_sentence

TOP_GUESSES = ("Under a quarter", "A quarter to a half", "Over half")
MATCH_GUESSES = ("Better matched", "Worse matched", "About the same")


def why_a_ladder(scenario: Scenario) -> Answer:
    steady, top = steady_state(scenario.params), scenario.params.N
    if steady.shutdown:
        return no_market()
    rungs, lowest = range(1, top + 1), steady.n_star
    offers, jobs = economy_of(scenario.params).g, steady.employment / steady.employment.sum()
    shares = (
        f"Rung {top} makes up {show(offers[-1], 'share')} of offers and {show(jobs[-1], 'share')} of jobs."
    )
    whose = "The median worker's pay" if scenario.params.sigma else "Pay"
    printed = round(100 * float(jobs[-1]), 1)
    right: int | None = 0 if printed < 25 else 1 if printed <= 50 else 2
    if collapse := collapse_sentence(steady.u, verb="is"):
        verdict, reasons, right = collapse, f"{shares} {ONLY_SURVIVORS}", None
    elif lowest is None:
        verdict = "The floor prices out the median worker, so only the ablest have a ladder to climb."
        reasons = f"{shares} {show(steady.priced_out, 'share')} of the labour force can find no job."
    elif not scenario.params.lambda_e:
        verdict = "No ladder forms here: the employed never search."
        reasons = f"{shares} Workers stay on the rung where they were hired until they lose the job."
    elif lowest == top and has_many_markets(scenario.params):
        verdict = "Only the top rung is viable for the median worker, so only the abler have a ladder."
        reasons = f"{shares} Each month {show(steady.ee, 'share')} of the employed move to a better match."
    elif lowest == top:
        verdict = "No ladder forms here: only the top rung is viable."
        reasons = f"{shares} Every other offer comes to nothing, so nobody has anywhere to climb."
    else:
        verdict = f"{show(jobs[-1], 'share')} do: workers search on the job, and take any better offer."
        if share_direction(offers[-1], jobs[-1]) <= 0:
            verdict = "Workers hardly climb here: the top rung holds about its share of the offers."
        reasons = (
            f"{shares} Each month {show(steady.ee, 'share')} of the employed move to a better match, and "
            f"{show(steady.eu, 'share')} lose their job and start again. {whose} is "
            f"{show(steady.wage[lowest - 1], 'money')} a month on rung {lowest} and "
            f"{show(steady.wage[-1], 'money')} at the top, in {scenario.dollars_of} dollars."
        )
    x = charts.axis("Rung (match quality)", range=[0.4, top + 0.6], dtick=-(-top // 10))
    viable = slice((lowest or top + 1) - 1, None)
    wages = charts.bars("Wage", rungs[viable], steady.wage[viable], scenario.colour)
    pay_note = f"What each rung pays{' the median worker' * bool(scenario.params.sigma)} in a long boom."
    bars = [
        charts.bars("Offers", rungs, offers, GHOST, role="guide"),
        charts.bars("Jobs held", rungs, jobs, scenario.colour),
    ]
    pay = charts.chart([wages], x, charts.axis(f"{scenario.dollars_of} $ a month", "money"), pay_note)
    held = charts.chart(
        bars, x, charts.axis("Share", "share"), "Where offers fall, and where workers end up."
    )
    ends = [
        bar_mark(rung, steady.wage[rung - 1], show(steady.wage[rung - 1], "money"), anchor)
        | {"yshift": 14 if rung < top else 0}  # clear of the next bar
        for rung, anchor in ({lowest: "center", top: "right"} if lowest else {}).items()
    ]
    on_top = f"Rung {top}: {show(jobs[-1], 'share')} of jobs,<br>{show(offers[-1], 'share')} of offers"
    return Answer(
        verdict, reasons, marked(pay, ends), marked(held, [bar_mark(top, jobs[-1], on_top, "right")]),
        right=right,
    )  # fmt: skip


def education(scenario: Scenario) -> Answer:
    every = {group: steady_state(scenario.params_of(group)) for group in GROUPS}
    working = {group: steady for group, steady in every.items() if not collapse_in(steady.u)}
    if all(steady.shutdown for steady in every.values()):
        return no_market()
    if not working:
        return unanswered("Every group's job market collapses.", ONLY_SURVIVORS, "Too few are employed.")
    meetings = {group: _meetings_per_loss(steady) for group, steady in working.items()}
    mismatch = {group: steady.m1 for group, steady in working.items() if steady.m1 is not None}
    least, most = next(iter(working)), next(reversed(working))
    gap = share_direction(mismatch[most], mismatch[least])
    right: int | None = 0 if gap > 0 else 1 if gap < 0 else 2
    if least == most:
        verdict, right = "All but one group's job market collapses, so there is nothing to compare.", None
    elif not gap:
        verdict = "Here the most and the least schooled workers are about equally well matched."
    elif gap > 0:
        verdict = "The most schooled workers are better matched: fewer of them are below the top rung."
    else:
        verdict = "Here the most schooled workers are worse matched: more of them are below the top rung."
    reasons = [
        f"{GROUPS[group]}: {show(mismatch[group], 'share')} are below the top rung, with "
        f"{fixed(meetings[group], 1)} offers per job lost."
        for group in dict.fromkeys((least, most))
    ]
    if gap * direction(meetings[least], meetings[most], 1) > 0:
        reasons.append("Each offer is a chance to climb.")
    first, last = working[least].n_star, working[most].n_star
    if first and last and first != last:
        reasons.append(f"Their ladders start at rungs {first} and {last}.")
    if any(has_many_markets(steady.parameters) for steady in working.values()):
        reasons.append("Offers and rungs are those of each group's median worker.")
    if closed := [GROUPS[group] for group in every if group not in working]:
        reasons.append(f"Left out, as their job market collapses: {', '.join(closed)}.")
    return Answer(
        verdict, " ".join(reasons),
        _by_group("Offers per job lost", meetings, "ratio", DEGREES),
        _by_group("Below the top rung", mismatch, "share", "Share of the employed, in a long boom."),
        right=right,
    )  # fmt: skip


def _meetings_per_loss(steady: SteadyState) -> float:
    return steady.parameters.lambda_e * steady.meeting_rate / steady.parameters.delta


def _by_group(title: str, values: dict[str, float], kind: str, note: str) -> Content:
    labels, colours = [GROUPS[group] for group in values], [GROUP_COLOURS[group] for group in values]
    bars = charts.bars(title, labels, values.values(), colours, showlegend=False)
    ends = dict.fromkeys((next(iter(values)), next(reversed(values))))
    texts = {
        group: show(values[group], kind) if kind == "share" else fixed(values[group], 1) for group in ends
    }
    return marked(
        charts.chart([bars], BY_EDUCATION, charts.axis("Share" if kind == "share" else title, kind), note),
        [bar_mark(GROUPS[group], values[group], text) for group, text in texts.items()],
    )

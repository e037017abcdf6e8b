"""Answers about a minimum wage of $15 in the US economy: who feels it, and why economists disagree."""

from collections.abc import Mapping

from jobladder.components.content import charts
from jobladder.components.content.numbers import UNDEFINED, fixed, show
from jobladder.components.content.palette import GREEN, VERMILION
from jobladder.components.page import Content
from jobladder.model_core.ladder.calibrations.us import READINGS
from jobladder.model_core.ladder.cycle.lessons import employers_margin
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.minimum_wage import verdicts, words
from jobladder.model_core.ladder.minimum_wage.effects import FloorChange, MinimumWage, raise_floor
from jobladder.model_core.ladder.minimum_wage.proposal import Proposal
from jobladder.model_core.ladder.minimum_wage.readings import other_readings
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH
from jobladder.model_core.settings.units import in_dollars
from jobladder.model_core.verdicts import direction
from jobladder.pages.ladder.model import Population, Scenario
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

FLOOR_GUESSES = ("Pay up, no jobs lost", "Pay up more than jobs down", "Jobs down as much or more")
MARGIN_GUESSES = ("Worse for jobs", "Better for jobs", "About the same")
_JOBS_LEFT = "Pay is that of the jobs that are left."


def _percent(value: float | None, decimals: int = 1) -> str:
    return UNDEFINED if value is None else f"{fixed(value, decimals, bool(round(value, decimals)))}%"


def _before_reform(scenario: Scenario) -> Population:
    """With the user's changes, but for the floor."""
    changes = {name: value for name, value in scenario.changes.items() if name != "w_min"}
    return tuple((params.replace(**changes), share) for params, share in scenario.baseline_population)


def _reform(scenario: Scenario, people: Population) -> MinimumWage:
    return raise_floor(
        people,
        Proposal(scenario.population[0][0].w_min / HOURS_A_MONTH),
        None,
        scenario.group,
        scenario.calibration,
    )


def _nothing_to_judge(result: MinimumWage) -> Answer | None:
    if result.jobs_percent is None or not result.after["jobs"]:
        return no_market()
    before, after = (collapse_sentence(level["u"], verb="is") for level in (result.before, result.after))
    if collapse := before or after:
        jobs = f"The number of jobs changes by {_percent(result.jobs_percent)}."
        cause = "That is before the floor is raised." if before else jobs
        return unanswered(collapse, f"{cause} {ONLY_SURVIVORS}", "The job market collapses.")
    if result.hourly <= result.baseline_hourly:
        law = f"{in_dollars(result.baseline_hourly)} an hour, in {result.dollars_of} dollars"
        verdict = f"The minimum wage in {words.where_words(result)} has not been raised."
        return unanswered(verdict, f"Set it above {law}.", "There is no raise.")
    return None


def winners(scenario: Scenario) -> Answer:
    result = _reform(scenario, _before_reform(scenario))
    if nothing := _nothing_to_judge(result):
        return nothing
    tenths = dict(enumerate(result.by_tenth, 1))
    groups = {GROUPS[name]: change for name, change in result.by_group.items()}
    most = (verdicts.most_moved(tenths, *way) for way in (("wage_percent", 1), ("jobs_percent", -1)))
    reasons = [
        *words.headline(result),
        *(_both(tenth, tenths[tenth]) for tenth in dict.fromkeys(most) if tenth and tenth > 1),
    ]
    x = charts.axis("Tenth of jobs by pay (1 is the lowest)", dtick=1)
    return Answer(
        _both(1, tenths[1]), " ".join(reasons),
        _pay_and_jobs(groups, BY_EDUCATION) | {"note": DEGREES},
        marked(_pay_and_jobs(tenths, x), _worst_paid_marks(tenths[1])) | {"note": _JOBS_LEFT},
        right=_pay_against_jobs(tenths[1]),
    )  # fmt: skip


def _worst_paid_marks(change: FloorChange) -> list[Content]:
    """If both rise, one label takes both figures, as two could overlap."""
    moved = {"Pay": change.wage_percent, "Jobs": change.jobs_percent}
    marks = []
    for sign in (1, -1):
        side = {name: value for name, value in moved.items() if value and sign * round(value, 1) > 0}
        if side:
            text = ", ".join(f"{name} {_percent(value)}" for name, value in side.items())
            marks.append(bar_mark(1, max(side.values(), key=abs), text, "left"))
    return marks


def _pay_against_jobs(change: FloorChange) -> int | None:
    """By the figures as they are printed."""
    pay, jobs = (round(value or 0.0, 1) for value in (change.wage_percent, change.jobs_percent))
    if jobs < 0:
        return 1 if pay > -jobs else 2
    return 0 if pay > 0 else None


def _both(tenth: int, change: FloorChange) -> str:
    where = {1: "the worst-paid tenth", 10: "the best-paid tenth"}.get(tenth, f"tenth {tenth}")
    jobs = f"the number of jobs {_moves(change.jobs_percent)}"
    pay = "" if change.wage_percent is None else f"mean pay {_moves(change.wage_percent)} and "
    return f"In {where}, {pay}{jobs}."


def _moves(percent: float | None) -> str:
    if not percent or not round(percent, 1):
        return "hardly changes"
    return f"{'rises' if percent > 0 else 'falls'} by {fixed(abs(percent), 1)}%"


def _pay_and_jobs(changes: Mapping[str, FloorChange] | Mapping[int, FloorChange], x: Content) -> Content:
    traces = [
        charts.bars("Mean pay", changes, [c.wage_percent for c in changes.values()], GREEN),
        charts.bars("Number of jobs", changes, [c.jobs_percent for c in changes.values()], VERMILION),
    ]
    return charts.chart(traces, x, charts.axis("Change", "percent", zeroline=True, hoverformat=".1f"))


def disagreement(scenario: Scenario) -> Answer:
    middle = _before_reform(scenario)
    if not other_readings(middle[0][0]):
        why = "They differ in workers' bargaining power, which you have set. " * (
            scenario.calibration == "us"
        )
        verdict = "This lesson compares three readings of the US economy."
        return unanswered(verdict, f"{why}Press “Reset the lesson”.", "There is only one reading.")
    mild, severe = (tuple((other_readings(own)[k], share) for own, share in middle) for k in range(2))
    fits = (mild, middle, severe)
    results = [_reform(scenario, people) for people in fits]
    if nothing := _nothing_to_judge(results[1]):
        return nothing
    for name, result in zip(READINGS, results, strict=True):
        if nothing := _nothing_to_judge(result):
            return nothing._replace(reasons=f"That is in the {name} reading. {nothing.reasons}")
    kept, jobs = [employers_margin(people) for people in fits], [result.jobs_percent for result in results]
    names = [name.capitalize() for name in READINGS]
    shares, percents = [show(each, "share") for each in kept], [_percent(each, 2) for each in jobs]
    reasons = [
        "From the mild reading to the severe, employers keep {}, {} and {} of output before the raise, "
        "and jobs change by {}, {} and {}.".format(*shares, *percents)
    ]
    reasons.append(
        f"The readings span the middle half of {verdicts.STUDIES} US studies, which disagree."
        if verdicts.comparable(results[1])
        else "So high a floor is beyond what has been tried, and these figures rest on the model alone."
    )
    margins = charts.bars("Margin", names, kept, scenario.colour, showlegend=False)
    changes = charts.bars("Jobs", names, jobs, VERMILION, showlegend=False)
    x, floor = charts.axis("Reading of the studies", type="category"), in_dollars(results[1].hourly)
    verdict, right = _margin_verdict(kept[0], kept[-1], jobs[0], jobs[-1])
    y = charts.axis("Share of output", "share", rangemode="tozero")
    cause = charts.chart([margins], x, y, "Output less wages. It pays for hiring, and is not profit.")
    y = charts.axis(f"Change in jobs at {floor}", "percent", zeroline=True)
    effect = charts.chart([changes], x, y, "Fitted to the studies, so not new evidence.")
    cause, effect = (
        marked(chart, [bar_mark(x, y or 0.0, text) for x, y, text in zip(names, values, texts, strict=True)])
        for chart, values, texts in ((cause, kept, shares), (effect, jobs, percents))
    )
    return Answer(verdict, " ".join(reasons), cause, effect, right=right)


def _margin_verdict(
    mild: float | None, severe: float | None, jobs: float | None, other_jobs: float | None
) -> tuple[str, int | None]:
    """With the right guess."""
    margin, effect = direction(mild, severe, 2), direction(jobs, other_jobs, 1)
    if not effect:
        return "Here economists would agree: the floor does about the same to jobs in every reading.", 2
    if not margin:
        return "The readings differ on jobs, though here not for their margins.", None
    if margin != effect:
        return "Here, where employers keep less, the same floor is better for jobs.", 1
    return "Where employers keep less, the same floor is worse for jobs.", 0

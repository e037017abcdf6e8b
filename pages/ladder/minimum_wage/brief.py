"""What the one-page brief says of a proposal. Its reader has not seen the page."""

from jobladder.components.content import blocks, charts
from jobladder.components.page import Brief, Content, Settings
from jobladder.model_core.ladder.calibrations.law import TODAY
from jobladder.model_core.ladder.calibrations.published import CITATION
from jobladder.model_core.ladder.groups import ALL
from jobladder.model_core.ladder.minimum_wage import words
from jobladder.model_core.ladder.minimum_wage.income_words import about_incomes
from jobladder.model_core.ladder.minimum_wage.settings import YEARS
from jobladder.model_core.ladder.minimum_wage.year_verdicts import years_apart
from jobladder.model_core.ladder.minimum_wage.year_words import year_notes, year_paragraphs
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.places import NATION
from jobladder.pages.ladder.minimum_wage import answer, better_off, curves, years
from jobladder.pages.ladder.minimum_wage.reform import Reform

_MODEL = "People search for work, and then for better jobs. Ability means what they would earn with no floor."
_PAPERS = (
    f"The paper is {CITATION}. Its economy has no dates or states, all of a group are equally able, and "
    "nobody joins or leaves the labour force. Read it as a mechanism, not a forecast."
)
_RANGE = (
    "The range comes from fitting the model to a mild, a middle and a severe reading of US studies. It is "
    "not a confidence interval. All other figures use the middle reading."
)
_LEFT_OUT = (
    "Firms cannot raise prices or cut hours, nobody moves between states, and everyone obeys the law.",
    "There are no tips, youth rates, cities' own floors or temporary layoffs. Incomes are before taxes.",
    "How to weigh the gains against the losses is a judgement that the model does not make.",
)


def _law(reform: Reform) -> list[str]:
    if not reform.has_places:
        return [f"One floor holds for everyone. Without the proposal: {reform.before}."]
    keeps = "Each state keeps its" if reform.scenario.place == NATION else "The state keeps its"
    law = f"Today's law is that of {TODAY:%B %Y}, with its enacted steps and indexing."
    return [f"{law} {keeps} own floor whenever that is higher."]


def _timing(reform: Reform) -> list[str]:
    proposal = reform.proposal
    steps = f"The floor takes effect in January {YEARS[0]}."
    if proposal.by and proposal.by > YEARS[0]:
        steps = f"The floor moves in equal steps each January from {YEARS[0]} to {proposal.by}."
    wages, prices = map(words.growth_words, (proposal.wage_growth, proposal.inflation))
    growth = f"Wages grow by {wages} a year, and prices by {prices}."
    outlook = "Year by year, the economy stays as calm as it is now."
    if proposal.outlook == "recession":
        outlook = f"A recession like that of 2008 starts in January {proposal.recession_year}."
    return [f"{steps} Each change comes as a surprise, and is thought to last.", f"{growth} {outlook}"]


def _changed(reform: Reform, settings: Settings) -> list[str]:
    def stated(name: str) -> str:
        field = PARAMETERS[name]
        now, usual = field.shown(settings[name]), field.shown(settings.defaults[name])
        return f"{field.label} {now}" + f" (usually {usual})" * (now != usual)

    listed = "; ".join(map(stated, reform.changes))
    return [f"Parameters changed, both with and without the proposal: {listed}."] if listed else []


def _assumptions(reform: Reform, settings: Settings) -> list[str]:
    if reform.scenario.calibration != "us":
        return [_PAPERS, *_law(reform), *_changed(reform, settings)]
    return [_MODEL, *_law(reform), *_timing(reform), *_changed(reform, settings)]


def _limits(reform: Reform) -> list[str]:
    if reform.result.jobs_percent_range:
        return [_RANGE, *_LEFT_OUT]
    return ["No range can be given for this economy. That does not make the figures certain.", *_LEFT_OUT]


def _jobs(reform: Reform) -> tuple[dict[str, Content], list[str]]:
    """A chart by its title, and its paragraphs."""
    result = reform.result
    if result.by_year is None:
        return {"Jobs at other floors": curves.draw_curves(reform)["jobs"]}, [
            answer.jobs_and_unemployment(result)
        ]
    chart = years.jobs(result, reform.calm) if years_apart(result) else charts.nothing("No year changes.")
    return {"Jobs, year by year": chart}, list(map(" ".join, year_paragraphs(result, reform.calm)))


def _warnings(reform: Reform) -> list[str]:
    result = reform.result
    hidden = answer.hidden_collapse(result)
    changed = ["The model's parameters were changed for this brief: see the assumptions."]
    return [*hidden, *year_notes(result), *year_notes(reform.calm), *changed * bool(reform.changes)]


def brief(settings: Settings) -> Brief:
    reform = Reform(settings)
    result = reform.result
    jobs_chart, jobs_words = _jobs(reform)
    who = "all workers" if result.group == ALL else words.WORKERS[result.group]
    return Brief(
        title=f"A minimum wage for {words.where_words(result)}: {words.proposal_words(result)}",
        subtitle=f"What it would do to pay and jobs for {who}. These are a model's estimates.",
        answer=blocks.text(" ".join(words.headline(result)), _warnings(reform)),
        cards=better_off.with_sides(answer.cards(reform)["cards"][:3], result),
        charts=jobs_chart | {better_off.SHARES: better_off.gainers_and_losers(reform.result)},
        notes={
            "Year by year" if result.by_year else "Unemployment": jobs_words,
            "Incomes and profits": [" ".join(about_incomes(result, sides=False))],
            "Assumptions": _assumptions(reform, settings),
            "The range, and limits": _limits(reform),
        },
    )

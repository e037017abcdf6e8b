"""Policy: search, in a job, for the transfers that serve a newborn couple best."""

from typing import Any

from jobladder.components.content import blocks
from jobladder.components.jobs.kind import JobKind
from jobladder.components.jobs.panel import JOB_PANEL, job_panel, shown_job
from jobladder.components.page import (
    HEADLINES,
    SUMMARY,
    Code,
    Content,
    Heading,
    Page,
    Settings,
    chart_slot,
    table_slot,
)
from jobladder.model_core.fields import by_name
from jobladder.model_core.households.parameters import FIELDS, OUR_CALIBRATION
from jobladder.model_core.households.policy_result import FORMAT, VERSION
from jobladder.model_core.stored import read_versioned
from jobladder.pages.households.model import CREDIT, idle
from jobladder.pages.households.policy import results
from jobladder.pages.households.policy.choices import (
    POLICY,
    RUN,
    arguments,
    command,
    parameter_texts,
    python_code,
)
from jobladder.pages.households.policy.job import run_search

JOB = JobKind(name="policy", setting=RUN.name, arguments=arguments, run=run_search, resumable=True)
_CHANGED = "The controls have changed since this search began. The page shows the search's own baseline."
_MORE_SOLVES = "To search for longer, raise “Most solves” under “All other parameters”."


def draw(settings: Settings) -> dict[str, Content]:
    run, chosen = shown_job(JOB, settings), arguments(settings)
    plan = run.shown_plan(chosen)
    found = read_versioned(run.job.result_path, FORMAT, VERSION) if run.job and run.done else None
    warnings = [_CHANGED] * (plan != chosen)
    if found:
        warnings += [*found["notes"], *[_MORE_SOLVES] * (not found["converged"])]
    return {
        "summary": blocks.text(results.sentence(plan, found), warnings),
        "job": job_panel(
            JOB,
            run,
            command=command(chosen),
            download="Download the result",
            use=_use(plan, found) if found else None,
            opens="households",
        ),
        "headlines": results.headlines(found),
        "transfers": results.transfers_chart(plan, found),
        "search": results.search_chart(plan, found),
        "policy": results.policy_table(plan, found),
        "outcomes": results.outcome_table(found),
    }


def _use(plan: dict[str, Any], found: dict[str, Any]) -> tuple[str, str, dict[str, str | None]]:
    """Every other setting of the model is removed, so that the page shows this economy and no blend."""
    best = {name: found["parameters"][name] for name in (*found["bounds"], "budget")}
    settings = dict.fromkeys(FIELDS) | parameter_texts(plan["changes"] | best)
    return "Open on the Households page", "This policy is in use, until you press Reset all.", settings


def code(settings: Settings) -> Code:
    return python_code(shown_job(JOB, settings).shown_plan(arguments(settings)))


PAGE = Page(
    name="policy",
    path="policy",
    title="Policy",
    model=POLICY,
    question="How generous should transfers be, and should they rise in recessions?",
    credit=CREDIT,
    idle=idle,
    own_fields=by_name(RUN),
    draw=draw,
    code=code,
    job=JOB,
    body=(
        SUMMARY,
        JOB_PANEL,
        HEADLINES,
        chart_slot("transfers", "What each transfer pays", span=3),
        chart_slot("search", "Welfare against the tax rate", span=3),
        table_slot("policy", "Level and cyclicality"),
        table_slot("outcomes", "The economy under each policy"),
        Heading(
            "How to read this",
            f"{OUR_CALIBRATION} Welfare compares long runs, and leaves out the transition between them. The "
            "best taxes tend to be high, because nobody quits or cuts their hours, and heads always search. "
            "Welfare has several peaks along the tax rate, as each level of skill in turn falls under the "
            "earnings test. The search scans the rate and climbs the highest peak that it sees, which may "
            "miss another.",
        ),
    ),
)

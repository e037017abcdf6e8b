"""Policy: search, in a job, for the transfers that serve a newborn couple best."""

from jobladder.components.content import blocks
from jobladder.components.fields.messages import with_labels
from jobladder.components.jobs.kind import JobKind
from jobladder.components.jobs.panel import CHANGED, JOB_PANEL, ShownJob, job_panel, shown_job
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
from jobladder.model_core.files.stored import read_versioned
from jobladder.model_core.households.parameters import FIELDS, OUR_CALIBRATION
from jobladder.model_core.households.policy.result import FORMAT, VERSION
from jobladder.model_core.settings.fields import by_name
from jobladder.pages.households.model import CREDIT, idle
from jobladder.pages.households.policy import results
from jobladder.pages.households.policy.choices import (
    POLICY,
    RUN,
    arguments,
    command,
    python_code,
    stored_plan,
)
from jobladder.pages.households.policy.handover import BEFORE, handed_over
from jobladder.pages.households.policy.job import run_search

JOB = JobKind(name="policy", setting=RUN.name, arguments=arguments, run=run_search, resumable=True)
_OPEN = "Open on the Households page"
_MORE_SOLVES = "To search for longer, raise “Most solves” under “All other parameters”."


def _shown(settings: Settings) -> tuple[ShownJob, results.Plan, results.Found | None]:
    run = shown_job(JOB, settings)
    plan = run.shown_plan(arguments(settings))
    if not (run.job and run.done):
        return run, plan, None
    found = read_versioned(run.job.result_path, FORMAT, VERSION)
    return run, stored_plan(plan, found), found


def draw(settings: Settings) -> dict[str, Content]:
    (run, plan, found), chosen = _shown(settings), arguments(settings)
    changed = plan != chosen if found else run.differs_from(chosen)  # a result holds its own baseline
    warnings = [CHANGED] if changed else []
    if found:
        warnings += [with_labels(note, FIELDS) for note in found["notes"]]
        warnings += [_MORE_SOLVES] * (not found["converged"])
    said = results.sentence(plan, found, run.standing)
    return {
        "summary": blocks.text(said, [each for each in warnings if each not in said]),
        "job": job_panel(
            JOB,
            run,
            changed=changed,
            command=command(chosen),
            download="Download the result",
            use=(_OPEN, "", handed_over(found)) if found else None,
            opens="households",
        ),
        "headlines": results.headlines(found),
        "transfers": results.transfers_chart(results.start_of(plan), found),
        "search": results.search_chart(plan["highest_tax"], found),
        "policy": results.policy_table(plan, found),
        "outcomes": results.outcome_table(found),
    }


def code(settings: Settings) -> Code:
    return python_code(_shown(settings)[1])


PAGE = Page(
    name="policy",
    path="policy",
    title="Policy",
    model=POLICY,
    question="How generous should transfers be, and should they rise in recessions?",
    credit=CREDIT,
    idle=idle,
    own_fields=by_name(RUN, BEFORE),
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

"""Estimate: fit the job ladder to moments, in a job, and take the result to the other pages."""

from collections.abc import Container, Iterator, Mapping
from typing import Any

from jobladder.components.content import blocks
from jobladder.components.content.numbers import significant
from jobladder.components.fields.result_in_use import result_parts
from jobladder.components.jobs.kind import JobKind
from jobladder.components.jobs.panel import CHANGED, JOB_PANEL, ShownJob, job_panel, shown_job
from jobladder.components.page import SUMMARY, Code, Content, Model, Page, Settings, chart_slot, table_slot
from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.estimation.identification import idle_notes
from jobladder.model_core.ladder.estimation.problem import Problem
from jobladder.model_core.ladder.estimation.result import Estimate, load_estimate
from jobladder.model_core.ladder.estimation.targets import objective_of
from jobladder.model_core.ladder.estimation.untargeted import untargeted_notes
from jobladder.model_core.ladder.groups import GROUP, GROUP_OR_ALL, GROUPS, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.pages.ladder.estimate import results
from jobladder.pages.ladder.estimate.choices import FIELDS, arguments, problem_of, start_arguments, uses_file
from jobladder.pages.ladder.estimate.code import command, python_code
from jobladder.pages.ladder.estimate.job import run_estimate
from jobladder.pages.ladder.fallbacks import ALL_WORKERS, with_fallbacks
from jobladder.pages.ladder.model import CHANGEABLE, ESTIMATE_IN_USE, LADDER
from jobladder.pages.ladder.ranges import PAPERS_ECONOMY

JOB = JobKind(
    name="estimate",
    setting="fit_job",
    arguments=start_arguments,
    run=run_estimate,
    resumable=True,
    repeatable=True,
)
_MORE_EFFORT = "Effort sets the iterations here. For more than Full, take the call from Share, Show the code."


def _passed_over(raw: Mapping[str, Any], taken: Container[str]) -> list[str]:
    """An estimate's own values are no changes of the user's."""
    found = result_parts(str(raw.get(ESTIMATE_IN_USE.name, "")))
    changed = [f"“{f.label}”" for n, f in CHANGEABLE.items() if n in raw and raw[n] != found.get(n)]
    notices = []
    if raw.get("calibration") == "us":
        notices.append(
            "This page fits the paper's economy, and not the US economy that the other pages now show."
        )
    if changed:
        notices.append(
            f"The fit leaves out what you changed on other pages: {', '.join(changed)}. "
            f"To hold a parameter at your value, put it in “{FIELDS['fit_fixed'].label}”."
        )
    return notices


# Parameters are what this page finds, so it has no sliders for them.
_MODEL = Model(
    name="estimate",
    label=LADDER.label,
    part_of=LADDER.name,
    result_in_use=ESTIMATE_IN_USE,
    fields={"group": GROUP_OR_ALL},
    up_front=("group",),
    defaults=lambda given: {"group": GROUP.default},
    check=arguments,
    passed_over=_passed_over,
)


def draw(settings: Settings) -> dict[str, Content]:
    run, chosen = shown_job(JOB, settings), arguments(settings)
    plan = run.shown_plan(chosen)
    fit = load_estimate(run.job.result_path) if run.job and run.done else None
    problem = problem_of(plan | {"bounds": fit.bounds} if fit else plan)
    changed = run.differs_from(chosen)
    warnings = [CHANGED] if changed else []
    warnings += [*_file_warnings(settings, run), *idle_notes(problem)]
    if fit:  # an older estimate's own notes say nothing of its untargeted moments
        warnings += [*fit.notes, *untargeted_notes(fit.group, fit.targets, fit.moments)]
    if fit and not fit.converged:
        warnings.append(_MORE_EFFORT)
    return {
        "summary": blocks.text(_sentence(problem, fit, run.standing), map(results.in_labels, warnings)),
        "job": job_panel(
            JOB,
            run,
            changed=changed,
            command=command(chosen),
            download="Download the estimate",
            use=_use(fit) if fit else None,
        ),
        "fit-chart": results.fit_chart(problem.group, problem.targets, fit),
        "fit-table": results.fit_table(problem, fit),
        "estimates": results.parameter_table(problem, fit),
        "diagnostics": results.diagnostics_table(plan, fit),
        "sensitivity": results.sensitivity_table(problem, fit),
    }


def _file_warnings(settings: Settings, run: ShownJob) -> Iterator[str]:
    if settings["fit_moments"] == "file" and not uses_file(settings):
        yield "Choose a file of moments." + ("" if run.job else " Until then, the built-in ones are shown.")
    if settings["fit_file"] and not uses_file(settings):
        yield "Your file is not in use: set Moments to “From your file”."


def _sentence(problem: Problem, fit: Estimate | None, standing: str | None) -> str:
    printed = printed_moments(problem.group, "paper_model")
    paper = objective_of(problem.targets, {t.moment: printed.get(t.moment) for t in problem.targets})
    count = sum(bool(target.weight) for target in problem.targets)
    size = f"{_counted(len(problem.bounds), 'parameter')} to {_counted(count, 'moment')}"
    if fit is None:
        score = (
            ""
            if paper is None
            else f" On these, the paper's printed fit scores {significant(paper)}; 0 is perfect."
        )
        task = f"the fit of {size} {standing}" if standing else f"fit {size}"
        return f"{GROUPS[problem.group]}: {task}.{score}"
    against = "" if paper is None else f", against {significant(paper)} for the paper's printed fit"
    return (
        f"{'' if fit.converged else 'Not converged. '}{GROUPS[problem.group]}: fitting {size} "
        f"{'gives' if fit.converged else 'stopped at'} an objective of {significant(fit.objective)}{against}."
    )


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _use(fit: Estimate) -> tuple[str, str, dict[str, str | None]]:
    """Every other setting of the model is removed, so that the pages show this economy and no blend."""
    published, texts = parameters(fit.group).to_dict(), {"group": fit.group, **PAPERS_ECONOMY}
    for name, value in fit.parameters.to_dict().items():
        if name in fit.bounds or value != published[name]:
            texts[name] = PARAMETERS[name].text(value)
    in_use = ESTIMATE_IN_USE.setting(texts, fit.converged)
    which = "calibration" if fit.converged else "unconverged calibration"
    used = f"This {which} is in use: the job ladder's pages now show it."
    return f"Use this {which}", used, {**dict.fromkeys(LADDER.fields), **texts, **in_use}


def code(settings: Settings) -> Code:
    return python_code(shown_job(JOB, settings).shown_plan(arguments(settings)))


_PAGE = Page(
    name="estimate",
    path="estimate",
    title="Estimate",
    model=_MODEL,
    own_fields=FIELDS,
    draw=draw,
    code=code,
    job=JOB,
    body=(
        SUMMARY,
        JOB_PANEL,
        chart_slot("fit-chart", "How far each moment is from the data", "Shorter bars fit better.", span=6),
        table_slot("fit-table", "The data, the paper and the new fit"),
        table_slot("estimates", "Parameters"),
        table_slot(
            "sensitivity",
            "What moves each estimate",
            "The percent change in a parameter when a moment of the data rises by 1%.",
        ),
        table_slot("diagnostics", "The search"),
    ),
)
PAGE = with_fallbacks(_PAGE, ALL_WORKERS)

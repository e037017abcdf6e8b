"""Every page, in the order of the navigation, and those that a published copy usually has."""

import dataclasses
from collections.abc import Sequence
from typing import Any

from jobladder.components.jobs.kind import JobContext
from jobladder.components.page import Page
from jobladder.components.publish.job import Publishing, run_job
from jobladder.pages.crises.page import PAGE as CRISES
from jobladder.pages.data.page import PAGE as DATA
from jobladder.pages.event_study.page import PAGE as EVENT_STUDY
from jobladder.pages.households.page import PAGE as HOUSEHOLDS
from jobladder.pages.households.policy.page import PAGE as POLICY
from jobladder.pages.ladder.careers.page import PAGE as CAREERS
from jobladder.pages.ladder.cycle.page import PAGE as CYCLE
from jobladder.pages.ladder.estimate.page import PAGE as ESTIMATE
from jobladder.pages.ladder.explore.page import PAGE as EXPLORE
from jobladder.pages.ladder.fallbacks import NO_STATES, for_one_group, with_fallbacks
from jobladder.pages.ladder.minimum_wage.page import PAGE as MINIMUM_WAGE
from jobladder.pages.ladder.replication.floor.page import PAGE as REPLICATED_FLOOR
from jobladder.pages.ladder.replication.page import PAGE as REPLICATION
from jobladder.pages.ladder.shocks.page import PAGE as SHOCKS
from jobladder.pages.ladder.teaching.animation_page import PAGE as ANIMATION
from jobladder.pages.ladder.teaching.lessons_page import PAGE as LESSONS
from jobladder.pages.ladder.teaching.model_page import PAGE as MODEL


def _under(heading: str, *pages: Page) -> list[Page]:
    return [dataclasses.replace(page, under=heading) for page in pages]


PAGES: tuple[Page, ...] = (
    EXPLORE,
    MINIMUM_WAGE,
    CAREERS,
    SHOCKS,
    CYCLE,
    LESSONS,
    *_under(LESSONS.title, ANIMATION),
    *_under("The paper", MODEL, REPLICATION, with_fallbacks(REPLICATED_FLOOR, NO_STATES), ESTIMATE),
    CRISES,
    DATA,
    HOUSEHOLDS,
    EVENT_STUDY,
    POLICY,
)
#: The job ladder's pages that can show all workers.
_POOLING = (EXPLORE, LESSONS, MINIMUM_WAGE, CAREERS)
PAGES = tuple(page if page in _POOLING else for_one_group(page) for page in PAGES)


def catalogue() -> Sequence[Page]:
    return PAGES


def run(arguments: dict[str, Any], context: JobContext) -> dict[str, Any]:
    return run_job(catalogue, arguments, context)


PUBLISHING = Publishing([page.name for page in (EXPLORE, MINIMUM_WAGE, CAREERS, LESSONS)], run)

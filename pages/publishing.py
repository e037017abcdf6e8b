"""The pages that a published copy has unless others are chosen, and the job that makes one."""

from collections.abc import Sequence
from typing import Any

from jobladder.components.jobs.kind import JobContext
from jobladder.components.page import Page
from jobladder.components.publish.job import Publishing, run_job
from jobladder.pages.catalogue import EXPLORE, LESSONS, MINIMUM_WAGE, PAGES


def catalogue() -> Sequence[Page]:
    return PAGES


def run(arguments: dict[str, Any], context: JobContext) -> dict[str, Any]:
    return run_job(catalogue, arguments, context)


PUBLISHING = Publishing([page.name for page in (EXPLORE, LESSONS, MINIMUM_WAGE)], run)

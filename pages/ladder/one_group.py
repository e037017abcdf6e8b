"""What a page that cannot pool the groups does when all workers are chosen."""

from jobladder.components.page import Page
from jobladder.pages.ladder.model import LADDER
from jobladder.pages.ladder.narrowing import ALL_WORKERS, narrowed


def for_one_group(page: Page) -> Page:
    """It draws the default group instead, and every sentence says so. The choice waits for other pages."""
    return narrowed(page, ALL_WORKERS) if page.model is LADDER else page

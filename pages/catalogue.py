"""Every page, in the order of the navigation."""

from jobladder.components.page import Page
from jobladder.pages.crises.page import PAGE as CRISES
from jobladder.pages.data.page import PAGE as DATA
from jobladder.pages.event_study.page import PAGE as EVENT_STUDY
from jobladder.pages.households.page import PAGE as HOUSEHOLDS
from jobladder.pages.households.policy.page import PAGE as POLICY
from jobladder.pages.ladder.cautions import with_cautions
from jobladder.pages.ladder.cycle.page import PAGE as CYCLE
from jobladder.pages.ladder.estimate.page import PAGE as ESTIMATE
from jobladder.pages.ladder.explore.page import PAGE as EXPLORE
from jobladder.pages.ladder.minimum_wage.page import PAGE as MINIMUM_WAGE
from jobladder.pages.ladder.one_group import for_one_group
from jobladder.pages.ladder.replication.floor.page import PAGE as REPLICATED_FLOOR
from jobladder.pages.ladder.replication.page import PAGE as REPLICATION
from jobladder.pages.ladder.shocks import PAGE as SHOCKS
from jobladder.pages.ladder.teaching.animation_page import PAGE as ANIMATION
from jobladder.pages.ladder.teaching.lessons_page import PAGE as LESSONS
from jobladder.pages.ladder.teaching.model_page import PAGE as MODEL

PAGES: tuple[Page, ...] = (
    EXPLORE,
    ANIMATION,
    LESSONS,
    CYCLE,
    SHOCKS,
    MINIMUM_WAGE,
    REPLICATION,
    REPLICATED_FLOOR,
    MODEL,
    ESTIMATE,
    CRISES,
    DATA,
    HOUSEHOLDS,
    EVENT_STUDY,
    POLICY,
)
#: The job ladder's pages that can show all workers.
_POOLING = (EXPLORE, LESSONS, MINIMUM_WAGE)
PAGES = tuple(with_cautions(page if page in _POOLING else for_one_group(page)) for page in PAGES)

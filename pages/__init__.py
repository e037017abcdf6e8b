"""One file for each page. `PAGES` is their order in the navigation."""

from jobladder.pages import (
    animation,
    crises,
    cycle,
    data,
    estimate,
    event_study,
    explore,
    households,
    lessons,
    minimum_wage,
    model,
    policy,
    replication,
    shocks,
)

PAGES = (
    explore.PAGE,
    animation.PAGE,
    lessons.PAGE,
    cycle.PAGE,
    shocks.PAGE,
    minimum_wage.PAGE,
    replication.PAGE,
    model.PAGE,
    estimate.PAGE,
    crises.PAGE,
    data.PAGE,
    households.PAGE,
    event_study.PAGE,
    policy.PAGE,
)

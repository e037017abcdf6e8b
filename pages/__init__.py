"""One file for each page. `PAGES` is their order in the navigation."""

from jobladder.pages import (
    animation,
    crises,
    cycle,
    data,
    estimate,
    event_study,
    explore,
    lessons,
    minimum_wage,
    model,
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
    event_study.PAGE,
)

"""One file for each page. `PAGES` is their order in the navigation."""

from jobladder.pages import cycle, explore, minimum_wage, replication, shocks

PAGES = (explore.PAGE, cycle.PAGE, shocks.PAGE, minimum_wage.PAGE, replication.PAGE)

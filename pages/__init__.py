"""One file for each page. `PAGES` is their order in the navigation."""

from jobladder.pages import explore, minimum_wage, shocks

PAGES = (explore.PAGE, shocks.PAGE, minimum_wage.PAGE)

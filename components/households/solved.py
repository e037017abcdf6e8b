"""Solutions for the pages, which share the last few."""

import functools
import threading

from jobladder.model_core.households.parameters import HouseholdParameters
from jobladder.model_core.households.solution import HouseholdSolution
from jobladder.model_core.households.solver import solve_households

# Each solve takes tens of megabytes, so a class that moves its sliders together must take turns.
TURNS = threading.BoundedSemaphore(2)


@functools.lru_cache(maxsize=3)
def solved(params: HouseholdParameters) -> HouseholdSolution:
    """Never warm-started, so that the numbers depend on the settings alone."""
    with TURNS:
        return solve_households(params)

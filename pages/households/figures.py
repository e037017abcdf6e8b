"""What the charts keep of one solved economy."""

import functools

import numpy as np

from jobladder.components.fields.messages import with_labels
from jobladder.model_core.errors import JobladderError
from jobladder.model_core.households.displacement import displacement_effects
from jobladder.model_core.households.findings import collapse
from jobladder.model_core.households.parameters import FIELDS, HouseholdParameters
from jobladder.model_core.households.solution import HouseholdSolution
from jobladder.model_core.households.welfare import consumption_equivalent
from jobladder.pages.households.model import HEAD_STATUSES, spouse_skills, welfare_baseline_for
from jobladder.pages.households.solved import in_turn, solved


class Figures:
    """Small enough to keep many of. The first axis of each array is the phase."""

    def __init__(self, solution: HouseholdSolution) -> None:
        params = solution.parameters
        self.parameters, self.tau, self.assets = params, solution.tau, solution.assets
        self.statistics, self.overall = solution.statistics, solution.overall
        self.residual, self.iterations = solution.residual, solution.iterations
        self.displacement = displacement_effects(solution)
        self.collapse = collapse(self.statistics)
        self.notes = [note for note in (*solution.notes, *self.displacement.notes) if note != self.collapse]
        self.status_pairs = solution.status_pairs()
        self.poorer = np.cumsum(solution.distribution("assets"), axis=1)
        self.participation_by_skill = solution.mean_by("participation", "spouse_skill")
        self.skills = solution.skills
        self.search = {
            (level, head): solution.policy(head, spouse_skill=place)["spouse_search"]
            for level, place in spouse_skills(params).items()
            for head in HEAD_STATUSES
        }


@functools.lru_cache(maxsize=32)
def figures(params: HouseholdParameters) -> Figures:
    return in_turn(lambda: Figures(solved(params)))


def welfare_gain(
    params: HouseholdParameters, against: HouseholdParameters | None
) -> tuple[float | None, list[str]]:
    """And the reason, if there is none."""
    try:
        baseline = welfare_baseline_for(params, against)
        if baseline == params:
            return 0.0, []
        return in_turn(lambda: consumption_equivalent(solved(params), solved(baseline))), []
    except JobladderError as error:
        return None, [with_labels(f"Welfare has no comparison with the baseline. {error}", FIELDS)]

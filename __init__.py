"""Labour-market search models: `steady_state(parameters("hs", w_min=2400)).u`.

The names in `__all__` are the public library. Each loads on first use, so that one model never pays for
another's imports.
"""

import importlib
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "model_core.errors": ("JobladderError", "InputError", "ConvergenceError"),
    "model_core.scenarios": ("NamedScenario",),
    "model_core.scenario_file": ("load_scenarios", "save_scenarios"),
    "model_core.ladder.parameters": ("LadderParameters",),
    "model_core.ladder.groups": ("GROUPS", "parameters"),
    "model_core.ladder.steady": ("SteadyState", "steady_state"),
    "model_core.ladder.impulse": ("ImpulseResponse", "impulse_response"),
    "model_core.ladder.minimum_wage": ("minimum_wage_effects",),
    "model_core.ladder.cycle.moments": ("Cycle", "cycle"),
    "model_core.ladder.cycle.history": ("History", "history"),
    "model_core.crises.parameters": ("CrisisParameters",),
    "model_core.crises.solver": ("CrisisSolution", "solve_crises"),
    "model_core.crises.simulation": ("CrisisSimulation", "simulate_crises"),
    "model_core.crises.responses": ("CrisisResponses", "crisis_responses"),
    "model_core.crises.moments": ("CrisisMoments", "crisis_moments"),
    "model_core.crises.table": ("CrisisTable", "crisis_table"),
    "model_core.crises.comparison": ("CrisisComparison", "crisis_comparison"),
    "model_core.households.event_study.panel": ("Panel",),
    "model_core.households.event_study.reader": ("read_panel",),
    "model_core.households.event_study.estimator": ("event_study",),
    "model_core.households.event_study.result": ("EventStudy",),
    "model_core.households.event_study.psid": ("psid_estimates",),
    "model_core.households.parameters": ("HouseholdParameters",),
    "model_core.households.solution": ("HouseholdSolution",),
    "model_core.households.solver": ("solve_households",),
    "model_core.households.displacement": ("DisplacementEffects", "displacement_effects"),
    "model_core.households.welfare": ("newborn_welfare", "consumption_equivalent"),
    "model_core.households.policy": ("best_policy",),
    "model_core.households.policy_result": ("BestPolicy",),
    "model_core.households.policy_settings": ("PolicyProgress",),
    "model_core.households.panel": ("HouseholdPanel", "simulate_households"),
    "model_core.ladder.estimation.estimator": ("Progress", "estimate"),
    "model_core.ladder.estimation.result": ("Estimate", "load_estimate"),
    "model_core.ladder.estimation.survey.moments": ("survey_moments",),
    "model_core.ladder.estimation.survey.result": ("SurveyMoments",),
    "model_core.ladder.estimation.target_file": ("read_targets",),
    "model_core.ladder.estimation.targets": ("Target", "published_targets"),
    "model_core.data.series.bundled": ("us_unemployment",),
    "model_core.data.series.series": ("Series",),
    "model_core.data.series.reader": ("read_series", "list_series"),
    "model_core.data.series.fred": ("fetch_series",),
    "model_core.data.series.denton": ("denton",),
    "model_core.data.series.splicing": ("splice", "join_series"),
    "model_core.data.series.seasonal": ("seasonally_adjust",),
    "model_core.data.series.trend": ("hp_filter",),
    "model_core.data.series.recipe": ("Recipe", "Build", "build_recipe"),
    "model_core.data.series.recipe_file": ("read_recipe", "published_recipes"),
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}
__all__ = list(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'jobladder' has no attribute {name!r}")
    value = globals()[name] = getattr(importlib.import_module(f"jobladder.{_HOME_OF[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

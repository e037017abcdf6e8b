"""The Python behind the Crises page."""

from jobladder.components.page import Code, Settings
from jobladder.model_core.crises.parameters import BENCHMARK, FIELDS
from jobladder.pages.crises.model import CENTURY, HORIZON, LIVE_MONTHS, TABLE_SAMPLES, economy

_DEFINITIONS = f"""
import pandas as pd

import jobladder


def results(changes, seed, threshold, size, sample_months):
    economy = jobladder.CrisisParameters(**changes)  # the rest keep their reconstructed values
    run = jobladder.simulate_crises(economy, months={LIVE_MONTHS:_}, seed=seed, threshold=threshold)
    months = pd.DataFrame({{"x": run.x, "U": run.U, "V": run.V}})
    million = jobladder.simulate_crises(economy, seed=seed, threshold=threshold)
    responses = jobladder.crisis_responses(economy, size, horizon={HORIZON}, seed=seed)
    table = jobladder.crisis_table(economy, sample_months, {TABLE_SAMPLES}, seed, threshold)
    return {{
        "policies": run.solution.to_frame(),
        "century": months[:{CENTURY}],
        "months": months,
        "crises": pd.DataFrame(run.crises, columns=["first month", "month after"]),
        "statistics": pd.Series(run.statistics),
        "a million months": pd.Series(million.statistics),
        "responses": responses.to_frame(),
        "table A.1": table.to_frame(),
        "accuracy": {{"residual": run.solution.residual, "Euler error": run.solution.euler_error}},
    }}
"""


def code(settings: Settings) -> Code:
    own = {name: settings[name] for name in ("seed", "threshold", "size")}
    arguments = {"changes": settings.among(FIELDS), **own, "sample_months": int(settings["sample_months"])}
    return Code(
        _DEFINITIONS, arguments, None if economy(settings) == BENCHMARK else arguments | {"changes": {}}
    )

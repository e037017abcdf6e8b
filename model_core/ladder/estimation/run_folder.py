"""The folder that a run writes in."""

from pathlib import Path

from jobladder.model_core.ladder.estimation.result import Estimate
from jobladder.model_core.scenario_file import save_scenarios

CHECKPOINT, ESTIMATE, SCENARIO = "checkpoint.json", "estimate.json", "scenario.json"


def keep(result: Estimate, folder: Path) -> None:
    save_scenarios(folder / SCENARIO, [result.to_scenario()])
    result.save(folder / ESTIMATE)

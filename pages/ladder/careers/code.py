"""The page's numbers as a script, for "Show the code"."""

from jobladder.components.page import Code, Settings
from jobladder.pages.ladder.careers.choices import other_class
from jobladder.pages.ladder.careers.runs import WORKERS, WORKERS_YEARS
from jobladder.pages.ladder.code import economy_arguments
from jobladder.pages.ladder.model import Scenario

_CODE = f"""import pandas as pd

import jobladder


def results(group, calibration, place, changes, event, year, against, seed):
    economy = {{"calibration": calibration, "place": place, **changes}}
    careers = jobladder.careers(group, event, year, against, **economy)
    found = {{
        "in all": pd.Series(
            {{
                name: getattr(careers, name)
                for name in ("dollars_lost", "years_of_pay_lost", "years_lost_in_good_times")
            }}
        ),
        "by year": careers.to_frame().set_index("year"),
        "classes": careers.classes.to_frame().set_index("year"),
    }}
    if careers.dollars_lost is not None:  # else nobody has a job to lose
        for cohort in [event] if against else [event, "kept-on"]:
            panel = jobladder.simulate_workers(
                group, cohort, year, workers={WORKERS}, years={WORKERS_YEARS}, seed=seed, **economy
            )
            found[f"rungs, {{cohort}}"] = panel.pivot(index="month", columns="worker", values="rung")
    return found
"""


def code(settings: Settings) -> Code:
    scenario = Scenario(settings)
    own = {"event": settings["event"], "year": settings["year"], "against": other_class(settings)}
    arguments = economy_arguments(scenario) | own | {"seed": settings["sample"]}
    return Code(_CODE, arguments, None if scenario.is_baseline else arguments | {"changes": {}})

"""The chart of an estimate, for its `plot`."""

from jobladder.components.export.captions import SIMULATED
from jobladder.components.export.plots import Caption, Plot, Plots
from jobladder.model_core.ladder.estimation.result import Estimate
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.pages.ladder.estimate.page import PAGE
from jobladder.pages.ladder.estimate.results import fit_chart


def of_estimate(fit: Estimate) -> Plots:
    source = f"{SIMULATED} The paper's model is as it is printed."
    caption = Caption([GROUPS[fit.group], f"job ladder model, estimated by {fit.method}"], source)
    return {
        "fit": Plot(
            PAGE.slots["fit-chart"], caption, lambda _: fit_chart(fit.group, fit.targets, fit), compares=False
        )
    }

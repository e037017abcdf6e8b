"""The charts of a search for the best policy, for its `plot`."""

from jobladder.components.export.plots import Plot, Plots
from jobladder.model_core.households.policy.result import BestPolicy
from jobladder.pages.households.plots import on_page
from jobladder.pages.households.policy import results
from jobladder.pages.households.policy.page import PAGE


def of_best_policy(best: BestPolicy) -> Plots:
    """The subtitle is that of the search's baseline, which each chart has already."""
    found, caption = best.to_dict(), on_page(best.baseline.parameters).caption("assets")
    draws = {
        "transfers": lambda _: results.transfers_chart(found["baseline"], found),
        "search": lambda _: results.search_chart(best.bounds["tau"][1], found),
    }
    return {slot: Plot(PAGE.slots[slot], caption, draw, compares=False) for slot, draw in draws.items()}

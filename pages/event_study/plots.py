"""The chart of an event study, for its `plot`."""

import jobladder
from jobladder.components.export.plots import Caption, Plot, Plots
from jobladder.model_core.households.event_study.result import EventStudy
from jobladder.model_core.settings.fields import quoted
from jobladder.pages.event_study.at_rest import regression_chart
from jobladder.pages.event_study.page import PAGE


def of_event_study(study: EventStudy) -> Plots:
    source = f"The user's panel, analysed with jobladder {jobladder.__version__}."
    caption = Caption(["The effect of the head's job loss, by the phase in which it came"], source)
    about = f"The outcome is {quoted(study.columns['outcome'])}"
    return {
        "regression": Plot(
            PAGE.slots["regression"],
            caption,
            lambda _: regression_chart(study, not study.in_percent, about),
            compares=False,
        )
    }

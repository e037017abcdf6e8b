"""The chart of a series, for its `plot`."""

import dataclasses

import jobladder
from jobladder.components.export.plots import Caption, Plot, Plots
from jobladder.model_core.data.series.series import Series
from jobladder.pages.data.page import PAGE
from jobladder.pages.data.series_charts import series_chart


def of_series(series: Series) -> Plots:
    slot = dataclasses.replace(PAGE.slots["series"], title=series.name)
    source = f"The series as given, drawn with jobladder {jobladder.__version__}."
    caption = Caption([series.frequency, series.span], source)
    return {"series": Plot(slot, caption, lambda _: series_chart(series, ""), compares=False)}

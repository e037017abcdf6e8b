"""What charts of an impulse response share."""

from jobladder.components.content import charts

MONTHS_AXIS = charts.axis("Months since the shock")
CHANGE_AXIS = charts.axis("Change (percent of its level)", "percent", zeroline=True)

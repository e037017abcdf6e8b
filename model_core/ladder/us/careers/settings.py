"""What describes a worker's event, apart from the economy."""

from jobladder.model_core.settings.fields import Choice, Number

GRADUATE, JOB_LOSS = "graduate", "job-loss"
EVENT = Choice(
    name="event", label="What happens", meaning="What happens to the workers in that month",
    options={GRADUATE: "Leaving school", JOB_LOSS: "Losing a job"}, default=GRADUATE,
)  # fmt: skip
YEARS = Number(
    name="years", label="Years followed", meaning="How many years the workers are followed for",
    low=1, high=50, whole=True,
)  # fmt: skip
#: As in the studies that the results are set beside.
USUAL_YEARS = {GRADUATE: 10, JOB_LOSS: 20}
#: A year.
DISCOUNT_RATE = 0.05

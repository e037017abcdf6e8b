"""The crisis model's settings, as the controls offer them."""

from jobladder.components.page import Model, Settings
from jobladder.model_core.crises.parameters import BENCHMARK, FIELDS, CrisisParameters
from jobladder.model_core.fields import Choice
from jobladder.pages.crises.terms import TERMS

CREDIT = "After Petrosky-Nadeau and Zhang, Unemployment Crises (2021)."
LIVE_MONTHS = 240_000  # few enough to follow a drag
CENTURY = 1200
TABLE_SAMPLES = 2000
HORIZON = 60

SAMPLE_LENGTH = Choice(
    name="sample_months", label="Samples in table A.1", meaning="The length of each simulated sample",
    options={"804": "804 months (1951–2017)", "1536": "1,536 months (as stated)"}, default="804",
)  # fmt: skip


def economy(settings: Settings) -> CrisisParameters:
    return BENCHMARK.replace(**settings.among(FIELDS))


CRISES = Model(
    name="crises",
    label="Crises",
    fields=FIELDS,
    up_front=("delta", "chi", "b", "sigma"),
    defaults=lambda given: {},
    check=economy,
    origin="reconstructed",
    terms=TERMS,
)

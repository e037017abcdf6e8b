"""The crisis model's parameters and settings. It imports no kernels, so pages and flags load it freely."""

import math
from dataclasses import dataclass

from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Field, Number, by_name
from jobladder.model_core.settings.parameter_set import ParameterSet

CITATION = (
    "Petrosky-Nadeau and Zhang, Unemployment Crises (Journal of Monetary Economics, 2021), online appendix"
)
RECONSTRUCTED = (
    "The calibration is reconstructed: the appendix gives only δ and χ. β, s, κ₀ and κ₁ were fitted to its "
    "results, so agreement with them is in-sample; the others are usual values."
)
_OUTPUT = "months of output"
_WIDEST_SPREAD = 0.5

# fmt: off
FIELDS: dict[str, Field] = by_name(
    Number(name="delta", symbol="δ", label="Chance that talks fail", unit="chance a round",
           meaning="Chance that bargaining breaks down after an offer; the lower, the more rigid the wage",
           low=0, high=1, ends="(]", slider=(0.05, 1, 0.005), default=0.1),
    Number(name="chi", symbol="χ", label="Cost of delay", unit=_OUTPUT,
           meaning="What a round of delay in bargaining costs the firm",
           low=0, high=10, slider=(0, 0.35, 0.005), default=0.25),
    Number(name="b", symbol="b", label="Value of not working", unit="share of output",
           meaning="What an unemployed worker gets each month",
           low=0, high=10, slider=(0.4, 0.9, 0.005), default=0.71),
    Number(name="sigma", symbol="σ", label="Size of shocks",
           meaning="Standard deviation of the monthly shock to log productivity",
           low=0, high=0.1, slider=(0, 0.012, 0.00005), default=0.00635),
    Number(name="rho", symbol="ρ", label="Persistence of shocks",
           meaning="Monthly autocorrelation of log productivity",
           low=0, high=0.999, slider=(0.9, 0.995, 0.0005), default=0.95 ** (1 / 3)),
    Number(name="s", symbol="s", label="Separation rate", unit="chance a month",
           meaning="Chance that a job ends",
           low=0.001, high=1, ends="[)", slider=(0.01, 0.06, 0.0005), default=0.035),
    Number(name="iota", symbol="ι", label="Matching efficiency",
           meaning="Curvature of the meeting function; higher means fewer frictions",
           low=0.05, high=20, slider=(0.5, 2, 0.01), default=1.25),
    Number(name="kappa0", symbol="κ₀", label="Vacancy cost", unit=_OUTPUT,
           meaning="What a firm pays each month to keep a vacancy open",
           low=1e-4, high=100, slider=(0.05, 0.6, 0.005), default=0.2),
    Number(name="kappa1", symbol="κ₁", label="Hiring cost", unit=_OUTPUT,
           meaning="What a firm pays once a vacancy is filled",
           low=0, high=100, slider=(0, 0.7, 0.005), default=0.35),
    Number(name="beta", symbol="β", label="Patience", meaning="The monthly discount factor",
           low=0, high=1, ends="()", slider=(0.99, 0.999, 0.0001), default=0.99 ** (1 / 3)),
    Number(name="nodes", symbol="n", label="Productivity nodes",
           meaning="Rouwenhorst states on which the model is solved",
           low=5, high=101, whole=True, slider=(9, 51, 2), default=17),
)

MONTHS = Number(name="months", label="Months", meaning="Months to simulate, after 6,000 that are dropped",
                low=12, high=10_000_000, whole=True, default=1_000_000)
SEED = Number(name="seed", label="Random history",
              meaning="Picks the shocks; the same seed gives the same ones",
              low=0, high=2**32 - 1, whole=True, slider=(0, 50, 1), default=0)
THRESHOLD = Number(name="threshold", label="Crisis threshold", unit="share of workers",
                   meaning="The unemployment rate that makes a crisis",
                   low=0, high=1, ends="(]", slider=(0.08, 0.3, 0.005), default=0.15)
SAMPLES = Number(name="samples", label="Samples", meaning="Samples to draw for filtered moments",
                 low=1, high=250_000, whole=True, default=25_000)
SAMPLE_MONTHS = Number(name="sample_months", label="Months in a sample",
                       meaning="A sample's length, in whole quarters; 804 is 1951 to 2017, and the appendix "
                               "says 1536",
                       low=24, high=6000, whole=True, default=804)
SIZE = Number(name="size", label="The shock", unit="standard deviations",
              meaning="One month's shock to productivity; below 0 is a fall",
              low=-5, high=5, slider=(-3, 3, 0.25), default=-1.0)
HORIZON = Number(name="horizon", label="Months after the shock", meaning="How long a response is followed",
                 low=1, high=600, whole=True, default=120)
PATHS = Number(name="paths", label="Paths", meaning="Futures over which a response is averaged",
               low=1, high=100_000, whole=True, default=2000)
# fmt: on


@dataclass(frozen=True, kw_only=True)
class CrisisParameters(ParameterSet):
    """Checked on creation. The defaults are the reconstructed calibration."""

    delta: float = FIELDS["delta"].default
    chi: float = FIELDS["chi"].default
    b: float = FIELDS["b"].default
    sigma: float = FIELDS["sigma"].default
    rho: float = FIELDS["rho"].default
    s: float = FIELDS["s"].default
    iota: float = FIELDS["iota"].default
    kappa0: float = FIELDS["kappa0"].default
    kappa1: float = FIELDS["kappa1"].default
    beta: float = FIELDS["beta"].default
    nodes: int = FIELDS["nodes"].default

    _FIELDS = FIELDS

    def _check_together(self) -> None:
        if self.spread > _WIDEST_SPREAD:
            raise InputError(
                f"sigma = {self.sigma:g} and rho = {self.rho:g} give log productivity a standard deviation "
                f"of {self.spread:.3g}: it must be at most {_WIDEST_SPREAD}.",
                "sigma",
                plain="Productivity would swing too widely to be solved: lower sigma or rho.",
            )

    @property
    def spread(self) -> float:
        """The stationary standard deviation of log productivity."""
        return self.sigma / math.sqrt(1 - self.rho**2)


BENCHMARK = CrisisParameters()
check = BENCHMARK.replace  # for saved scenarios

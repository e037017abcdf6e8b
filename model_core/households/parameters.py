"""The household model's parameters and settings. It imports no kernels, so pages and flags load it freely."""

from dataclasses import dataclass
from typing import Any

from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Choice, Field, Number, NumberOrList, by_name
from jobladder.model_core.settings.parameter_set import ParameterSet

CITATION = (
    "Birinci, Spousal Labor Supply Response to Job Displacement and Implications for Optimal Transfers "
    "(St. Louis Fed Working Paper 2019-020), online appendix"
)
OUR_CALIBRATION = (
    "The calibration is ours, and this is no replication: the appendix gives the model's equations, but no "
    "functional forms or parameter values. The defaults are fitted to give the paper's finding."
)
PHASES = ("recession", "expansion")
HIGHEST_TAX = 0.9
MOST_SHARES = 8
MOST_STATES = 1_500_000
_OUTPUT = "quarters of output"
_CHANCE = "chance a quarter"
_LOG = "log points a quarter"


def _by_phase(name: str, label: str, meaning: str, default: tuple[float, float], **rest: Any) -> list[Field]:
    """It takes one `slider` for both phases, or `sliders` with one for each."""
    sliders = rest.pop("sliders", None) or [rest.pop("slider")] * len(PHASES)
    return [
        Number(name=f"{name}_{phase}", label=f"{label}, {phase}", meaning=f"{meaning} in {phase}s",
               default=value, slider=slider, **rest)
        for phase, value, slider in zip(PHASES, default, sliders, strict=True)
    ]  # fmt: skip


# scripts/calibrate_households.py fits phi_recession, tau, eta_spouse, delta_* and head_loss_expansion.
# Each slider stops before it would, on its own, close a market for jobs.
# fmt: off
SECTIONS: dict[str, tuple[Field, ...]] = {
    "Government": (
        *_by_phase("phi", "Means-tested transfer", "What a couple with low earnings and assets gets",
                   (0.84, 0.40), symbol="φ₀", unit=_OUTPUT, low=0.01, high=3, slider=(0.1, 1, 0.005)),
        *_by_phase("b", "Unemployment benefit", "What an eligible searcher gets before tax",
                   (0.30, 0.25), symbol="b", unit=_OUTPUT, low=0, high=3, slider=(0, 0.6, 0.005)),
        *_by_phase("expiry", "Benefit expiry", "Chance of losing the right to benefits",
                   (0.25, 0.5), symbol="e", unit=_CHANCE, low=0, high=1, slider=(0.1, 1, 0.01)),
        Choice(name="budget", label="Budget", default="fixed",
               meaning="Keep the tax rate as set, or find the rate that balances the long-run budget",
               options={"fixed": "Tax as set", "balanced": "Balanced"}),
        Number(name="tau", symbol="τ", label="Tax rate",
               meaning="The tax on earnings and benefits; only a first guess if the budget is balanced",
               low=0, high=HIGHEST_TAX, slider=(0, 0.4, 0.001), default=0.219),
        Number(name="pension", symbol="b_R", label="Pension", unit=_OUTPUT,
               meaning="What a retired couple gets",
               low=0.01, high=5, slider=(0.4, 1.2, 0.01), default=0.8),
    ),
    "Households": (
        Number(name="eta_spouse", symbol="η_f", label="Spouse's value of leisure",
               meaning="Utility to a jobless spouse of not searching",
               low=0, high=5, slider=(0, 0.4, 0.001), default=0.143),
        Number(name="sigma", symbol="σ", label="Risk aversion",
               meaning="Curvature of the utility of consumption; 1 is logarithmic",
               low=0.5, high=5, slider=(1, 3, 0.1), default=2.0),
        Number(name="beta", symbol="β", label="Patience", meaning="The quarterly discount factor",
               low=0.5, high=0.999, slider=(0.97, 0.995, 0.0005), default=0.985),
        Number(name="r", symbol="r", label="Interest rate", unit="a quarter",
               meaning="The return on savings, at which firms also discount",
               low=0, high=0.05, slider=(0, 0.01, 0.0005), default=0.005),
        Number(name="epsilon", symbol="ε", label="Taste shocks",
               meaning="Scale of the shocks that smooth the choice to search",
               low=0.001, high=1, slider=(0.01, 0.1, 0.005), default=0.03),
        Choice(name="head_search", label="A jobless head", default="always",
               meaning="Whether a jobless head always searches, or chooses as the spouse does",
               options={"always": "Always searches", "chooses": "Chooses"}),
        Number(name="eta_head", symbol="η_m", label="Head's value of leisure",
               meaning="Utility to a jobless head of not searching, if the head chooses",
               low=0, high=5, slider=(0, 0.4, 0.005), default=0.0),
        Number(name="retirement", symbol="ζ_R", label="Retirement", unit=_CHANCE,
               meaning="Chance that a couple retires, and a newborn one takes its place",
               low=0.002, high=0.5, slider=(0.005, 0.01, 0.00025), default=1 / 160),
        Number(name="death", symbol="ζ_D", label="Death", unit=_CHANCE,
               meaning="Chance that a retired couple dies",
               low=0.002, high=1, slider=(0.0125, 0.025, 0.0005), default=1 / 60),
    ),
    "Jobs": (
        *_by_phase("delta", "Head's separation rate", "Chance that a head with skill 1 loses a job",
                   (0.052, 0.031), symbol="δ₀", unit=_CHANCE,
                   low=0.001, high=0.5, sliders=((0.01, 0.08, 0.001), (0.01, 0.04, 0.001))),
        *_by_phase("spouse_risk", "Spouse's relative risk", "The spouse's separation rate over the head's",
                   (1.0, 1.0), low=0.1, high=5, sliders=((0.5, 1.7, 0.05), (0.5, 1.3, 0.05))),
        Choice(name="wages", label="Wages", default="fixed",
               meaning="One wage for each skill, or contracts among which each searcher picks a target",
               options={"fixed": "Fixed", "shares": "Share contracts"}),
        Number(name="alpha", symbol="α", label="Wage share",
               meaning="The wage as a share of output when productivity is 1, if wages are fixed",
               low=0.1, high=1.5, slider=(0.9, 0.983, 0.001), default=0.98),
        NumberOrList(name="shares", symbol="ω", label="Shares on offer",
                     meaning=f"Up to {MOST_SHARES} wage shares to choose from, under share contracts",
                     low=0.1, high=1.5, default=(0.95, 0.96, 0.97, 0.98, 0.99)),
        Number(name="kappa0", symbol="κ₀", label="Vacancy cost", unit=_OUTPUT,
               meaning="What a vacancy costs, per unit of the worker's output",
               low=0.001, high=10, slider=(0.05, 0.29, 0.005), default=0.235),
        Number(name="gamma", symbol="γ", label="Matching efficiency",
               meaning="Curvature of the meeting function; higher means fewer frictions",
               low=0.1, high=20, slider=(0.8, 2.5, 0.05), default=1.4),
        Number(name="chi_spouse", symbol="χ_f", label="Spouse's relative pay",
               meaning="A spouse's output and wage over those of a head with the same skill",
               low=0.05, high=3, slider=(0.4, 1.2, 0.01), default=0.75),
    ),
    "Skills": (
        Number(name="head_growth", label="Head's skill growth", unit=_LOG,
               meaning="The rise in an employed head's skill",
               low=0, high=0.2, slider=(0, 0.015, 0.0005), default=0.008),
        *_by_phase("head_loss", "Head's skill loss", "The fall in a jobless head's skill",
                   (0.14, 0.117), unit=_LOG, low=0, high=1, slider=(0, 0.25, 0.001)),
        Number(name="spouse_growth", label="Spouse's skill growth", unit=_LOG,
               meaning="The rise in an employed spouse's skill",
               low=0, high=0.2, slider=(0, 0.01, 0.0002), default=0.0024),
        *_by_phase("spouse_loss", "Spouse's skill loss", "The fall in a jobless spouse's skill",
                   (0.007, 0.004), unit=_LOG, low=0, high=1, slider=(0, 0.03, 0.001)),
    ),
    "The cycle": (
        *_by_phase("z", "Productivity", "Aggregate productivity",
                   (0.976, 1.006), symbol="z", low=0.5, high=1.5,
                   sliders=((0.967, 1.006, 0.001), (1.002, 1.03, 0.001))),
        *_by_phase("stay", "Persistence", "Chance that the phase lasts another quarter",
                   (0.80, 0.95), unit=_CHANCE, low=0, high=0.995,
                   sliders=((0.6, 0.86, 0.01), (0.91, 0.98, 0.01))),
    ),
    "Grids": (
        Number(name="asset_points", label="Asset points", meaning="Points on the grid of assets",
               low=5, high=1000, whole=True, slider=(80, 200, 10), default=100),
        Number(name="asset_max", label="Most assets", unit=_OUTPUT, meaning="The top of the grid of assets",
               low=1, high=1000, slider=(40, 200, 5), default=80.0),
        Number(name="skill_points", label="Skill points",
               meaning="Points on each member's grid of skills, which also sets the risk to skills",
               low=2, high=21, whole=True, slider=(3, 11, 2), default=7),
        Number(name="asset_bunching", label="Bunching of asset points",
               meaning="How closely the grid of assets crowds toward zero, where the borrowing limit binds",
               low=0, high=3, slider=(1.5, 2.5, 0.1), default=2.0),
    ),
}
FIELDS: dict[str, Field] = by_name(*(field for fields in SECTIONS.values() for field in fields))

HOUSEHOLDS = Number(name="households", label="Households", meaning="Couples in a simulated panel",
                    low=1, high=200_000, whole=True, slider=(2000, 40_000, 1000), default=20_000)
YEARS = Number(name="years", label="Years", meaning="Years for which each couple is followed",
               low=1, high=40, whole=True, slider=(12, 30, 1), default=15)
ECONOMIES = Number(name="economies", label="Economies",
                   meaning="Independent histories of recessions, over which the couples are spread",
                   low=1, high=200_000, whole=True, default=100)
SEED = Number(name="seed", label="Random history",
              meaning="Picks the shocks; the same seed gives the same ones",
              low=0, high=2**32 - 1, whole=True, slider=(0, 50, 1), default=0)
# fmt: on


@dataclass(frozen=True, kw_only=True)
class HouseholdParameters(ParameterSet):
    """Checked on creation. The defaults are our calibration, and a period is a quarter."""

    phi_recession: float = FIELDS["phi_recession"].default
    phi_expansion: float = FIELDS["phi_expansion"].default
    b_recession: float = FIELDS["b_recession"].default
    b_expansion: float = FIELDS["b_expansion"].default
    expiry_recession: float = FIELDS["expiry_recession"].default
    expiry_expansion: float = FIELDS["expiry_expansion"].default
    budget: str = FIELDS["budget"].default
    tau: float = FIELDS["tau"].default
    pension: float = FIELDS["pension"].default
    eta_spouse: float = FIELDS["eta_spouse"].default
    sigma: float = FIELDS["sigma"].default
    beta: float = FIELDS["beta"].default
    r: float = FIELDS["r"].default
    epsilon: float = FIELDS["epsilon"].default
    head_search: str = FIELDS["head_search"].default
    eta_head: float = FIELDS["eta_head"].default
    retirement: float = FIELDS["retirement"].default
    death: float = FIELDS["death"].default
    delta_recession: float = FIELDS["delta_recession"].default
    delta_expansion: float = FIELDS["delta_expansion"].default
    spouse_risk_recession: float = FIELDS["spouse_risk_recession"].default
    spouse_risk_expansion: float = FIELDS["spouse_risk_expansion"].default
    wages: str = FIELDS["wages"].default
    alpha: float = FIELDS["alpha"].default
    shares: tuple[float, ...] = FIELDS["shares"].default
    kappa0: float = FIELDS["kappa0"].default
    gamma: float = FIELDS["gamma"].default
    chi_spouse: float = FIELDS["chi_spouse"].default
    head_growth: float = FIELDS["head_growth"].default
    head_loss_recession: float = FIELDS["head_loss_recession"].default
    head_loss_expansion: float = FIELDS["head_loss_expansion"].default
    spouse_growth: float = FIELDS["spouse_growth"].default
    spouse_loss_recession: float = FIELDS["spouse_loss_recession"].default
    spouse_loss_expansion: float = FIELDS["spouse_loss_expansion"].default
    z_recession: float = FIELDS["z_recession"].default
    z_expansion: float = FIELDS["z_expansion"].default
    stay_recession: float = FIELDS["stay_recession"].default
    stay_expansion: float = FIELDS["stay_expansion"].default
    asset_points: int = FIELDS["asset_points"].default
    asset_max: float = FIELDS["asset_max"].default
    skill_points: int = FIELDS["skill_points"].default
    asset_bunching: float = FIELDS["asset_bunching"].default

    _FIELDS = FIELDS

    def _check_together(self) -> None:
        shares = tuple(sorted(set(self.shares))) if isinstance(self.shares, tuple) else (self.shares,)
        object.__setattr__(self, "shares", shares)
        if not 1 <= len(shares) <= MOST_SHARES:
            problem = f"has {len(shares)} values: give from 1 to {MOST_SHARES}."
            raise InputError(f"shares {problem}", "shares", plain=f"The list {problem}")
        if self.states > MOST_STATES:
            raise InputError(
                f"The model would have {self.states:,} states, and the most is {MOST_STATES:,}: use fewer "
                "asset_points, skill_points or shares.",
                "asset_points",
                plain="The model would be too large to solve: lower asset_points or skill_points.",
            )

    @property
    def wage_shares(self) -> tuple[float, ...]:
        """The contracts on offer: just `alpha` if wages are fixed."""
        return self.shares if self.wages == "shares" else (self.alpha,)

    @property
    def states(self) -> int:
        """The number of states that the solver works on."""
        return 2 * self.asset_points * (self.skill_points * (len(self.wage_shares) + 2)) ** 2

    def pair(self, name: str) -> tuple[float, float]:
        """A parameter that depends on the phase.

        Args:
            name: Its name without the phase, such as "phi".

        Returns:
            Its values in a recession and in an expansion.
        """
        return getattr(self, f"{name}_recession"), getattr(self, f"{name}_expansion")

    def to_dict(self) -> dict[str, Any]:
        """The values by name."""
        return super().to_dict() | {"shares": list(self.shares)}


BASELINE = HouseholdParameters()
check = BASELINE.replace  # for saved scenarios

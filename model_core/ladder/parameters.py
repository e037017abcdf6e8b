"""The job ladder's parameters. Kernels, sliders, flags, estimation and the reference derive from these."""

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.places import NO_PLACE, PLACE_OPTIONS, PlaceChoice
from jobladder.model_core.settings.fields import Choice, Number, NumberOrList, TwoUnits
from jobladder.model_core.settings.parameter_set import ParameterSet, described, parameter

STATES = 5
HOURS_A_MONTH = 160
_MOST_MONEY = 1e12
_MONEY = "$ a month"
_CHANCE = "chance a month"
_GROUPS = ("no_hs", "hs", "some_college", "associates", "bachelors", "masters", "phd")

STATE = Number(
    name="state", symbol="s", label="Aggregate state", meaning="1 is the worst and 5 the best",
    low=1, high=STATES, whole=True, slider=(1, STATES, 1), default=STATES,
)  # fmt: skip


@described
class LadderParameters(ParameterSet):
    """One education group's economy: frozen, hashable, and checked on creation.

    Each parameter is a keyword argument, as a number or as text, and an attribute. `jobladder.parameters`
    gives a group's estimates, and `replace` a changed copy.
    """

    # fmt: off
    step: float = parameter(
        symbol="step", label="Size of shocks", unit="share of output",
        meaning="Productivity lost with each step down from the best of the five aggregate states",
        low=0, high=0.25, ends="[)", slider=(0, 0.1, 0.001), search=(0.002, 0.2))
    delta: float = parameter(
        symbol="δ", label="Separation rate", unit=_CHANCE,
        meaning="Chance that a job ends for outside reasons",
        low=0, high=1, ends="()", slider=(0.002, 0.06, 0.0005), search=(0.002, 0.06))
    w_min: float = parameter(
        default=0.0, kind=TwoUnits, symbol="w_min", label="Minimum wage", unit=_MONEY,
        meaning="The wage floor; 0 is none, and 2400 or 15/hr is $15 an hour for 160 hours",
        familiar="an hour", ratio=HOURS_A_MONTH, zero="no minimum wage", doubtful=(1, 100),
        low=0, high=_MOST_MONEY, slider=(0, 4000, 20))
    kappa: float = parameter(
        symbol="κ", label="Vacancy cost", unit=_MONEY,
        meaning="What a firm pays to keep a vacancy open",
        low=0, high=_MOST_MONEY, ends="(]", slider=(100, 3000, 1), search=(10.0, 20_000.0))
    iota: float = parameter(
        symbol="ι", label="Matching efficiency",
        meaning="Curvature of the meeting function; higher means fewer frictions",
        low=0, high=1000, ends="(]", slider=(0.3, 2, 0.001), search=(0.2, 3.0))
    phi1: float = parameter(
        symbol="φ₁", label="Base output", unit=_MONEY,
        meaning="Output that every match has",
        low=-_MOST_MONEY, high=_MOST_MONEY, slider=(200, 6000, 1), search=(100.0, 20_000.0))
    phi2: float = parameter(
        symbol="φ₂", label="Output per rung", unit=_MONEY,
        meaning="Output's linear term in match quality",
        low=-_MOST_MONEY, high=_MOST_MONEY, slider=(10, 600, 1), search=(1.0, 2000.0))
    phi3: float = parameter(
        symbol="φ₃", label="Output curvature", unit=_MONEY,
        meaning="Output's square term in match quality",
        low=-_MOST_MONEY, high=_MOST_MONEY, slider=(0, 120, 0.1), search=(0.0, 200.0))
    eta: float = parameter(
        symbol="η", label="Rarity of good matches",
        meaning="Quality n is drawn with a chance proportional to n to the power −η",
        low=0, high=100, slider=(0, 2, 0.001), search=(0.0, 4.0))
    N: int = parameter(
        default=10, symbol="N", label="Rungs on the ladder",
        meaning="The number of match qualities",
        low=2, high=200, whole=True, slider=(2, 30, 1))
    gamma: float = parameter(
        symbol="γ", label="Home production", unit=_MONEY,
        meaning="What an unemployed worker produces in the best state",
        low=0, high=_MOST_MONEY, slider=(0, 2500, 1), search=(0.0, 10_000.0))
    epsilon: float = parameter(
        default=1.0, symbol="ε", label="Cyclicality of home production",
        meaning="Elasticity of home production to productivity; at 0 it does not fall in recessions",
        low=0, high=100, slider=(0, 2, 0.05), search=(0.0, 2.0))
    alpha: float | tuple[float, ...] = parameter(
        default=0.5, kind=NumberOrList, symbol="α", label="Workers' bargaining power",
        meaning="The worker's share of the surplus: one number, or one for each quality",
        low=0, high=1, ends="()", slider=(0.05, 0.95, 0.01), search=(0.02, 0.98))
    beta: float = parameter(
        default=0.996, symbol="β", label="Patience",
        meaning="The monthly discount factor",
        low=0, high=1, ends="()", slider=(0.98, 0.999, 0.0005))
    p1: float = parameter(
        symbol="p₁", label="Chance of an upturn", unit=_CHANCE,
        meaning="The aggregate state rises by one",
        low=0, high=1, slider=(0.005, 0.2, 0.001), search=(0.005, 0.3))
    p2: float = parameter(
        symbol="p₂", label="Chance of a downturn", unit=_CHANCE,
        meaning="The aggregate state falls by one",
        low=0, high=1, slider=(0.005, 0.2, 0.001), search=(0.005, 0.3))
    p3: float = parameter(
        default=0.0, symbol="p₃", label="Chance of a leap", unit=_CHANCE,
        meaning="The aggregate state rises by two",
        low=0, high=1, slider=(0, 0.05, 0.001), search=(0.0, 0.05))
    p4: float = parameter(
        default=0.0, symbol="p₄", label="Chance of a crash", unit=_CHANCE,
        meaning="The aggregate state falls by two",
        low=0, high=1, slider=(0, 0.05, 0.001), search=(0.0, 0.05))
    lambda_e: float = parameter(
        default=1.0, symbol="λ", label="Search on the job",
        meaning="How often the employed meet firms, relative to the unemployed",
        low=0, high=1, slider=(0, 1, 0.01), search=(0.0, 1.0))
    psi: float = parameter(
        default=0.0, symbol="ψ", label="Layoffs in recessions",
        meaning="How sharply separations rise as productivity z falls: 1 − δ is raised to the power z^−ψ",
        low=0, high=50, slider=(0, 15, 0.1), search=(0.0, 30.0))
    zeta: float = parameter(
        default=0.0, symbol="ζ", label="Hiring costs in recessions",
        meaning="How sharply a vacancy gets dearer as productivity z falls: κ is multiplied by z^−ζ",
        low=0, high=50, slider=(0, 25, 0.1), search=(0.0, 30.0))
    chi: float = parameter(
        default=0.0, symbol="χ", label="Sticky pay",
        meaning="How sharply workers' share rises as productivity z falls: α/(1 − α) is multiplied by z^−χ",
        low=0, high=50, slider=(0, 15, 0.1), search=(0.0, 30.0))
    sigma: float = parameter(
        default=0.0, symbol="σ", label="Spread of ability",
        meaning="Spread of log ability in a group, below its mode; other parameters are the median worker's",
        low=0, high=1.5, slider=(0, 1, 0.01), search=(0.0, 1.0))
    skew: float = parameter(
        default=1.0, symbol="skew", label="Skew of ability",
        meaning="The spread of log ability above its mode, over the spread below; at 1 ability is lognormal",
        low=0.25, high=4, slider=(0.25, 4, 0.05), search=(0.25, 4.0))
    xi: float = parameter(
        default=0.0, symbol="ξ", label="Pull of the labour force",
        meaning="Elasticity of the labour force to the value of searching, which a minimum wage changes",
        low=0, high=2, slider=(0, 1, 0.01), search=(0.0, 2.0))
    place: str = parameter(
        default=NO_PLACE, kind=PlaceChoice, options=PLACE_OPTIONS, label="Place",
        meaning="A state with its own workers, pay and law, or all 51; w_min is then the federal floor")
    residents: str = parameter(
        default="none", kind=Choice, options={name: name for name in ("none", *_GROUPS)}, label="Residents",
        meaning="The education group whose numbers weight the places; the US calibration sets it")
    # fmt: on

    def productivity(self, state: float) -> float:
        """Aggregate productivity.

        Args:
            state: The aggregate state, from 1 to 5.

        Returns:
            `z(s) = 1 − (5 − s)·step`.
        """
        return 1.0 - (STATES - state) * self.step

    def _check_together(self) -> None:
        if self.place != NO_PLACE and self.residents == "none":
            raise InputError(
                f"place = {self.place} needs the US economy, as the paper's has no places: "
                f"use calibration = us, or place = {NO_PLACE}.",
                "place",
                plain="The paper's economy has no states: choose the US economy.",
            )
        moves = self.p1 + self.p2 + self.p3 + self.p4
        if moves > 1 + 1e-12:
            largest = max(("p1", "p2", "p3", "p4"), key=lambda name: getattr(self, name))
            raise InputError(
                f"p1 + p2 + p3 + p4 = {moves:g} is too large: it must be at most 1.",
                largest,
                plain=f"p1, p2, p3 and p4 add up to {moves:g}, which is too high. The most is 1.",
            )
        if isinstance(self.alpha, tuple) and len(self.alpha) != self.N:
            raise InputError(
                f"alpha has {len(self.alpha)} values: it must have one, or one for each of the "
                f"N = {self.N} qualities.",
                "alpha",
                plain=f"alpha has {len(self.alpha)} values, and N is {self.N}. Give one, or one a rung.",
            )
        terms = f"phi1 = {self.phi1:g}, phi2 = {self.phi2:g}, phi3 = {self.phi3:g}"
        if self.phi1 + self.phi2 + self.phi3 <= 0:
            raise InputError(
                f"{terms} give no output at quality 1: their sum must be above 0.",
                "phi1",
                plain="Rung 1 would produce nothing: phi1, phi2 and phi3 must add up to more than $0.",
            )
        # The gain from one rung to the next is linear in n, so its two ends decide.
        for n in (1, self.N - 1):
            if self.phi2 + self.phi3 * (2 * n + 1) <= 0:
                raise InputError(
                    f"{terms} give no more output at quality {n + 1} than at {n}: "
                    "phi1 + phi2·n + phi3·n² must rise with n.",
                    "phi3" if self.phi3 < 0 else "phi2",
                    plain=f"Rung {n + 1} would produce no more than rung {n}: raise phi2 or phi3.",
                )


#: Those that a user sets. `residents` comes with the group and the calibration.
PARAMETERS = {name: field for name, field in LadderParameters._FIELDS.items() if name != "residents"}
PLACE = PARAMETERS["place"]
#: The value of each parameter that may be left out, as it is in files saved before it existed.
DEFAULTS = LadderParameters._DEFAULTS
#: Those that the paper lacks. At their defaults the model is the paper's.
EXTENSIONS = ("lambda_e", "psi", "zeta", "chi", "sigma", "skew", "xi")


def check_method(params: LadderParameters, method: str) -> None:
    """The published method is defined for the paper's model alone."""
    if method == "published":
        changed = [name for name in (*EXTENSIONS, "place") if getattr(params, name) != DEFAULTS[name]]
        if changed:
            have = ", ".join(f"{name} = {PARAMETERS[name].text(getattr(params, name))}" for name in changed)
            need = ", ".join(f"{name} = {PARAMETERS[name].text(DEFAULTS[name])}" for name in changed)
            raise InputError(
                f"method = published is not defined with {have}: use method = equilibrium, or set {need}.",
                "method",
            )

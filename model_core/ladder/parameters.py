"""The job ladder's parameters: what each means, what is valid, and the frozen set that solvers take."""

from dataclasses import dataclass

from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import Field, Number, NumberOrList, by_name
from jobladder.model_core.parameter_set import ParameterSet

STATES = 5
_MONEY_LIMIT = 1e12
_MONEY = "$ a month"
_CHANCE = "chance a month"


def _move(name: str, symbol: str, label: str, meaning: str, slider: tuple[float, float, float]) -> Number:
    return Number(
        name=name, symbol=symbol, label=label, meaning=meaning, unit=_CHANCE, low=0, high=1, slider=slider
    )


def _output_term(name: str, symbol: str, label: str, meaning: str, slider: tuple[int, int, float]) -> Number:
    return Number(
        name=name, symbol=symbol, label=label, meaning=meaning, unit=_MONEY,
        low=-_MONEY_LIMIT, high=_MONEY_LIMIT, slider=slider,
    )  # fmt: skip


# fmt: off
PARAMETERS: dict[str, Field] = by_name(
    Number(name="step", symbol="step", label="Size of shocks", unit="share of output",
           meaning="Productivity lost with each step down from the best of the five aggregate states",
           low=0, high=0.25, ends="[)", slider=(0, 0.1, 0.001)),
    Number(name="delta", symbol="δ", label="Separation rate", unit=_CHANCE,
           meaning="Chance that a job ends for outside reasons",
           low=0, high=1, ends="()", slider=(0.002, 0.06, 0.0005)),
    Number(name="w_min", symbol="w_min", label="Minimum wage", unit=_MONEY,
           meaning="The wage floor; 0 is none, and 2400 is $15 an hour for 160 hours",
           low=0, high=_MONEY_LIMIT, slider=(0, 4000, 20)),
    Number(name="kappa", symbol="κ", label="Vacancy cost", unit=_MONEY,
           meaning="What a firm pays to keep a vacancy open",
           low=0, high=_MONEY_LIMIT, ends="(]", slider=(100, 3000, 1)),
    Number(name="iota", symbol="ι", label="Matching efficiency",
           meaning="Curvature of the meeting function; higher means fewer frictions",
           low=0, high=1000, ends="(]", slider=(0.3, 2, 0.001)),
    _output_term("phi1", "φ₁", "Base output", "Output that every match has", (200, 6000, 1)),
    _output_term("phi2", "φ₂", "Output per rung", "Output's linear term in match quality", (10, 600, 1)),
    _output_term("phi3", "φ₃", "Output curvature", "Output's square term in match quality", (0, 120, 0.1)),
    Number(name="eta", symbol="η", label="Rarity of good matches",
           meaning="Quality n is drawn with a chance proportional to n to the power −η",
           low=0, high=100, slider=(0, 2, 0.001)),
    Number(name="N", symbol="N", label="Rungs on the ladder", meaning="The number of match qualities",
           low=2, high=200, whole=True, slider=(2, 30, 1)),
    Number(name="gamma", symbol="γ", label="Home production", unit=_MONEY,
           meaning="What an unemployed worker produces in the best state",
           low=0, high=_MONEY_LIMIT, slider=(0, 2500, 1)),
    Number(name="epsilon", symbol="ε", label="Cyclicality of home production",
           meaning="Elasticity of home production to productivity; at 0 it does not fall in recessions",
           low=0, high=100, slider=(0, 2, 0.05)),
    NumberOrList(name="alpha", symbol="α", label="Workers' bargaining power",
                 meaning="The worker's share of the surplus: one number, or one for each quality",
                 low=0, high=1, ends="()", slider=(0.05, 0.95, 0.01)),
    Number(name="beta", symbol="β", label="Patience", meaning="The monthly discount factor",
           low=0, high=1, ends="()", slider=(0.98, 0.999, 0.0005)),
    _move("p1", "p₁", "Chance of an upturn", "The aggregate state rises by one", (0.005, 0.2, 0.001)),
    _move("p2", "p₂", "Chance of a downturn", "The aggregate state falls by one", (0.005, 0.2, 0.001)),
    _move("p3", "p₃", "Chance of a leap", "The aggregate state rises by two", (0, 0.05, 0.001)),
    _move("p4", "p₄", "Chance of a crash", "The aggregate state falls by two", (0, 0.05, 0.001)),
)

STATE = Number(name="state", symbol="s", label="Aggregate state", meaning="1 is the worst and 5 the best",
               low=1, high=STATES, whole=True, slider=(1, STATES, 1), default=STATES)
# fmt: on


@dataclass(frozen=True, kw_only=True)
class LadderParameters(ParameterSet):
    """One education group's economy. Values are checked, and may be given as text."""

    delta: float
    kappa: float
    phi1: float
    phi2: float
    phi3: float
    step: float
    p1: float
    p2: float
    iota: float
    gamma: float
    eta: float
    p3: float = 0.0
    p4: float = 0.0
    epsilon: float = 1.0
    alpha: float | tuple[float, ...] = 0.5
    beta: float = 0.996
    N: int = 10
    w_min: float = 0.0

    _FIELDS = PARAMETERS

    def productivity(self, state: int) -> float:
        """Aggregate productivity.

        Args:
            state: The aggregate state, from 1 to 5.

        Returns:
            `z(s)`.
        """
        return 1.0 - (STATES - state) * self.step

    def _check_together(self) -> None:
        moves = self.p1 + self.p2 + self.p3 + self.p4
        if moves > 1 + 1e-12:
            largest = max(("p1", "p2", "p3", "p4"), key=lambda name: getattr(self, name))
            raise InputError(f"p1 + p2 + p3 + p4 = {moves:g} is too large: it must be at most 1.", largest)
        if isinstance(self.alpha, tuple) and len(self.alpha) != self.N:
            raise InputError(
                f"alpha has {len(self.alpha)} values: it must have one, or one for each of the "
                f"N = {self.N} qualities.",
                "alpha",
            )
        terms = f"phi1 = {self.phi1:g}, phi2 = {self.phi2:g}, phi3 = {self.phi3:g}"
        if self.phi1 + self.phi2 + self.phi3 <= 0:
            raise InputError(f"{terms} give no output at quality 1: their sum must be above 0.", "phi1")
        # The gain from one rung to the next is linear in n, so its two ends decide.
        for n in (1, self.N - 1):
            if self.phi2 + self.phi3 * (2 * n + 1) <= 0:
                raise InputError(
                    f"{terms} give no more output at quality {n + 1} than at {n}: "
                    "phi1 + phi2·n + phi3·n² must rise with n.",
                    "phi3" if self.phi3 < 0 else "phi2",
                )

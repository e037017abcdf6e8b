"""A solved economy of two-earner households."""

import functools
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.households.economy import Economy
from jobladder.model_core.households.findings import collapse
from jobladder.model_core.households.outcomes import OUTCOMES, SHARES, STATISTICS, SWITCHED
from jobladder.model_core.households.parameters import BASELINE, PHASES, HouseholdParameters
from jobladder.model_core.households.statistics import Pair, means, ratio
from jobladder.model_core.households.transition import Choices, Transition
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, defined
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.settings.fields import Choice, Number

if TYPE_CHECKING:
    import pandas as pd

_AXES = {"head_skill": 3, "spouse_skill": 4, "assets": 5}
_CROWDED_TOP = 1e-3
# Longer steps on the grid of assets can put a statistic over 3% from its value on a fine one.
_LONGEST_FIRST_STEP, _LONGEST_LAST_STEP = 1e-4, 0.07  # in quarters of output, and as a share of the top


@dataclass(frozen=True, eq=False, repr=False)
class HouseholdSolution(Displayed, Plottable):
    """The stationary equilibrium. Pairs, and the first axis of arrays, are (recession, expansion).

    Attributes:
        tau: The tax rate in force.
        residual, iterations: The solver's final error and its number of steps.
        tax_rounds: The rounds that it took to balance the budget.
        economy, value, choices, transition, mass: Internal.
    """

    economy: Economy
    tau: float
    value: Floats
    choices: Choices
    transition: Transition
    mass: Floats
    residual: float
    iterations: int
    tax_rounds: int = 0

    _CAPTION = ("tau",)
    _LABELS = STATISTICS
    _NOISE = 1e-5  # a budget is balanced to about a millionth of its base

    @property
    def parameters(self) -> HouseholdParameters:
        """What was solved."""
        return self.economy.parameters

    @property
    def assets(self) -> Floats:
        """The grid of assets."""
        return self.economy.assets

    @property
    def skills(self) -> Floats:
        """The grid of skills."""
        return self.economy.skills

    @functools.cached_property
    def _means(self) -> dict[str, Floats]:
        found = means(self)
        return found | {name: found[name].clip(0, 1) for name in SHARES}  # sums can round past 1

    @property
    def statistics(self) -> dict[str, Pair]:
        """Each statistic in recessions and in expansions; None where undefined."""
        return {name: (defined(mean[0]), defined(mean[1])) for name, mean in self._means.items()}

    @property
    def overall(self) -> dict[str, float | None]:
        """The statistics over both phases."""
        return {name: defined(mean[2]) for name, mean in self._means.items()}

    @property
    def unemployment(self) -> Pair:
        """The unemployment rate in recessions and in expansions."""
        return self.statistics["unemployment"]

    @property
    def participation(self) -> Pair:
        """Spouses' participation rate in recessions and in expansions."""
        return self.statistics["participation"]

    def _savings(self) -> Floats:
        return np.interp(self.choices.position, np.arange(len(self.assets)), self.assets)

    def outcomes_by_plan(self) -> dict[str, Floats]:
        """Internal: each outcome under each plan that a couple may choose."""
        economy, spouse = self.economy, self.economy.spouse
        return {
            "head_earnings": economy.head_earnings,
            "spouse_earnings": economy.spouse_earnings,
            "family_earnings": economy.head_earnings + economy.spouse_earnings,
            "participation": economy.of_spouse(spouse.employed | spouse.searches),
            "spouse_employment": economy.of_spouse(spouse.employed),
            "consumption": economy.cash(self.tau) - self._savings(),
        }

    def _by_state(self, by_plan: Floats) -> Floats:
        """The mean over each state's plans."""
        nodes = len(self.assets)
        places = self.economy.state_of_plan[:, None] * nodes + np.arange(nodes)
        sums = np.bincount(places.ravel(), (self.choices.chance * by_plan).ravel())
        return np.asarray(sums, float).reshape(-1, nodes)

    @functools.cached_property
    def outcomes(self) -> dict[str, Floats]:
        """Internal: each outcome's mean in each state."""
        return {name: self._by_state(values) for name, values in self.outcomes_by_plan().items()}

    @functools.cached_property
    def consumption_value(self) -> Floats:
        """The part of `value` that comes from consuming, at work and in retirement, for `sigma` not 1."""
        p, economy = self.parameters, self.economy
        utility = self.outcomes_by_plan()["consumption"] ** (1 - p.sigma) / (1 - p.sigma)
        retired = np.interp(self._savings(), self.assets, economy.retired)
        flow = self._by_state(utility + p.beta * p.retirement * retired)
        return self.transition.value_sum(economy.discount).solve(flow, self.value, 1e-10)

    def _sum_by(self, amounts: Floats, of: str) -> Floats:
        kept = (2, _AXES[_one_of("of", _AXES, of)])
        return amounts.reshape(self.economy.shape).sum(tuple(axis for axis in range(6) if axis not in kept))

    def distribution(self, of: str) -> Floats:
        """How couples are spread over a grid.

        Args:
            of: "assets", "head_skill" or "spouse_skill".

        Returns:
            The shares of couples, by phase and point of the grid.
        """
        mass = self._sum_by(self.mass, of)
        return mass / mass.sum(1, keepdims=True)

    def status_pairs(self) -> Floats:
        """Shares of couples by phase, then the head's and the spouse's status: employed, eligible or not."""
        pairs = self.mass.reshape(self.economy.shape).sum((3, 4, 5)).transpose(2, 0, 1)
        firsts = [0, len(pairs[0]) - 2, len(pairs[0]) - 1]  # all contracts count as employed
        pairs = np.add.reduceat(np.add.reduceat(pairs, firsts, axis=1), firsts, axis=2)
        return pairs / pairs.sum((1, 2), keepdims=True)

    def mean_by(self, outcome: str, of: str) -> Floats:
        """An outcome's mean at each point of a `distribution`.

        Args:
            outcome: Such as "consumption", "participation" or "spouse_earnings".
            of: "assets", "head_skill" or "spouse_skill".

        Returns:
            The means by phase and point of the grid; NaN where there is nobody.
        """
        values = self.outcomes[_one_of("outcome", OUTCOMES, outcome)]
        return ratio(self._sum_by(self.mass * values, of), self._sum_by(self.mass, of))

    def job_finding(self, member: str = "head") -> Floats:
        """A searcher's chance of a match.

        Args:
            member: "head" or "spouse".

        Returns:
            The chances by phase, contract and skill.
        """
        return getattr(self.economy, _one_of("member", ("head", "spouse"), member)).finding.swapaxes(0, 1)

    def policy(
        self,
        head: str = "employed",
        spouse: str = "ineligible",
        head_skill: int | None = None,
        spouse_skill: int | None = None,
    ) -> dict[str, Floats]:
        """A couple's mean choices. Under share contracts, "employed" is on the middle one.

        Args:
            head, spouse: Each one's status: "employed", or jobless and "eligible" or "ineligible" for
                benefits.
            head_skill, spouse_skill: Places on the grid of skills, from 0; by default its middle.

        Returns:
            "consumption", "savings", "head_search", "spouse_search", "transfer" and "value", by phase and
            assets.
        """
        economy, contracts, skills = self.economy, len(self.parameters.wage_shares), len(self.skills)
        statuses = {"employed": contracts // 2, "eligible": contracts, "ineligible": contracts + 1}

        def place(name: str, given: int | None) -> int:
            field = Number(name=name, label=name, meaning="", low=0, high=skills - 1, whole=True)
            return skills // 2 if given is None else field.read(given)

        couple = statuses[_one_of("head", statuses, head)], statuses[_one_of("spouse", statuses, spouse)]
        state = (*couple, slice(None), place("head_skill", head_skill), place("spouse_skill", spouse_skill))
        found = {
            "consumption": self.outcomes["consumption"],
            "savings": self._by_state(self._savings()),
            "head_search": self._by_state(economy.of_head(economy.head.searches)).clip(0, 1),
            "spouse_search": self._by_state(economy.of_spouse(economy.spouse.searches)).clip(0, 1),
            "transfer": self._by_state(economy.transfers(self.tau)),
            "value": self.value,
        }
        return {name: values.reshape(economy.shape)[state].copy() for name, values in found.items()}

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        p = self.parameters
        notes = [collapsed] if (collapsed := collapse(self.statistics)) else []
        notes += [
            f"{name} has no effect unless {switch} = {needed}."
            for name, switch, needed in SWITCHED
            if getattr(p, name) != getattr(BASELINE, name) and getattr(p, switch) != needed
        ]
        closed = np.array([self.job_finding("head"), self.job_finding("spouse")]) == 0
        if (trapped := closed.all(2)).any():
            notes.append(
                f"Firms post no vacancies for {trapped.sum()} of the {trapped.size} combinations of member, "
                "phase and skill, as a job is worth less than a vacancy costs. Closed markets trap workers."
            )
        elif closed.any():
            shares = np.array(p.wage_shares)[closed.any((0, 1, 3))]
            listed = ", ".join(f"{share:g}" for share in shares)
            notes.append(f"For some skills, firms post no vacancies at a wage share of {listed}.")
        if (top := self.mass[:, -1].sum()) > _CROWDED_TOP:
            notes.append(
                f"{top:.1%} of couples are at the top of the grid of assets, and might save more. "
                "Raise asset_max."
            )
        if self.assets[1] > _LONGEST_FIRST_STEP or 1 - self.assets[-2] / p.asset_max > _LONGEST_LAST_STEP:
            remedy = "asset_bunching" if p.asset_bunching < BASELINE.asset_bunching else "asset_points"
            notes.append(
                "The grid of assets is coarse, and mean assets and the share of couples with none depend on "
                f"it. Raise {remedy}."
            )
        return notes

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON, with None for what is undefined."""
        account = {name: getattr(self, name) for name in ("tau", "residual", "iterations", "tax_rounds")}
        statistics = {name: list(pair) for name, pair in self.statistics.items()}
        rest = {"overall": self.overall, "notes": self.notes, "parameters": self.parameters.to_dict()}
        return statistics | account | rest

    def to_frame(self) -> "pd.DataFrame":
        """One row for each statistic, by phase and overall."""
        import pandas as pd

        rows = [(name, *values) for name, values in self._means.items()]
        return pd.DataFrame(rows, columns=["statistic", *PHASES, "overall"])


def _one_of(name: str, options: Any, given: str) -> str:
    return Choice(name=name, label=name, meaning="", options=dict.fromkeys(options, "")).read(given)

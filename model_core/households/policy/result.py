"""The outcome of a search for the best transfers. It imports no kernels."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from jobladder.model_core.households.findings import collapse
from jobladder.model_core.households.parameters import PHASES, HouseholdParameters
from jobladder.model_core.households.policy.settings import INSTRUMENTS, Bounds
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.sentences import in_phrase

if TYPE_CHECKING:
    import pandas as pd

    from jobladder.model_core.households.solution import HouseholdSolution

FORMAT, VERSION = "policy", 1
MOST_DEFICIT = 1e-4  # of the tax base, in a trial that counts as paying for itself
_NEAR = 0.001
_FLAT = 0.05  # a smaller gap between the phases moves welfare too little for the search to tell its sign
_LABELS = {"tau": "the tax rate"} | {
    f"{name}_{phase}": f"the {label.lower()} in {phase}s"
    for name, label in INSTRUMENTS.items()
    for phase in PHASES
}


class Trial(NamedTuple):
    """A policy that was tried. `deficit` is a share of the tax base. A rejected one has neither figure."""

    policy: Mapping[str, float]
    gain: float | None
    deficit: float | None

    @property
    def affordable(self) -> bool:
        return self.deficit is not None and self.deficit <= MOST_DEFICIT


def stored_parameters(stored: Mapping[str, Any]) -> HouseholdParameters:
    """Those of a result or a checkpoint. The first release had no `asset_bunching`, which is as if 0."""
    return HouseholdParameters(**{"asset_bunching": 0, **stored["parameters"]})


def stored_baseline(result: Mapping[str, Any]) -> HouseholdParameters:
    """The economy that a stored result's gain is measured against."""
    return stored_parameters(result).replace(**{name: result["baseline"][name] for name in result["bounds"]})


def changed_values(before: HouseholdParameters, after: HouseholdParameters) -> dict[str, Any]:
    usual = before.to_dict()
    return {name: value for name, value in after.to_dict().items() if value != usual[name]}


def collapse_of(baseline: Mapping[str, Any], best: Mapping[str, Any]) -> str | None:
    """From each economy's statistics, a sentence if either has collapsed."""
    before, after = collapse(baseline), collapse(best)
    if said := after or before:
        whose = (
            "the baseline"
            if not after
            else "the best policy, as under the baseline"
            if before
            else "the best policy"
        )
        return f"Under {whose}, {in_phrase(said)}"
    return None


def bounds_reached(trial: Trial, bounds: Bounds) -> dict[str, str]:
    return {
        name: side
        for name, ends in bounds.items()
        for side, end in zip(("lower", "upper"), ends, strict=True)
        if abs(trial.policy[name] - end) <= _NEAR
    }


def design(params: HouseholdParameters) -> dict[str, float]:
    """Each transfer by phase, its level (the mean over time) and cyclicality (the extra in recessions)."""
    ends, begins = (1 - stay for stay in params.pair("stay"))
    in_recession = begins / (begins + ends)
    figures: dict[str, float] = {}
    for name in INSTRUMENTS:
        bad, good = params.pair(name)
        level = good + in_recession * (bad - good)
        parts = zip((*PHASES, "level", "cyclicality"), (bad, good, level, bad - good), strict=True)
        figures |= {f"{name}_{part}": value for part, value in parts}
    return figures


def cyclical_word(cyclicality: float) -> str:
    if abs(cyclicality) < _FLAT:
        return "about flat over the cycle"
    return "countercyclical" if cyclicality > 0 else "procyclical"


@dataclass(frozen=True, kw_only=True, eq=False)
class BestPolicy(Displayed, Plottable):
    """The best policy that a search found, beside the baseline. Both budgets balance.

    Attributes:
        transfers, bounds: What was searched.
        at_bound: "lower" or "upper", for each instrument that ended at a bound.
        solution, baseline: The economy under each policy.
        gain: A newborn's, as a fraction of the baseline's consumption.
        trials: Every policy tried.
        converged: Whether the search met its criterion.
        resumed_with: Defaults of an earlier release, which the search kept as its checkpoint has them.
    """

    transfers: str
    bounds: Bounds
    at_bound: Mapping[str, str]  # "lower" or "upper"
    solution: "HouseholdSolution"
    baseline: "HouseholdSolution"
    gain: float
    trials: Sequence[Trial]
    converged: bool
    resumed_with: Mapping[str, Any] = field(default_factory=dict)

    _CAPTION = ("transfers", "solves")
    _NOISE = 1e-5  # a budget is balanced to about a millionth of its base

    @property
    def parameters(self) -> HouseholdParameters:
        """The economy's parameters under the best policy."""
        return self.solution.parameters

    @property
    def policy(self) -> dict[str, float]:
        """The best transfers and their tax rate, by name."""
        return design(self.solution.parameters) | {"tau": self.solution.tau}

    @property
    def solves(self) -> int:
        """The number of policies tried."""
        return len(self.trials)

    @property
    def rejected(self) -> int:
        """The number of them that had no solution."""
        return sum(trial.gain is None for trial in self.trials)

    @property
    def collapse(self) -> str | None:
        """A sentence if the job market collapses under the baseline or the best policy, else None."""
        return collapse_of(self.baseline.statistics, self.solution.statistics)

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        notes = [said] if (said := self.collapse) else []
        if self.resumed_with:
            values = ", ".join(f"{name}={value}" for name, value in self.resumed_with.items())
            notes.append(
                f"This search began under earlier defaults, and keeps them: {values}. For today's defaults, "
                "choose another folder."
            )
        if not self.converged:
            notes.append(
                f"The search stopped after {self.solves:,} solves without converging, so this is only the "
                "best policy that it tried."
            )
        if self.at_bound:
            ends = [
                f"{_LABELS[n]} ({self.bounds[n][side == 'upper']:g})" for n, side in self.at_bound.items()
            ]
            notes.append(
                f"At a bound of the search, beyond which a better policy may lie: {'; '.join(ends)}."
            )
        if self.rejected:
            notes.append(
                f"{self.rejected:,} of the {self.solves:,} policies tried had no solution, and were rejected."
            )
        return [*notes, *(note for note in self.solution.notes if note != collapse(self.solution.statistics))]

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON, with None for what is undefined."""
        return {
            "format": f"jobladder-{FORMAT}", "version": VERSION, "transfers": self.transfers,
            "gain": self.gain, "converged": self.converged, "solves": self.solves, "rejected": self.rejected,
            "bounds": {name: list(ends) for name, ends in self.bounds.items()},
            "at_bound": dict(self.at_bound),
            "best": _described(self.solution), "baseline": _described(self.baseline),
            "parameters": self.parameters.to_dict(), "trials": [trial._asdict() for trial in self.trials],
            "notes": self.notes, "collapse": self.collapse,
        }  # fmt: skip

    def to_frame(self) -> "pd.DataFrame":
        """The policy, the gain and the long-run statistics: name, baseline, best."""
        import pandas as pd

        baseline, best = (
            _described(self.baseline) | {"gain": 0.0},
            _described(self.solution) | {"gain": self.gain},
        )
        return pd.DataFrame(
            [(name, baseline[name], best[name]) for name in best], columns=["name", "baseline", "best"]
        )


def _described(solution: "HouseholdSolution") -> dict[str, float | None]:
    return {**design(solution.parameters), "tau": solution.tau, **solution.overall}

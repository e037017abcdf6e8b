"""Opening a search's result on the Households page, whose settings Policy shares."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl, urlencode

from jobladder.components.jobs.panel import JobField
from jobladder.components.page import Settings
from jobladder.model_core.errors import InputError
from jobladder.model_core.households.parameters import BASELINE, FIELDS, HouseholdParameters
from jobladder.model_core.households.policy.result import stored_baseline, stored_parameters
from jobladder.pages.households.model import MOST_PAGE_STATES, POLICY_IN_USE, differences


@dataclass(frozen=True, kw_only=True)
class _Economy(JobField):
    """Changes to the parameters, spelled as in an address. Like a job's id, it has no control."""

    @property
    def allowed(self) -> str:
        return "the parameters that “Open on the Households page” puts in the address"

    def read(self, value: Any) -> str:
        try:
            fits = isinstance(value, str) and _parameters(value).states <= MOST_PAGE_STATES
        except InputError:
            fits = False
        if not fits:
            self.refuse(value)
        return value

    def shown(self, value: Any) -> str:
        changes = differences(_parameters(value))
        return "; ".join(FIELDS[name].stated(each) for name, each in changes.items())

    def economy(self, settings: Settings) -> HouseholdParameters | None:
        """None if it is not set."""
        return _parameters(settings[self.name]) if settings[self.name] else None


def _parameters(text: str) -> HouseholdParameters:
    return BASELINE.replace(**dict(parse_qsl(text)))


AGAINST = _Economy(name="against", label="Search's baseline", meaning="What welfare is measured against")
#: The button fills it in, and the page's script `policy.js` puts these back when the user returns.
BEFORE = _Economy(name="policy_before", label="Before the visit", meaning="The settings that it replaced")


def parameter_texts(changes: dict[str, Any]) -> dict[str, str]:
    return {name: FIELDS[name].text(FIELDS[name].read(value)) for name, value in changes.items()}


def handed_over(found: dict[str, Any]) -> dict[str, str | None]:
    """Every other setting of the model is removed, so that the page shows this economy and no blend."""
    best = stored_parameters(found).replace(tau=round(found["best"]["tau"], 6))
    against = {AGAINST.name: urlencode(parameter_texts(differences(stored_baseline(found))))}
    texts = parameter_texts(differences(best))
    return {**dict.fromkeys(FIELDS), **texts, **against, **POLICY_IN_USE.setting(texts, found["converged"])}

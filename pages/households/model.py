"""The household model's settings, as the controls offer them."""

from typing import Any

from jobladder.components.content.numbers import UNDEFINED, fixed
from jobladder.components.fields.result_in_use import ResultInUse
from jobladder.components.page import Content, Model, Settings, Subject
from jobladder.model_core.errors import InputError
from jobladder.model_core.households.outcomes import SWITCHED
from jobladder.model_core.households.parameters import BASELINE, FIELDS, HouseholdParameters

TERMS = {
    "head": "The couple's main earner.",
    "expansion": "The good times between recessions.",
    "participation": "The share who have a job or are looking for one.",
    "welfare": "How well off a couple expects to be over its whole life, counting consumption and leisure.",
    "newborn": "A couple at the start of working life, with no jobs and no savings.",
    "calibration": "The set of numbers chosen for the model's parameters.",
    "baseline": "The economy before your changes.",
    "means-tested transfer": "A payment to couples with low earnings and few assets, withdrawn as they rise.",
    "unemployment benefit": "A payment to those who lost a job and are searching, whatever the couple has.",
    "cyclicality": "How much more a transfer pays in recessions than in expansions.",
    "procyclical": "Higher in good times than in recessions.",
    "countercyclical": "Higher in recessions than in good times.",
    "PSID": "The Panel Study of Income Dynamics, a survey that follows the same US families over the years.",
    "regression": "An estimate that compares couples whose head lost a job with those whose head never did.",
    "exact effect": "The model's own gap between a couple that loses a job and the same couple keeping it.",
    "panel": "Data that follow the same households from year to year.",
    "95% band": "The range of effects that the sample cannot rule out.",
}


#: Welfare can be compared only between couples with the same tastes, and only fairly on the same grids.
_KEPT_FOR_WELFARE = (
    "sigma", "beta", "retirement", "death", "eta_spouse", "eta_head", "epsilon", "head_search",
    "asset_points", "asset_max", "skill_points", "asset_bunching",
)  # fmt: skip


def baseline_for(params: HouseholdParameters) -> HouseholdParameters:
    """Our calibration, with its budget balanced if that of `params` is."""
    return BASELINE.replace(budget=params.budget)


def welfare_baseline_for(
    params: HouseholdParameters, against: HouseholdParameters | None
) -> HouseholdParameters:
    """`against` is a policy search's baseline, which takes the place of our calibration."""
    kept = {name: getattr(params, name) for name in ("budget", *_KEPT_FOR_WELFARE)}
    return (against or BASELINE).replace(**kept)


CREDIT = "After Birinci (2019). The calibration is ours, and no replication."
MOST_PAGE_STATES = 500_000  # room for share contracts on the default grids
TRANSFERS = ("phi_recession", "phi_expansion", "b_recession", "b_expansion")
HEAD_STATUSES = {"employed": "head in work", "eligible": "head jobless"}
DRAWN_OUTCOMES = ("head_earnings", "spouse_earnings", "consumption", "participation", "family_earnings")


def economy(settings: Settings) -> HouseholdParameters:
    params = BASELINE.replace(**settings.among(FIELDS))
    if params.states > MOST_PAGE_STATES:
        sizes = (name for name in ("skill_points", "shares") if name in settings.given)
        raise InputError(
            f"The model would have {params.states:,} states, and a page solves at most {MOST_PAGE_STATES:,}: "
            "use fewer asset points, skill points or shares, or the command “jobladder households”.",
            "asset_points" if "asset_points" in settings.given else next(sizes),
        )
    return params


def differences(params: HouseholdParameters) -> dict[str, Any]:
    """The parameters that are not our calibration's, as JSON values."""
    usual = BASELINE.to_dict()
    return {name: value for name, value in params.to_dict().items() if value != usual[name]}


def switched_off(settings: Settings) -> list[str]:
    """The settings that have no effect as the menus stand."""
    names = [name for name, switch, needed in SWITCHED if settings[switch] != needed]
    if settings.given.get("budget") == "balanced":
        names.append("tau")
    return names


def idle(settings: Settings) -> list[str]:
    """One that was set stays in view, as a warning names it."""
    return [name for name in switched_off(settings) if name not in settings.given]


def spouse_skills(params: HouseholdParameters) -> dict[str, int]:
    """The places on the grid of skills for which the spouse's search is drawn."""
    return {"low": params.skill_points // 4, "middle": params.skill_points // 2}


POLICY_IN_USE = ResultInUse(
    name="policy", label="Your search's policy", meaning="The policy that a search handed over", of=FIELDS
)

HOUSEHOLDS = Model(
    name="households",
    label="Households",
    fields=FIELDS,
    up_front=(*TRANSFERS, "budget", "wages"),
    defaults=lambda given: {},
    check=economy,
    on_release=True,
    origin="baseline",
    subject=lambda settings: Subject("Households model", shared=("budget",)),
    terms=TERMS,
    result_in_use=POLICY_IN_USE,
    stops={"phi_recession": (0.4, 0.6), "phi_expansion": (0.2, 0.6)},
)


def welfare_card(gain: float | None) -> Content:
    text = UNDEFINED if gain is None else f"{fixed(100 * gain, 2, signed=bool(round(gain, 4)))}%"
    return {
        "label": "A newborn's welfare", "value": gain, "kind": "share", "text": text,
        "comparison": "it cannot be set against the baseline" if gain is None else "in consumption terms",
    }  # fmt: skip

"""Households: a spouse's work as insurance against the head's loss of a job."""

from jobladder.components.page import (
    HEADLINES,
    SUMMARY,
    Content,
    Heading,
    Page,
    Preset,
    Settings,
    Tab,
    chart_slot,
    table_slot,
)
from jobladder.model_core.households.outcomes import LIMITS, OUTCOMES
from jobladder.model_core.households.parameters import CITATION, OUR_CALIBRATION
from jobladder.model_core.settings.fields import by_name
from jobladder.pages.households.code import code
from jobladder.pages.households.model import CREDIT, HOUSEHOLDS, idle, switched_off
from jobladder.pages.households.policy.handover import AGAINST


def draw(settings: Settings) -> dict[str, Content]:
    from jobladder.pages.households.results import results

    return results(settings)


def reach(settings: Settings) -> dict[str, tuple[str, ...]]:
    return dict.fromkeys(switched_off(settings), ()) | {AGAINST.name: ("headlines",)}


def _transfer(label: str, recession: str, expansion: str) -> Preset:
    return Preset(label, {"phi_recession": recession, "phi_expansion": expansion, "budget": "balanced"})


PAGE = Page(
    name="households",
    path="households",
    title="Households",
    model=HOUSEHOLDS,
    question="When one earner loses a job, does the other earn more?",
    credit=CREDIT,
    own_fields=by_name(AGAINST),
    idle=idle,
    reach=reach,
    draw=draw,
    code=code,
    presets=[
        _transfer("Transfer flat", "0.4", "0.4"),
        _transfer("Transfer halved", "0.42", "0.2"),
        _transfer("Transfer higher in expansions", "0.4", "0.6"),
        Preset("Share contracts", {"wages": "shares", "budget": "balanced"}),
    ],
    body=[
        SUMMARY,
        HEADLINES,
        Tab("loss", "After a job loss"),
        *(chart_slot(name, OUTCOMES[name]) for name in ("head_earnings", "spouse_earnings", "consumption")),
        *(chart_slot(name, OUTCOMES[name], span=3) for name in ("participation", "family_earnings")),
        Tab("search", "Who looks for work"),
        Heading(
            "When does a spouse look for work?",
            "The first tab compares couples whose head has just lost a job with the same couples had the "
            "head kept it. Behind that is the choice below. The loss makes a couple poorer, which draws a "
            "spouse in. But it also brings the means-tested transfer, which a spouse's pay would take away.",
        ),
        chart_slot("search-low", "A jobless spouse with low skill", span=3),
        chart_slot("search-middle", "A jobless spouse with middling skill", span=3),
        Tab("couples", "The couples"),
        chart_slot("assets", "The distribution of assets", span=3),
        chart_slot("by-skill", "Participation by skill", span=3),
        table_slot("statuses", "The nine pairs of statuses"),
        Tab("budget", "Jobs and the budget"),
        table_slot("economy", "Jobs, incomes and the budget"),
        Tab("paper", "Against the paper"),
        Heading(
            "What was fitted?",
            "The paper finds that the spouse's response is small, that it is smaller in recessions although "
            "the head then loses more, and that generous transfers are the reason. The baseline is fitted to "
            "these three facts, so it illustrates them and is no evidence for them. With the preset "
            "“Transfer flat”, the response rises and is larger in recessions. The other targets are "
            "unemployment of 8% and 5%, three spouses in four in the labour force, and a balanced budget.",
        ),
        Heading(
            "And the survey?",
            "The charts here show exact effects, which no survey can measure. The Event study page runs the "
            "PSID's regression on couples from this model, and sets the two regressions side by side. The "
            "survey's sizes were not targets. For the spouse's earnings, its two phases differ significantly "
            "only in year 8.",
        ),
        Heading("Limits", " ".join([f"The model follows {CITATION}.", OUR_CALIBRATION, *LIMITS])),
    ],
)

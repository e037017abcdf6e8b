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
from jobladder.pages.households.code import code
from jobladder.pages.households.model import CREDIT, HOUSEHOLDS, idle


def draw(settings: Settings) -> dict[str, Content]:
    from jobladder.pages.households.live import live_results

    return live_results(settings)


def draw_at_rest(settings: Settings) -> dict[str, Content]:
    from jobladder.pages.households.at_rest import indicative_table

    return {"indicative": indicative_table()}


def _transfer(label: str, recession: str, expansion: str) -> Preset:
    return Preset(label, {"phi_recession": recession, "phi_expansion": expansion, "budget": "balanced"})


PAGE = Page(
    name="households",
    path="households",
    title="Households",
    model=HOUSEHOLDS,
    question="When one earner loses a job, does the other earn more?",
    credit=CREDIT,
    idle=idle,
    draw=draw,
    draw_at_rest=draw_at_rest,
    code=code,
    presets=[
        _transfer("Transfer flat", "0.4", "0.4"),
        _transfer("Transfer halved", "0.325", "0.2"),
        _transfer("Transfer × 1.5", "0.975", "0.6"),
        Preset("Share contracts", {"wages": "shares", "asset_points": "40"}),
        Preset("Weaker response in recessions", {"phi_recession": "1", "head_loss_recession": "0.08"}),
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
            "What would give the survey's pattern?",
            "In the PSID, spouses respond less in recessions. The preset “Weaker response in recessions” "
            "gets that order from two changes. A larger transfer in recessions, withdrawn as the spouse "
            "earns, cuts the first year's response. Equal skill losses in both phases remove the larger "
            "lasting loss that drives the later years. It is an illustration, not a better calibration: its "
            "gap is under one point, and the survey's is ten or more.",
        ),
        Heading("Limits", " ".join([f"The model follows {CITATION}.", OUR_CALIBRATION, *LIMITS])),
        table_slot(
            "indicative",
            "Beside another program's figures",
            "They come from a separate program with the same calibration, and are not the paper's.",
        ),
    ],
)

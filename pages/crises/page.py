"""Unemployment crises: how ordinary shocks and a rigid wage now and then make a depression."""

from dataclasses import replace

from jobladder.components.page import (
    HEADLINES,
    SUMMARY,
    Content,
    Heading,
    Page,
    Preset,
    Settings,
    Slot,
    Tab,
    chart_slot,
    table_slot,
)
from jobladder.model_core.crises.parameters import CITATION, RECONSTRUCTED, SEED, SIZE, THRESHOLD
from jobladder.model_core.settings.fields import by_name
from jobladder.pages.crises.code import code
from jobladder.pages.crises.model import CREDIT, CRISES, LIVE_MONTHS, SAMPLE_LENGTH


def draw(settings: Settings) -> dict[str, Content]:
    from jobladder.pages.crises.live import live_results

    return live_results(settings)


def draw_at_rest(settings: Settings) -> dict[str, Content]:
    from jobladder.pages.crises.at_rest import resting_results

    return resting_results(settings)


def reach(settings: Settings) -> dict[str, list[str]]:
    return {
        "seed": [name for name in PAGE.slots if name not in ("wage", "surplus", "accuracy")],
        "threshold": ["headlines", "century", "frequency", "length", "table-a1"],
        "size": ["response-U", "response-V", "response-W"],
        "sample_months": ["table-a1"],
    }


PAGE = Page(
    name="crises",
    path="crises",
    title="Crises",
    model=CRISES,
    question="Can ordinary shocks cause a depression?",
    credit=CREDIT,
    draw=draw,
    draw_at_rest=draw_at_rest,
    code=code,
    reach=reach,
    own_fields=by_name(
        SEED,
        THRESHOLD,
        replace(SIZE, label="Size, in “One shock”"),
        SAMPLE_LENGTH,
    ),
    presets=[
        Preset("A more rigid wage", {"delta": "0.075"}),
        Preset("A flexible wage", {"delta": "0.3"}),
        Preset("Hiring stops in slumps", {"delta": "0.06"}),
    ],
    body=[
        SUMMARY,
        HEADLINES,
        Tab("century", "A century"),
        chart_slot("century", "A simulated century", span=4),
        chart_slot("wage", "The wage rule"),
        chart_slot("frequency", "How often crises come", span=3),
        chart_slot("length", "How long they last", span=3),
        Tab("times", "Good times and bad"),
        Heading(
            "Why bad times can be so bad",
            "If the wage falls by less than output, a hire earns little in bad times and vacancies dry up. "
            f"The dots are months, evenly spaced over {LIVE_MONTHS // 12:,} years; the curves use them all.",
        ),
        chart_slot("unemployment", "Unemployment against productivity"),
        chart_slot("vacancies", "Vacancies against productivity"),
        chart_slot("beveridge", "The Beveridge curve"),
        chart_slot("unemployment-distribution", "The distribution of unemployment", span=3),
        chart_slot("vacancy-distribution", "The distribution of vacancies", span=3),
        Tab("shock", "One shock"),
        Heading(
            "One shock, two starting points",
            "A bad start has productivity at its 5th percentile and unemployment at its 95th; a good start "
            "is the reverse. Each line is the mean gap between futures with and without the shock.",
        ),
        Slot("response-summary", "text"),
        chart_slot("response-U", "Response of unemployment"),
        chart_slot("response-V", "Response of vacancies"),
        chart_slot("response-W", "Response of the wage"),
        Tab("paper", "Against the paper"),
        Heading("Beside the published figures", f"{CITATION}. {RECONSTRUCTED}"),
        table_slot(
            "table-a1",
            "Table A.1: volatility in normal times",
            "Samples without a crisis, as logged quarterly means less their HP trend: standard deviations "
            "(SD), autocorrelations (AC) and correlations of unemployment U, vacancies V, tightness θ and "
            "productivity X.",
        ),
        table_slot("stationary", "A million months"),
        Tab("accuracy", "Accuracy"),
        Heading("Does the solution hold?"),
        chart_slot("surplus", "Firm and worker agree where their surplus is positive", span=3),
        table_slot("accuracy", "Accuracy", span=3),
    ],
)

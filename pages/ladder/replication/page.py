"""Replication: the paper's tables 3 to 9 beside ours, why they differ, and which conclusions survive."""

from jobladder.components.content import blocks
from jobladder.components.content.numbers import significant
from jobladder.components.page import (
    SUMMARY,
    Code,
    Content,
    Heading,
    Model,
    Page,
    Settings,
    Slot,
    Subject,
    Tab,
    chart_slot,
    table_slot,
)
from jobladder.model_core.ladder.calibrations.published import CITATION
from jobladder.model_core.ladder.cycle.cyclicality import WEAK
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP, GROUP_OR_ALL, GROUPS
from jobladder.model_core.ladder.paper.replication import (
    CLOSE,
    TABLE_OF,
    agreement,
    compare_without_floor,
)
from jobladder.model_core.settings.fields import Choice
from jobladder.pages.ladder.fallbacks import ALL_WORKERS, Fallback, with_fallbacks
from jobladder.pages.ladder.model import ESTIMATE_IN_USE
from jobladder.pages.ladder.replication import conclusions
from jobladder.pages.ladder.replication.charts import (
    Comparisons,
    agreement_chart,
    moment_chart,
    moment_table,
)
from jobladder.pages.ladder.replication.differences import diagnosis_table, differences
from jobladder.pages.ladder.replication.floor import page as floor
from jobladder.pages.ladder.replication.tables import TITLES, moment_label, paper_table, run_warnings
from jobladder.pages.ladder.terms import TERMS

MOMENT = Choice(
    name="moment",
    label="Moment to compare",
    meaning="One of the paper's moments, shown for all seven groups",
    options={name: moment_label(name) for name in TABLE_OF},
    default="sd_theta",
)
# The paper's numbers belong to its own parameters, so this page has no sliders.
_PAPER = Model(
    name="paper",
    part_of="ladder",
    result_in_use=ESTIMATE_IN_USE,
    label="Job ladder",
    fields={"group": GROUP_OR_ALL, "calibration": CALIBRATION},
    up_front=("group", "calibration"),
    defaults=lambda given: {"group": GROUP.default},
    check=lambda settings: None,
    subject=lambda settings: Subject(
        "our runs use the published calibration",
        covers=("group", "calibration"),
        source=f"The paper's numbers are from {CITATION}.",
    ),
    terms={
        **TERMS,
        "Moment": "A summary of simulated or real data: a mean, a volatility or a correlation.",
        "Volatilities": "Standard deviations: how widely each series swings over the business cycle.",
    },
)
_US = Fallback(
    "calibration", ("us",), "published",
    "The paper's tables belong to its own model, so only the Conclusions tab shows the US economy.",
)  # fmt: skip
_UNSIMULATED = (3, 7)
_CONCLUSIONS = ("conclusions", *(f"conclusions-{topic}" for topic in conclusions.TOPICS))
_KINDS = {"mean": "Means", "cor": "Correlations", "sd": "Volatilities"}
_CHOSEN = "They are for the chosen group. The command “jobladder replicate” writes them for all seven."
_FLOOR = "These tables are for the chosen group, under the paper's minimum wage of $15 an hour."


def draw(settings: Settings) -> dict[str, Content]:
    return {
        "differences": differences(),
        "floor": blocks.linked(blocks.text(_FLOOR), floor.NAME, floor.INVITATION),
        **_tables(settings["group"], simulated=False),
    }


def draw_at_rest(settings: Settings) -> dict[str, Content]:
    group = settings["group"]
    comparisons = {name: compare_without_floor(name) for name in GROUPS}
    return {
        "summary": blocks.text(_sentence(comparisons), run_warnings(GROUPS)),
        "agreement": _cards(comparisons),
        **{f"agreement-{kind}": agreement_chart(comparisons, kind, group) for kind in _KINDS},
        "moment-chart": moment_chart(settings["moment"]),
        "moment-table": moment_table(settings["moment"]),
        "diagnosis": diagnosis_table(),
        "survival": conclusions.survival_sentence(),
        "conclusions": conclusions.survival_table(),
        **{f"conclusions-{topic}": conclusions.topic_table(topic) for topic in conclusions.TOPICS},
        **_tables(group, simulated=True),
    }


def _tables(group: str, simulated: bool) -> dict[str, Content]:
    tables = {n: paper_table(n, [group]) for n in TITLES if (n not in _UNSIMULATED) == simulated}
    return {f"table{n}": table | {"note": f"{GROUPS[group]}. {table['note']}"} for n, table in tables.items()}


def _sentence(comparisons: Comparisons) -> str:
    procyclical = sum((moments["cor_n_bar_u"].ours or 0) <= -WEAK for moments in comparisons.values())
    found = [agreement(comparisons.values(), kind) for kind in _KINDS]
    ours = f"With the published calibration, it does in {procyclical} of our {len(comparisons)} groups."
    return (
        f"The paper finds that match quality falls in recessions. {ours} Of its "
        f"{sum(each.total for each in found)} means, correlations and volatilities with no floor, "
        f"{sum(each.close for each in found)} agree with ours, to within {CLOSE:.0%} or its rounding. Our "
        f"swings over the cycle are typically {significant(found[-1].ratio, 2)} times the size of its own."
    )


def _cards(comparisons: Comparisons) -> Content:
    def card(kind: str, label: str) -> Content:
        close, count, ratio = agreement(comparisons.values(), kind)
        return {
            "label": f"{label} that agree", "value": close / count, "kind": "share",
            "text": f"{close} of {count}",
            "comparison": f"ours typically {significant(ratio, 2)} × the paper's",
        }  # fmt: skip

    return blocks.cards(card(kind, label) for kind, label in _KINDS.items())


def _table(number: int, span: int = 6) -> Slot:
    return table_slot(f"table{number}", f"Table {number}: {TITLES[number].lower()}", span=span)


_CODE = """
import pandas as pd

import jobladder


def results(group, moment):
    # The paper's method only records who would be paid its floor, so one run serves every table.
    # Our method gives other numbers only in table 8.
    floored = {name: jobladder.parameters(name, w_min=2400) for name in jobladder.GROUPS}
    runs = {name: jobladder.cycle(own, method="published") for name, own in floored.items()}
    moments = pd.DataFrame({name: run.moments for name, run in runs.items()})
    effects = {
        (method, state): jobladder.minimum_wage_effects(floored[group], state, method)
        for method in ("published", "equilibrium")
        for state in (5, 1)
    }
    # These are our numbers. The command "jobladder replicate" adds the paper's, and the diagnosis.
    return {
        "parameters": pd.Series(jobladder.parameters(group).to_dict()),
        "moments": moments,
        "standard errors": pd.Series(runs[group].standard_errors),
        "the chosen moment": moments.loc[moment],
        "table 8 by our method": pd.Series(jobladder.cycle(floored[group]).moments),
        "effects of the floor": pd.DataFrame(effects),
    }
"""


def code(settings: Settings) -> Code:
    return Code(_CODE, {name: settings[name] for name in ("group", "moment")})


_PAGE = Page(
    name="replication",
    path="replication",
    title="Replication",
    model=_PAPER,
    own_fields={"moment": MOMENT},
    draw=draw,
    code=code,
    idle=lambda settings: ("calibration",),
    sources=lambda settings: dict.fromkeys(
        ("differences", "diagnosis", *_CONCLUSIONS), f"Simulated with jobladder, and {CITATION}."
    ),
    reach=lambda settings: {"moment": ("moment-chart", "moment-table")},
    draw_at_rest=draw_at_rest,
    question="Do we get the paper's numbers?",
    credit=f"Against {CITATION}",
    first_tab=lambda settings: "moment" if "moment" in settings.given else None,
    body=(
        SUMMARY,
        Slot("agreement", "cards"),
        Tab("overview", "Overview"),
        chart_slot("agreement-mean", "Means, against the paper's"),
        chart_slot("agreement-cor", "Correlations, against the paper's"),
        chart_slot("agreement-sd", "Volatilities, against the paper's"),
        Tab("moment", "One moment"),
        chart_slot("moment-chart", "The chosen moment, in all seven groups", span=6),
        table_slot("moment-table", "The same, in numbers"),
        Tab("differences", "Why they differ"),
        table_slot("diagnosis", "Five fitted numbers give most of the paper's tables"),
        table_slot("differences", "What is shown, fitted or only likely", "Each verdict names a row here."),
        Tab("fit", "Fit"),
        Heading("Tables 3, 4 and 9", _CHOSEN),
        _table(3),
        _table(4),
        _table(9),
        Tab("quality", "Quality"),
        Heading("Tables 5 and 6", f"These have no counterpart in the data. {_CHOSEN}"),
        _table(5),
        _table(6),
        Tab("floor", "Minimum wage"),
        Slot("floor", "text"),
        _table(7),
        _table(8),
        Tab("conclusions", "Conclusions"),
        Heading("Do the paper's conclusions survive in the US economy?", conclusions.METHOD),
        Slot("survival", "text"),
        table_slot("conclusions", "The conclusions at a glance"),
        *(table_slot(f"conclusions-{topic}", title) for topic, title in conclusions.TOPICS.items()),
    ),
)
PAGE = with_fallbacks(_PAGE, ALL_WORKERS, _US)

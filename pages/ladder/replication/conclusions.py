"""Whether the paper's conclusions survive in the US economy."""

from collections import Counter

from jobladder.components.content import blocks
from jobladder.components.content.numbers import show, significant
from jobladder.components.page import Content
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.cycle.cyclicality import WEAK
from jobladder.model_core.ladder.groups import CALIBRATION, GROUPS
from jobladder.model_core.ladder.paper.conclusions import (
    CLAIMS,
    FLOORS,
    NO,
    PAPER,
    US_PATHS,
    YES,
    Finding,
    findings,
    run_without_floor,
)
from jobladder.pages.ladder.replication.tables import Row

SOURCES = {PAPER: "As printed", "published": "Paper's parameters", "us": "US economy"}
TOPICS = {"cycle": "Over the cycle", "education": "Across education", "floor": "Under a minimum wage"}
_NOTES = {
    "cycle": f"In brackets, the correlation with unemployment. “Neither” is within {WEAK:g} of zero.",
    "education": "In brackets, the group's mean less the other group's. “Neither” is a tie.",
    "floor": (
        f"From no floor to {show(FLOORS['published'], 'money')} a month, in steady states. In the US economy "
        f"that is {show(FLOORS['us'], 'money')}, as it counts in {DOLLARS_OF['us']} dollars. The printed "
        "figures use the paper's method, and the others ours. In brackets, the change in percent; for jobs, "
        "the group's change in employment less that of the least schooled, which the paper does not print. "
        "“Neither” is no change or a tie, and quality has no figure if nobody is employed."
    ),
}
METHOD = (
    "We repeat the paper's experiments at its own parameters, and in our US economy. The paper starts "
    "without a minimum wage, so here the US economy has none, federal or state. Both are the same kind "
    "of job ladder: this tests whether a conclusion depends on the paper's parameters, and is no test "
    "against data."
)
_ABSENT = "–"


def _tally(found: dict[str, Finding]) -> str:
    return f"{sum(each.verdict == YES for each in found.values())} of {len(found)}" if found else _ABSENT


def _survival(found: dict[str, Finding]) -> str:
    counts = Counter(each.verdict for each in found.values())
    if counts[YES] == len(found):
        return "Holds in every group"
    if counts[NO]:
        return f"Reversed in {counts[NO]} of {len(found)}"
    return f"Holds in {'some' if counts[YES] else 'none'}, reversed in none"


def survival_sentence() -> Content:
    failing = [claim for claim in CLAIMS if any(f.verdict != YES for f in findings(claim, "us").values())]
    held = len(CLAIMS) - len(failing)
    text = f"In the US economy, {held} of the {len(CLAIMS)} conclusions hold in every group."
    if failing:
        names = ", ".join(f"“{claim.words}”" for claim in failing)
        text += f" The {'exception is' if len(failing) == 1 else 'exceptions are'} {names}."
    return blocks.text(text, run_warnings())


def survival_table() -> Content:
    rows = [
        [
            claim.words,
            *(_tally(findings(claim, s)) for s in SOURCES),
            _survival(findings(claim, "us")),
        ]
        for claim in CLAIMS
    ]
    notes = [
        f"The number of groups in which each holds. The US economy uses {US_PATHS} paths.",
        *run_warnings(),
    ]
    return blocks.table(["Conclusion", *SOURCES.values(), "Verdict in the US economy"], rows, " ".join(notes))


def topic_table(topic: str) -> Content:
    def cell(found: Finding | None) -> str:
        if found is None or found.figure is None:
            return found.verdict if found else _ABSENT
        return f"{found.verdict} ({significant(found.figure, 2, True, 3)})"

    rows = [
        [claim.words, label, *(cell(found.get(group)) for group in GROUPS)]
        for claim in CLAIMS
        for source, label in SOURCES.items()
        if claim.topic == topic and (found := findings(claim, source))
    ]
    muted = [i for i, row in enumerate(rows) if row[1] != SOURCES["us"]]
    return blocks.table(["Conclusion", "Source", *GROUPS.values()], rows, _NOTES[topic], muted)


def findings_table() -> Content:
    """Every finding on a row of its own, for a file."""
    rows: list[Row] = [
        [claim.words, label, GROUPS[group], blocks.cell(found.figure), found.verdict]
        for claim in CLAIMS
        for source, label in SOURCES.items()
        for group, found in findings(claim, source).items()
    ]
    notes = [f"{TOPICS[t]}: {note.replace('In brackets,', 'The figure is')}" for t, note in _NOTES.items()]
    columns = ["Conclusion", "Source", "Group", "Figure", "Holds"]
    return blocks.table(columns, rows, " ".join([METHOD, *notes, *run_warnings()]))


def run_warnings() -> list[str]:
    return [
        f"{SOURCES[calibration]}, {label}: {note}"
        for calibration in CALIBRATION.options
        for group, label in GROUPS.items()
        for note in run_without_floor(calibration, group).notes
    ]

"""The Event study page's tables."""

import math

from jobladder.components.content import blocks
from jobladder.components.content.blocks import Cell
from jobladder.components.content.numbers import fixed, significant
from jobladder.components.page import Content
from jobladder.model_core.data.tables.table import listed
from jobladder.model_core.households.event_study.comparison import Published
from jobladder.model_core.households.event_study.gaps import ByPhase
from jobladder.model_core.households.event_study.panel import Panel
from jobladder.model_core.households.event_study.result import EventStudy
from jobladder.model_core.households.event_study.settings import EVENT_YEARS, ROLES
from jobladder.model_core.households.parameters import PHASES

_ABSENT = Cell(None, "–")
_MOST_HEADINGS = 300


def _cell(value: float, decimals: int | None = None) -> Cell:
    if math.isnan(value):
        return _ABSENT
    return Cell(float(value), significant(value) if decimals is None else fixed(value, decimals))


def by_year(exact: ByPhase, study: EventStudy | None, survey: Published | None) -> Content:
    rows: list[list[str | Cell]] = []
    for phase in PHASES:
        for at, year in enumerate(EVENT_YEARS):
            estimated, reported = [_ABSENT] * 6, [_ABSENT] * 2
            if study:
                run = study.phases[phase]
                estimated = [_cell(100 * values[at], 1) for values in (run.effect, run.low, run.high)]
                estimated += [
                    _cell(run.coefficient[at]),
                    _cell(run.standard_error[at]),
                    _cell(run.heads[at], 0),
                ]
            if survey:
                reported = [_cell(100 * survey.effect[phase][at], 0), _cell(survey.p_value[phase][at], 2)]
            rows.append(
                [phase.capitalize(), _cell(year, 0), _cell(100 * exact[phase][at], 1), *estimated, *reported]
            )
    columns = ["Loss in", "Year", "Exact, %", "Regression, %", "Band from", "Band to", "Coefficient"]
    columns += ["Standard error", "Heads", "PSID, %", "PSID p-value"]
    note = (
        "Coefficients are in the outcome's units, with errors clustered by household. A dash is no estimate."
    )
    return blocks.table(columns, rows, note)


def sample_used(study: EventStudy | None) -> Content:
    rows: list[list[str | Cell]] = [
        [
            phase.capitalize(),
            *(_cell(n, 0) for n in (run.displaced, run.controls, run.rows)),
            _cell(run.mean_before),
        ]
        for phase, run in (study.phases.items() if study else ())
    ]
    note = (
        "Controls are never displaced. The mean is of the displaced, over the years before their first loss."
    )
    return blocks.table(["Loss in", "Displaced", "Controls", "Rows", "Mean before"], rows, note)


def columns_used(study: EventStudy | None, own: Panel | None) -> Content:
    """The page's script offers the `headings` in the boxes, and shows what was `used`."""
    used = dict(study.columns) if study else {}
    rows = [
        [role.label, used.get(name, "The NBER's dates" if name == "recession" and study else "Not used")]
        for name, role in ROLES.items()
    ]
    note = f"Your file has {listed(own.headings, 30)}." if own else "These are the simulated panel's."
    muted = [at for at, name in enumerate(ROLES) if name not in used]
    table = blocks.table(["For", "Column"], rows, note, muted)
    return table | {"headings": list(own.headings[:_MOST_HEADINGS]) if own else [], "used": used}

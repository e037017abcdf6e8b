"""The floor's effect beside the studies, as far as they go."""

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import fixed
from jobladder.components.content.palette import GHOST, INK
from jobladder.components.page import Content
from jobladder.model_core.ladder.minimum_wage import verdicts
from jobladder.model_core.ladder.minimum_wage.readings import other_readings
from jobladder.pages.ladder.colours import contrasting
from jobladder.pages.ladder.minimum_wage.reform import Reform

_PLACES = {
    "far below": "more negative than nine in ten",
    "below": "more negative than three in four",
    "middle": "within the middle half",
    "above": "higher than three in four",
    "far above": "higher than nine in ten",
}
_LOSSES = {
    "collapse": "The job market collapses here, far beyond anything that the studies have seen.",
    "beyond": "This floor is beyond what has been tried, so the studies say nothing about it.",
    "none": "This floor leaves the number of jobs about as it was.",
    "gains": "There are more jobs after this change than before.",
    "unmeasured": "Jobs are lost, but there is no gain in pay to set against them, as the studies do.",
    "large": "Job losses here are large for the pay gained: three US studies in four find smaller ones.",
    "ordinary": "For the pay gained, job losses here are no larger than many US studies find.",
}
_MARGIN = (
    "What a floor does to jobs depends on the employer's margin: what a worker produces beyond their pay."
)
_FITTED = (
    "We fitted that margin three times, so that a rise like those studied matches the mild quartile of the "
    "studies, their median and their severe quartile. The answer uses the middle reading, and its range "
    "spans all three. So the model is no evidence on the size of job losses. It says where they fall, and on "
    "whom."
)
_OWN_ALPHA = "You have set α, which decides that margin, so there is one reading and no range."
_NOT_FITTED = "This economy was not fitted to the studies. The US economy was."
_MEASURE = (
    "The studies put every change in jobs and in the wage bill down to the jobs reached. Their gain in pay "
    "is therefore not the raise at the top of this page."
)


def _other_readings(reform: Reform) -> list[float | None]:
    """The elasticities of the mild and the severe one, if there are any."""
    shares = [share for _, share in reform.people]
    readings = zip(*(other_readings(params) for params, _ in reform.people), strict=False)
    everyone = (tuple(zip(each, shares, strict=True)) for each in readings)
    return [reform.effects_on(people, reform.scenario.group).own_wage_elasticity for people in everyone]


def _chart(reform: Reform) -> Content:
    if not verdicts.comparable(reform.result):
        return charts.nothing("No study has seen a floor like this one.")
    studies, own, elasticity = "Studies", "Ours", reform.result.own_wage_elasticity
    ranges = (
        ("8 in 10 studies", verdicts.STUDIES_DECILES, 3),
        ("Middle half", verdicts.STUDIES_QUARTILES, 22),
    )
    traces = []
    for name, ends, width in ranges:
        traces.append(charts.line(name, [studies] * 2, ends, GHOST, role="guide", showlegend=False))
        traces[-1]["line"]["width"] = width
    median = ([studies] * 2, [verdicts.STUDIES_MEDIAN] * 2)
    traces.append(charts.points("Median", *median, INK, role="guide", size=10, symbol="square-open"))
    if elasticity is not None and (others := _other_readings(reform)):
        apart = contrasting(reform.scenario.colour)
        name = "Mild and severe readings"
        traces.append(charts.line(name, [own] * 2, others, apart, role="guide", markers=True))
    traces.append(charts.points(reform.scenario.label, [own], [elasticity], reform.scenario.colour, size=13))
    note = "We have no figure at this floor, as it raises no pay or leaves next to no jobs."
    if elasticity is not None:
        note = (
            f"Ours, {fixed(elasticity, 2)}, is {_PLACES[verdicts.among_studies(elasticity)]} of the studies."
        )
    note += (
        f" The box holds half of {verdicts.STUDIES} US studies, the line 8 in 10 (Dube and Zipperer, 2024)."
    )
    x = charts.axis(
        "", holds="Estimated by", type="category", categoryarray=[studies, own], range=[-0.5, 1.5]
    )
    y = charts.axis("Own-wage elasticity", zeroline=True, hoverformat=".2f")
    return charts.chart(traces, x, y, note, hovermode="closest")


def draw_studies(reform: Reform) -> dict[str, Content]:
    fit = _NOT_FITTED
    if reform.scenario.calibration == "us":
        fit = _FITTED if other_readings(reform.people[0][0]) else _OWN_ALPHA
    text = f"{_LOSSES[verdicts.job_losses(reform.result)]} {_MARGIN} {fit}"
    return {"studies": _chart(reform), "margin": blocks.text(text, detail=_MEASURE)}

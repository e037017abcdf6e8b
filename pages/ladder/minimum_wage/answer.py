"""The page's answer in words and headline figures."""

from jobladder.components.content import blocks
from jobladder.components.content.numbers import UNDEFINED, fixed, show
from jobladder.components.page import Content
from jobladder.model_core.ladder.floor.effects import MinimumWage
from jobladder.model_core.ladder.floor.readings import direction
from jobladder.model_core.ladder.minimum_wage import percent_change
from jobladder.pages.ladder.minimum_wage.reform import Reform


def percent(value: float | None) -> str:
    return UNDEFINED if value is None else f"{fixed(value, 1, bool(direction(value)))}%"


def moves(value: float | None) -> str:
    """As in "the number of jobs falls by 2.0%"."""
    if value is None or not direction(value):
        return "hardly changes"
    return f"{'rises' if value > 0 else 'falls'} by {fixed(abs(value), 1)}%"


def sentence(reform: Reform, result: MinimumWage) -> str:
    opening = f"{reform.scenario.label} in {reform.economy}: "
    if "w_min" in reform.scenario.changes:
        opening += f"going {reform.step}{' an hour' * bool(reform.floor)}"
    else:
        law = f"the minimum wage is {reform.before}" if reform.hourly_before else "there is no minimum wage"
        opening += f"{law}, so try {reform.after} an hour. That"
    if result.jobs_percent is None:
        return f"{opening} cannot be judged, as nobody is employed before it."
    if reform.hourly == reform.hourly_before:
        return f"{opening} changes nothing. Move the minimum wage's slider."
    if not result.after["jobs"]:
        return f"{opening} leaves nobody employed."
    jobs = f"the number of jobs {moves(result.jobs_percent)}"
    if reform.hourly < reform.hourly_before:
        return f"{opening} lowers the floor. The mean wage {moves(result.wage_percent)}, and {jobs}."
    if not direction(100 * (result.share_affected or 0)):
        return f"{opening} reaches next to no job, and {jobs}."
    reach = f"{opening} reaches {show(result.share_affected, 'share')} of jobs."
    if result.affected_wage_percent is None:
        return f"{reach} In all, {jobs}."
    return f"{reach} Their pay {moves(result.affected_wage_percent)}, and in all {jobs}."


def cards(reform: Reform, result: MinimumWage) -> Content:
    def card(label: str, value: float | None, kind: str, text: str, comparison: str) -> Content:
        return {"label": label, "value": value, "kind": kind, "text": text, "comparison": comparison}

    share, jobs, pay = result.share_affected, result.jobs_percent, result.affected_wage_percent
    elasticity = result.own_wage_elasticity
    ratio = UNDEFINED if elasticity is None else fixed(elasticity, 2)
    return blocks.cards([
        card("Jobs affected", share, "share", show(share, "share"), "paid under the new floor"),
        card("Their pay", pay, "percent", percent(pay), "as the studies measure it"),
        card("All jobs", jobs, "percent", percent(jobs), f"against {reform.before}"),
        card("Own-wage elasticity", elasticity, "ratio", ratio, "their jobs over their pay"),
        blocks.card("Unemployment rate", result.after["u"], result.before["u"], "share"),
    ])  # fmt: skip


def jobs_and_unemployment(result: MinimumWage) -> str:
    """Why the two differ."""
    old, new = result.before, result.after
    force = percent_change(new["labour_force"], old["labour_force"])
    rates = f"Unemployment goes from {show(old['u'], 'share')} to {show(new['u'], 'share')}."
    if not direction(force):
        return f"{rates} The labour force hardly changes, so unemployment mirrors the number of jobs."
    why = (
        "searching is worth more, which draws people in, and they count as unemployed until they find work"
        if direction(force) > 0
        else "searching is worth less, so people give up, and no longer count as unemployed"
    )
    return f"{rates} Jobs are the better guide, as the labour force {moves(force)}: {why}."

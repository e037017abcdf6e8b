"""The moments that an estimate did not aim at, and misses by far."""

from collections.abc import Iterable, Mapping

from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.estimation.targets import Target

FAR = 2  # times the data, or that many times less
WAGE_SPREAD = "mean_p90_p10"
_MOST_LISTED = 6


def far_off(
    group: str, targets: Iterable[Target], moments: Mapping[str, float | None]
) -> dict[str, tuple[float | None, float]]:
    """The model's value and the data's. The data are the paper's, unless a target of weight 0 has others."""
    data = printed_moments(group, "data")
    for target in targets:
        data[target.moment] = 0.0 if target.weight else target.value
    return {
        name: (model, data[name])
        for name in sorted(data, key=lambda name: name != WAGE_SPREAD)
        if data[name] and ((model := moments.get(name)) is None or not 1 / FAR <= model / data[name] <= FAR)
    }


def untargeted_notes(group: str, targets: Iterable[Target], moments: Mapping[str, float | None]) -> list[str]:
    missed = far_off(group, targets, moments)
    if not missed:
        return []
    listed = [
        f"{name} ({_rounded(model)} against {data:g})"
        for name, (model, data) in list(missed.items())[:_MOST_LISTED]
    ]
    more = f", and {len(missed) - len(listed)} more" * (len(missed) > len(listed))
    spread = (
        "It misses the spread of wages, so do not use it for minimum wages. To fit the spread, free sigma "
        f"and target {WAGE_SPREAD}."
    )
    return [
        f"Not targeted, and off the data by more than a factor of {FAR}: {', '.join(listed)}{more}.",
        *[spread] * (WAGE_SPREAD in missed),
    ]


def _rounded(value: float | None) -> str:
    return "no figure" if value is None else f"{float(f'{round(value, 9):.3g}'):zg}"

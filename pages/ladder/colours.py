"""The colours of the job ladder's groups, states and rungs. Each has a dark counterpart in `assets/`."""

from jobladder.components.content.palette import BLUE, GREEN, INK, ORANGE, PINK, SKY, VERMILION, VIOLET
from jobladder.model_core.ladder.groups import GROUPS

GROUP_COLOURS = dict(zip(GROUPS, (VERMILION, BLUE, GREEN, SKY, ORANGE, PINK, VIOLET), strict=True))
#: From the worst aggregate state to the best.
STATE_COLOURS = dict(enumerate((VERMILION, ORANGE, GREEN, SKY, BLUE), start=1))
# Dark to light, as the top rung covers most of a chart.
_LADDER = (
    "#2d1450", "#40307c", "#39508f", "#2f6d9b", "#2b88a3",
    "#35a2a5", "#58b9a3", "#88cda4", "#b9e0ae", "#e8f3cb",
)  # fmt: skip


def contrasting(colour: str) -> str:
    """For a mark that must stand out from a group's line, also to the colour-blind."""
    return BLUE if colour in (VERMILION, ORANGE, GREEN, PINK) else VERMILION


def ink_beside(colour: str) -> str:
    """For observed data or a marked level: ink, unless the line is in ink itself, as all workers' is."""
    return VERMILION if colour == INK else INK


def ladder_colours(count: int) -> list[str]:
    """Two to ten colours, from the bottom of the ladder to its top."""
    return [_LADDER[round(k * (len(_LADDER) - 1) / (count - 1))] for k in range(count)]

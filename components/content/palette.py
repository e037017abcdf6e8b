"""Colours. Groups use Okabe and Ito's colour-blind-safe set, with violet for its yellow.

They are chosen for white. `assets/colours.js` holds their counterparts for the dark theme.
"""

from jobladder.model_core.ladder.groups import GROUPS

VERMILION, BLUE, GREEN, ORANGE, PINK, SKY, VIOLET = (
    "#d55e00", "#0072b2", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#785ef0",
)  # fmt: skip
GROUP_COLOURS = dict(zip(GROUPS, (VERMILION, BLUE, GREEN, SKY, ORANGE, PINK, VIOLET), strict=True))
GHOST = "#a9b0ba"
INK = "#1c2430"
SHADE = "rgba(125,135,150,0.16)"
#: From the worst aggregate state to the best.
STATE_COLOURS = dict(enumerate((VERMILION, ORANGE, GREEN, SKY, BLUE), start=1))
# Dark to light, as the top rung covers most of a chart.
_LADDER = (
    "#2d1450", "#40307c", "#39508f", "#2f6d9b", "#2b88a3",
    "#35a2a5", "#58b9a3", "#88cda4", "#b9e0ae", "#e8f3cb",
)  # fmt: skip


def ladder_colours(count: int) -> list[str]:
    """Two to ten colours, from the bottom of the ladder to its top."""
    return [_LADDER[round(k * (len(_LADDER) - 1) / (count - 1))] for k in range(count)]

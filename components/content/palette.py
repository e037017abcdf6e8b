"""Colours: Okabe and Ito's colour-blind-safe set, with violet for its yellow.

They are chosen for white. `assets/components/content/colours.js` holds their counterparts for the dark theme.
"""

VERMILION, BLUE, GREEN, ORANGE, PINK, SKY, VIOLET = (
    "#d55e00", "#0072b2", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#785ef0",
)  # fmt: skip
GHOST = "#a9b0ba"
INK = "#1c2430"
SHADE = "rgba(125,135,150,0.16)"

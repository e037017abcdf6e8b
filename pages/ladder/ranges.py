"""How far the sliders go in each economy.

In the US economy a fall in productivity also raises layoffs and the cost of hiring, so shocks of the paper's
size close the market. With any one slider at either end, High school does not collapse even in a slump that
never ends. Only the minimum wage goes about as far as that point, to show where it lies.
"""

from jobladder.components.page import Ranges
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH

PAPERS_ECONOMY = {"calibration": "published"}
US_ECONOMY = {"calibration": "us", "history": "us"}
IN_PAPER = {"calibration": ("published",)}
IN_US = {"calibration": ("us",)}


def _monthly(*hourly: float) -> list[float]:
    return [dollars * HOURS_A_MONTH for dollars in hourly]


RANGES = (
    Ranges(
        IN_PAPER,
        sliders={"w_min": (0, 16 * HOURS_A_MONTH, 20), "psi": (0, 12, 0.1), "zeta": (0, 12, 0.1)},
        stops={
            "step": (0.01, 0.03, 0.08),
            "delta": (0.01, 0.03, 0.05),
            "w_min": _monthly(0, 7.25, 10, 12, 15),
        },
    ),
    Ranges(
        IN_US,
        sliders={
            "step": (0, 0.02, 0.0002),
            "delta": (0.002, 0.04, 0.0005),
            "w_min": (0, 25 * HOURS_A_MONTH, 20),
            "kappa": (1500, 12_000, 1),
            "iota": (0.4, 1, 0.001),
            "phi1": (2200, 9000, 1),
            "phi2": (150, 1200, 1),
            "alpha": (0.02, 0.3, 0.005),
            "zeta": (0, 20, 0.1),
        },
        stops={
            "step": (0.005, 0.01, 0.02),
            "delta": (0.01, 0.02, 0.03),
            "w_min": _monthly(0, 7.25, 10, 12, 15, 17, 20),
        },
    ),
)
#: The worst of the US economy's five states is 6% below the best.
US_SHOCK = Ranges({**IN_US, "shock": ("productivity",)}, sliders={"size": (-0.07, 0.07, 0.005)})

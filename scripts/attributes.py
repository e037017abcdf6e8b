"""Write model_core/ladder/attributes.py. Run it after adding a statistic or a moment."""

from pathlib import Path

from jobladder.model_core.ladder.solvers.cycle.sums import MOMENTS
from jobladder.model_core.ladder.solvers.impulse.channels import CHANNELS, CLEANSING_PARTS
from jobladder.model_core.ladder.statistics import STATISTICS

TARGET = Path(__file__).parents[1] / "model_core" / "ladder" / "attributes.py"
#: The statistics that have a value even when nobody is employed. Any other may be None.
ALWAYS_DEFINED = ("theta", "u", "ue", "hires_ue", "hires_ee", "net_output", "market_output")

_HEADER = '''"""Results' attributes, for editors. Written by scripts/attributes.py: do not edit."""

from jobladder.model_core.numerics.arrays import Floats
'''


def _statistic_type(name: str) -> str:
    number = "int" if STATISTICS[name].kind == "rung" else "float"
    return number if name in ALWAYS_DEFINED else f"{number} | None"


def source() -> str:
    means = [f"mean_{name}" for name in ALWAYS_DEFINED]
    classes = {
        "StatisticValues": {name: _statistic_type(name) for name in STATISTICS},
        "StatisticPaths": dict.fromkeys(STATISTICS, "Floats"),
        "ChannelPaths": dict.fromkeys(CHANNELS | CLEANSING_PARTS, "Floats"),
        "MomentValues": {name: "float" if name in means else "float | None" for name in MOMENTS},
    }
    return _HEADER + "".join(
        f"\n\nclass {title}:\n" + "".join(f"    {name}: {kind}\n" for name, kind in attributes.items())
        for title, attributes in classes.items()
    )


if __name__ == "__main__":
    TARGET.write_text(source(), encoding="utf-8", newline="\n")

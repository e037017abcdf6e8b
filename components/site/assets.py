"""The styles and scripts that the site loads.

Dash would load them by folder and name. `assets/load-order.txt` gives the order that they need instead.
"""

from pathlib import Path

FOLDER = Path(__file__).parents[2] / "assets"


def load_order(suffix: str) -> list[str]:
    """The files of one kind, as paths inside `FOLDER`."""
    lines = map(str.strip, (FOLDER / "load-order.txt").read_text(encoding="utf-8").splitlines())
    return [line for line in lines if line.endswith(suffix) and not line.startswith("#")]


def asset_urls(suffix: str, prefix: str) -> list[str]:
    """Each carries its file's date, so that no browser keeps an older release's copy."""
    return [f"{prefix}assets/{path}?m={(FOLDER / path).stat().st_mtime}" for path in load_order(suffix)]

"""Labour-market search models: `steady_state(parameters("hs", w_min=2400)).u`.

`__init__.pyi` lists the public library. Each name loads on first use, so that one model never pays for
another's imports.
"""

import lazy_loader

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def _figure_of(result: object, chart: str | None, baseline: object, width: int) -> object:
    """The hook behind every result's `plot`. Only a call loads the pages' charts and Plotly."""
    from jobladder.pages.plots import figure_of

    return figure_of(result, chart, baseline, width)

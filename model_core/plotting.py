"""The method `plot` of a result.

The charts belong to the dashboard's pages, which the core may not import. So `plot` hands the result to the
hook `_figure_of`, which the package's `__init__.py` supplies.
"""

from typing import Any, Self

import jobladder


class Plottable:
    """A result that the dashboard has charts for. `pages/plots.py` says where they are."""

    def plot(self, chart: str | None = None, *, baseline: Self | None = None, width: int = 800) -> Any:
        """Draw one of the dashboard's charts of this result.

        Args:
            chart: Its name, such as "u". By default, the main chart. A wrong name lists those there are.
            baseline: Another result of this kind, to draw in grey behind this one.
            width: In pixels, from 400 to 2,000. The words are wrapped to it, and keep their size.

        Returns:
            A `plotly.graph_objects.Figure`, with its title, subtitle, legend, notes and source.

        Raises:
            InputError: If there is no such chart, or the baseline cannot be drawn in it.
        """
        return jobladder._figure_of(self, chart, baseline, width)

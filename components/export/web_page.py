"""Content as one HTML file that needs no network."""

import json
from collections.abc import Iterable, Sequence
from html import escape
from importlib import resources

from jobladder.components.page import Content

_STYLE = """
body { margin: 0 auto; padding: 1.5rem; max-width: 76rem; color: #1c2430;
  font: 15px/1.4 system-ui, sans-serif; }
h1 { margin: 0 0 .3rem; font-size: 1.4rem; }
h2 { margin: 0; font-size: 1rem; }
main { display: grid; gap: 1rem; margin-top: 1rem;
  grid-template-columns: repeat(auto-fit, minmax(min(30rem, 100%), 1fr)); }
section { padding: .8rem; border: 1px solid #e9ecf1; border-radius: .65rem; overflow-x: auto; }
section:not(:has(.plot)) { grid-column: 1 / -1; }
.plot { height: 24rem; }
.about { margin: .3rem 0 0; color: #566070; font-size: .85rem; }
.warning { padding: .4rem .7rem; background: #fdf3d9; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .28rem .5rem; text-align: left; border-bottom: 1px solid #e9ecf1; }
.number { text-align: right; white-space: nowrap; }
"""
_DRAW = """
for (const plot of document.querySelectorAll(".plot")) {
  const { data, layout } = JSON.parse(plot.dataset.chart);
  const axis = { automargin: true, zeroline: false, gridcolor: "#e9ecf1", linecolor: "#cfd5de" };
  Plotly.newPlot(plot, data, {
    font: { family: "system-ui, sans-serif", color: "#1c2430" }, showlegend: true,
    legend: { orientation: "h", y: 1.02, yanchor: "bottom" }, ...layout, margin: { t: 30, r: 20, b: 50 },
    xaxis: { ...axis, showgrid: false, showline: true, ...layout.xaxis }, yaxis: { ...axis, ...layout.yaxis },
  }, { responsive: true, displaylogo: false, showSendToCloud: false });
}
"""


def content_html(title: str, parts: Iterable[tuple[str, Content]], about: str = "") -> str:
    """A page of titled charts, tables, cards and sentences. It carries Plotly (5 MB) if it has a chart."""
    parts = list(parts)
    sections = (f"<section>{_tag('h2', name)}{_body(content)}</section>" for name, content in parts)
    scripts = []
    if any("data" in content for _, content in parts):
        plotly = (resources.files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
        scripts = [f"<script>{script}</script>" for script in (plotly, _DRAW)]
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"{_tag('title', title)}<style>{_STYLE}</style></head>",
        f"<body>{_tag('h1', title)}{_tag('p', about, 'about')}<main>", *sections, "</main>",
        *scripts, "</body>\n</html>\n",
    ]  # fmt: skip
    return "\n".join(lines)


def _tag(name: str, text: str, style: str = "") -> str:
    opening = f'{name} class="{style}"' if style else name
    return f"<{opening}>{escape(text)}</{name}>" if text or name in ("th", "td") else ""


def _body(content: Content) -> str:
    note = _tag("p", content.get("note", ""), "about")
    if "data" in content:
        # Plotly's own legend reads markup in names, which the dashboard's does not.
        traces = [trace | {"name": escape(trace.get("name", ""), quote=False)} for trace in content["data"]]
        chart = json.dumps({"data": traces, "layout": content["layout"]}, allow_nan=False)
        return f'<div class="plot" data-chart="{escape(chart)}"></div>{note}'
    if "rows" in content:
        rows = "".join(_row("td", row, content["numeric"]) for row in content["rows"])
        return f"<table>{_row('th', content['columns'], content['numeric'])}{rows}</table>{note}"
    if "cards" in content:
        return "".join(
            _tag("p", "{label}: {text} ({comparison})".format(**card)) for card in content["cards"]
        )
    return _tag("p", content["text"]) + "".join(_tag("p", line, "warning") for line in content["warnings"])


def _row(tag: str, texts: Sequence[str], numeric: Sequence[bool]) -> str:
    cells = (_tag(tag, text, "number" * is_number) for text, is_number in zip(texts, numeric, strict=True))
    return f"<tr>{''.join(cells)}</tr>"

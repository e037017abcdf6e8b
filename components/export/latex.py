"""Tables as LaTeX that fits an article's page."""

from jobladder.components.export.latex_fit import PADDING, Panel, fit, lines_of, pieces
from jobladder.components.export.latex_text import escape
from jobladder.components.page import Content

_LONGEST_FLOAT = 36  # lines; a longer table breaks across pages
_RULES = 3  # the lines that a panel's rules and the gap under it take


def table_latex(table: Content, title: str = "") -> str:
    """A table to `\\input`, with its numbers as the page shows them. Its first line names its packages."""
    size, panels = fit(table)
    style = rf"{size}\setlength{{\tabcolsep}}{{{PADDING}\linewidth}}"
    caption = [rf"\caption{{{_text(title)}}}"] if title else []
    note = [rf"\par\smallskip{{\raggedright\noindent {_text(table['note'])}\par}}"] if table["note"] else []
    height = sum(panel.lines + _RULES for panel in panels) + 2 * lines_of(title) + lines_of(table["note"])
    if height > _LONGEST_FLOAT:
        lines = [r"% \usepackage{array,booktabs,longtable}", r"\begingroup", style]
        lines += [r"\setlength{\LTcapwidth}{\linewidth}", *_long_panel(table, panels[0], caption)]
        for panel in panels[1:]:  # each would take a number of its own
            lines += [r"\addtocounter{table}{-1}", *_long_panel(table, panel, [])]
        lines += [*note, r"\endgroup"]
    else:
        lines = [r"% \usepackage{array,booktabs}", r"\begin{table}[htbp]", r"\centering", *caption, style]
        for panel in panels:
            lines += [r"\par\medskip", rf"\begin{{tabular}}{{{_columns(table, panel)}}}", *_top(table, panel)]
            lines += [*_rows(table, panel), r"\bottomrule", r"\end{tabular}"]
        lines += [*note, r"\end{table}"]
    return "\n".join(lines) + "\n"


def _long_panel(table: Content, panel: Panel, caption: list[str]) -> list[str]:
    top = _top(table, panel)
    return [
        rf"\begin{{longtable}}{{{_columns(table, panel)}}}", *(line + r" \\" for line in caption), *top,
        r"\endfirsthead", *top, r"\endhead", r"\bottomrule", r"\endfoot", *_rows(table, panel),
        r"\end{longtable}",
    ]  # fmt: skip


def _text(text: str) -> str:
    return " ".join(r"\allowbreak{}".join(map(escape, pieces(word))) for word in text.split())


def _column(numeric: bool, share: float | None, kind: str = "p") -> str:
    """Numbers go to the right."""
    if share is None:
        return "r" if numeric else "l"
    ragged = r"\raggedleft" if numeric else r"\raggedright"
    return rf">{{{ragged}\arraybackslash}}{kind}{{{share - 5e-5:.4f}\linewidth}}"  # rounded down


def _columns(table: Content, panel: Panel) -> str:
    return "".join(_column(table["numeric"][place], share) for place, share in panel.shares.items())


def _top(table: Content, panel: Panel) -> list[str]:
    def heading(place: int, share: float | None) -> str:
        text = _text(table["columns"][place])
        if share is None:
            return text
        return rf"\multicolumn{{1}}{{{_column(table['numeric'][place], share, 'b')}}}{{{text}}}"

    return [r"\toprule", " & ".join(heading(*each) for each in panel.shares.items()) + r" \\", r"\midrule"]


def _rows(table: Content, panel: Panel) -> list[str]:
    return [" & ".join(_text(row[place]) for place in panel.shares) + r" \\" for row in table["rows"]]

"""Content as CSV, LaTeX and HTML, read back by other programs."""

import csv
import io

from hypothesis import given
from hypothesis import strategies as st

from jobladder.components.content import blocks, charts
from jobladder.components.export.latex_text import escape
from jobladder.components.export.spreadsheet import chart_csv, table_csv
from jobladder.components.export.web_page import content_html

AWKWARD = "[a] *b & 5% $#_{}~^\\input{x} <|> θ−±≥φ₁ n̂ Σe₊ é “q” € 中 \x00\n\nend"


def read(text):
    return list(csv.reader(io.StringIO(text, newline="")))


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_number_keeps_every_digit(value):
    assert float(read(table_csv(blocks.table(["x"], [[blocks.Cell(value, "about")]])))[1][0]) == value


def test_text_is_never_a_formula_and_undefined_is_empty():
    texts = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", 'a,"b"\nc']
    rows = read(table_csv(blocks.table(["=h", "y"], [[text, blocks.cell(None)] for text in texts])))
    assert rows == [["'=h", "y"], *([f"'{text}", ""] for text in texts[:-1]), [texts[-1], ""]]


def test_a_chart_has_one_row_for_each_point():
    traces = [
        charts.line("=a", [1, 2], [-0.5, float("nan")], "red"),
        {"name": "implied", "y": [7, 8], "x0": 1, "dx": 0.5},
        {"name": "map", "x": [1, 2], "y": [5], "z": [[3, 4]]},
    ]
    chart = charts.chart(traces, charts.axis("Month"), charts.axis("", holds="Pay<br>rate"))
    assert read(chart_csv(chart)) == [
        ["series", "Month", "Pay rate", "value"], ["'=a", "1", "-0.5", ""], ["'=a", "2", "", ""],
        ["implied", "1.0", "7", ""], ["implied", "1.5", "8", ""],
        ["map", "1", "5", "3"], ["map", "2", "5", "4"],
    ]  # fmt: skip


def test_signs_become_latex():
    assert escape("θ ≥ −5% ± n̂") == r"$\theta$ $\geq$ $-$5\% $\pm$ \^{n}"
    assert escape(r"\input{x}") == r"\textbackslash{}input\{x\}"
    assert escape("ω") == r"$\omega$"


def test_signs_side_by_side_do_not_merge_into_another():
    assert escape("--set a---b – c—d") == "-{}-set a-{}-{}-b -- c---d"
    assert escape("–- ,, '' ?‘ “‘a’”") == "--{}- ,{}, '{}' ?{}` ``{}`a'{}''"


@given(st.text())
def test_any_text_becomes_printable_ascii(text):
    assert escape(text).isascii() and escape(text).isprintable()


def test_text_stays_text_in_html():
    markup = "</script><b>x</b>"
    parts = [
        blocks.table([markup], [[markup]], markup), blocks.text(markup, [markup]),
        blocks.cards([blocks.card(markup, 1, 2, "ratio")]),
    ]  # fmt: skip
    page = content_html(markup, [(markup, part) for part in parts], markup)
    assert "<b>" not in page and "script>" not in page
    assert page.count("&lt;b&gt;x") == 12

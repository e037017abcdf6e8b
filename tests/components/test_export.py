"""Content as CSV, LaTeX and HTML, read back by other programs."""

import csv
import io
import shutil
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobladder.components.content import blocks, charts
from jobladder.components.export.latex import escape, table_latex
from jobladder.components.export.spreadsheet import chart_csv, table_csv
from jobladder.components.export.web_page import content_html
from jobladder.model_core.ladder.replication import published_calibration
from jobladder.pages.ladder.replication.paper_differences import differences
from jobladder.pages.ladder.replication.paper_tables import TITLES, paper_table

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
    assert read(chart_csv(charts.chart(traces, charts.axis("Month"), charts.axis("")))) == [
        ["series", "Month", "y", "value"], ["'=a", "1", "-0.5", ""], ["'=a", "2", "", ""],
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


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_pdflatex_sets_every_table_within_the_page(tmp_path):
    signs = " ".join(map(chr, [*range(32, 0x180), *range(0x391, 0x3CA), *range(0x2070, 0x208C)]))
    tables = [blocks.table(["[h", "x"], [[AWKWARD, blocks.cell(-1.0)]] * 2, signs), differences()]
    tables += [paper_table(number, published_calibration()) for number in TITLES]
    body = "".join(table_latex(table, AWKWARD) for table in tables)
    start = r"\documentclass{article}\usepackage{array,booktabs,longtable}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{start}\n{body}\\end{{document}}", encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace", timeout=60)
    assert done.returncode == 0, done.stdout[-1500:]
    assert "Overfull" not in done.stdout, done.stdout


def test_text_stays_text_in_html():
    markup = "</script><b>x</b>"
    parts = [
        blocks.table([markup], [[markup]], markup), blocks.text(markup, [markup]),
        blocks.cards([blocks.card(markup, 1, 2, "ratio")]),
    ]  # fmt: skip
    page = content_html(markup, [(markup, part) for part in parts], markup)
    assert "<b>" not in page and "script>" not in page
    assert page.count("&lt;b&gt;x") == 12

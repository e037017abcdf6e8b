"""Tables as pdflatex sets them."""

import random
import re

import pytest

from jobladder.components.content import blocks
from jobladder.components.export.latex import table_latex
from tests.components.test_export import AWKWARD
from tests.support.latex import LINK, assert_fits

SIGNS = "".join(map(chr, [*range(32, 0x180), *range(0x391, 0x3CA), *range(0x2070, 0x208C), *b"MW"]))


def random_table(rng):
    def words(most):
        return " ".join(
            rng.choice(["of", "Unemployment", "wage", "WOMEN", "(%)", "θ₁", "minimum", "$2,400", "Master's"])
            for _ in range(rng.randint(1, most))
        )

    def cell(most):
        return words(most) if most else blocks.cell(rng.gauss(0, 1) * 10 ** rng.randint(-4, 7))

    kinds = [rng.choice([2, 8]), *(rng.choice([0, 0, 0, 0, 3, 25]) for _ in range(rng.randint(0, 16)))]
    rows = [[cell(most) for most in kinds] for _ in range(rng.choice([0, 1, 4, 12, 24, 40]))]
    return blocks.table([words(7) for _ in kinds], rows, LINK)


@pytest.mark.parametrize("points", [10, 11, 12])
def test_tables_of_any_shape_and_signs_fit(tmp_path, points):
    rng = random.Random(points)
    tables = [
        blocks.table(["[h", "x"], [[AWKWARD, blocks.cell(-1.0)]] * 2, " ".join(SIGNS)),
        blocks.table(["a", "b"], [[sign * 30, LINK[:40]] for sign in SIGNS]),
        *(random_table(rng) for _ in range(10)),
    ]
    assert_fits(tmp_path, [table_latex(table, AWKWARD) for table in tables], points)


def test_panels_repeat_the_labels_and_hold_each_number_once():
    labels = [("Wage", "Paper"), ("Wage", "Ours")]
    rows = [[*label, *(blocks.Cell(0, f"{k}.{n:04}") for n in range(24))] for k, label in enumerate(labels)]
    source = table_latex(blocks.table(["Moment", "Whose", *(f"G{n}" for n in range(24))], rows))
    assert source.count("Wage & Ours") == source.count(r"\toprule") > 1
    assert sorted(re.findall(r"& (\d\.\d{4})", source)) == [cell.text for row in rows for cell in row[2:]]

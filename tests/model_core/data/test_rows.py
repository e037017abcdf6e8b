"""Compressed rows and coded columns give back what a plain list would."""

from unittest import mock

from hypothesis import given
from hypothesis import strategies as st

from jobladder.model_core.data.tables import cells, rows
from jobladder.model_core.data.tables.rows import Row, Stored

CELL = st.text(max_size=3) | st.just("\ud800\0") | st.floats().map(Stored)


@given(st.lists(st.lists(CELL, min_size=1, max_size=4), max_size=12), st.slices(12), st.integers(1, 9))
def test_rows_act_as_a_list_and_keep_which_cells_were_stored(contents, part, block):
    plain = [Row(2 * number, tuple(row)) for number, row in enumerate(contents)]
    with mock.patch.object(rows, "_BLOCK_CELLS", block):
        packed = rows.Rows(plain)
    assert list(packed) == plain and packed[part] == plain[part]
    assert [packed[at] for at in range(-len(packed), 0)] == plain
    assert [list(map(type, row.cells)) for row in packed] == [list(map(type, row)) for row in contents]
    assert packed.width == max(map(len, contents), default=0)


@given(st.lists(CELL, max_size=20), st.integers(1, 5))
def test_a_columns_codes_lead_to_its_texts(plain, remembered):
    with mock.patch.object(cells, "_MOST_REMEMBERED", remembered):
        column = cells.Cells(plain)
    texts = list(column.texts())
    assert list(column) == [texts[code] for code in column.codes] == plain

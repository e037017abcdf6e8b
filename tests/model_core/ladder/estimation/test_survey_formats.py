"""One extract gives the same moments as CSV, fixed-width, hierarchical and Stata."""

import gzip
import re

import numpy as np
import pandas as pd
import pytest

from jobladder import InputError, survey_moments
from jobladder.cli import main
from jobladder.model_core.ladder.estimation.survey import stata_extract, stream
from jobladder.model_core.ladder.estimation.survey.extract import open_records, persons
from tests.support import cps_panel
from tests.support.real_data import DATA, real

HOME = ["YEAR", "SERIAL", "MONTH", "ASECFLAG", "MISH"]


@pytest.fixture(scope="module")
def panel():
    return cps_panel.simulate(months=7, cohort=40).astype(float).reset_index(drop=True)


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(stream, "BLOCK_CHARACTERS", 20_000)
    monkeypatch.setattr(stata_extract, "_CELLS_AT_ONCE", 9_000)


def write_fixed_width(panel, folder, hierarchical=False):
    records = (
        {"H": HOME, "P": [name for name in panel if name not in HOME]} if hierarchical else {"": list(panel)}
    )
    variables = ['<var name="RECTYPE" rectype="H P"><location StartPos="1" EndPos="1"/></var>'] * hierarchical
    lines = []
    for kind, names in records.items():
        text, start = pd.Series(kind, panel.index), len(kind) + 1
        for name in names:
            decimals = 4 * bool((panel[name] % 1 > 0).any())
            digits = (panel[name] * 10**decimals).map("{:.0f}".format)
            width = digits.str.len().max()
            text += digits.str.zfill(width).where(panel[name].notna(), " " * width)
            place = f'<location StartPos="{start}" EndPos="{start + width - 1}"/>'
            variables.append(f'<var name="{name}" dcml="{decimals}" rectype="{kind}">{place}</var>')
            start += width
        lines.append(text)
    if hierarchical:  # neighbours with the same values share a household's record
        is_first = lines[0] != lines[0].shift()
        lines = [(lines[0] + "\n").where(is_first, "") + lines[1]]
    book = f'<codeBook xmlns="ddi:codebook:2_5"><dataDscr>{"".join(variables)}</dataDscr></codeBook>'
    (folder / "cps.xml").write_text(book)
    (folder / "cps.dat.gz").write_bytes(gzip.compress("\n".join(lines[0]).encode()))
    return folder / "cps.dat.gz"


def write_stata(panel, path):
    panel.rename(columns=str.lower).to_stata(
        path, write_index=False, version=118, value_labels={"sex": {1: "M"}}
    )
    return path


def write_hierarchical_csv(panel, path):
    parts = (panel[HOME].assign(RECTYPE="H"), panel.drop(columns=HOME).assign(RECTYPE="P"))
    pd.concat(parts).sort_index(kind="stable").to_csv(path, index=False)
    return path


FORMS = {
    "rectangular": write_fixed_width,
    "by its codebook": lambda panel, folder: write_fixed_width(panel, folder).with_name("cps.xml"),
    "hierarchical": lambda panel, folder: write_fixed_width(
        panel.assign(SERIAL=panel.SERIAL // 3), folder, True
    ),
    "hierarchical CSV": lambda panel, folder: write_hierarchical_csv(panel, folder / "h.csv"),
    "Stata": lambda panel, folder: write_stata(panel, folder / "cps.dta"),
    "Stata in gzip": lambda panel, folder: write_stata(panel, folder / "cps.dta.gz"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_moments_of_the_csv(panel, tmp_path, form):
    panel.to_csv(tmp_path / "plain.csv", index=False)
    expected, found = survey_moments(tmp_path / "plain.csv"), survey_moments(FORMS[form](panel, tmp_path))
    pd.testing.assert_frame_equal(found.monthly, expected.monthly, rtol=1e-12)
    assert found.sample == expected.sample and found.sample["links"] > 500


def rows_of(name, variables=None):
    with open_records(str(DATA / name), None, False) as records:
        blocks = persons(records, variables or records.names)
        return pd.concat(
            [pd.DataFrame(block.columns).iloc[rows] for block, rows in blocks], ignore_index=True
        )


@real
def test_real_extracts_give_the_rows_of_the_csv():
    expected = pd.read_csv(DATA / "cps_00006.csv.gz", float_precision="round_trip").astype(float)
    pd.testing.assert_frame_equal(rows_of("cps_00006.dat.gz"), expected, check_exact=True)
    pd.testing.assert_frame_equal(rows_of("cps_00006.csv.gz"), expected, rtol=1e-14)
    shared = ["YEAR", "SERIAL", "MONTH", "STATEFIP", "PERNUM"]  # the same samples, as a hierarchy
    pd.testing.assert_frame_equal(rows_of("cps_00159.dat.gz", shared), expected[shared], check_exact=True)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text[:-3], "is it cut, or is that another extract's codebook?"),
        (lambda text: text.replace(b"\n", b"0\n"), "line 1, has"),
        (lambda text: b"20x8" + text[4:], "line 1, has YEAR = '20x8', which is not a number"),
        (lambda text: b"1900" + text[4:], "line 1, has YEAR = '1900', which is not allowed"),
    ],
)
def test_faults_in_fixed_width_are_named(panel, tmp_path, change, cause):
    path = write_fixed_width(panel, tmp_path)
    path.write_bytes(change(gzip.decompress(path.read_bytes())))
    with pytest.raises(InputError, match=re.escape(cause)):
        survey_moments(path)


def test_a_codebook_is_asked_for_found_elsewhere_and_checked(panel, tmp_path, capsys):
    path, book = str(write_fixed_width(panel, tmp_path)), tmp_path / "other.xml"
    (tmp_path / "cps.xml").rename(book)
    assert main(["moments", path]) == 2 and "give --codebook" in capsys.readouterr().err
    assert main(["moments", path, "--codebook", str(book)]) == 0
    book.write_text('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')
    with pytest.raises(InputError, match="is not a whole XML codebook"):
        survey_moments(path, codebook=book)


def test_faults_in_stata_are_named(panel, tmp_path):
    with pytest.raises(InputError, match="lost its last digits"):
        survey_moments(write_stata(panel.astype({"CPSIDV": np.float32}), tmp_path / "a.dta"))
    path = write_stata(panel, tmp_path / "b.dta")
    path.write_bytes(path.read_bytes()[:-50_000])
    with pytest.raises(InputError, match="damaged Stata file"):
        survey_moments(path)


def test_months_of_the_old_education_codes_are_refused_by_name(tmp_path):
    panel = cps_panel.simulate(months=5, cohort=40, first=(1991, 11)).reset_index(drop=True)
    old = panel.assign(EDUC=panel.EDUC.mask((panel.YEAR < 1992) & (panel.EDUC == 111), 110))
    for name, frame in (("old", old), ("new", panel)):
        frame.to_csv(tmp_path / name, index=False)
    with pytest.raises(InputError, match=r"has 1991-11\b.*set start to 1992-01"):
        survey_moments(tmp_path / "old")
    later = (survey_moments(tmp_path / name, start="1992-01").monthly for name in ("old", "new"))
    pd.testing.assert_frame_equal(*later)

"""Made-up numbers in the layouts that statistical offices publish, each with the series that it must give."""

import json
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jobladder import InputError, list_series, read_series
from tests.support.workbooks import archive, workbook

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
NOV = ("monthly", "2018-11", [1.5, 2, 3])
Q3 = ("quarterly", "2018-07", [1.5, 2, 3])
YEARS = ("annual", "2017-01", [1.5, 2, 3])


def read(content, *arguments, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_series(content, *arguments, **{"name": "f", **options})


def summary(series):
    return series.frequency, str(series.dates[0]), series.values.tolist()


def lines(*rows):
    return "".join(f"{row}\n" for row in rows)


def each_month(*templates, dates=("2018-11", "2018-12", "2019-01")):
    """Each template once for each date, with `{v}` for the wanted series' value and `{w}` for another's."""
    return lines(
        *(t.format(d=d, v=v, w=v + 7) for t in templates for d, v in zip(dates, NOV[2], strict=True))
    )


ONS = lines(
    "Title,Jobless rate,Output", "CDID,ABCD,WXYZ", "Unit,%,m", "Release Date,17-03-2021,18-03-2021",
    "Next release,20 April 2021,21 April 2021", "Important Notes,,", "2018,9,8", "2018 Q3,7,1.5",
    "2018 Q4,6,2", "2019 Q1,5,3", "2018 NOV,1.5,", "2018 DEC,2,", "2019 JAN,3,",
)  # fmt: skip
SDMX = "DATAFLOW,LAST UPDATE,freq,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,DECIMALS\n" + each_month(
    "E:U(1.0),01/02/24 23:00:00,M,F,DE:Germany,{d},{v},,1",
    "E:U(1.0),01/02/24 23:00:00,M,M,DE:Germany,{d},{w},p,1",
    "E:U(1.0),01/02/24 23:00:00,M,F,FR:France,{d},{w},,1",
)
WORLD_BANK = lines(
    '"Data Source","Indicators",', '"Last Updated Date","2024-06-28",',
    '"Country Name","Country Code","Indicator Name","Indicator Code","2016","2017","2018","2019",',
    '"Eastland","EST","Jobless, total","XX.JOB","4","5","6","7",',
    '"Eastland","EST","In work","XX.EMP","1990","1991","1992","1993",',
    '"Westland","WST","Jobless, total","XX.JOB","","1.5","2","3",',
)  # fmt: skip
BLS_TABLE = "Series Id:,{}\nYears:,2018 to 2019\nYear,Jan,Nov,Dec\n2018,,{},{}\n2019,{}\n"

CASES = {
    "ONS by code": (ONS, {"column": "abcd"}, NOV),
    "ONS by title, quarters only": (ONS, {"column": "Output"}, Q3),
    "ONS quarters": (ONS, {"column": "ABCD", "frequency": "quarterly"}, ("quarterly", "2018-07", [7, 6, 5])),
    "rolling quarters": (
        each_month("{d},{v}", dates=("Oct-Dec 2018", "Nov-Jan 2019", "Dec-Feb 2019")),
        {},
        NOV,
    ),
    "quarters as spans": (
        each_month("{d},{v}", dates=("Jul-Sep 2018", "Oct-Dec 2018", "Jan-Mar 2019")),
        {},
        Q3,
    ),
    "SDMX by filter": (SDMX, {"where": "geo=DE; sex=F"}, NOV),
    "SDMX by mapping and title": (SDMX, {"where": {"GEO": "germany"}, "column": "F"}, NOV),
    "SDMX by labels": (SDMX, {"column": "DE, F"}, NOV),
    "Eurostat newest first": (
        "s_adj,geo\\time\t2019M01 \t2018M12 \t2018M11 \t2018M10\n"
        "SA,DE\t3 p\t2 \t1.5 be\t: z\nSA,FR\t1\t1\t1\t1\n",
        {"where": "geo=DE"},
        NOV,
    ),
    "Eurostat workbook": (
        workbook(
            Summary=[["Last updated:", "01/02/2024 23:00"], ["Sheet 1", "Monthly"]],
            Data=[
                ["Data extracted on 02/02/2024"],
                ["Last updated:", "01/02/2024 23:00"],
                ["TIME", "2018-11", None, "2018-12", None, "2019-01"],
                ["GEO (Labels)"],
                ["Germany", 1.5, "b", 2, None, 3, "p"],
                ["France", ":", None, 5, None, 6],
                ["Special value"],
                [":", "not available"],
            ],
        ),
        {"column": "germany"},
        NOV,
    ),
    "ECB portal": (
        '"DATE","TIME PERIOD","Jobless rate (LFSI.M.I9.S)"\n"2018-11-30","2018Nov","1.5"\n'
        '"2018-12-31","2018Dec","2"\n"2019-01-31","2019Jan","3"\n',
        {"column": "LFSI.M.I9.S"},
        NOV,
    ),
    "Bundesbank": (
        '"";BBK01.X;BBK01.X_FLAGS\n"";Quote;\nEinheit;Prozent;\nDezimalstellen;1;\n'
        "Stand vom;03.01.2024 10:00:00 Uhr;\n"
        "2018-10;.;Kein Wert vorhanden\n2018-11;1,5;\n2018-12;2,0;\n2019-01;3,0;Vorläufiger Wert\n"
        '"";Bemerkung: neu\n',
        {"column": "BBK01.X"},
        NOV,
    ),
    "Destatis": (
        "Tabelle: 13211-0002\nArbeitslose;;\n;;Quote\n;;Prozent\n2018;November;1,5\n2018;Dezember;2,0\n"
        "2019;Januar;3,0\n2019;Februar;...\n__________\n© Amt, 2024\nStand: 03.01.2024 / 10:00:00\n",
        {},
        NOV,
    ),
    "INSEE in its zip": (
        archive(
            **{
                "caractéristiques.csv": "idBank;Libellé;Dernière mise à jour\n001;Taux;15/11/2023 07:30\n",
                "valeurs.csv": "Libellé;Taux;Codes\nidBank;001;\n"
                "Dernière mise à jour;15/11/2023 07:30;\nPériode;;\n"
                "2019-T1;3;P\n2018-T4;2;A\n2018-T3;1.5;A\n",
                "lisez-moi.pdf": "%PDF-1.4",
            }
        ),
        {"column": "001"},
        Q3,
    ),
    "INSEE across": (
        "Libellé;idBank;Dernière mise à jour;Période;2018-T3;2018-T4;2019-T1\n"
        "Taux;001;15/11/2023 07:30;;1.5;2;3\nPart;002;16/10/2023 07:30;;4;5;6\n",
        {"column": "taux"},
        Q3,
    ),
    "BEA, merged years": (
        "Table 1.1\nLine,,2018,,2019\nLine,,III,IV,I\n1,Goods,7,8,9\n2,Imports,---,---,---\n3,Goods,1.5,2,3\n"
        "Legend / Footnotes:\n1. Includes 2 things.\n",
        {"column": "3"},
        Q3,
    ),
    "World Bank by codes": (WORLD_BANK, {"column": "WST XX.JOB"}, YEARS),
    "World Bank by filter": (WORLD_BANK, {"where": "Country Name=Westland"}, YEARS),
    "DataBank": (
        "Series Name,Series Code,2016 [YR2016],2017 [YR2017],2018 [YR2018],2019 [YR2019]\n"
        "Jobless,XX.JOB,..,1.5,2,3\n"
        ",,,,,\nLast Updated: 06/28/2024,,,,,\n",
        {},
        YEARS,
    ),
    "FRED-QD": (
        "sasdate,A,B\nfactors,0,1\ntransform,5,2\n9/1/2018,1.5,7\n12/1/2018,2,8\n3/1/2019,3,9\n,,\n",
        {"column": "A", "dates": "month-first"},
        Q3,
    ),
    "FRED's API": (
        "realtime_start,realtime_end,date,value\n" + each_month("2024-01-05,2024-01-05,{d}-01,{v}"),
        {},
        NOV,
    ),
    "Shiller": (
        "Data,,,,\n,Real,Consumer,,Real\n,Total,Price,Date,\nDate,Price,Index,Fraction,Price\n2018.11,7,1.5,2018.88,9\n"
        "2018.12,8,2,2018.96,9.5\n2019.01,9,3,2019.04,9.7\n,Jan price is of the 2nd,Estimated,,\n",
        {"column": "Consumer Price Index"},
        NOV,
    ),
    "BLS tables, stacked": (
        BLS_TABLE.format("LNS1", 7, 8, 9) + BLS_TABLE.format("LNS2", 1.5, 2, 3),
        {"column": "LNS2"},
        NOV,
    ),
    "BLS annual, in sections": (
        "Year,Total,Rate\nMen\n2017,1,7\n2018,2,8\n2019,3,9\nWomen\n2017(1),4,1.5\n2018,5,2\n2019¹,6,3\n"
        "1 Not comparable.\n",
        {"column": "Women, Rate"},
        YEARS,
    ),
    "StatCan": (
        "REF_DATE,GEO,Sex,UOM_ID,VECTOR,COORDINATE,VALUE,STATUS,DECIMALS\n"
        + each_month("{d},Canada,Males,239,v1,1.1,{w},,1", "{d},Canada,Females,239,v2,1.2,{v},E,1"),
        {"column": "v2"},
        NOV,
    ),
    "groups by number": (
        "year,sex,rate\n" + each_month("{d},1,{w}", "{d},2,{v}", dates=(2017, 2018, 2019)),
        {"where": "sex=2"},
        YEARS,
    ),
    "groups and several values": (
        "Entity,Code,Year,a,b\n"
        + each_month("East,,{d},{w},{w}", "West,WST,{d},{w},{v}", dates=(2017, 2018, 2019)),
        {"column": "b", "where": "Code=WST"},
        YEARS,
    ),
    "groups named once": (
        "geo,date,x\nA,2018-11,7\n,2018-12,8\n,2019-01,9\nB,2018-11,1.5\n,2018-12,2\n,2019-01,3\n",
        {"column": "B"},
        NOV,
    ),
    "dates written once": (
        "date,sex,x\n2018-11,M,7\n,F,1.5\n2018-12,M,8\n,F,2\n2019-01,M,9\n,F,3\n",
        {"column": "F"},
        NOV,
    ),
    "years written once": ("Jahr;Monat;Quote\n2018;Nov;1,5\n;Dez;2\n2019;Jan;3\n", {}, NOV),
    "years over their months": ("Period,x\n2018\nNovember,1.5\nDecember,2\n2019\nJanuary,3\n", {}, NOV),
    "year and month under other names": ("x,per,anio\n1.5,11,2018\n2,12,2018\n3,1,2019\n", {}, NOV),
    "year and quarter under none": ("2018 3 1.5\n2018 4 2\n2019 1 3\n", {}, Q3),
    "months down, years across": ("Month,2018,2019\nJan,,3\nNov,1.5,\nDec,2,\n", {}, NOV),
    "CBS": ("Perioden;x\n2018MM11;1.5\n2018MM12;2\n2018KW04;8\n2018JJ00;9\n2019MM01;3\n", {}, NOV),
    "Japanese": (each_month("{d},{v}", dates=("2018年11月", "2018年12月", "2019年1月")), {}, NOV),
    "Spanish": (each_month("{d};{v}", dates=("noviembre de 2018", "dic. 2018", "Enero 2019 (p)")), {}, NOV),
    "ordinals": (
        each_month("{d};{v}", dates=("3. Quartal 2018", "4th quarter 2018", "1er trimestre 2019")),
        {},
        Q3,
    ),
    "R's row names as dates": ('"a" "b"\n' + each_month('"{d}-01" {w} {v}'), {"column": "b"}, NOV),
    "R's subset": ('"date","x"\n"1584","2018-11",1.5\n"1590","2018-12",2\n"1592","2019-01",3\n', {}, NOV),
    "row numbers beside years": (",t,x\n1584,2017,1.5\n1585,2018,2\n1586,2019,3\n", {}, YEARS),
    "values like years": (
        "date,a,b\n" + "2018-11,2001,1.5\n2018-12,2002,2\n2019-01,2003,3\n",
        {"column": "b"},
        NOV,
    ),
    "side by side, apart": (
        "date,a,,year,b\n2001-01,7,,2017,1.5\n2001-02,8,,2018,2\n,,,2019,3\n",
        {"column": "b"},
        YEARS,
    ),
    "side by side, dates last": (
        "a,date,b,date\n7,2001-01,1.5,2018-11\n8,2001-02,2,2018-12\n9,2001-03,3,2019-01\n",
        {"column": "b"},
        NOV,
    ),
    "a release date between": (
        "month,a,released,b\n2018-11,7,2018-12-06,1.5\n2018-12,8,2019-01-04,2\n2019-01,9,2019-02-01,3\n",
        {"column": "b"},
        NOV,
    ),
    "a release date called date": (
        "date,month,x\n2018-12-06,2018-11,1.5\n2019-01-04,2018-12,2\n2019-02-07,2019-01,3\n",
        {},
        NOV,
    ),
    "a date in the title": ("2024-01-05\nPrinted,2024\ndate,x\n" + each_month("{d},{v}"), {}, NOV),
    "labels after the values": ("2019,2018,2017,code\n9,8,7,A\n3,2,1.5,B\n", {"where": "code=B"}, YEARS),
    "months as floats": ("ym,x\n201811.0,1.5\n201812.0,2\n201901.0,3\n", {}, NOV),
    "a count beside the year": (
        "year,n,x,month\n2018,1,1.5,11\n2018,2,2,12\n2019,3,3,1\n",
        {"column": "x"},
        NOV,
    ),
    "money": ("year,M1,M2,M3\n2017,1.5,5,6\n2018,2,6,7\n2019,3,7,8\n", {"column": "M1"}, YEARS),
    "quintiles": (
        "year,Q1,Q2,Q3,Q4,Q5\n2017,1.5,5,6,7,8\n2018,2,6,7,8,9\n2019,3,7,8,9,9\n",
        {"column": "Q1"},
        YEARS,
    ),
    "an annual column among months": (
        "date,a,b\n"
        + lines(
            *(f"{2017 + m // 12}-{m % 12 + 1:02},1,{'' if m % 12 else YEARS[2][m // 12]}" for m in range(26))
        ),
        {"column": "b"},
        YEARS,
    ),
    "months, then years": (
        "x,f\n201811,1.5\n201812,2\n201901,3\nAnnual factors\nx,f\n2018,9\n2019,8\n",
        {},
        NOV,
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_layout_gives_its_series(case):
    content, options, expected = CASES[case]
    assert summary(read(content, **options)) == expected


@pytest.mark.parametrize("case", CASES)
def test_every_listed_name_picks_one_series(case):
    content, options, _ = CASES[case]
    found = list_series(content.encode() if isinstance(content, str) else content)
    assert found
    for sheet, names in found.items():
        assert [read(content, name, sheet, dates=options.get("dates")).name for name in names] == list(names)


REFUSALS = {
    "set date_column to one of 'a', 'b'": "a,b,x\n2018-11,2001-01,1\n2018-12,2001-02,2\n",
    "differ in 'sex' ('F', 'M'); 'geo' ('DE:Germany', 'FR:France'). To filter, set where to 'sex=F'": SDMX,
    "the heading 'Nv' stands where Nov would": f"Year,{','.join(MONTHS[:10])},Nv\n2018{',1' * 11}\n",
    "row 4: 'Jan' has no year of its own": "Year,Month,x\n2018,Oct,1\n,Nov,1\n,Jan,2\n,Feb,3\n,Mar,3\n",
    "row 2: '2018 luty' is not a date": "Year,Month,x\n2018,luty,1\n2018,lipiec,2\n",
    "row 2: '#DIV/0!' is not a number": "Year,Jan,Feb,Mar\n2018,#DIV/0!,1,2\n",
    "'Nov 02, 2018 (Oct)' is not a date": 'date,x\n"Nov 02, 2018 (Oct)",1\n"Dec 07, 2018 (Nov)",2\n',
    "'2018-S1' is half a year": "date,x\n2018-S1,1\n2018-S2,2\n",
    "row 3: 'Jnu 2019' is not a date": "date,x\nDec 2018,1\nJnu 2019,2\n",
    "row 2: '2018-13' is not a date": "date,x\n2018-13,1\n2019-01,2\n2019-02,2\n",
    "row 3: '2 m' is not a number": "date,x\n2018-11,1\n2018-12,2 m\n2019-01,3\n",
    "row 2: '2018-11,1,5' has 3 cells": "date,x\n2018-11,1,5\n2018-12,2,5\n",
    "row 4: '2018-12' repeats the period of row 3": "date,x,note\n2018-11,1,\n2018-12,2,\n2018-12,3,new\n",
    "'1.012' could be 1.012 or 1012": 'date,x\n2018-11,"150"\n2018-12,"1.012"\n',
    "set column to one of '1', '2', '3', '4'": "year,region,x\n"
    + lines(*(f"{2017 + k // 4},{k % 4 + 1},{k}.5" for k in range(8))),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_doubt_or_a_fault_is_named(cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(REFUSALS[cause])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"where": "land=DE"}, "has no 'land' to filter by: it has .*'sex', 'geo'"),
        ({"where": "geo=IT"}, "no series where 'geo' is 'IT': choose from 'DE:Germany', 'FR:France'"),
        ({"where": "DE"}, "is no filter"),
        ({"column": "FR", "frequency": "annual"}, "is monthly, and has no annual rows"),
        ({"column": "FR", "year_end": 6}, "only an annual one"),
        ({"column": "FR", "year_end": 13}, "is not a month"),
        ({"date_column": "when"}, "no dates under 'when': choose from .*'TIME_PERIOD'"),
    ],
)
def test_a_wrong_option_is_named(options, cause):
    with pytest.raises(InputError, match=cause):
        read(SDMX, **options)


def test_options_settle_what_was_asked_or_assumed():
    rivals = REFUSALS["set date_column to one of 'a', 'b'"]
    assert summary(read(rivals, date_column="b")) == ("monthly", "2001-01", [1, 2])
    numbered = "p,x\n" + lines(*(f"{2012 + k // 4}/0{k % 4 + 1},{k}" for k in range(8)))
    assert "read as quarters" in read(numbered).notes[0]
    assert len(read(numbered).values) == 8 and len(read(numbered, frequency="monthly").values) == 16


def test_a_reading_says_what_was_used_and_left_out():
    assert read(ONS, "ABCD").to_dict()["reading"] == [
        "f: the dates are from column 1 and the values from column 2 ('Jobless rate'), in "
        "rows 7 to 13. Left out: 1 other series; 1 annual value (to read them, set frequency to annual); 3 "
        "quarterly values (to read them, set frequency to quarterly); "
        "5 rows of titles, units or other labels."
    ]
    (account,) = read(SDMX, where="geo=DE,sex=F").log().reading
    assert "column 6 ('TIME_PERIOD')" in account and "where 'sex' is 'F' and 'geo' is 'DE:Germany'" in account
    assert (
        "the flags on 2 of the values ('p', 'be')" in read(CASES["Eurostat newest first"][0], "DE").reading[0]
    )


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("released,x\n2018-11-02,1\n2018-12-07,2\n", "may say when a figure came out"),
        (",x\n1001,1\n1002,2\n1003,3\n", "If they only count rows"),
        ("p,x\n2012/01,1\n2012/02,2\n2012/03,3\n2012/04,4\n", "For quarters, set frequency"),
        ("date,x\n2011-07-01,1\n2012-07-01,2\n", "If they are fiscal, set year_end"),
    ],
)
def test_what_had_to_be_assumed_is_said(text, note):
    assert note in read(text).notes[0]


def test_blocks_keep_their_own_dates_however_late_they_part():
    months = [f"{1980 + k // 12}-{k % 12 + 1:02}" for k in range(251)]
    text = "date,a,date,b\n" + lines(*(f"{months[k]},1,{months[k + (k > 240)]},{k}" for k in range(250)))
    assert (read(text, "a").span, read(text, "b").span) == ("1980-01 to 2000-10", "1980-01 to 2000-11")


def test_a_note_after_the_first_row_does_not_hide_it():
    assert summary(read("date,x\n2018-11,1.5\nBreak,new survey\n2018-12,2\n2019-01,3\n")) == NOV


def test_another_groups_hundreds_put_a_point_in_doubt():
    text = "geo,year,x\nA,2018,1.010\nA,2019,1.024\nB,2018,910\nB,2019,925\n"
    with pytest.raises(InputError, match=r"could be 1\.01 or 1010"):
        read(text, "A")
    assert "'1.010' is read with a thousands mark" in read(text, "A", decimal="comma").reading[0]


def test_groups_that_share_no_period_are_joined_with_a_note():
    text = "country,year,x\nWest,2017,1.5\nWest,2018,2\nBoth,2019,3\n"
    assert summary(read(text)) == YEARS and "'West', 'Both' are read as one" in read(text).notes[0]
    assert read(text, where="country=West").values.tolist() == [1.5, 2]


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.data())
def test_any_cell_of_a_cube_reads_back_long_or_wide_in_any_order(data):
    """Values that look like years or months are the hardest."""
    first, count = data.draw(st.integers(1950 * 12, 2020 * 12)), data.draw(st.integers(3, 15))
    dates = [f"{month // 12}-{month % 12 + 1:02}" for month in range(first, first + count)]
    groups = [(geo, sex) for geo in ("MAR", "AGO", "NA")[: data.draw(st.integers(1, 3))] for sex in "FM"]
    figures = st.lists(st.integers(1, 12) | st.integers(1990, 2010), min_size=count, max_size=count)
    cube = {group: data.draw(figures) for group in groups}
    if data.draw(st.booleans()):
        order = data.draw(st.permutations(range(4)))
        rows = [
            (*group, date, value) for group in groups for date, value in zip(dates, cube[group], strict=True)
        ]
        rows = [
            [row[k] for k in order]
            for row in [("geo", "sex", "time", "x"), *data.draw(st.permutations(rows))]
        ]
    else:
        rows = [["geo", "sex", *dates], *([*group, *cube[group]] for group in groups)]
    text = lines(*(",".join(map(str, row)) for row in rows))
    geo, sex = data.draw(st.sampled_from(groups))
    assert summary(read(text, where={"geo": geo, "sex": sex})) == ("monthly", dates[0], cube[geo, sex])


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.sampled_from([case for case in CASES.values() if isinstance(case[0], str)]), st.data())
def test_a_mangled_file_is_read_or_refused_but_never_crashes(case, data):
    parts = re.split(r"([,;\t\n])", case[0])
    for _ in range(data.draw(st.integers(1, 4))):
        parts[data.draw(st.integers(0, len(parts) - 1))] = data.draw(
            st.sampled_from(["", "2019", "1", "Jan", *parts])
        )
    try:
        series = read("".join(parts), **case[1])
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert np.isfinite(series.values[[0, -1]]).all() and json.dumps(series.to_dict(), allow_nan=False)

"""A download's name says its scenario, suits every file system, and is no other scenario's."""

import re

SAFE = re.compile(r"jobladder(-[a-z0-9]+(\.\d+)?)+-[a-z0-9]{7}\.[a-z]+")


def test_two_floors_give_two_names_in_every_format(dashboard, save):
    names = []
    for hourly in (12, 15):
        dashboard.open("minimum-wage", calibration="published", w_min=160 * hourly)
        own = [save("jobs", label).name for label in ("CSV", "SVG")] + [save(None, "Download a report").name]
        for name in own:
            assert SAFE.fullmatch(name) and f"-high-school-papers-economy-new-floor-{hourly}-an-hour-" in name
        names += own
    assert len(set(names)) == 6 and save("jobs", "CSV").name == names[3]


def test_names_differ_where_their_words_do_not(dashboard):
    def name(**settings):
        dashboard.open("shocks", **settings)
        return dashboard.tab.evaluate("jl.files.nameFor('Unemployment', 'csv')")

    names = [name(w_min=2400), name(w_min=2400.01), name(w_min=2400, pin1="name=A&model=ladder")]
    assert len(set(names)) == 3 and all("-15-an-hour-" in each for each in names)

    def of(words):
        return dashboard.tab.evaluate("(words) => jl.fileName(['CON', words], '', 'csv')", words)

    assert "-minus-2.5-pct-1500-cafe-" in of("−2.5% · $1,500 in 2026 dollars, Café")
    awkward = [
        "x" * 300 + "a",
        "x" * 300 + "b",
        "ab " * 99 + "c",
        "ab " * 99 + "d",
        '../\\:*?"<>|',
        "失業",
        "雇用",
    ]
    names = [of(words) for words in awkward]
    assert len(set(names)) == len(awkward)
    assert all(SAFE.fullmatch(each) and len(each) <= 132 for each in names), names

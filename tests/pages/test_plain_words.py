"""What the pages show has no names from the code and no programmer's words, and a floor reads one way."""

import json
import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

from jobladder.components.content import charts
from jobladder.components.content.numbers import UNDEFINED, show
from jobladder.components.export.about import about_view
from jobladder.components.export.brief import brief_of
from jobladder.components.server.answers import Answers
from jobladder.model_core.ladder.calibrations.law import LAWS
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.settings.units import in_dollars
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.subject import floor_tried
from tests.support.views import Remembered

_BY_NAME = {page.name: page for page in PAGES}
_KEY = re.compile(
    r"\b([a-z]+_\w+|delta|kappa\d?|iota|phi\d|eta|gamma|alpha|beta|psi|zeta|chi|sigma|xi|rho)\b"
)
_NO_NUMBER = re.compile(r"\b([uU]ndefined|nan|NaN|inf|None|null)\b|(?<![\w)])[-−]\$?0(\.0+)?(?![\d.,])")
_HEADING = re.compile(r"'\w+'")  # of a column in a panel, quoted as the file spells it
#: The parts of a content or a caption that people read.
_READ = {
    "text", "warnings", "detail", "note", "label", "comparison", "unit", "columns", "rows", "name", "title",
    "subtitle", "stated", "now", "before", "options", "situation", "pin", "notes", "verdict",
}  # fmt: skip
#: These give the names on purpose: to type into a box or a program, as a file's headings, or in equations.
_NAMING = {"fit-table", "estimates", "panel-columns"}

US = {"calibration": "us", "history": "us"}
CHANGED = {"w_min": "2420", "delta": "0.02"}
SHUT, STILL, NO_SEPARATIONS = {"kappa": "1e9"}, {"step": "0"}, {"delta": "1e-9"}
PRICED_OUT, UNFELT = {"w_min": "1e9 an hour"}, {"w_min": "20"}
COARSE = {"asset_points": "10", "skill_points": "3"}
_QUICK = (CHANGED, US | CHANGED, SHUT, STILL, PRICED_OUT, US | PRICED_OUT, US | UNFELT)
CASES = {
    **dict.fromkeys(("explore", "shocks", "careers"), _QUICK),
    **dict.fromkeys(("animation", "minimum-wage", "model"), (*_QUICK, NO_SEPARATIONS)),
    "lessons": [
        {"lesson": lesson} | raw
        for lesson in _BY_NAME["lessons"].fields["lesson"].options
        for raw in (SHUT, STILL, PRICED_OUT)
    ],
    "cycle": (SHUT, STILL),
    "replication-minimum-wage": (CHANGED, SHUT, STILL, PRICED_OUT),
    "crises": ({"sigma": "0"}, {"b": "1.2"}),
    "households": ({"eta_spouse": "5"}, COARSE | {"against": "asset_points=10&skill_points=3&tau=0.2"}),
    "event-study": ({"eta_spouse": "5"}, COARSE),
}


def read_by_people(part, is_read=False):
    if isinstance(part, str):
        yield from [part] * is_read
    elif isinstance(part, dict):
        is_setting = "stated" in part or "changes" in part  # its name is a key, for scripts
        for name, each in part.items():
            yield from read_by_people(each, name in _READ and not (name == "name" and is_setting))
    elif isinstance(part, list | tuple):
        for each in part:
            yield from read_by_people(each, is_read)


def shown(page, raw):
    answers, view = Answers(PAGES, Remembered()), {}
    for resting in (False, True):
        reply = answers.answer({"page": page.name, "settings": raw}, resting)
        assert reply["errors"] == []
        view |= json.loads(reply["view"])
    caption = {part: words for part, words in reply["caption"].items() if part not in ("changed", "result")}
    view |= {"caption": caption, "report": about_view(page, raw)["settings"]}
    return view | ({"brief": brief_of(page, raw)} if page.brief else {})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_page_shows_a_key_or_a_missing_number_without_its_reason(page):
    faults = []
    for raw in CASES.get(page.name, [{}]):
        for slot, content in shown(page, raw).items():
            gives_names = slot in _NAMING or (page.name == "model" and slot != "report")
            for text in read_by_people(content):
                is_option = slot == "report" and text == "None"
                if (_NO_NUMBER.search(text) and not is_option) or (
                    _KEY.search(_HEADING.sub("", text)) and not gives_names
                ):
                    faults.append((raw, slot, text))
            for card in content["cards"] if isinstance(content.get("cards"), list) else ():
                is_missing = card["text"] in (UNDEFINED, "–")
                if is_missing and not re.search(
                    r"\b(no|nobody|nothing|collapses|cannot|once|as)\b", card["comparison"]
                ):
                    faults.append((raw, slot, card))
            if any(UNDEFINED in row for row in content.get("rows", ())):
                assert f"There is {UNDEFINED} where" in content["note"], (raw, slot)
    assert faults == []


def test_a_report_gives_a_floor_by_the_hour():
    rows = about_view(_BY_NAME["explore"], {"w_min": "1920"})["settings"]["rows"]
    assert ["Minimum wage", "$12 an hour"] in rows


def by_hand(amount):
    return f"${amount.quantize(Decimal('0.01'), ROUND_HALF_UP):,}".removesuffix(".00")


def test_half_a_cent_goes_up_wherever_a_floor_is_written():
    of_states = [Decimal(str(law.hourly)) * 160 for law in LAWS.values() if law.hourly]
    for monthly in [*of_states, *map(Decimal, range(1, 4801))]:
        words, hourly = by_hand(monthly / 160), float(monthly) / 160
        assert in_dollars(hourly) == words
        assert PARAMETERS["w_min"].shown(float(monthly)) == f"{words} an hour"
        assert floor_tried(float(monthly)).endswith(f" {words} an hour")
        axis = charts.axis("Floor", tickprefix="$")
        [plotted] = charts.chart([{"x": [hourly]}], axis, {})["data"][0]["x"]
        assert by_hand(Decimal(plotted)) == words  # as Plotly's hover rounds the binary number
    assert [show(amount, "money") for amount in (2420.5, 2421.5, -0.4)] == ["$2,421", "$2,422", "$0"]

"""The boxes of the controls: where an error stands, how a floor is rounded, and that no value is clipped."""

from decimal import ROUND_HALF_UP, Decimal

import pytest

from jobladder.model_core.ladder.calibrations.law import LAWS
from tests.browser import access

HOURLY, MONTHLY = "#familiar-w_min", "#box-w_min"
#: Firefox draws digits a little wider, so each box must also have two pixels to spare.
_CLIPPED = """() => [...document.querySelectorAll('.control:not(.line) [type=text]')].filter((box) => {
  if (!box.clientWidth) return false;
  const style = getComputedStyle(box), pen = document.createElement('canvas').getContext('2d');
  pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  const room = box.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
  const edge = box.closest('.controls').getBoundingClientRect().right;
  return box.scrollWidth > box.clientWidth || pen.measureText(box.value).width > room - 2
    || (box.closest('.amount') ?? box).getBoundingClientRect().right > edge;
}).map((box) => `${box.id}: ${box.value}`)"""


def enter(dashboard, box, text):
    dashboard.tab.fill(box, text)
    dashboard.tab.keyboard.press("Enter")
    dashboard.wait()


def test_an_error_stands_at_the_box_that_was_typed_in(dashboard):
    tab = dashboard.tab

    def assert_refused(box, text):
        assert tab.input_value(box) == text
        assert tab.eval_on_selector_all("[aria-invalid=true]", "(all) => all.map((e) => `#${e.id}`)") == [box]
        above, error = tab.locator(box).bounding_box(), tab.locator("#error-w_min").bounding_box()
        assert -1 <= error["y"] - above["y"] - above["height"] < 10
        assert dashboard.box_error("w_min").startswith("“Minimum wage”: ")

    dashboard.open("model", w_min=2400)
    for text in ("abc", "-3", "1,500", "1e13", ""):
        for box, period, other in ((MONTHLY, "a month", "an hour"), (HOURLY, "an hour", "a month")):
            enter(dashboard, box, text)
            assert_refused(box, text)
            said = dashboard.box_error("w_min")
            assert other not in said and (period in said or text == "1,500")
    enter(dashboard, HOURLY, "abc")
    dashboard.reload()
    assert_refused(HOURLY, "abc")
    enter(dashboard, HOURLY, "12")
    assert (dashboard.box("w_min"), dashboard.box_error("w_min")) == ("1920", "")
    assert not tab.locator("[aria-invalid=true]").count()


def test_the_hourly_box_rounds_half_a_cent_up(dashboard):
    dashboard.open("model")
    floors = [*(Decimal(str(law.hourly)) * 160 for law in LAWS.values()), *map(Decimal, range(1, 4801, 3))]
    shown = dashboard.tab.evaluate(
        """(floors) => floors.map((w_min) => {
          jl.controls.show({ values: { w_min }, errors: [] });
          return document.getElementById('familiar-w_min').value;
        })""",
        [str(floor) for floor in floors],
    )
    cents = ((floor / 160).quantize(Decimal("0.01"), ROUND_HALF_UP) for floor in floors)
    assert shown == [str(each).removesuffix(".00") for each in cents]


@pytest.mark.parametrize("path", ["model", "shocks", "minimum-wage", "crises", "policy", "estimate"])
def test_no_box_clips_its_value(dashboard, path):
    tab = dashboard.tab
    dashboard.open(path)
    tab.evaluate("document.querySelectorAll('.controls details').forEach((each) => (each.open = true))")
    for size, is_presented in (((1366, 768), False), ((1024, 768), True), ((390, 844), False)):
        with access.window(dashboard, size):
            tab.evaluate("(on) => document.documentElement.toggleAttribute('data-present', on)", is_presented)
            if tab.is_visible("#sheet-handle[aria-expanded=false]"):
                tab.click("#sheet-handle")
            assert tab.locator(".control [type=text]:visible").count()
            assert tab.evaluate(_CLIPPED) == []
            for monthly in ("2480", "1940.8", "16040"):  # $15.50, $12.13 and $100.25 an hour
                tab.evaluate("(w_min) => jl.controls.show({ values: { w_min }, errors: [] })", monthly)
                assert tab.evaluate(_CLIPPED) == []

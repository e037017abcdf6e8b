"""A class designs a bill for its state, on a server and in a published copy."""

from pytest import approx

from jobladder import minimum_wage
from jobladder.cli import main
from tests.browser.test_publish import offline


def reached(index):
    years = minimum_wage(hourly=17, by=2030, place="OH", index=index).by_year
    return approx([year.workers_affected for year in years.values()], rel=1e-5)


def teach_in_ohio(dashboard):
    tab = dashboard.tab
    dashboard.open("lessons", lesson="bill")
    tab.wait_for_selector(".setup:has-text('✓')")
    dashboard.choose("place", "OH")
    assert "✓" in tab.inner_text(".setup") and tab.is_visible(".guesses") and not tab.is_visible(".verdict")
    dashboard.press("Reveal the answer")
    assert tab.inner_text(".verdict").startswith("In Ohio") and "it fades" in tab.inner_text(".verdict")
    assert dashboard.plotted("result") == reached("none")
    dashboard.choose("index", "wages")
    assert tab.is_visible(".verdict") and "fades" not in tab.inner_text(".verdict")
    assert dashboard.plotted("result") == reached("wages")
    assert dashboard.plotted("result", "guide") == reached("none")
    dashboard.press("Reset the lesson")
    assert [dashboard.box(name) for name in ("place", "index")] == ["OH", "none"]
    assert dashboard.messages == ""


def test_the_lesson_stays_in_the_classs_state_and_its_bill_follows_to_minimum_wage(dashboard):
    teach_in_ohio(dashboard)
    dashboard.go_to("minimum-wage")
    bill = [dashboard.box(name) for name in ("place", "w_min", "by", "index")]
    assert bill == ["OH", "2720", "2030", "none"]
    dashboard.open("lessons", lesson="ladder")
    assert not dashboard.tab.is_visible("#box-by")


def test_a_typed_link_that_names_a_state_opens_the_lesson_there(dashboard):
    dashboard.open("lessons", lesson="bill", place="OH")
    assert "✓" in dashboard.tab.inner_text(".setup")
    assert [dashboard.box(name) for name in ("place", "w_min", "by")] == ["OH", "2720", "2030"]


def test_a_copy_teaches_it_too(browser, tmp_path):
    values = [
        "--values=place=OH,CA",
        "--values=w_min=2720",
        *(f"--values={n}=default" for n in ("group", "step", "delta")),
    ]
    assert (
        main(["publish", "--out", str(tmp_path), "--pages=model", "--lessons=bill", "--workers=1", *values])
        == 0
    )
    with offline(browser, tmp_path / "index.html") as copy:
        teach_in_ohio(copy)
        copy.choose("place", "CA")
        assert "changes nothing" in copy.tab.inner_text(".verdict")

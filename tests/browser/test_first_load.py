"""What a visit costs on the wire."""

import re

from tests.browser.wire import visits


def test_a_first_visit_is_under_two_megabytes_and_a_second_fetches_no_script(server, browser):
    (first, asked), (second, asked_again) = visits(browser, server.url)
    files = re.compile(r"\.(js|css)\b")
    assert 1e6 < first < 2e6
    assert 3 <= len(list(filter(files.search, asked))) <= 15
    assert second < 80e3
    assert list(filter(files.search, asked_again)) == []

"""Which pages stand in the header's row, and which under a heading."""

import pytest

from jobladder.components.site.navigation import navigation
from jobladder.pages.catalogue import PAGES


def rows(pages):
    """By model: the titles of its links, and a list for those under a heading."""

    def read(part):
        return part.children if hasattr(part, "href") else [a.children for a in part.children[1].children]

    shown = [group.children[1] for group in navigation(pages, "/").children]
    return {
        getattr(row, "aria-label"): [read(p) for each in row.children for p in each.children if p is not None]
        for row in shown
    }


def test_the_job_ladder_leads_with_what_people_come_for():
    assert rows(PAGES) == {
        "Job ladder": [
            *("Explore", "Minimum wage", "Careers", "Shocks", "Cycle", "Lessons"),
            ["Animation"],
            ["Model", "Replication", "Replication with a wage floor", "Estimate"],
        ],
        "Crises": ["Crises", "Data"],
        "Households": ["Households", "Event study", "Policy"],
    }


@pytest.mark.parametrize(
    ("names", "row"),
    [
        (["explore", "lessons"], ["Explore", "Lessons"]),
        (["animation", "replication"], ["Animation", "Replication"]),
        (["model", "replication"], [["Model", "Replication"]]),
    ],
)
def test_a_copy_has_a_heading_only_over_several_pages(names, row):
    assert rows([page for page in PAGES if page.name in names]) == {"Job ladder": row}

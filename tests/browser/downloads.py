"""The download menus, and the files that they give."""

import csv


def pick(dashboard, place, label):
    dashboard.reveal(place)
    dashboard.tab.click(f"{place} .export-menu summary")
    dashboard.tab.locator(place).get_by_role("button", name=label).click()


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))

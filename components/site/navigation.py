"""The links between pages, grouped by model."""

from collections.abc import Sequence

from dash import html

from jobladder.components.page import Page
from jobladder.components.site.controls import attributes


def page_groups(pages: Sequence[Page]) -> dict[str, list[Page]]:
    """Pages by the label of their model, in the order given."""
    groups: dict[str, list[Page]] = {}
    for page in pages:
        groups.setdefault(page.model.label, []).append(page)
    return groups


def navigation(pages: Sequence[Page], prefix: str) -> html.Nav:
    """One row of pages. With several models, a row of models, and below it the open model's pages."""
    groups = page_groups(pages)
    several = len(groups) > 1
    parts = []
    for label, members in groups.items():
        links = [html.A(p.title, href=prefix + p.path, **attributes(data_page=p.name)) for p in members]
        model = html.A(
            label, href=prefix + members[0].path, className="nav-model", **attributes(data_page="")
        )
        row = html.Div(links, className="nav-pages", role="group", **attributes(aria_label=label))
        parts.append(html.Div([model if several else None, row], className="nav-group"))
    return html.Nav(
        parts, className="site-nav several" if several else "site-nav", **attributes(aria_label="Pages")
    )

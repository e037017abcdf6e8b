"""The links between pages: a row of models, and a row of the open model's pages and headings."""

from collections.abc import Callable, Iterable, Sequence

from dash import html

from jobladder.components.page import Page
from jobladder.components.site.controls import attributes


def navigation(pages: Sequence[Page], prefix: str) -> html.Nav:
    """With one model there is no row of models."""
    models = _grouped(pages, lambda page: page.model.label)
    several = len(models) > 1
    parts = []
    for label, members in models.items():
        headings = _grouped(members, lambda page: page.under or page.title)
        entries = [_entry(heading, listed, prefix) for heading, listed in headings.items()]
        model = html.A(
            label, href=prefix + members[0].path, className="nav-model", **attributes(data_page="")
        )
        row = html.Div(entries, className="nav-pages", role="group", **attributes(aria_label=label))
        parts.append(html.Div([model if several else None, row], className="nav-group"))
    return html.Nav(
        parts, className="site-nav several" if several else "site-nav", **attributes(aria_label="Pages")
    )


def _grouped(pages: Iterable[Page], label_of: Callable[[Page], str]) -> dict[str, list[Page]]:
    """In the order given."""
    groups: dict[str, list[Page]] = {}
    for page in pages:
        groups.setdefault(label_of(page), []).append(page)
    return groups


def _entry(heading: str, pages: Sequence[Page], prefix: str) -> html.Div:
    """A heading opens a list of its pages. If it is a page itself it stays a link, with the list beside it.

    A lone page, as in a published copy that lacks the others, needs no heading.
    """
    links = {p.title: html.A(p.title, href=prefix + p.path, **attributes(data_page=p.name)) for p in pages}
    if len(links) == 1:
        return html.Div(list(links.values()), className="nav-entry")
    lead = links.pop(heading, None)
    words = heading if lead is None else html.Span(f"More under {heading}", className="unseen")
    opener = html.Summary([words, html.Span(className="nav-open-page")])
    listed = html.Details([opener, html.Div(list(links.values()))], className="dropdown")
    return html.Div([lead, listed], className="nav-entry")

"""The frame of the site, and a page's empty slots. Scripts in `assets/` fill them."""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html

from jobladder.components.controls import attributes, control_panel
from jobladder.components.native import PageReady
from jobladder.components.page import Heading, Page, Slot

CHANNELS = ("moving", "resting")


def site_layout(pages: Sequence[Page], prefix: str) -> html.Div:
    links = [html.A(page.title, href=prefix + page.path, **attributes(data_page=page.name)) for page in pages]
    brand = html.A(
        [html.Img(src=f"{prefix}assets/icon.svg", alt=""), "jobladder"],
        href=prefix, className="brand", **attributes(data_page=""),
    )  # fmt: skip
    navigation = html.Nav(links, **attributes(aria_label="Pages"))
    tools = [html.Div(id="share-tools"), html.Div(id="view-tools")]
    stores = [dcc.Store(id=f"{channel}-{part}") for channel in CHANNELS for part in ("request", "answer")]
    return html.Div(
        [
            html.Header([brand, navigation, *tools], className="site-head"),
            html.Div(id="page"),
            dcc.Store(id="route"),
            *stores,
            PageReady({"site": True, "prefix": prefix}),
        ]
    )


def page_layout(page: Page) -> html.Div:
    main = html.Main(
        [
            html.H1(page.title, className="unseen"),
            html.Div(id="messages", role="alert"),
            html.Div([_part(part) for part in page.body], className="grid"),
        ],
        id="results",
    )
    ready = {"name": page.name, "title": page.title, "fields": list(page.fields)}
    return html.Div([control_panel(page), main, PageReady(ready)], className="page", key=page.name)


def missing_layout() -> html.Main:
    return html.Main(
        [html.H1("There is no such page"), html.P("Choose one from the top of the window.")],
        className="prose",
    )


def _part(part: Slot | Heading) -> Any:
    about = html.P(part.about, className="about") if part.about else None
    if isinstance(part, Heading):
        return html.Div([html.H2(part.title), about], className="heading")
    head = html.Div([html.H2(part.title), about], className="slot-head") if part.title else None
    return html.Section(
        [head, html.Div(className="slot-body", id=f"slot-{part.name}")],
        className=f"slot {part.kind} span-{part.span}",
        **attributes(data_slot=part.name, data_kind=part.kind),
    )

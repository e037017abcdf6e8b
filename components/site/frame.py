"""The frame of the site, and a page's empty slots. Scripts in `assets/` fill them."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from dash import dcc, html

from jobladder.components.page import Page, Topic
from jobladder.components.pins.url import SITE_KEYS
from jobladder.components.site.body import page_body, page_heading
from jobladder.components.site.control_panel import control_panel
from jobladder.components.site.controls import attributes
from jobladder.components.site.native import PageReady
from jobladder.components.site.navigation import navigation
from jobladder.model_core.settings.fields import Choice, Field, Number


def described_ranges(pages: Sequence[Page]) -> dict[str, Any]:
    """By scope, as a switch on one page bears on the settings that wait for another."""
    scopes: dict[str, Any] = {}
    for page in pages:
        scope = scopes.setdefault(page.model.scope, {"menus": {}, "sliders": {}, "rules": [], "onlyWhen": {}})
        for name, when in page.model.only_when.items():
            scope["onlyWhen"][name] = dict(when)
            scope["menus"] |= {menu: page.fields[menu].default for menu in when}
        for ranges in page.ranges:
            scope["menus"] |= {name: page.fields[name].default for name in ranges.when}
            for name in ranges.sliders:
                field = page.fields[name]
                assert isinstance(field, Number) and field.slider
                scope["sliders"][name] = {"label": field.label, "usual": _range(field, field.slider)}
            sliders = {name: _range(page.fields[name], slider) for name, slider in ranges.sliders.items()}
            rule: dict[str, Any] = {"when": dict(ranges.when), "sliders": sliders}
            if ranges in page.own_ranges and sliders.keys() & page.model.fields:
                rule["path"] = page.path  # other pages have these sliders too
            if rule not in scope["rules"]:
                scope["rules"].append(rule)
    return scopes


def _range(field: Field, slider: tuple[float, float, float]) -> list[Any]:
    """Its ends, its notch, and the ends in words."""
    return [*slider, f"from {field.shown(slider[0])} to {field.shown(slider[1])}"]


def described_topics(page: Page, offered: Sequence[Topic]) -> dict[str, Any]:
    """The page's own settings pick a topic, which sets the model's. `unchanged` says that none is set."""
    fields = page.model.fields
    each = [
        {
            "picks": page.picks(topic),
            "sets": {name: text for name, text in topic.settings.items() if name not in page.picks(topic)},
            "free": list(topic.offers),
            "controls": list(topic.controls),
        }
        for topic in offered
        if not topic.still
    ]
    menus = [(name, field.default) for name, field in fields.items() if isinstance(field, Choice)]
    if not each:
        return {"each": []}
    picking = list(dict.fromkeys(name for topic in offered for name in page.picks(topic)))
    return {"each": each, "picking": picking, "fields": list(fields), "unchanged": dict(menus[:1])}


def described_openings(page: Page) -> list[dict[str, Any]]:
    """`declined` is how a link says that the user wants the default after all."""
    return [
        {
            "sets": dict(each.sets), "unless": each.unless, "needs": each.needs, "when": dict(each.when),
            "declined": {menu: page.fields[menu].default},
        }
        for opening in filter(None, (page.opening, *page.model.openings))
        for each in opening.steps
        if (menu := each.unless[0]) in page.fields
    ]  # fmt: skip


_FIRST_VISIT = "Working… The first visit to a page may compile its solver, which takes some seconds."
#: For the head: it sets the theme before the first paint, long before `assets/components/site/view.js` runs.
THEME_SCRIPT = (
    "<script>document.documentElement.dataset.theme = new URLSearchParams(location.search).get('theme')"
    "?.match(/^(light|dark)$/i)?.[0].toLowerCase()"
    " ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light')</script>"
)


def site_layout(pages: Sequence[Page], prefix: str, jobs: bool = True, publishing: bool = False) -> html.Div:
    skip = html.A("Skip to the results", href="#results", className="skip button")
    brand = html.A(
        [html.Img(src=f"{prefix}assets/icon.svg", alt=""), html.Span("jobladder")],
        href=prefix, className="brand", **attributes(data_page=""),
    )  # fmt: skip
    offers = attributes(data_publishing="") if publishing else {}
    tools = [html.Div(id="share-tools", className="chrome", **offers), _view_tools()]
    site = {
        "site": True, "prefix": prefix, "jobs": jobs,
        "jobSettings": [page.job.setting for page in pages if page.job],
        "scopes": {page.path: page.model.scope for page in pages}, "siteKeys": SITE_KEYS,
        "ranges": described_ranges(pages),
    }  # fmt: skip
    return html.Div(
        [
            html.Header([skip, brand, navigation(pages, prefix), *tools], className="site-head"),
            html.Div(id="page"),
            html.Div(id="announcer", className="unseen", role="status"),
            dcc.Store(id="route"),
            PageReady(site),
        ]
    )


def _view_tools() -> html.Div:
    def switch(name: str, label: str) -> html.Button:
        state = attributes(aria_label=label, aria_pressed="false")
        return html.Button(id=f"{name}-switch", className="button icon-button", title=label, **state)

    return html.Div([switch("theme", "Dark theme"), switch("present", "Presentation mode")], id="view-tools")


def page_layout(
    page: Page, served: bool = True, topics: Mapping[str, Any] | None = None,
    openings: Sequence[Mapping[str, Any]] | None = None,
) -> html.Div:  # fmt: skip
    """Unless it is `served`, it lacks what needs a server. It may then have fewer `topics` and `openings`."""
    main = html.Main(
        [
            page_heading(page, served),
            html.Div(id="messages", role="alert"),
            html.Div(id="result-in-use", className="notice", hidden=True),
            html.Div(id="hidden-changes", className="notice", hidden=True),
            html.Div(id="left-behind", className="chrome", role="status"),
            html.P(_FIRST_VISIT, id="first-visit", className="message chrome") if served else None,
            *page_body(page),
        ],
        id="results",
        tabIndex=-1,
        **attributes(data_terms=json.dumps(dict(page.model.terms))),
    )
    ready: dict[str, Any] = {"name": page.name, "title": page.title, "fields": list(page.fields)}
    ready["standIns"] = {name: page.fields[name].text(value) for name, value in page.stand_ins.items()}
    ready["topics"] = topics or described_topics(page, page.topics)
    ready["openings"] = described_openings(page) if openings is None else openings
    # Styles pick a page by this class: `.page:has(…)` would restyle it all whenever a chart is drawn.
    style = f"page page-{page.name}"
    if not page.fields:
        return html.Div([main, PageReady(ready)], className=f"{style} wide", key=page.name)
    hint = html.Span("scroll for more", className="about", **attributes(aria_hidden="true"))
    label: list[Any] = ["Settings", hint if len(page.fields) > 2 else None]
    handle = html.Button(label, id="sheet-handle", **attributes(aria_expanded="true"))
    style += " on-release" * (served and page.model.on_release)
    return html.Div(
        [handle, control_panel(page, served), main, PageReady(ready)], className=style, key=page.name
    )


def missing_layout() -> html.Main:
    return html.Main(
        [html.H1("There is no such page"), html.P("Choose one from the top of the window.")],
        id="results",
        className="prose",
        tabIndex=-1,
    )

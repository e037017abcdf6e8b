"""The files of a copy: the site's own frame, styles and scripts, around the solved views.

There is one HTML file, with a template for each page. `assets/components/publish/` stands in for the server.
"""

import base64
import dataclasses
import functools
import re
import secrets
from collections.abc import Mapping, Sequence
from importlib import resources
from typing import Any

import jobladder
from jobladder.components.page import Page
from jobladder.components.publish.grid import PageGrid
from jobladder.components.publish.layout import published_layout
from jobladder.components.publish.markup import json_block, markup
from jobladder.components.publish.packing import squeezed
from jobladder.components.site import assets
from jobladder.components.site.frame import THEME_SCRIPT, missing_layout, site_layout

INDEX = "index.html"
#: How a copy knows an earlier one, and the folder of its other files. Later releases must still match it.
MARK = re.compile(rb'<!DOCTYPE html>\s*<html lang="en" data-copy="(jobladder-[0-9a-f]{8})?">')
#: What that folder holds.
OWN_FILE = re.compile(r"plotly\.min\.js|views-\d+-\d+-\d+\.js")

_TEMPLATE = """<!DOCTYPE html>
<html lang="en" data-copy="{folder}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="jobladder {version}">
{theme}<title>jobladder</title><link rel="icon" href="{icon}"><style id="styles">{styles}</style></head>
<body>{frame}
<p id="copy-waiting" class="message">Loading… If this stays, the viewer is not running the page's scripts.
Save the file, unpack it if it is a zip, and open index.html in a recent browser.</p>
{parts}
<script>{script}</script>
</body>
</html>
"""
_ROOT = "#/"  # the frame's links become fragments of the one file


def chunk_name(page: int, branch: int, chunk: int) -> str:
    return f"views-{page}-{branch}-{chunk}"


def site_files(
    every_page: Sequence[Page], grids: Sequence[PageGrid], chunks: Mapping[str, str], single: bool
) -> dict[str, bytes]:
    """By relative path. All but `INDEX` are in a folder with a new name, so no two copies ever mix."""
    folder = "" if single else f"jobladder-{secrets.token_hex(4)}"
    parts = [f'<template id="missing">{markup(missing_layout())}</template>']
    parts += [f"<template data-layout>{markup(published_layout(grid))}</template>" for grid in grids]
    parts.append(json_block([_described(every_page, grid) for grid in grids], 'id="grids"'))
    if single:
        files = {}
        parts += [_packed_plotly(), *(_packed(name, text) for name, text in chunks.items())]
    else:
        files = {
            f"{folder}/{n}.js": f'jl.chunks.add("{n}", "{text}");\n'.encode() for n, text in chunks.items()
        }
        files[f"{folder}/plotly.min.js"] = _plotly()
    icon = "data:image/svg+xml;base64," + base64.b64encode((assets.FOLDER / "icon.svg").read_bytes()).decode()
    frame = markup(site_layout([grid.page for grid in grids], _ROOT, jobs=False))
    index = _TEMPLATE.format(
        folder=folder,
        version=jobladder.__version__,
        theme=THEME_SCRIPT.replace("location.search", "location.hash.split('?')[1]"),
        icon=icon,
        styles=assets.bundle(".css", copy=True),
        frame=frame.replace(f"{_ROOT}assets/icon.svg", icon),
        parts="\n".join(parts),
        script=re.sub("<(?=/script|!--)", r"\\x3c", assets.bundle(".js", copy=True), flags=re.I),
    )
    return files | {INDEX: index.encode()}


def _described(every_page: Sequence[Page], grid: PageGrid) -> dict[str, Any]:
    page = grid.page
    kin = [other for other in every_page if other.model.scope == page.model.scope]
    of_topics = (each for other in kin for topic in other.topics for each in (topic.settings, topic.tries))
    return {
        "name": page.name,
        "path": page.path,
        "labels": {name: control.label for name, control in page.fields.items()},
        "elsewhere": sorted({name for other in kin for name in other.fields} - set(page.fields)),
        "ofTopics": sorted({f"{name}={text}" for each in of_topics for name, text in each.items()}),
        "switch": (switch := page.model.switch) and {"label": switch.label, "names": switch.names},
        "menus": [
            {
                "name": name,
                "usual": grid.usual(name),
                "options": getattr(page.fields[name], "options", {}),
            }
            for name in grid.menus
        ],
        "branches": [dataclasses.asdict(branch) | {"chunk": branch.chunk} for branch in grid.branches],
    }


def _plotly() -> bytes:
    return (resources.files("plotly") / "package_data" / "plotly.min.js").read_bytes()


@functools.cache
def _packed_plotly() -> str:
    """Its licence notice stays readable."""
    script = _plotly()
    notice = script[: script.index(b"*/") + 2].decode()
    return f"<!--\n{notice}\n-->\n{_packed('plotly.min', squeezed(script))}"


def _packed(name: str, text: str) -> str:
    return f'<script type="application/octet-stream" id="packed-{name}">{text}</script>'

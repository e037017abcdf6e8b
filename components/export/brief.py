"""A page's one-page brief, for `assets/components/export/export-brief.js` to lay out."""

from collections.abc import Mapping
from typing import Any

import jobladder
from jobladder.components.export.captions import link_settings
from jobladder.components.export.checks import require
from jobladder.components.fields.settings import read_settings
from jobladder.components.page import Page
from jobladder.components.site.unseen import result_notice


def brief_of(page: Page, raw: Mapping[str, Any]) -> dict[str, Any]:
    """It rests on the settings alone, and not on what is drawn. Raises `InputError` if one is not allowed."""
    require(page.brief is not None, "this page has no brief")
    assert page.brief
    settings, errors = read_settings(page, raw)
    if errors:
        raise errors[0]
    brief, drawn = page.brief(settings), page.as_drawn(settings)
    if notice := result_notice(page, drawn):
        warnings = [notice["text"], *brief.answer["warnings"]]
        brief = brief._replace(answer=brief.answer | {"warnings": warnings})
    return brief._asdict() | {
        # As pairs, since JSON's objects need not keep their order.
        "charts": list(brief.charts.items()),
        "notes": list(brief.notes.items()),
        "source": page.model.subject(drawn).source if page.model.subject else "",
        "credit": page.credit,
        "version": jobladder.__version__,
        "link": link_settings(page, settings),
    }

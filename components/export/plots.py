"""A page's charts away from the page, for the `plot` of the library's results."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from jobladder.components.content.charts import Trace
from jobladder.components.export.captions import caption, changes_made
from jobladder.components.fields.settings import with_defaults
from jobladder.components.page import Content, Page, Slot
from jobladder.model_core.sentences import capitalised

Change = Mapping[str, str]  # a setting's `name`; its value `now` and `before`; and how it is `stated`


@dataclass(frozen=True)
class Caption:
    """Whose economy a figure shows, what else must be said of it, and where it comes from."""

    subject: Sequence[str]
    source: str
    changes: Sequence[Change] = ()
    situation: Sequence[str] = ()
    shared: Sequence[str] = ()  # settings that tell no two scenarios apart

    @property
    def subtitle(self) -> str:
        stated = ", ".join(change["stated"] for change in self.changes)
        return capitalised(" · ".join(filter(None, (*self.subject, stated, *self.situation))))

    def apart_from(self, other: "Caption") -> str:
        """What tells this scenario from the other, for a legend."""
        own = [words for words in self.subject if words not in other.subject]
        ours, theirs = (
            {c["name"]: c for c in each.changes if c["name"] not in self.shared} for each in (self, other)
        )
        changes = [c["now"] for name, c in ours.items() if c["now"] != theirs.get(name, {}).get("now")]
        if not own:  # else its unchanged values are not the other's
            changes += [c["before"] for name, c in theirs.items() if name not in ours]
        situation = [words for words in self.situation if words not in other.situation]
        return ", ".join(filter(None, (*own, *changes, *situation)))


@dataclass(frozen=True)
class Plot:
    """One chart of a result. `draw` takes None, or the baseline's result if the chart `compares`."""

    slot: Slot  # for its title, and the line about it
    caption: Caption
    draw: Callable[[Any], Content]
    compares: bool = True
    warnings: Callable[[], Sequence[str]] = tuple  # besides the result's `notes`


#: By the names that users give them. The first is drawn by default.
Plots = dict[str, Plot]


class OnPage:
    """Words a result's charts as the page would, had its controls been set to `given`.

    `situation` adds what the controls cannot say. A legend leaves out the settings in `shared`.
    """

    def __init__(
        self, page: Page, given: Mapping[str, Any], *situation: str, shared: Sequence[str] = ()
    ) -> None:
        self.page, self.situation, self.shared = page, situation, shared
        self.settings = with_defaults(page, given)
        self._words = caption(page, self.settings)
        self._own_changes = changes_made(page, self.settings, page.own_fields)

    def caption(self, slot: str) -> Caption:
        words = self._words | self._words["slots"].get(slot, {})
        # A page that has a `situation` states its own settings in it.
        options = [c for c in self._own_changes if c["stated"] in words["options"] and not words["situation"]]
        return Caption(
            (words["who"], words["economy"]), words["source"], [*words["changes"], *options],
            (words["situation"], *self.situation), self.shared,
        )  # fmt: skip

    def plot(self, slot: str, draw: Callable[[Any], Content], title: str = "", **more: Any) -> Plot:
        """With a `title`, it is a chart that the page lacks, and whose caption is that of `slot`."""
        place = self.page.slots[slot]
        place = dataclasses.replace(place, title=title, about="") if title else place
        return Plot(place, self.caption(slot), draw, **more)


def name_scenarios(traces: Sequence[Trace], now: Caption, base: Caption) -> list[Trace]:
    """The legend says how the baseline differs, and of a lone line how it differs from the baseline."""
    named = [dict(trace) for trace in traces]
    ghosts, own = ([trace for trace in named if trace["meta"] == role] for role in ("baseline", "current"))
    if ghosts:
        name = ghosts[0]["name"] if len(ghosts) > 1 else "Baseline"
        ghosts[0]["name"] = ": ".join(filter(None, (name, base.apart_from(now))))
    if len(own) == 1 and (difference := now.apart_from(base)):
        own[0]["name"] = capitalised(difference)
    return named

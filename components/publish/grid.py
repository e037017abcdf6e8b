"""Which views a copy holds.

A page has a branch for each way to set its switch, topic and menus, as the sliders' defaults depend on those.
A branch has a view for each way to set its sliders, in the order of `itertools.product`.
"""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from jobladder.components.fields.settings import read_settings
from jobladder.components.page import Page, Settings, Topic
from jobladder.components.publish.selection import Chosen, Selection, can_vary, chosen_pages, chosen_values
from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Choice, Number

MOST_VIEWS = 50_000
_CHUNK_VIEWS = 64  # at most; a chunk must unpack within a frame or two


@dataclass(frozen=True)
class Axis:
    """A slider's stops, going up. It rests at `home`, which with `unset` is solved as no setting at all."""

    name: str
    stops: Sequence[str]
    home: int
    unset: bool


@dataclass(frozen=True)
class Branch:
    """The settings in `idle` change nothing. The branches of one `series` differ only in their menus."""

    settings: Mapping[str, str]
    axes: Sequence[Axis]
    idle: Sequence[str]
    series: str

    @property
    def size(self) -> int:
        return math.prod(len(axis.stops) for axis in self.axes)

    @property
    def row(self) -> int:
        """How many views in a row differ in the last slider alone."""
        return len(self.axes[-1].stops) if self.axes else 1

    @property
    def chunk(self) -> int:
        """How many views are packed together."""
        return _CHUNK_VIEWS // self.row * self.row or _CHUNK_VIEWS

    def view(self, index: int) -> dict[str, str]:
        settings = dict(self.settings)
        for axis in reversed(self.axes):
            index, stop = divmod(index, len(axis.stops))
            if not (axis.unset and stop == axis.home):
                settings[axis.name] = axis.stops[stop]
        return settings


@dataclass(frozen=True)
class PageGrid:
    page: Page
    branches: Sequence[Branch]
    topics: Sequence[Topic]  # those that it is solved around

    @property
    def size(self) -> int:
        return sum(branch.size for branch in self.branches)

    @property
    def menus(self) -> list[str]:
        """Those that tell branches apart. The first decide which of the later ones are on offer."""
        page = self.page
        of_topics = (name for topic in page.topics for name in page.picks(topic))
        switched = page.model.switch.names if page.model.switch else ()
        named = [name for branch in self.branches for name in branch.settings]
        clicked = (slot.sets for slot in page.slots.values() if slot.sets in named)
        names = dict.fromkeys([*of_topics, *switched, *clicked, *named])
        return [name for name in names if name in switched or isinstance(page.fields[name], Choice)]

    def usual(self, name: str) -> Any:
        """A menu's option in the branches that do not set it."""
        page = self.page
        shown = [branch for branch in self.branches if name not in branch.idle]
        if name in page.model.only_when and shown:
            return read_settings(page, shown[0].settings)[0].defaults[name]
        return page.fields[name].default

    def offered(self, name: str) -> list[str]:
        """The values that a control can take, in any branch."""
        if name in self.menus:
            usual = self.usual(name)
            texts = [each.settings.get(name, usual) for each in self.branches if name not in each.idle]
        else:
            axes = (axis for branch in self.branches for axis in branch.axes if axis.name == name)
            texts = [stop for axis in axes for stop in axis.stops]
        return list(dict.fromkeys(texts))


def plan(pages: Sequence[Page], selection: Selection) -> list[PageGrid]:
    """Raises `InputError` for a selection that cannot be published. It solves nothing."""
    chosen = chosen_pages(pages, selection)
    values = chosen_values(chosen, selection)
    grids, views = [], 0
    for page in chosen:
        branches, topics = [], _topics(page, values[page.name][""], selection.sides)
        for branch in _branches(page, values[page.name], topics):
            branches.append(branch)
            if (views := views + branch.size) > MOST_VIEWS:
                raise InputError(
                    f"This copy would have more than {MOST_VIEWS:,} views, which is the limit. Each control "
                    "multiplies them by its number of values: choose fewer values, controls or pages."
                )
        grids.append(PageGrid(page, branches, topics))
    return grids


def usual_values(page: Page, name: str, settings: Settings) -> list[Any]:
    """What a control takes under these settings, unless others are chosen."""
    control = page.fields[name]
    if isinstance(control, Choice):
        return list(page.in_a_copy.get(name, control.options))
    assert isinstance(control, Number) and control.slider
    stops, slider = page.model.stops.get(name), control.slider
    for ranges in page.ranges:
        if settings.meet(ranges.when):
            stops, slider = ranges.stops.get(name, stops), ranges.sliders.get(name, slider)
    if stops:
        return [control.read(stop) for stop in stops]
    lowest, highest, notch = slider
    notches = round((highest - lowest) / notch)
    spread = [round(lowest + notch * round(notches * share), 12) for share in (0, 0.5, 1)]
    presets = (each for each in page.presets if name in each.settings and settings.meet(each.when))
    preset = [control.read(each.settings[name]) for each in presets]
    return sorted({*map(control.read, spread), *(value for value in preset if lowest <= value <= highest)})


def _values_around(page: Page, topic: Topic, chosen: Chosen) -> dict[str, list[Any]]:
    settings, switch = read_settings(page, topic.settings)[0], page.model.switch
    own = chosen[""] | chosen.get((switch and switch.side(settings)) or "", {})
    if topic.offers:
        usual = {name: list(map(page.fields[name].read, texts)) for name, texts in topic.offers.items()}
        return usual | {name: each for name, each in own.items() if name in usual}
    main = [name for name in dict.fromkeys((*page.in_a_copy, *page.up_front)) if can_vary(page, name)]
    # The main controls come last: a solver may keep its work while only the last one changes.
    values = {name: each for name, each in own.items() if name not in main}
    return values | {name: own[name] if name in own else usual_values(page, name, settings) for name in main}


def _branches(page: Page, chosen: Chosen, topics: Sequence[Topic]) -> Iterator[Branch]:
    for topic in topics:
        values = _values_around(page, topic, chosen)
        series = " ".join([page.name, *(f"{name}={text}" for name, text in topic.settings.items())])
        if topic.still:
            yield Branch(topic.settings, (), [n for n in page.fields if n not in topic.settings], series)
        else:
            yield from _around(page, topic, _with_topic(page, topic, values), series)
            yield from _by_click(page, topic, values, series)


def _by_click(page: Page, topic: Topic, values: Mapping[str, list[Any]], series: str) -> Iterator[Branch]:
    """The other options of a menu that a slot sets, as a map sets the place, unless its values are chosen.

    They are too many to combine with everything. So the other menus stand as the page opens, and only the
    page's main sliders move.
    """
    settings = read_settings(page, topic.settings)[0]
    opening = page.opening.sets if page.opening else {}
    few = {name: each for name, each in values.items() if each and name in page.up_front}
    for name, each in few.items():
        if isinstance(page.fields[name], Choice):
            few[name] = [opening[name] if opening.get(name) in each else each[0]]
    for slot in page.slots.values():
        if slot.sets and slot.sets not in (*values, *page.hidden(settings)):
            options = usual_values(page, slot.sets, settings)
            others = [
                each for each in options if each not in (settings[slot.sets], page.fields[slot.sets].default)
            ]
            yield from _around(page, topic, {slot.sets: others, **few}, f"{series} {slot.sets}")


def _topics(page: Page, values: Mapping[str, list[Any]], sides: Sequence[str]) -> list[Topic]:
    """A page without topics has one for each side of its switch."""
    options = {**page.in_a_copy, **values}

    def is_chosen(topic: Topic) -> bool:
        return all(
            text in (options[name] or [page.fields[name].default])
            for name, text in page.picks(topic).items()
            if name in options and isinstance(page.fields[name], Choice)
        )

    if page.topics:
        if not (topics := list(filter(is_chosen, page.topics))):
            raise InputError(f"These values leave nothing of the page {page.name!r}.")
        return topics
    every = page.model.switch.sides if page.model.switch else {"": {}}
    return [Topic(every[label]) for label in [label for label in every if label in sides] or every]


def _with_topic(page: Page, topic: Topic, values: Mapping[str, list[Any]]) -> dict[str, list[Any]]:
    """A topic's own values join the chosen ones, so that what its words say can be done."""
    picking = {name for each in page.topics for name in page.picks(each)}
    joined = {}
    for name in [*(name for name in topic.tries if name not in values), *values]:
        if name in picking or not (values.get(name) or name in topic.tries):
            continue
        control = page.fields[name]
        own = [control.read(texts[name]) for texts in (topic.settings, topic.tries) if name in texts]
        if page.topics and isinstance(control, Choice) and name not in topic.settings:
            own.append(control.default)
        joined[name] = list(dict.fromkeys([*values.get(name, ()), *own]))
    return joined


def _around(page: Page, topic: Topic, values: Mapping[str, list[Any]], series: str) -> Iterator[Branch]:
    menus = [name for name in values if isinstance(page.fields[name], Choice)]
    held = {name: text for name, text in topic.settings.items() if name not in values}
    seen = set()
    for options in itertools.product(*(values[name] for name in menus)):
        raw = held | dict(zip(menus, options, strict=True))
        settings = read_settings(page, raw)[0]
        idle = page.hidden(settings)
        raw = {name: text for name, text in raw.items() if name in held or name not in idle}
        if page.uncached and page.uncached(settings):
            named = ", ".join(f"{name} = {text}" for name, text in raw.items() if name in page.own_fields)
            raise InputError(f"The page {page.name!r} needs a server with {named or 'these values'}.")
        if (key := tuple(raw.items())) not in seen:
            seen.add(key)
            sliders = [name for name in values if name not in menus and name not in idle]
            yield Branch(raw, [_axis(page, settings, name, values[name]) for name in sliders], idle, series)


def _axis(page: Page, settings: Settings, name: str, values: Sequence[float]) -> Axis:
    """The default is always a stop, so that "no change" is exact."""
    default = settings.defaults[name]
    home = page.stand_ins.get(name, default)
    if not isinstance(default, int | float):
        raise InputError(f"{name} has no one number as its default, so a copy cannot give it a slider.")
    stops = sorted({*values, default, home})
    return Axis(name, [page.fields[name].text(stop) for stop in stops], stops.index(home), home == default)

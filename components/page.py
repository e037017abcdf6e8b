"""How a page describes itself. The shared components turn that into a layout and callbacks."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from jobladder.components.fields.result_in_use import ResultInUse
from jobladder.components.jobs.kind import JobKind
from jobladder.model_core.settings.fields import Field

Content = dict[str, Any]  # a chart, table, row of cards or text, as plain JSON values
View = Mapping[str, Content]  # by the name of its slot
Condition = Mapping[str, Sequence[str]]  # it holds if each of these menus has one of its options


@dataclass(frozen=True)
class Settings:
    """Checked settings. `given` holds those the user set, and `settings[name]` falls back on `defaults`."""

    given: Mapping[str, Any]
    defaults: Mapping[str, Any]

    def __getitem__(self, name: str) -> Any:
        return self.given[name] if name in self.given else self.defaults[name]

    def among(self, names: Container[str]) -> dict[str, Any]:
        """Those of `names` that the user set."""
        return {name: value for name, value in self.given.items() if name in names}

    def meet(self, condition: Condition) -> bool:
        return all(self[name] in options for name, options in condition.items())


@dataclass(frozen=True)
class Ranges:
    """Sliders that suit the model `when` its menus stand so, and their usual `stops` in a published copy.

    A menu or a switch that changes a slider's range resets a value that lies outside the new one.
    """

    when: Condition
    sliders: Mapping[str, tuple[float, float, float]]  # lowest, highest, notch
    stops: Mapping[str, Sequence[float]] = field(default_factory=dict)


@dataclass(frozen=True)
class Switch:
    """Buttons that each set several settings at once. One that a side leaves out goes back to its default."""

    label: str
    sides: Mapping[str, Mapping[str, str]]  # by their labels
    note: Callable[[Settings, str | None], str]  # one line under the buttons, given the side that holds

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for values in self.sides.values() for name in values))

    def side(self, settings: Settings, ignored: Container[str] = ()) -> str | None:
        """The one that holds, if any."""
        names = [name for name in self.names if name not in ignored]
        for label, values in self.sides.items():
            if all(settings[name] == values.get(name, settings.defaults[name]) for name in names):
                return label
        return None


@dataclass(frozen=True)
class Opening:
    """Settings that the browser adds to a link that leaves them out, and that then follow the user.

    It adds none if the link has one of `unless`, lacks one of `needs`, or does not meet `when`.
    """

    sets: Mapping[str, str]
    unless: Sequence[str]  # the first is the menu that records the user's own choice
    needs: Sequence[str] = ()
    when: Condition = field(default_factory=dict)
    then: "Opening | None" = None  # tried next, whatever became of this one

    @property
    def steps(self) -> list["Opening"]:
        return [self, *(self.then.steps if self.then else ())]


class Wording(NamedTuple):
    """A control's label under the present settings, and a line under it."""

    label: str
    remark: str = ""


@dataclass(frozen=True)
class Subject:
    """Whose economy a figure shows, in the words of its subtitle."""

    economy: str
    who: str = ""  # a group, which is also the name of its line
    chosen_by: str = ""  # the setting that picks `who`
    peers: Sequence[str] = ()  # every group: a figure that names several is not about `who`
    traces: Sequence[str] = ("This economy",)  # other names of the line that the changes should name
    covers: Sequence[str] = ()  # the settings that these words state, and that are not listed as changes
    shared: Sequence[str] = ()  # settings that the baseline follows, and that its legend leaves out
    brief: Mapping[str, str] = field(default_factory=dict)  # shorter labels, by setting
    source: str = ""  # follows "Simulated with jobladder"
    dollars_of: int | None = None  # the year that a subtitle gives to an amount of money
    short_economy: str = ""  # says as much as `economy`, for a pin's name that would be too long


@dataclass(frozen=True)
class Model:
    """The settings that a model's pages share. Those not in `up_front` go in the drawer."""

    name: str
    label: str
    fields: Mapping[str, Field]
    up_front: Sequence[str]
    defaults: Callable[[Mapping[str, Any]], Mapping[str, Any]]  # they may depend on what is given
    check: Callable[[Settings], object]  # raises InputError for values that do not go together
    on_release: bool = False  # too slow for a drag: a slider takes effect when it is let go
    origin: str = ""  # what a slider calls its default, where "published" would be untrue
    part_of: str = ""  # the name of a model whose settings these are too
    origins: Callable[[Settings], Mapping[str, str]] | None = None  # `origin` by slider, where it varies
    switch: Switch | None = None  # above the other controls
    subject: Callable[[Settings], Subject] | None = None  # for subtitles; without it they name the model
    terms: Mapping[str, str] = field(default_factory=dict)  # explained wherever a page's words use them
    stops: Mapping[str, Sequence[float]] = field(default_factory=dict)  # of its sliders, in a published copy
    ranges: Sequence[Ranges] = ()  # in place of the fields' own sliders, and of `stops`
    #: Controls that stand up front while a condition holds. A menu or switch that ends it drops their value.
    only_when: Mapping[str, Condition] = field(default_factory=dict)
    openings: Sequence[Opening] = ()
    #: What to say of settings in the address that only a sister page takes, given this one's names.
    passed_over: Callable[[Mapping[str, Any], Container[str]], Sequence[str]] | None = None
    result_in_use: ResultInUse | None = None  # if a search can set its settings

    @property
    def scope(self) -> str:
        """Settings follow the user among the pages of one scope. On others they wait as `scope.name`."""
        return self.part_of or self.name


@dataclass(frozen=True)
class Slot:
    """A place on a page for one piece of content, `span` sixths of the width wide."""

    name: str
    kind: str  # "chart", "table", "cards", "text", or one that a script in assets/ paints
    title: str = ""
    about: str = ""
    span: int = 6
    qualifier: str = ""  # follows its cards' labels in the table of pins, to tell rows of cards apart
    optional: bool = False  # it starts hidden, and `blocks.HIDDEN` hides it again
    sets: str = ""  # the menu that a click on it sets; a published copy then has all its options


@dataclass(frozen=True)
class Heading:
    title: str
    about: str = ""


@dataclass(frozen=True)
class Tab:
    """The parts after it, up to the next, are its panel. `?tab=name` opens it."""

    name: str
    title: str
    needs_server: bool = False  # so a published copy leaves it out


@dataclass(frozen=True)
class Fold:
    """Some of a page's own controls, folded away under a title."""

    title: str
    names: Sequence[str]


@dataclass(frozen=True)
class Preset:
    """A button that replaces the settings, or with `keep` adds to them. It is offered only `when`."""

    label: str
    settings: Mapping[str, str]
    keep: bool = False
    when: Condition = field(default_factory=dict)
    clears: Sequence[str] = ()  # settings that it resets in spite of `keep`


@dataclass(frozen=True)
class Topic:
    """Settings that a page's own content leads to. A published copy solves around each of a page's topics.

    With `offers`, a copy varies only those controls, and by default over those values.
    """

    settings: Mapping[str, str]
    tries: Mapping[str, str] = field(default_factory=dict)  # changes that its words ask for
    still: bool = False  # it does not follow the controls
    offers: Mapping[str, Sequence[str]] = field(default_factory=dict)
    controls: Sequence[str] = ()  # they stand first in the panel while it is open


@dataclass(frozen=True)
class Code:
    """Python that defines a function `results`, and its arguments for a scenario and for the baseline.

    Pinned scenarios take the arguments named in `shared` from the view, to be compared like for like.
    """

    definitions: str
    arguments: Mapping[str, Any]
    baseline: Mapping[str, Any] | None = None
    shared: Sequence[str] = ()


class Brief(NamedTuple):
    """One printed page that stands alone. Its parts come in this order, and its source and link follow."""

    title: str
    subtitle: str
    answer: Content  # a text
    cards: Content
    charts: Mapping[str, Content]  # by their titles, side by side
    notes: Mapping[str, Sequence[str]]  # points by their headings, in two columns; one alone is a paragraph


class Figure(NamedTuple):
    """A row in the table of pinned scenarios. Rows with one label are set side by side."""

    label: str
    value: float | None
    text: str


@dataclass(frozen=True, kw_only=True)
class Page:
    """`draw` fills slots while a slider moves; `draw_at_rest` fills the slow ones once it stops.

    `align_pin(now, pinned, view)` returns a pin's `view`, made to compare fairly with the current one. The
    view may lack the slots drawn at rest, and is cached, so it must not be changed in place.
    `figures(view)` picks from a whole view what the table of pins shows after the page's cards.
    Content marked `draft` is drawn again at rest, and a download waits for that.
    """

    name: str
    path: str
    title: str
    model: Model
    question: str = ""  # what the page answers, as its heading
    credit: str = ""  # whose model it is
    under: str = ""  # the heading that lists it in the navigation, which may be another page's title
    body: Sequence[Slot | Heading | Tab]
    first_tab: Callable[[Settings], str | None] | None = None  # the one to open, if the URL names none
    draw: Callable[[Settings], dict[str, Content]]
    draw_at_rest: Callable[[Settings], dict[str, Content]] | None = None
    #: Those of its slots that are sent first. It should remember its work, which `draw_at_rest` repeats.
    draw_first_at_rest: Callable[[Settings], dict[str, Content]] | None = None
    own_fields: Mapping[str, Field] = field(default_factory=dict)
    own_defaults: Callable[[Mapping[str, Any]], Mapping[str, Any]] | None = None  # by what is given
    own_ranges: Sequence[Ranges] = ()
    own_first: bool = False  # its own controls stand above the model's
    fold: Fold | None = None
    own_up_front: Sequence[str] | None = None  # in place of the model's `up_front`
    presets: Sequence[Preset] = ()
    topics: Sequence[Topic] = ()
    #: The options of these menus that a published copy has, unless others are chosen.
    in_a_copy: Mapping[str, Sequence[str]] = field(default_factory=dict)
    #: What `draw` uses in place of a model's default until the user sets it, so that the control shows it.
    stand_ins: Mapping[str, Any] = field(default_factory=dict)
    opening: Opening | None = None  # before the model's; "Reset all" goes back to it
    wording: Callable[[Settings], Mapping[str, Wording]] | None = None  # by control
    code: Callable[[Settings], Code] | None = None  # for "Show the code"
    brief: Callable[[Settings], Brief] | None = None  # for "Download a one-page brief", which needs a server
    job: JobKind | None = None  # work that the user starts; such a page is never cached
    align_pin: Callable[[Settings, Settings, View], View] | None = None
    figures: Callable[[View], Iterable[Figure]] | None = None
    idle: Callable[[Settings], Sequence[str]] | None = None  # controls that do nothing now, and so are hidden
    #: For a setting that only some slots depend on, their names. The other slots' captions leave it out.
    reach: Callable[[Settings], Mapping[str, Container[str]]] | None = None
    uncached: Callable[[Settings], bool] | None = None  # whether the view rests on more than its settings
    drawn_with: Callable[[Settings], Settings] | None = None  # if `draw` puts other settings in their place
    situation: Callable[[Settings], str] | None = None  # ends every subtitle, as a shock's size would
    sources: Callable[[Settings], Mapping[str, str]] | None = None  # of slots not drawn from settings
    #: A scenario's settings that pins take from the view, as they do the page's own.
    pins_share: Sequence[str] = ()
    pins_keep: Sequence[str] = ()  # the page's own settings that are part of a scenario
    #: Those of `pins_keep` that a pin made here holds even at their defaults. Other pins take the view's.
    pins_fix: Sequence[str] = ()
    name_pin: Callable[[Settings], Sequence[str]] | None = None  # phrases, in place of the usual ones

    @property
    def fields(self) -> dict[str, Field]:
        result = self.model.result_in_use
        return {**self.model.fields, **self.own_fields, **({result.name: result} if result else {})}

    @property
    def scenario_fields(self) -> dict[str, Field]:
        """What a pin made here holds."""
        return {**self.model.fields, **{name: self.own_fields[name] for name in self.pins_keep}}

    @property
    def ranges(self) -> list[Ranges]:
        return [*self.model.ranges, *self.own_ranges]

    @property
    def up_front(self) -> Sequence[str]:
        return self.model.up_front if self.own_up_front is None else self.own_up_front

    def picks(self, topic: Topic) -> dict[str, str]:
        """Those of a topic's settings that tell it from the page's other topics."""
        own = (name for name in topic.settings if name in self.own_fields and name not in topic.offers)
        return {name: topic.settings[name] for name in own}

    def hidden(self, settings: Settings) -> list[str]:
        """The controls that are idle, or whose condition does not hold."""
        absent = (name for name, when in self.model.only_when.items() if not settings.meet(when))
        return [*(self.idle(settings) if self.idle else ()), *absent]

    def from_result(self, settings: Settings) -> list[str]:
        """The settings that stand as a search found them."""
        result = self.model.result_in_use
        return result.standing(settings.given) if result else []

    def ignored(self, settings: Settings) -> list[str]:
        """The settings that nothing on the page depends on, whether or not their controls are hidden."""
        reach = self.reach(settings) if self.reach else {}
        return [*self.hidden(settings), *(name for name, slots in reach.items() if not slots)]

    def as_drawn(self, settings: Settings) -> Settings:
        return self.drawn_with(settings) if self.drawn_with else settings

    def supplied(self, settings: Settings) -> dict[str, Any]:
        """The model's settings that this page shows in place of the user's, or for want of them."""
        drawn = self.drawn_with(settings).among(self.model.fields) if self.drawn_with else {}
        unset = {name: value for name, value in self.stand_ins.items() if name not in settings.given}
        return unset | {name: value for name, value in drawn.items() if value != settings[name]}

    def as_shown(self, settings: Settings) -> Settings:
        """With what the page supplies, as a pin, a file or a link must hold them."""
        given = {**settings.given, **self.supplied(settings)}
        return Settings(given, {**settings.defaults, **self.model.defaults(given)})

    @property
    def slots(self) -> dict[str, Slot]:
        return {part.name: part for part in self.body if isinstance(part, Slot)}


def chart_slot(name: str, title: str, about: str = "", span: int = 2) -> Slot:
    return Slot(name, "chart", title, about, span)


def table_slot(name: str, title: str, about: str = "", span: int = 6) -> Slot:
    return Slot(name, "table", title, about, span)


SUMMARY = Slot("summary", "text")
HEADLINES = Slot("headlines", "cards")

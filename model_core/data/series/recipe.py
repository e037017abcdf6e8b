"""Recipes, which chain operations over named inputs, and what building one gives."""

import contextlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from jobladder.model_core.data.series.operations import OPERATIONS
from jobladder.model_core.data.series.reader import read_series
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.data.tables.reader import Source
from jobladder.model_core.data.tables.table import listed
from jobladder.model_core.errors import InputError
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.settings.fields import quoted

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class RecipeInput:
    """`reading` holds the keywords of `read_series` that its file needs."""

    name: str
    description: str = ""
    source: str = ""
    fred: str = ""
    frequency: str = ""
    reading: Mapping[str, Any] = field(default_factory=dict)

    @property
    def where(self) -> str:
        return "; ".join(filter(None, (self.fred and f"FRED {self.fred}", self.source)))


@dataclass(frozen=True)
class Step:
    """`operands` holds names of series, or numbers."""

    name: str
    operation: str
    operands: Mapping[str, str | float]
    settings: Mapping[str, Any]
    description: str = ""

    @property
    def uses(self) -> list[str]:
        return [operand for operand in self.operands.values() if isinstance(operand, str)]


@dataclass(frozen=True)
class Recipe(Displayed):
    """Steps that build a series from named inputs, from `read_recipe` or `published_recipes`.

    Attributes:
        title, description: What it builds.
        inputs: The series that it needs, by name.
        steps: Its operations, in order.
        notes: On how its file was read.
    """

    title: str
    description: str
    inputs: Mapping[str, RecipeInput]
    steps: tuple[Step, ...]
    notes: tuple[str, ...] = ()  # on how its file was read

    _CAPTION = ("title",)

    def steps_for(self, step: str | None = None) -> list[Step]:
        """What it takes to build a step.

        Args:
            step: A step's name; by default the last.

        Returns:
            That step and those it rests on, in order.
        """
        names = [each.name for each in self.steps]
        wanted = {names[-1] if step is None else str(step).strip().lower()}
        if not wanted <= set(names):
            raise InputError(
                f"The recipe has no step {quoted(step)}: choose from {listed(names, 30)}.", "step"
            )
        for each in reversed(self.steps):
            if each.name in wanted:
                wanted.update(each.uses)
        return [each for each in self.steps if each.name in wanted]

    def lacks(self, given: Iterable[str] = (), step: str | None = None) -> list[RecipeInput]:
        """What is missing to build a step.

        Args:
            given: The names of the inputs at hand.
            step: A step's name; by default the last.

        Returns:
            The inputs that are still needed.
        """
        needed = {name for each in self.steps_for(step) for name in each.uses} - set(given)
        return [each for name, each in self.inputs.items() if name in needed]

    def parts(self, given: Iterable[str]) -> list[str]:
        """What can be built from some of the inputs.

        Args:
            given: The names of the inputs at hand.

        Returns:
            The names of the furthest steps that they are enough for.
        """
        known, furthest = set(given), list[str]()
        for step in self.steps:
            if known.issuperset(step.uses):
                known.add(step.name)
                furthest = [*(name for name in furthest if name not in step.uses), step.name]
        return furthest

    def _shown(self) -> "pd.DataFrame":
        import pandas as pd

        rows = [(each.name, each.operation, ", ".join(each.uses), each.description) for each in self.steps]
        return pd.DataFrame(rows, columns=["step", "operation", "uses", "description"])


@dataclass(frozen=True)
class BuiltStep:
    """`before` holds the series that went in, by their role. `notes` are those that this step added."""

    name: str
    operation: str
    description: str
    before: Mapping[str, Series]
    after: Series
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Build:
    """What `build_recipe` made.

    Attributes:
        recipe: The recipe followed.
        steps: Each step built, with the series before and after it.
    """

    recipe: Recipe
    steps: tuple[BuiltStep, ...]

    @property
    def series(self) -> Series:
        """The last step's series, with the recipe's notes."""
        last = self.steps[-1].after
        return last.with_values(last.values, *self.recipe.notes)

    def to_frame(self) -> "pd.DataFrame":
        """The frame of the built `series`."""
        return self.series.to_frame()

    def _repr_html_(self) -> str:
        return self.series._repr_html_()


def build_recipe(
    recipe: Recipe, inputs: Mapping[str, Series | Source], step: str | None = None, *, fill: bool = False
) -> Build:
    """Build a series by a recipe.

    Args:
        recipe: From `read_recipe` or `published_recipes`.
        inputs: Series, paths or files' bytes, by name. Only those that the step rests on are needed.
        step: A step's name; by default the last.
        fill: Whether to fill the inputs' gaps by straight lines first.

    Returns:
        The built `series`, and each step on the way.
    """
    if not isinstance(recipe, Recipe):
        raise InputError("recipe must be a Recipe, from read_recipe or published_recipes.", "recipe")
    check_input_names(recipe, inputs)
    if lacking := recipe.lacks(inputs, step):
        names = ", ".join(each.name + f" ({each.where})" * bool(each.where) for each in lacking)
        parts = recipe.parts(inputs)
        advice = f" With what you gave, step can be {listed(parts)}." if parts else ""
        raise InputError(f"The recipe still lacks {names}.{advice}", "inputs")
    known = {each.name: _read(each, inputs[each.name]) for each in recipe.lacks((), step)}
    known = {name: series.filled(None) for name, series in known.items()} if fill else known
    built = []
    for each in recipe.steps_for(step):
        built.append(_run(each, known))
        known[each.name] = built[-1].after
    return Build(recipe, tuple(built))


def check_input_names(recipe: Recipe, names: Iterable[str]) -> None:
    for name in names:
        if name not in recipe.inputs:
            choices = listed(recipe.inputs, 30)
            raise InputError(f"The recipe has no input {quoted(name)}: choose from {choices}.", "inputs")


def _read(wanted: RecipeInput, given: Series | Source) -> Series:
    try:
        series = given if isinstance(given, Series) else read_series(given, **wanted.reading)
    except InputError as error:
        raise InputError(f"Input {quoted(wanted.name)}: {error}", error.field) from None
    if wanted.frequency not in ("", series.frequency) and not isinstance(given, Series):
        with contextlib.suppress(InputError):  # the file may list several frequencies
            series = read_series(given, **{"frequency": wanted.frequency, **wanted.reading})
    if wanted.frequency not in ("", series.frequency):
        raise InputError(
            f"Input {quoted(wanted.name)} must be {wanted.frequency}, but it is {series.frequency}.", "inputs"
        )
    return series.renamed(wanted.name)


def _run(step: Step, known: Mapping[str, Series]) -> BuiltStep:
    operation = OPERATIONS[step.operation]
    before = {role: known[name] for role, name in step.operands.items() if isinstance(name, str)}
    operands = [before.get(role, step.operands.get(role)) for role in operation.operands]
    try:
        after = operation.run(*operands, **step.settings).renamed(step.name)
    except InputError as error:
        raise InputError(f"Step {quoted(step.name)}: {error}", error.field) from None
    inherited = {note for series in before.values() for note in series.notes}
    notes = tuple(note for note in after.notes if note not in inherited)
    return BuiltStep(step.name, step.operation, step.description or operation.label, before, after, notes)

"""The library's names, signatures and documented attributes."""

import inspect
import re
from collections.abc import Mapping
from pathlib import Path

import jobladder
from jobladder.app import create_app

from .outputs import outline
from .samples import objects

# The other classes are results, which only the library makes.
MADE_BY_USERS = {
    "InputError", "NamedScenario", "LadderParameters", "CrisisParameters", "HouseholdParameters", "Target",
    "Progress", "PolicyProgress",
}  # fmt: skip
OPERATORS = ("__add__", "__sub__", "__mul__", "__truediv__")
_OWN_DOCS = {
    ("Household", "Displacement"): "households", ("BestPolicy", "PolicyProgress"): "policy",
    ("Panel", "EventStudy"): "event-study", ("SurveyMoments",): "survey",
}  # fmt: skip
# The docs use these words, but for something else.
_INTERNAL = {
    "SteadyState": "low", "Panel": "age household name outcome weight year", "Series": "period step",
    "HouseholdSolution": "economy value", "Recipe.steps": "description settings", "Progress": "count index",
}  # fmt: skip


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    return {
        "positional": [p.name for p in named if p.kind != p.KEYWORD_ONLY],
        "keywords": {p.name: True for p in named if p.kind != p.POSITIONAL_ONLY},
        "variadic": {p.kind.name: True for p in parameters if p not in named},
        "required": [p.name for p in named if p.default is p.empty],
        "defaults": {p.name: _default(p.default) for p in named if p.default is not p.empty},
    }


def _default(value):
    if hasattr(value, "to_dict"):
        return value.to_dict()
    return value if isinstance(value, str | int | float | None) else repr(value)


def names(folder, pinned):
    found = {"app.create_app": signature(create_app)}
    for name in jobladder.__all__:
        value = getattr(jobladder, name)
        if isinstance(value, Mapping):
            found[name] = list(value)
        elif not inspect.isclass(value):
            found[name] = signature(value)
        else:
            bases = [base for base in value.__mro__[1:] if issubclass(base, Exception) or base is tuple]
            found[name] = {"bases": {base.__name__: True for base in bases}}
            if name in MADE_BY_USERS:
                found[name] |= signature(value)
    return found


def attributes(folder, pinned):
    """A release's docs say which attributes are public. Afterwards its snapshot does."""
    found = {}
    for kind, example in objects(folder).items():
        wanted = pinned.get(kind, ()) if pinned else _documented(kind, example)
        found[kind] = {name: _attribute(example, name) for name in wanted if hasattr(example, name)}
    return found


def _attribute(example, name):
    value = getattr(example, name)
    if name in OPERATORS or not callable(value):
        return True
    if name == "to_dict":
        return signature(value) | {"gives": outline(value())}
    return signature(value) | ({"gives": list(value().columns)} if name == "to_frame" else {})


def _documented(kind, example):
    docs = Path(jobladder.__file__).with_name("docs")
    pages = [page for starts, page in _OWN_DOCS.items() if kind.startswith(starts)] or ["library"]
    text = "".join((docs / f"{page}.md").read_text(encoding="utf-8") for page in (*pages, "parameters"))
    code = " ".join(re.findall(r"`([^`\n]+)`", text))
    words = set(re.findall(r"\b[A-Za-z]\w*", code)) - set(_INTERNAL.get(kind, "").split())
    if kind == "Cycle":
        words |= set(example.moments)
    if kind.endswith("Parameters"):
        words |= set(inspect.signature(getattr(jobladder, kind)).parameters)
    return sorted(words) + list(OPERATORS) * (kind == "Series")

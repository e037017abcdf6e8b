"""Whatever is public explains its arguments and its result, under `Args:` or `Attributes:` and `Returns:`."""

import functools
import inspect
import re

import pytest

import jobladder


def public():
    for name in jobladder.__all__:
        value = getattr(jobladder, name)
        if callable(value):
            yield pytest.param(value, id=name)
        if not inspect.isclass(value):
            continue
        ours = [base for base in reversed(value.__mro__) if base.__module__.startswith("jobladder")]
        for key, member in {key: member for base in ours for key, member in vars(base).items()}.items():
            if isinstance(member, property):
                member = member.fget
            elif isinstance(member, functools.cached_property):
                member = member.func
            elif isinstance(member, staticmethod | classmethod):
                member = member.__func__
            if inspect.isfunction(member) and not key.startswith("_"):
                yield pytest.param(member, id=f"{name}.{key}")


def explained(docstring):
    """The names before the colon of each entry, as in `start, end: The first and last months.`"""
    sections = re.findall(r"^(?:Args|Attributes):\n((?: +.*\n?)+)", docstring, re.M)
    entries = re.findall(r"^    (\S[\w*, ]*): \S", "".join(sections), re.M)
    return {name.strip("* ") for entry in entries for name in entry.split(",")}


@pytest.mark.parametrize("value", list(public()))
def test_the_docstring_explains_each_argument_and_the_result(value):
    docstring = inspect.cleandoc(value.__doc__ or "")
    assert docstring
    if inspect.isclass(value) and issubclass(value, Exception) and "__init__" not in vars(value):
        return
    signature = inspect.signature(value)
    assert explained(docstring) == set(signature.parameters) - {"self", "cls"}
    # The one line of a property, or of a method without arguments, is about its result.
    if inspect.isfunction(value) and list(signature.parameters) != ["self"]:
        assert ("\nReturns:\n" in docstring) == (signature.return_annotation is not None)

"""The commands' flags and the dashboard's URLs: their names, their defaults and values that they accept."""

import argparse
import contextlib
import re
from unittest import mock

from jobladder.app import create_app
from jobladder.cli import main
from jobladder.pages.catalogue import PAGES


def _accepted(read, described, pinned):
    """The choices, or the closed ends of the range, that `read` takes. A snapshot's are tried again."""
    choices = re.search(r"one of ([\w-]+(?:, [\w-]+)*)", described)
    ends = re.findall(r"(?:from|to) (-?\$?\d[\d.,e+-]*(?<![.,]))", described.replace(" trillion", "e+12"))
    ends = [re.sub("[$,]", "", end) for end in ends]
    found = {}
    for text in pinned.get("accepts", choices[1].split(", ") if choices else ends):
        with contextlib.suppress(ValueError, argparse.ArgumentTypeError):
            read(text)
            found[text] = True
    return found


class _Built(BaseException):
    """Stops the command once it has a parser."""


def _parser(words):
    def stop(parser, *_):
        raise _Built(parser)

    try:
        with mock.patch.object(argparse.ArgumentParser, "parse_args", stop):
            main([*words, "--help"])
    except _Built as built:
        [parser] = built.args
    for word in words:
        parser = _subcommands(parser)[word]
    return parser


def _subcommands(parser):
    groups = [action for action in parser._actions if isinstance(action, argparse._SubParsersAction)]
    return groups[0].choices if groups else {}


def _flag(action, pinned):
    default, explanation = action.default, action.help or ""
    # Some flags default to None only so that the command can tell whether they were given.
    if default is None and action.type and (stated := re.search(r"\(default: (\S+)\)$", explanation)):
        default = action.type(stated[1])
    found = {
        "default": default,
        "values": action.nargs,
        "repeats": isinstance(action, argparse._AppendAction),
    }
    if action.type:
        found["accepts"] = _accepted(action.type, explanation, pinned)
    return found


def flags(folder, pinned, words=()):
    parser, command = _parser(words), " ".join(("jobladder", *words))
    actions = [action for action in parser._actions if not isinstance(action, argparse._SubParsersAction)]
    old = pinned.get(command, {}).get("flags", {})
    found = {
        command: {
            "positional": [action.nargs for action in actions if not action.option_strings],
            "required": [
                (action.option_strings or [action.dest])[0] for action in actions if action.required
            ],
            "flags": {flag: _flag(a, old.get(flag, {})) for a in actions for flag in a.option_strings},
        }
    }
    for word in _subcommands(parser):
        found |= flags(folder, pinned, (*words, word))
    return found


def pages(folder, pinned):
    found = {}
    for page in PAGES:
        path, defaults = f"/{page.path}", page.model.defaults({})
        old = pinned.get(path, {}).get("keys", {})
        keys = {
            name: {
                "default": defaults.get(name, field.default),
                "accepts": _accepted(field.read, field.allowed, old.get(name, {})),
            }
            for name, field in page.fields.items()
        }
        found[path] = {"scope": page.model.scope, "keys": keys}
    return found


def site(folder, pinned):
    server, routes = create_app("/").server, {}
    for rule in server.url_map.iter_rules():
        if not rule.rule.startswith(
            ("/_dash", "/_reload", "/_favicon", "/plotly-")
        ):  # these follow a library
            methods = routes.setdefault(re.sub(r"<[^>]*>", "*", rule.rule), {})
            methods |= dict.fromkeys(sorted(rule.methods - {"HEAD", "OPTIONS"}), True)
    layout = server.test_client().get("/_dash-layout").text
    keys = re.findall(r"\w+", re.search(r"siteKeys\W+?\[(.*?)\]", layout)[1])
    return {"routes": routes, "keys": dict.fromkeys(keys, True)}

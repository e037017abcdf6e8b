"""The docs' examples run, their links lead somewhere, and their reference is complete.

A page's examples run in order in one empty folder, and its Python blocks share their variables.
`<!-- slow -->` on the line above a block leaves it out. Commands that serve are left out too.
"""

import re
import runpy
import shlex
from pathlib import Path
from urllib.parse import unquote

import pytest

import jobladder
from jobladder.cli import main

ROOT = Path(__file__).parents[2]
DOCS = sorted((ROOT / "docs").rglob("*.md"))
BLOCK = re.compile(r"^(?P<slow><!-- slow -->\n+)?```(?P<language>\w*)\n(?P<code>.*?)^```$", re.M | re.S)

each_page = pytest.mark.parametrize("page", [ROOT / "README.md", *DOCS], ids=lambda page: page.name)


def read(page):
    return page.read_text(encoding="utf-8")


def prose(page):
    return BLOCK.sub("", read(page))


def links(page):
    return re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def serves(arguments):
    first = arguments[0] if arguments else "serve"
    return first == "serve" or (first.startswith("-") and first not in ("-h", "--help", "--version"))


def run_command(line, capsys):
    arguments, saved_to = shlex.split(line, comments=True)[1:], None
    if arguments[-2:-1] == [">"]:
        *arguments, _, saved_to = arguments
    if serves(arguments):
        return
    capsys.readouterr()
    try:
        status = main(arguments)
    except SystemExit as stop:  # --help and --version
        status = stop.code
    printed = capsys.readouterr()
    assert status == 0, f"{line}\n{printed.err}"
    if saved_to:
        Path(saved_to).write_text(printed.out, encoding="utf-8")


@each_page
def test_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text, variables = read(page), {"__name__": "example"}
    blocks = list(BLOCK.finditer(text))
    assert 2 * len(blocks) == text.count("```"), "a block is indented or unclosed, and would not be run"
    for block in blocks:
        if block["slow"]:
            continue
        if block["language"] == "python":
            padding = "\n" * text.count("\n", 0, block.start("code"))  # so that tracebacks give the line
            exec(compile(padding + block["code"], str(page), "exec"), variables)
        elif block["language"] != "text":
            for line in re.findall(r"^jobladder(?: .*)?$", block["code"].replace("\\\n", " "), re.M):
                run_command(line, capsys)


@each_page
def test_relative_links_resolve(page):
    for link in links(page):
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_links_to_every_page():
    assert {page.relative_to(ROOT).as_posix() for page in DOCS} <= set(links(ROOT / "README.md"))


def test_the_generated_reference_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "reference.py"))
    assert read(script["PAGE"]) == script["reference"](), "run python scripts/reference.py"


def test_the_library_page_lists_every_public_name():
    listed = set(re.findall(r"`(\w+)[`(]", prose(ROOT / "docs" / "reference" / "library.md")))
    assert set(jobladder.__all__) - listed == set()

"""Imports run one way, shared code knows no page or model, and every folder of code ships."""

import ast
import functools
import graphlib
import re
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import pytest

from jobladder.model_core.settings.scenarios import MODELS
from jobladder.pages.catalogue import PAGES

ROOT = Path(__file__).parents[2]
#: Each may import from its own layer and from those before it.
LAYERS = {"model_core": 0, "cache": 1, "components": 2, "pages": 3, "app": 4, "cli": 4, "wsgi": 4}
#: Within the core and within the job ladder too, each part may import only from those before it.
CORE = (
    *("errors", "files", "notebook", "plotting", "settings", "numerics", "verdicts", "rounding", "sentences"),
    *("data", "crises", "households", "ladder"),
)
LADDER = (
    *("places", "parameters", "statistics", "attributes", "economy", "month", "measuring"),
    *("calibrations", "groups", "chosen_economy"),
    *("solvers.steady", "solvers.impulse", "solvers.cycle", "pooling"),
    *("steady_notes", "steady", "impulse", "cycle", "us", "minimum_wage", "scenario"),
    "us.fitting",  # one of its targets is the effect of a minimum wage
    *("paper", "estimation", "sweep"),
)
MODEL_FOLDERS = {"crises", "households", "ladder"}
NAMES = {*MODELS, *(page.name for page in PAGES), *(page.model.name for page in PAGES)}
#: Names that shared code needs as plain words. It may still not compare a name with them.
PLAIN_WORDS = {"data", "model", "paper"}
#: An example of a path prefix, in an error message.
EXAMPLE = "/econ101/ladder"


def files(layer):
    found = sorted((ROOT / layer).rglob("*.py")) or [ROOT / f"{layer}.py"]
    return {path.relative_to(ROOT).as_posix(): tree_of(path) for path in found}


@functools.cache
def tree_of(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def imports(path, tree):
    """Dotted names, from anywhere in the file. A string that names a module of ours is a lazy import."""
    package = ".".join(("jobladder", *Path(path).parent.parts))
    for node in ast.walk(tree):
        match node:
            case ast.Import():
                yield from (alias.name for alias in node.names)
            case ast.ImportFrom():
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{module}.{alias.name}" for alias in node.names)
            case ast.Call(
                func=ast.Attribute(attr="import_module") | ast.Name(id="import_module" | "__import__"),
                args=[ast.Constant(value=str(name)), *_],
            ):
                yield name
            case ast.Constant(value=str(name)) if re.fullmatch(r"jobladder(\.\w+)+", name):
                yield name


def upward(path, tree):
    own = LAYERS[Path(path).parts[0].removesuffix(".py")]
    ours = (name for name in imports(path, tree) if name.startswith("jobladder."))
    return {name for name in ours if LAYERS.get(name.split(".")[1], own) > own}


def named(tree):
    """The pages and models that a file's imports, identifiers and strings name."""
    texts = (value for node in ast.walk(tree) for _, value in ast.iter_fields(node) if isinstance(value, str))
    apart = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", " ".join(texts).replace(EXAMPLE, ""))
    words = f"-{re.sub('[^a-z]+', '-', apart.lower())}-"
    found = {name for name in NAMES - PLAIN_WORDS if f"-{name}-" in words}
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare) and ".name" in ast.unparse(node):
            found |= NAMES & {part.value for part in ast.walk(node) if isinstance(part, ast.Constant)}
    return found


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    assert {path: found for path, tree in files(layer).items() if (found := upward(path, tree))} == {}


@functools.cache
def core_imports():
    """For each module of the core, those of the core that it imports when it runs, also inside a function."""
    trees = {
        "jobladder." + path.removesuffix(".py").replace("/", "."): tree
        for path, tree in files("model_core").items()
    }

    def sources(tree):
        if isinstance(tree, ast.ImportFrom):
            yield from (tree.module, *(f"{tree.module}.{alias.name}" for alias in tree.names))
        elif not (isinstance(tree, ast.If) and ast.unparse(tree.test) == "TYPE_CHECKING"):
            for node in ast.iter_child_nodes(tree):
                yield from sources(node)

    return {name: trees.keys() & sources(tree) for name, tree in trees.items() if "__init__" not in name}


def part_of(module, package, parts):
    """The longest of `parts` that holds it. It fails for a module that has been given no place."""
    return max((part for part in parts if f"{module}.".startswith(f"{package}.{part}.")), key=len)


@pytest.mark.parametrize(
    ("package", "parts"), [("jobladder.model_core", CORE), ("jobladder.model_core.ladder", LADDER)]
)
def test_each_part_of_the_core_imports_only_from_those_before_it(package, parts):
    inside = {name for name in core_imports() if name.startswith(f"{package}.")}
    place = {name: parts.index(part_of(name, package, parts)) for name in inside}
    pairs = ((name, used) for name in inside for used in core_imports()[name] & inside)
    assert [(name, used) for name, used in pairs if place[used] > place[name]] == []


def test_no_model_imports_another():
    for name, used in core_imports().items():
        assert len({module.split(".")[2] for module in (name, *used)} & MODEL_FOLDERS) <= 1, name


def test_no_modules_of_the_core_import_each_other():
    assert set(graphlib.TopologicalSorter(core_imports()).static_order()) == set(core_imports())


def test_the_core_uses_no_private_part_of_numba():
    used = {name for path, tree in files("model_core").items() for name in imports(path, tree)}
    public = re.compile(r"numba(\.\w+|\.(extending|types|core\.event)\.\w+|\.core\.(event|types|cgutils))?")
    assert [name for name in used if name.startswith("numba") and not public.fullmatch(name)] == []


def test_the_core_imports_nothing_of_the_web():
    for path, tree in files("model_core").items():
        assert not [name for name in imports(path, tree) if re.match("dash|flask|plotly", name)], path


def test_components_name_no_page_or_model():
    assert {path: found for path, tree in files("components").items() if (found := named(tree))} == {}


@pytest.mark.parametrize(
    "source",
    [
        "def later():\n    from jobladder.pages.catalogue import PAGES",
        "from jobladder import cli",
        "import jobladder.app",
        "from ...pages import catalogue",
        "HOME = 'jobladder.pages.catalogue'",
    ],
)
def test_an_upward_import_is_noticed(source):
    assert upward("components/site/frame.py", ast.parse(source))


@pytest.mark.parametrize(
    "source",
    [
        "from jobladder.model_core.ladder.groups import GROUPS",
        "def ladder_colours(): ...",
        "class EventStudyPanel: ...",
        "FIRST = 'Job ladder'",
        "page.name in ('data', 'other')",
    ],
)
def test_a_named_page_or_model_is_noticed(source):
    assert named(ast.parse(source))


def test_the_package_list_matches_the_folders():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    folders = {Path(path).parent for layer in LAYERS for path in files(layer)}
    packages = sorted(".".join(("jobladder", *folder.parts)) for folder in folders)
    assert sorted(project["tool"]["setuptools"]["packages"]) == packages
    assert [folder for folder in folders if not (ROOT / folder / "__init__.py").exists()] == []

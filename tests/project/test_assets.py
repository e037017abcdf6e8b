"""Scripts share one object, `jl`. Each may use only what was put there by the scripts loaded before it."""

import re

import pytest

from jobladder.app import PAGES
from jobladder.components.site.assets import FOLDER, load_order
from jobladder.components.site.dash_app import build_site

SCRIPTS = {path: (FOLDER / path).read_text(encoding="utf-8") for path in load_order(".js")}


def faults(scripts):
    """With none, every dependency points up the list, so there is no circle."""
    offered, found = set(), []
    for path, text in scripts.items():
        code = re.sub(r"(^|\s)//.*", "", text)
        own = set(re.findall(r"\bjl\.(\w+) = ", code))
        unpacked = re.findall(r"\w+", " ".join(re.findall(r"\{([^{}]*)\} = jl\b(?!\.)", code)))
        used = {*re.findall(r"\bjl\.(\w+)", code), *unpacked}
        found += [f"{path} uses {name} too early" for name in sorted(used - own - offered)]
        # Replacing another script's function would make that script call this one.
        patched = set(re.findall(r"\bjl\.(\w+)\.\w+ = ", code))
        patched |= {name for name in unpacked if re.search(rf"(?<![.\w]){name}\.\w+ = ", code)}
        found += [f"{path} overwrites {name}" for name in sorted((own | patched - {"painters"}) & offered)]
        offered |= own
    return found


def test_scripts_depend_one_way():
    assert faults(SCRIPTS) == []


def test_a_copy_lacks_only_the_posts_of_jobs_and_uploads():
    scripts = {path: (FOLDER / path).read_text(encoding="utf-8") for path in load_order(".js", copy=True)}
    assert [fault for fault in faults(scripts) if " uses post " not in fault] == []


@pytest.mark.parametrize(
    ("first", "second", "fault"),
    [
        ("jl.a = () => jl.b();", "jl.b = () => jl.a();", "a.js uses b too early"),
        ("const { b } = jl;", "jl.b = 1;", "a.js uses b too early"),
        ("jl.a = {};", "jl.a.show = () => 1;", "b.js overwrites a"),
        ("jl.a = {};", "const { a } = jl; a.show = () => 1;", "b.js overwrites a"),
    ],
)
def test_a_backward_dependency_is_found(first, second, fault):
    assert faults({"a.js": first, "b.js": second}) == [fault]


@pytest.mark.parametrize("suffix", [".css", ".js"])
def test_every_file_is_listed_once_with_the_components_first(suffix):
    listed = load_order(suffix)
    only_in_copies = [path for path in load_order(suffix, copy=True) if path not in listed]
    assert sorted(listed + only_in_copies) == sorted(
        path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob(f"*{suffix}")
    )
    trees = [path.split("/")[0] for path in listed]
    assert trees == sorted(trees, key=["components", "pages"].index)


def test_each_folder_mirrors_one_of_the_source():
    folders = {path.parent.relative_to(FOLDER) for path in FOLDER.rglob("*.*")}
    assert [folder for folder in folders if not (FOLDER.parent / folder / "__init__.py").exists()] == []


def test_the_components_name_no_page_or_model():
    names = re.compile(r"ladder|crises|household|event.study|calibration|lesson|replication|wage", re.I)
    for path in (FOLDER / "components").rglob("*.*s"):
        text = path.read_text(encoding="utf-8").replace("jobladder", "").replace("Jobladder", "")
        assert names.findall(text) == [] and not re.search(r"data-(slot|field)\^?=\w", text), path


def test_the_site_loads_them_in_order_under_a_prefix():
    client = build_site(PAGES, "/class/", jobs=0).server.test_client()
    linked = re.findall(r'"(/class/assets/[^"?]+\?[^"]+)"', client.get("/class/").text)
    for url, suffix in zip(linked, (".css", ".js"), strict=True):
        joined, end = client.get(url).text, 0
        for path in load_order(suffix):
            text = (FOLDER / path).read_text(encoding="utf-8")
            end = joined.index(text, end) + len(text)
            with client.get(f"/class/assets/{path}") as alone:
                assert alone.data == (FOLDER / path).read_bytes()

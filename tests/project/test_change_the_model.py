"""The guide to changing the model, followed to the letter in a copy of the source."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
GUIDE = (ROOT / "docs" / "how-to" / "change-the-model.md").read_text(encoding="utf-8")

_WHAT_FOLLOWS = """
test_leisure_adds_to_home_production()

import runpy
import jobladder
from jobladder.cli import main
from jobladder.model_core.ladder.estimation.problem import pose
from jobladder.pages.catalogue import PAGES

assert main(["steady", "--set", "leisure=200"]) == 0
assert main(["steady", "--set", "leisure=-1"]) == 2
assert PAGES[0].fields["leisure"].slider == (0, 1000, 10)
assert pose(free=["leisure"]).bounds["leisure"] == (0, 2000)
assert jobladder.load_estimate("jobladder/model_core/ladder/reestimated/hs.json").parameters.leisure == 0
assert "Value of leisure" in runpy.run_path("jobladder/scripts/reference.py")["reference"]()
"""


def apply(diff, path):
    def side(marks):
        return "".join(line[1:] for line in diff.splitlines(keepends=True) if line[0] in marks)

    source = path.read_text(encoding="utf-8")
    assert source.count(side(" -")) == 1
    path.write_text(source.replace(side(" -"), side(" +")), encoding="utf-8")


def test_a_description_and_an_equation_are_all_that_a_parameter_needs(tmp_path):
    copy = tmp_path / "jobladder"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "node_modules", "tests", "docs", "build"))
    diffs = re.findall(r"```diff\n(.*?)```", GUIDE, re.S)
    for diff, name in zip(diffs, ("parameters.py", "month.py"), strict=True):
        apply(diff, copy / "model_core" / "ladder" / name)
    script = re.findall(r"```python\n(.*?)```", GUIDE, re.S)[-1] + _WHAT_FOLLOWS
    env = os.environ | {"PYTHONPATH": str(tmp_path), "JOBLADDER_CACHE_DIR": str(tmp_path / "cache")}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=env, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr

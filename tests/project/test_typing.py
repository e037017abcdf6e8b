"""What a type checker, and so an editor, makes of the library."""

import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import jobladder

ROOT = Path(__file__).parents[2]
GENERATOR = runpy.run_path(str(ROOT / "scripts" / "attributes.py"))

PROGRAM = """
from typing import assert_type

import numpy as np
from numpy.typing import NDArray

import jobladder
from jobladder import Series, steady_state

Floats = NDArray[np.float64]
economy = jobladder.parameters("hs").replace(w_min=2400)
assert_type(economy, jobladder.LadderParameters)
assert_type(economy.delta, float)
assert_type(jobladder.__version__, str)

steady, impulse = steady_state(economy), jobladder.impulse_response(economy)
cycle, history = jobladder.cycle(economy), jobladder.history(economy)
assert_type(steady.u, float)
assert_type(steady_state("hs"), jobladder.SteadyState)
assert_type(steady_state("all", w_min=2400), jobladder.JointSteadyState)
assert_type(steady.n_bar, float | None)
assert_type(steady.n_star, int | None)
assert_type(impulse.n_bar, Floats)
assert_type(impulse.cleansing, Floats)
assert_type(cycle.cor_n_bar_u, float | None)
assert_type(history.u, Floats)

crises, households = jobladder.simulate_crises(), jobladder.solve_households()
assert_type(crises.V, Floats)
assert_type(households.unemployment, tuple[float | None, float | None])
assert_type(households.job_finding(), Floats)
assert_type(1 - jobladder.us_unemployment() / 100, Series)

jobladder.stedy_state  # attr-defined
steady.uu  # attr-defined
impulse.uu  # attr-defined
cycle.u  # attr-defined
history.cleansing  # attr-defined
crises.u  # attr-defined
households.uu  # attr-defined
steady_state(15)  # call-overload
steady_state("all").wage  # attr-defined
jobladder.history(economy, seed="1")  # arg-type
jobladder.simulate_crises(month=1)  # call-arg
"""


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    """What mypy says of a user's program, with jobladder on its path as an installed package is."""
    site, folder = tmp_path_factory.mktemp("site"), tmp_path_factory.mktemp("user")
    for path in [*ROOT.glob("__init__.py*"), ROOT / "py.typed", *ROOT.glob("model_core/**/*.py")]:
        copy = site / "jobladder" / path.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(path.read_bytes())
    reveals = "".join(f"reveal_type(jobladder.{name})\n" for name in jobladder.__all__)
    (folder / "program.py").write_text(PROGRAM + reveals)
    # The other dependencies take most of the time, and are in no public type.
    (folder / "mypy.ini").write_text(
        "[mypy]\nstrict = true\ncache_dir = " + os.devnull + "\n"
        "[mypy-dask.*,distributed.*,numba.*,pyfixest.*,scipy.*,filelock.*]\nfollow_imports = skip\n"
    )
    command, env = [sys.executable, "-m", "mypy", "program.py"], os.environ | {"PYTHONPATH": str(site)}
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, timeout=300)
    assert done.returncode == 1, done.stdout + done.stderr
    return done.stdout


def test_mypy_knows_the_types_and_refuses_only_the_mistakes(verdicts):
    lines = enumerate(PROGRAM.splitlines(), 1)
    mistakes = [(str(number), line.split("# ")[1]) for number, line in lines if "# " in line]
    assert re.findall(r":(\d+): error: .*\[([a-z-]+)\]$", verdicts, re.M) == mistakes, verdicts


def test_no_public_name_or_result_is_any(verdicts):
    types = re.findall(r'Revealed type is "(.*)"', verdicts)
    named = zip(jobladder.__all__, types, strict=True)
    untyped = [name for name, kind in named if kind == "Any" or kind.endswith("-> Any")]
    assert set(untyped) <= {"psid_estimates", "simulate_workers", "sweep"}
    for name in untyped:  # a data frame has a type only with pandas-stubs
        assert "DataFrame" in str(getattr(jobladder, name).__annotations__["return"])


def test_every_statistic_and_moment_is_declared():
    written = GENERATOR["TARGET"].read_text(encoding="utf-8")
    assert written == GENERATOR["source"](), "run `python scripts/attributes.py`"


@pytest.mark.parametrize("w_min", [0, 2400, 50_000])
def test_results_hold_what_they_declare_and_list_it(w_min):
    economy = jobladder.parameters(w_min=w_min)
    steady, cycle = jobladder.steady_state(economy), jobladder.cycle(economy, paths=2, months=60)
    assert steady.shutdown == (w_min == 50_000)
    for result, values in ((steady, steady.statistics), (cycle, cycle.moments)):
        [declared] = [base.__annotations__ for base in type(result).__mro__ if "Values" in base.__name__]
        for name in values:
            assert isinstance(getattr(result, name), declared[name]), name
        assert {*values, "notes", "parameters"} <= set(dir(result))
    for result in (jobladder.impulse_response(economy), jobladder.history(economy, months=12)):
        assert set(result.series) <= set(dir(result))
        assert all(hasattr(result, name) for name in dir(result) if not name.startswith("_"))
        assert not hasattr(result, "uu")


def test_importing_the_library_loads_no_model():
    script = "import sys, jobladder; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert [name for name in loaded.split() if name.startswith(("jobladder", "numpy"))] == ["jobladder"]

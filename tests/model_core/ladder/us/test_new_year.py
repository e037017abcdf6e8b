"""An edit of `law.toml` alone moves the US economy to another year, tried in a copy of the source."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from pytest import approx

from jobladder import minimum_wage
from jobladder.model_core.ladder.calibrations.law import TODAY

ROOT = Path(__file__).parents[4]
_ASKED = """
import json, jobladder
print(json.dumps([jobladder.minimum_wage("hs", 30, place=place).to_dict() for place in ("OH", "PA")]))
"""


def test_doubled_pay_and_floors_double_only_the_dollars_and_a_new_law_holds(tmp_path):
    copy = tmp_path / "jobladder"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "node_modules", "tests", "docs", "build"))
    file = copy / "model_core" / "ladder" / "calibrations" / "law.toml"
    law = re.sub(r"= (\d+\.\d+)", lambda found: f"= {2 * float(found[1])}", file.read_text(encoding="utf-8"))
    law = law.replace(f'today = "{TODAY.year}', f'today = "{TODAY.year + 1}')
    file.write_text(re.sub(r"(?m)^PA = .*", "", law) + "PA = { hourly = 30 }\n", encoding="utf-8")
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-c", _ASKED], cwd=tmp_path, env=env, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr

    (ohio, pennsylvania), before = json.loads(done.stdout), minimum_wage("hs", 15, place="OH").to_dict()
    assert ohio["dollars_of"] == TODAY.year + 1
    for name in ("workers_affected", "raise_percent", "jobs_change", "jobs_change_range"):
        assert ohio[name] == approx(before[name], rel=1e-3)
    for name in ("baseline_hourly", "raise_per_year"):
        assert ohio[name] == approx(2 * before[name], rel=1e-3)
    assert [pennsylvania[name] for name in ("baseline_hourly", "share_affected", "jobs_change")] == [30, 0, 0]

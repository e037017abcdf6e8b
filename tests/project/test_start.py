"""Starting the app or the command pays only for the job ladder."""

import re
import subprocess
import sys

_START = """
import sys
import jobladder.cli
from jobladder.app import create_app

create_app()
print(*sys.modules)
print(*(
    name for name, module in sys.modules.items() if name.startswith("jobladder.")
    if any(hasattr(type(value), "recompile") for value in vars(module).values())
))
"""
_OTHER_MODELS = re.compile(r"jobladder\.\w+\.(crises|data|households)\b")


def test_starting_imports_no_solver_of_another_model_nor_statsmodels():
    started = subprocess.run([sys.executable, "-c", _START], capture_output=True, text=True, check=True)
    modules, with_kernels = (line.split() for line in started.stdout.splitlines())
    assert "jobladder.pages.crises.page" in modules and "jobladder.model_core.ladder.month" in with_kernels
    assert [name for name in with_kernels if _OTHER_MODELS.match(name)] == []
    assert not {"statsmodels", "pyfixest"} & set(modules)

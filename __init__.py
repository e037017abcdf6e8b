"""Labour-market search models: `steady_state(parameters("hs", w_min=2400)).u`.

`__init__.pyi` lists the public library. Each name loads on first use, so that one model never pays for
another's imports.
"""

import ast
import importlib
from typing import Any

__version__ = "0.1.0"

with open(f"{__file__}i", "rb") as _stub:
    _HOME_OF = {
        alias.name: line.module
        for line in ast.parse(_stub.read()).body
        if isinstance(line, ast.ImportFrom)
        for alias in line.names
    }
__all__ = list(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'jobladder' has no attribute {name!r}")
    value = globals()[name] = getattr(importlib.import_module(_HOME_OF[name]), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

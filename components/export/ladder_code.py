"""The opening that the code of the job ladder's pages shares."""

from collections.abc import Sequence

from jobladder.components.ladder import Scenario
from jobladder.components.page import Code, Settings

_PREAMBLE = """import pandas as pd

import jobladder


def results({arguments}):
    economy = jobladder.parameters(group, **changes)
    groups = {{name: jobladder.parameters(name, **changes) for name in jobladder.GROUPS}}
"""


def ladder_code(settings: Settings, names: Sequence[str], body: str, same_shocks: bool = False) -> Code:
    """`body` ends the function `results`. It sees `economy`, `groups` and the settings in `names`.

    With `same_shocks` it also sees `shocks_of`: the changes that give the economy which draws the shocks.
    """
    scenario = Scenario(settings)
    arguments = {"group": scenario.group, "changes": scenario.changes} | {n: settings[n] for n in names}
    baseline = arguments | {"changes": {}} | ({"shocks_of": scenario.changes} if same_shocks else {})
    signature = ", ".join([*arguments, *["shocks_of=()"] * same_shocks])
    definitions = _PREAMBLE.format(arguments=signature) + body.lstrip("\n")
    return Code(definitions, arguments, None if scenario.is_baseline else baseline)

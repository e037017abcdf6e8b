"""An economy as the mild and the severe readings of the evidence would have it."""

import functools

from jobladder.model_core.ladder.calibrations.us import MILD, MONEY, SEVERE, us_parameters
from jobladder.model_core.ladder.parameters import LadderParameters


@functools.lru_cache(maxsize=256)
def other_readings(params: LadderParameters) -> tuple[LadderParameters, ...]:
    """With the user's changes, and those to money in proportion.

    The readings differ in `α`, so there are none once a user has set it. The paper's economy has none either.
    """
    if params.residents == "none" or params.alpha != (middle := us_parameters(params.residents)).alpha:
        return ()
    changes = {name: value for name, value in params.to_dict().items() if value != getattr(middle, name)}
    others = []
    for reading in (MILD, SEVERE):
        own = us_parameters(params.residents, reading)
        # All of output's terms move together, as one of them is zero.
        units = {name: "phi1" if name.startswith("phi") else name for name in MONEY if name in changes}
        money = {
            name: changes[name] * getattr(own, unit) / getattr(middle, unit) for name, unit in units.items()
        }
        others.append(own.with_computed(**changes | money))
    return tuple(others)

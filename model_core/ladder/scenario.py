"""What a saved scenario of the job ladder may hold."""

from jobladder.model_core.ladder.groups import CALIBRATION, GROUP, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS

FIELDS = {"group": GROUP, "calibration": CALIBRATION, **PARAMETERS}
check = parameters

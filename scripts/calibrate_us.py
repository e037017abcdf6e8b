"""Fit the calibration `us` to real data, and write model_core/ladder/calibrations/us.json.

Run it as `python scripts/calibrate_us.py DATA_FOLDER STATES_FOLDER`.
docs/explanation/us-economy.md lists the files.
"""

import argparse
from pathlib import Path

from jobladder.model_core.errors import ConvergenceError, InputError
from jobladder.model_core.files.stored import write_json
from jobladder.model_core.ladder.calibrations.us import FILE
from jobladder.model_core.ladder.us.fitting.evidence import read_evidence
from jobladder.model_core.ladder.us.fitting.record import calibrate


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder of national series")
    parser.add_argument("states_folder", type=Path, help="the folder of pay and minimum wages by state")
    parser.add_argument(
        "--output", type=Path, default=FILE, help="where to write, if not over the shipped file"
    )
    given = parser.parse_args()
    try:
        write_json(given.output, calibrate(read_evidence(given.folder, given.states_folder), print), indent=1)
    except InputError as error:
        parser.exit(2, f"{error}\n")
    except ConvergenceError as error:
        parser.exit(1, f"{error}\n")


if __name__ == "__main__":
    main()

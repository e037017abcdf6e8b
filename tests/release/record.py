"""Pin a release: `python -m tests.release.record NAME` writes `snapshots/NAME/`.

It records whichever `jobladder` Python imports, which must be a checkout with its docs. The tests hold the
code to every snapshot, so never record over one to make a test pass.
"""

import json
import sys
import tempfile
from pathlib import Path

import jobladder

from . import library, outputs, results, settings
from .samples import write_inputs

SNAPSHOTS = Path(__file__).with_name("snapshots")
_SURFACE = (library.names, library.attributes, outputs.outputs, settings.flags, settings.pages, settings.site)

# Each part takes a folder of inputs and its own snapshot, which is empty while recording.
PARTS = {part.__name__: (part, 0.0) for part in _SURFACE} | {
    f"results_{part.__name__}": (part, tolerance) for part, tolerance in results.TOLERANCES.items()
}


def observe(name, folder, pinned):
    return json.loads(json.dumps(PARTS[name][0](folder, pinned), allow_nan=False))


def _text(value, depth=0):
    """JSON with a line for each entry, down to those that are short or hold no dict."""
    line = json.dumps(value)
    if not isinstance(value, dict) or len(line) < 200 or line.count("{") == 1:
        return line
    entries = [f"{' ' * (depth + 1)}{json.dumps(key)}: {_text(value[key], depth + 1)}" for key in value]
    return "{\n" + ",\n".join(entries) + f"\n{' ' * depth}}}"


def record(release):
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(Path(folder))
        parts = {name: observe(name, Path(folder), {}) for name in PARTS}
    (SNAPSHOTS / release).mkdir(parents=True)
    for name, part in parts.items():
        (SNAPSHOTS / release / f"{name}.json").write_text(_text(part) + "\n", newline="\n")
    print(f"Pinned {Path(jobladder.__file__).parent} as {release}")


if __name__ == "__main__":
    if len(sys.argv) != 2 or (SNAPSHOTS / sys.argv[1]).exists():
        sys.exit("Give one name that no snapshot has yet, such as the release's commit.")
    record(sys.argv[1])

"""Jobs for the tests of the runner. They are imported in the job's own process, so this stays light."""

import os
import subprocess
import sys
import time

from jobladder.model_core.errors import InputError


def act(arguments, context):
    match arguments["do"]:
        case "answer":
            return {"echo": arguments, "pid": os.getpid(), "niceness": os.nice(0)}
        case "refuse":
            raise InputError("No good.")
        case "crash":
            os._exit(7)
    mark = context.folder / "mark"
    if mark.exists():
        return "resumed"
    mark.touch()
    child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(60)"])
    context.report(0.5, "Waiting", {"own": str(os.getpid()), "child": str(child.pid)})
    time.sleep(60)

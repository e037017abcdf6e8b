"""The entry point for WSGI servers: `waitress-serve --listen 127.0.0.1:8050 jobladder.wsgi:application`."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as in the command; it must be set before NumPy loads

from jobladder.app import create_app, tune_process, warm_up_in_background
from jobladder.model_core.errors import InputError

try:
    application = create_app().server
except InputError as error:
    raise SystemExit(f"jobladder: {error}") from None
tune_process()
application.before_request(warm_up_in_background)  # not now, as the host may yet fork

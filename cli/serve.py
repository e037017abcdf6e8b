"""The command that serves the dashboard."""

import argparse
import errno
import logging
import os
import socket
import threading
import webbrowser

from jobladder.cli.options import Commands, add_command, add_fields
from jobladder.components.jobs.limit import JOBS, read_job_limit
from jobladder.components.server.connections import fit_connections
from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import Number, quoted

PORT = Number(
    name="port", label="Port", meaning="The port to listen on, or 0 for any free one",
    low=0, high=65535, whole=True, default=8050,
)  # fmt: skip
_THREADS = 12  # of which downloads and waits for slow results can hold six


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "serve", _serve, "Open the dashboard.")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")
    add_fields(parser, [PORT])
    parser.add_argument(
        "--prefix", help="the path that a reverse proxy serves it under (default: $JOBLADDER_PREFIX, or /)"
    )
    parser.add_argument("--jobs", help=f"{JOBS.meaning} (default: $JOBLADDER_JOBS, or {JOBS.default})")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--allow-host",
        action="append",
        metavar="NAME",
        help="answer to this host name besides the machine's own, and refuse all others; may be repeated",
    )


def _listen(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        if host == "localhost":
            family, address = socket.AF_INET, ("127.0.0.1", port)
        listener = socket.socket(family)
        if os.name == "posix":  # on Windows this option would let two servers share the port
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
        listener.listen()  # until then, a second server could bind the port too
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise InputError(f"port = {port} is in use: stop what uses it, or pass another --port.") from None
        raise InputError(f"Cannot listen on host = {quoted(host)}, port = {port}: {error}.") from None
    return listener


def _serve(options: argparse.Namespace) -> None:
    from jobladder.components.server.hosts import OwnHosts, read_allowed_hosts, refuse_other_hosts

    jobs = read_job_limit(options.jobs)
    allowed = read_allowed_hosts(options.allow_host or ())
    listener = _listen(options.host, options.port)  # before compiling, so that a busy port fails at once

    import waitress

    from jobladder.app import create_app, tune_process, warm_up_in_background
    from jobladder.components.server.prefix import read_prefix

    prefix = read_prefix(options.prefix)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is normal in a class
    app = create_app(prefix, jobs)
    host, port = listener.getsockname()[:2]
    on_desktop = not options.no_browser and options.prefix is None and prefix == "/"
    if allowed or on_desktop:  # otherwise a proxy may pass on a name that we were never told
        refuse_other_hosts(app.server, OwnHosts.of(options.host, host, allowed))
    tune_process()  # before waitress starts its threads
    server = waitress.create_server(app.server, sockets=[listener], threads=_THREADS, **fit_connections())
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    url = f"http://{f'[{host}]' if ':' in host else host}:{port}{prefix}"
    print(f"jobladder is running at {url} (Ctrl+C stops it)", flush=True)
    if not options.no_browser:
        threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
    warm_up_in_background()
    server.run()

"""The bytes that a browser and the server exchange, counted by a relay between them."""

import contextlib
import socket
import socketserver
import threading
from urllib.parse import urlsplit

from tests.browser.driver import Dashboard


class _Relay(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), None)
        self.port, self.up, self.down = port, [], []

    def finish_request(self, browser, _):
        with socket.create_connection(("127.0.0.1", self.port)) as server:
            threading.Thread(target=_pass_on, args=[server, browser, self.down], daemon=True).start()
            _pass_on(browser, server, self.up)


def _pass_on(source, target, chunks):
    with contextlib.suppress(OSError):
        while chunk := source.recv(1 << 16):
            chunks.append(chunk)
            target.sendall(chunk)
    with contextlib.suppress(OSError):
        target.shutdown(socket.SHUT_RDWR)


def visits(browser, url, afar=True):
    """For a first and a second visit to Explore and then Minimum wage: bytes received, and paths asked for.

    Headers count. From `afar` the requests come as through a proxy.
    """
    address = urlsplit(url)
    headers = {"Via": "1.1 relay"} if afar else {}
    with _Relay(address.port) as relay, browser.new_context(extra_http_headers=headers) as context:
        threading.Thread(target=relay.serve_forever, args=[0.05], daemon=True).start()
        try:
            return [_visit(context, relay, address.path) for _ in range(2)]
        finally:
            relay.shutdown()


def _visit(context, relay, prefix):
    relay.up.clear()
    relay.down.clear()
    with context.new_page() as tab:
        dashboard = Dashboard(tab, f"http://127.0.0.1:{relay.server_address[1]}{prefix}")
        dashboard.open()
        dashboard.go_to("minimum-wage")
        assert dashboard.errors == [] and dashboard.foreign_requests == []
    paths = [chunk.split()[1].decode() for chunk in relay.up if chunk.startswith((b"GET /", b"POST /"))]
    return sum(map(len, relay.down)), paths

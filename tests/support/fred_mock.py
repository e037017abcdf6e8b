"""FRED's CSV download on a loopback port. No test may ask the real one."""

import contextlib
import http.server
import socket
import threading
import time
from urllib.parse import parse_qs, urlsplit

MONTHS = [f"{year}-{month:02}-01" for year in range(1990, 2010) for month in range(1, 13)]
RATES = [round(5 + abs(k % 80 - 40) / 10 + 0.5 * (k % 12 == 0), 1) for k in range(len(MONTHS))]


def csv_of(name, values=RATES, dates=MONTHS, header="observation_date"):
    return "".join(f"{a},{b}\n" for a, b in [(header, name), *zip(dates, values, strict=False)]).encode()


@contextlib.contextmanager
def closed_port():
    """The address of a port that is ours and does not listen."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


class _Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        name = parse_qs(url.query)["id"][0] if url.path == "/graph/fredgraph.csv" else ""
        self.server.asked.append(name)
        answer = self.server.answers.get(name, (404, b"<!DOCTYPE html><title>Error - St. Louis Fed</title>"))
        with contextlib.suppress(OSError):
            if isinstance(answer, list):  # raw pieces, sent slowly
                for piece in answer:
                    self.wfile.write(piece)
                    time.sleep(0.05)
                return
            status, body, *more = (200, answer) if isinstance(answer, bytes) else answer
            self.send_response(status)
            for header, value in ({"Content-Length": len(body)} | dict(more)).items():
                self.send_header(header, value)
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass


class MockFred(http.server.ThreadingHTTPServer):
    """`answers` maps an id to a body, or to a status, a body and headers. `asked` lists the requests."""

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.asked, self.answers = [], {"UNRATENSA": csv_of("UNRATENSA")}

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    @contextlib.contextmanager
    def offline(self):
        """Stop listening for good, and hold the port so that nothing else gets it."""
        self.__exit__()
        with socket.socket() as held:
            held.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            held.bind(self.server_address)
            yield

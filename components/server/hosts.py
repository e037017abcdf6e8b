"""Answering only to our own names.

Another site can point its name at this machine, and the browser then takes the dashboard for part of that
site. Only the Host header gives it away.
"""

import ipaddress
import re
import socket
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import flask

from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import quoted

_HOST = re.compile(r"(?:(?P<name>[a-z0-9_-]+(?:\.[a-z0-9_-]+)*)\.?|\[(?P<address>[0-9a-f:.]+)\])(?::\d*)?")
_REFUSAL = "jobladder does not answer to this host name. To allow it, start it with --allow-host NAME.\n"


def _name_in(host: str) -> str | None:
    """Without its port, brackets or final dot; None if it is malformed."""
    found = _HOST.fullmatch(host.lower())
    return (found["name"] or found["address"]) if found else None


def read_allowed_hosts(given: Iterable[str]) -> list[str]:
    names = []
    for text in given:
        if not (name := _name_in(text) or _name_in(f"[{text}]")):
            raise InputError(
                f"allow-host = {quoted(text)} is not a host name such as econ.example.edu: give one name "
                "in ASCII, with no scheme, path or wildcard, and repeat the flag for more."
            )
        names.append(name)
    return names


@dataclass(frozen=True)
class OwnHosts:
    names: frozenset[str]
    any_address: bool  # unlike a name, a numeric address cannot be pointed here by another site

    @classmethod
    def of(cls, host: str, address: str, allowed: Sequence[str]) -> "OwnHosts":
        """Those of a server that was told to listen on `host`, and does so at `address`."""
        names = {"localhost", host.lower().rstrip("."), *allowed}
        on_network = not ipaddress.ip_address(address).is_loopback
        if on_network:
            machine = socket.gethostname().lower()
            short = machine.partition(".")[0]
            names |= {machine, short, f"{short}.local"}
        return cls(frozenset(names), on_network)

    def __contains__(self, header: str) -> bool:
        if (name := _name_in(header)) is None:
            return False
        if name in self.names:
            return True
        try:
            return ipaddress.ip_address(name).is_loopback or self.any_address
        except ValueError:
            return False


def refuse_other_hosts(server: flask.Flask, own: OwnHosts) -> None:
    application = server.wsgi_app

    def checking(environ: dict[str, Any], start_response: Any) -> Any:
        ours = environ.get("HTTP_HOST", "localhost") in own  # a browser always sends one
        answer = application if ours else flask.Response(_REFUSAL, 403, mimetype="text/plain")
        return answer(environ, start_response)

    server.wsgi_app = checking  # type: ignore[method-assign]

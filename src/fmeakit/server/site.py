"""How a server is reached."""

import ipaddress
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import urlsplit

from fmeakit.model.errors import InputError

_LOOPBACK_NAMES = ("127.0.0.1", "localhost", "::1")


@dataclass(frozen=True)
class Site:
    token: str = ""  # lets its bearer in, for as long as there are no accounts
    opened: str | None = None  # the study of the FILE that it was started with
    host: str = "127.0.0.1"  # where it listens
    url: str | None = None  # where a proxy offers it

    @property
    def is_private(self) -> bool:
        """Whether this computer alone can reach it."""
        return self.url is None and _is_loopback(self.host)

    def answers_to(self, host_header: str) -> bool:
        name = _name_in(host_header)
        if name in (*_LOOPBACK_NAMES, self.host):
            return True
        if self.url:
            return name == urlsplit(self.url).hostname
        return name is not None and not self.is_private


def origin_of(url: str) -> str:
    """As a browser names it."""
    with suppress(ValueError):
        parts = urlsplit(url.strip().lower())
        usual_port = {"http": 80, "https": 443}.get(parts.scheme)
        has_more = "@" in parts.netloc or (parts.path + parts.query + parts.fragment).strip("/")
        if usual_port and parts.hostname and parts.port != 0 and not has_more:
            return f"{parts.scheme}://{parts.netloc.removesuffix(f':{usual_port}')}"
    raise InputError("--url is the address that people open, with no path, like https://fmea.example.com.")


def _is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def _name_in(host: str) -> str | None:
    try:
        parts = urlsplit(f"//{host}")
    except ValueError:
        return None
    return parts.hostname if parts.netloc == host and "@" not in host else None

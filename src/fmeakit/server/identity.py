"""Who is asking: the bearer of the printed link while there are no accounts, and after that a session or a token."""

import hashlib
import secrets
from dataclasses import dataclass

from starlette.requests import Request

from fmeakit.server.errors import Forbidden, NotSignedIn
from fmeakit.server.site import Site
from fmeakit.server.storage import accounts, credentials
from fmeakit.server.storage.accounts import LOCAL, Person
from fmeakit.server.storage.store import Store

CSRF_HEADER = "X-CSRF-Token"
_LINK_SECONDS = 30 * 24 * 3600


@dataclass(frozen=True)
class Visitor:
    person: Person | None = None
    session: str | None = None  # the secret in the browser's cookie
    came_by_link: bool = False

    @property
    def csrf(self) -> str | None:
        """Another site can make a browser send its cookie, but cannot learn this."""
        return self.session and hashlib.sha256(f"csrf {self.session}".encode()).hexdigest()


def identify(request: Request, site: Site, store: Store) -> Visitor:
    """Raises where even the page and the sign-in are not to be had."""
    scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
    token = bearer.strip() if scheme.lower() == "bearer" else None
    session = request.cookies.get(_cookie_name(request, site, "session")) if token is None else None
    with store.querying() as connection:
        secret = token or session
        person = credentials.holder(connection, secret, is_token=session is None) if secret else None
        has_accounts = person is not None or not site.is_private or accounts.exist(connection)
    if not has_accounts:
        return _by_link(request, site, token)
    visitor = Visitor(person, session if person else None)
    is_unsafe = request.method not in ("GET", "HEAD") and (request.method, request.url.path) != ("POST", "/api/session")
    if is_unsafe and visitor.csrf and not _same(request.headers.get(CSRF_HEADER, ""), visitor.csrf):
        raise Forbidden("This page is from an earlier session. Reload it.", reason="csrf")
    return visitor


def session_cookie(request: Request, site: Site, secret: str | None) -> str:
    """None ends it."""
    seconds = int(credentials.SESSION.total_seconds()) if secret else 0
    secure = "; Secure" if _is_secure(request, site) else ""
    return _cookie(_cookie_name(request, site, "session"), secret or "", seconds) + secure


def link_cookie(request: Request, site: Site) -> str:
    return _cookie(_cookie_name(request, site, ""), site.token.encode().hex(), _LINK_SECONDS)


def _by_link(request: Request, site: Site, bearer: str | None) -> Visitor:
    is_page = request.method == "GET" and not request.scope["path"].startswith("/api/")
    has_link = is_page and _same(request.query_params.get("token", ""), site.token)
    has_cookie = _same(request.cookies.get(_cookie_name(request, site, ""), ""), site.token.encode().hex())
    if not (has_link or has_cookie or _same(bearer or "", site.token)):
        raise NotSignedIn("Open the link that fmeakit printed when it started: it holds the token.")
    return Visitor(LOCAL, came_by_link=has_link)


def _same(given: str, expected: str) -> bool:
    return bool(expected) and secrets.compare_digest(given.encode(errors="replace"), expected.encode())


def _is_secure(request: Request, site: Site) -> bool:
    return (site.url or request.scope["scheme"]).startswith("https")


def _cookie(name: str, value: str, seconds: int) -> str:
    return f"{name}={value}; Path=/; Max-Age={seconds}; HttpOnly; SameSite=Strict"


def _cookie_name(request: Request, site: Site, purpose: str) -> str:
    """A browser shares cookies between ports. With the prefix __Host-, no other host of the domain can set it."""
    if purpose and _is_secure(request, site):
        return f"__Host-fmeakit-{purpose}"
    return "-".join(filter(None, ("fmeakit", purpose, str((request.scope.get("server") or ("", 0))[1]))))

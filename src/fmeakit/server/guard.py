"""Who may ask, and how much: the checks that every request passes, and the headers that every answer carries."""

import secrets
from urllib.parse import urlsplit

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_BYTES = 50 * 2**20
_TOO_LARGE = f"This is larger than {MOST_BYTES // 2**20} MB. Split it, or open it with `fmeakit serve FILE`."
_NO_TOKEN = "Open the link that fmeakit printed when it started: it holds the token."
_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_COOKIE_SECONDS = 30 * 24 * 3600
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}


class Guard:
    def __init__(self, app: ASGIApp, token: str) -> None:
        self.app, self.token = app, token

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        request, received = Request(scope), 0
        refusal = self._refusal(request)

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > MOST_BYTES:
                raise HTTPException(413, _TOO_LARGE)
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                is_asset = scope["path"].startswith("/assets/") and message["status"] == 200
                headers["Cache-Control"] = "private, max-age=31536000, immutable" if is_asset else "no-store"
                if not refusal and self._has_link(request):
                    attributes = f"Path=/; Max-Age={_COOKIE_SECONDS}; HttpOnly; SameSite=Strict"
                    headers.append("Set-Cookie", f"{_cookie_name(request)}={self._cookie}; {attributes}")
            await send(message)

        return await (refusal or self.app)(scope, receive_within_limit, send_with_headers)

    @property
    def _cookie(self) -> str:
        return self.token.encode().hex()

    def _has_link(self, request: Request) -> bool:
        is_page = request.method == "GET" and not request.scope["path"].startswith("/api/")
        return is_page and _same(request.query_params.get("token", ""), self.token)

    def _refusal(self, request: Request) -> Response | None:
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        if _name_in(host) not in _LOOPBACK:
            return _refused(request, 400, "This server answers only to 127.0.0.1 and localhost.")
        if origin is not None and origin != f"http://{host}":
            return _refused(request, 403, "Requests from other sites are refused.")
        scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
        has_bearer = scheme.lower() == "bearer" and _same(bearer.strip(), self.token)
        has_cookie = _same(request.cookies.get(_cookie_name(request), ""), self._cookie)
        if not (has_bearer or has_cookie or self._has_link(request) or request.scope["path"] == "/api/health"):
            return _refused(request, 401, _NO_TOKEN)
        length = request.headers.get("content-length", "")
        return _refused(request, 413, _TOO_LARGE) if length.isdecimal() and int(length) > MOST_BYTES else None


def _same(given: str, expected: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), expected.encode())


def _name_in(host: str) -> str | None:
    try:
        parts = urlsplit(f"//{host}")
    except ValueError:
        return None
    return parts.hostname if parts.netloc == host and "@" not in host else None


def _cookie_name(request: Request) -> str:
    """A browser shares cookies between ports, and two servers have two tokens."""
    return f"fmeakit-{(request.scope.get('server') or ('', 0))[1]}"


def _refused(request: Request, status: int, message: str) -> Response:
    headers = {"WWW-Authenticate": "Bearer"} if status == 401 else None
    if request.scope["path"].startswith("/api/"):
        return JSONResponse({"detail": message}, status, headers)
    return PlainTextResponse(message, status, headers)

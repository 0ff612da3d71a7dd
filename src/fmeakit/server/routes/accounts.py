"""Signing in and out, passwords and API tokens."""

from datetime import datetime, timedelta
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Path, Request, Response
from pydantic import Field
from typing_extensions import TypedDict

from fmeakit.model.errors import InputError
from fmeakit.server.editing.operations import Strict
from fmeakit.server.errors import Forbidden, NotSignedIn
from fmeakit.server.identity import Visitor, session_cookie
from fmeakit.server.routes import Line, Me, Studies
from fmeakit.server.storage import accounts, credentials
from fmeakit.server.storage.accounts import LOCAL, Person

router = APIRouter(tags=["Accounts"])

_LIMITED: dict[int | str, Any] = {429: {"description": "Too many wrong passwords."}}


class SignedIn(TypedDict):
    """The `name` is empty on a server with no accounts. A browser sends `csrf` as X-CSRF-Token with each change."""

    name: str
    full_name: str
    csrf: str | None


class SignIn(Strict):
    name: str = Field(max_length=200)
    password: str = Field(max_length=accounts.LONGEST_PASSWORD)


class NewPassword(Strict):
    old: str = Field(max_length=accounts.LONGEST_PASSWORD)
    new: str


class Account(TypedDict):
    name: str
    full_name: str


class Token(TypedDict):
    id: str
    label: str
    created: datetime
    expires: datetime | None


class NewToken(Strict):
    label: Line
    days: int | None = Field(None, ge=1, le=3650, description="The default is until it is revoked.")


class Secret(TypedDict):
    """It is shown this once."""

    id: str
    token: str


async def _in_a_browser(request: Request) -> Person:
    """A token that leaks must not be able to make itself a successor."""
    visitor: Visitor = request.scope["visitor"]
    if not (visitor.session and visitor.person):
        raise Forbidden("This needs a sign-in with a password. On the server, `fmeakit user` does it too.")
    return visitor.person


InBrowser = Annotated[Person, Depends(_in_a_browser)]


@router.post("/session", openapi_extra={"security": []}, responses=_LIMITED)
def sign_in(request: Request, response: Response, store: Studies, given: SignIn) -> SignedIn:
    """Sets the session's cookie."""
    person = credentials.check_password(store.engine, given.name, given.password, _address(request))
    return _start_session(request, response, store, person)


@router.get("/session")
async def read_session(request: Request, me: Me) -> SignedIn:
    """Who you are."""
    return {"name": me.name, "full_name": me.full_name, "csrf": request.scope["visitor"].csrf}


@router.delete("/session", status_code=204)
def sign_out(request: Request, response: Response, store: Studies, me: InBrowser) -> None:
    with store.engine.begin() as connection:
        credentials.revoke(connection, me, credentials.id_of(request.scope["visitor"].session))
    response.headers.append("Set-Cookie", session_cookie(request, request.app.state.site, None))


@router.put("/session/password", responses=_LIMITED)
def change_password(
    request: Request, response: Response, store: Studies, me: InBrowser, given: NewPassword
) -> SignedIn:
    """Signs you out of every other browser."""
    try:
        credentials.check_password(store.engine, me.name, given.old, _address(request))
    except NotSignedIn:
        raise InputError("The present password is wrong.") from None
    with store.engine.begin() as connection:
        accounts.set_password(connection, me, given.new)
    return _start_session(request, response, store, me)


@router.get("/accounts")
def list_accounts(store: Studies) -> list[Account]:
    """Those that a study can be shared with."""
    with store.querying() as connection:
        return [
            {"name": row.name, "full_name": row.full_name} for row in accounts.listing(connection) if not row.disabled
        ]


@router.get("/tokens")
def list_tokens(store: Studies, me: Me) -> list[Token]:
    """Your API tokens, without their secrets."""
    with store.querying() as connection:
        return [] if me == LOCAL else credentials.tokens(connection, me)  # type: ignore[return-value]


@router.post("/tokens", status_code=201)
def create_token(store: Studies, me: InBrowser, new: NewToken) -> Secret:
    """A token can do all that you can, except make tokens and change your password."""
    with store.engine.begin() as connection:
        secret = credentials.issue(connection, me, new.label or "unnamed", timedelta(new.days) if new.days else None)
    return {"id": credentials.id_of(secret), "token": secret}


@router.delete("/tokens/{token}", status_code=204)
def revoke_token(store: Studies, me: Me, token: Annotated[str, Path(pattern="^[0-9a-f]+$")]) -> None:
    with store.engine.begin() as connection:
        credentials.revoke(connection, me, token)


def _address(request: Request) -> str:
    return request.client.host if request.client else ""


def _start_session(request: Request, response: Response, store: Studies, person: Person) -> SignedIn:
    with store.engine.begin() as connection:
        secret = credentials.issue(connection, person)
    response.headers.append("Set-Cookie", session_cookie(request, request.app.state.site, secret))
    return {"name": person.name, "full_name": person.full_name, "csrf": Visitor(person, secret).csrf}

"""How errors are told."""

import logging

from fastapi.exceptions import RequestValidationError
from pydantic_core import to_jsonable_python
from sqlalchemy.exc import SQLAlchemyError
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response

from fmeakit.model.errors import InputError
from fmeakit.server.errors import Refused
from fmeakit.server.storage.database import cause_of
from fmeakit.server.storage.models import NodePlace

TOLD = (InputError, Refused, RequestValidationError, SQLAlchemyError)


async def refusal(request: Request, error: Exception) -> Response:
    more = error.more if isinstance(error, Refused) else {}
    status, message = _status_and_message(request, error)
    message = message.encode(errors="replace").decode()
    headers = {"WWW-Authenticate": "Bearer"} if status == 401 else None
    if not request.scope["path"].startswith("/api/"):
        return PlainTextResponse(message, status, headers)
    return JSONResponse({"detail": message, **to_jsonable_python(more)}, status, headers)


def _status_and_message(request: Request, error: Exception) -> tuple[int, str]:
    if isinstance(error, Refused):
        return error.status, str(error)
    if isinstance(error, InputError):
        places = [p.place.within_file() if isinstance(p.place, NodePlace) else str(p.place) for p in error.problems]
        texts = [
            ": ".join(filter(None, (at.strip("'"), p.message))) for at, p in zip(places, error.problems, strict=True)
        ]
        return 422, "\n".join(texts[:20])
    if isinstance(error, RequestValidationError):
        return 422, "\n".join(f"{'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors()[:20])
    logging.getLogger(__name__).error("The database failed: %s", cause_of(error))
    visitor = request.scope.get("visitor")
    return 503, f"The database failed: {cause_of(error)}." if visitor and visitor.person else "The database failed."

"""The application: the API, the page, and how errors are told. Run as a module, it prints the OpenAPI document."""

import json
import logging
from contextlib import suppress
from pathlib import Path

from fastapi import Depends, FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse, PlainTextResponse, Response
from fastapi.security import HTTPBearer
from fastapi.staticfiles import StaticFiles
from sqlalchemy.exc import SQLAlchemyError
from starlette.background import BackgroundTask
from typing_extensions import TypedDict

from fmeakit import __version__
from fmeakit.model.errors import InputError
from fmeakit.model.library import shipped_types
from fmeakit.server.guard import Guard
from fmeakit.server.routes import edits, reference, studies, views
from fmeakit.server.storage.models import NodePlace
from fmeakit.server.storage.store import NoSuchStudy, Store
from fmeakit.worksheet.catalogue import catalogue
from fmeakit.worksheet.forms import shipped_forms

BUNDLE = Path(__file__).with_name("bundle")


class Refusal(TypedDict):
    detail: str


def create_app(store: Store, token: str, opened: str | None = None) -> FastAPI:
    app = _api()
    app.state.store, app.state.opened = store, opened
    app.add_middleware(Guard, token=token)
    for kind in (InputError, NoSuchStudy, RequestValidationError, SQLAlchemyError):
        app.add_exception_handler(kind, _refuse)
    for path in ("/", "/studies/{study}", "/studies/{study}/{screen}"):
        app.get(path, include_in_schema=False)(_page)
    app.mount("/assets", StaticFiles(directory=BUNDLE / "assets", check_dir=False))
    return app


def warm_up(app: FastAPI) -> None:
    """Does beforehand what the first page would otherwise wait for."""
    for prepare in (app.openapi, catalogue, shipped_forms, shipped_types):
        prepare()


def _api() -> FastAPI:
    app = FastAPI(
        title="fmeakit",
        version=__version__,
        openapi_url="/api/openapi.json",
        docs_url=None,  # both pages would fetch scripts from the network
        redoc_url=None,
        responses={422: {"model": Refusal, "description": "Unusable input. Nothing was changed."}},
        generate_unique_id_function=lambda route: route.name,
    )
    for module in (reference, studies, edits, views):
        app.include_router(module.router, prefix="/api", dependencies=[Depends(HTTPBearer(auto_error=False))])
    return app


async def _page(request: Request) -> Response:
    """A study is read while the browser is still loading the scripts."""
    if not (BUNDLE / "index.html").exists():
        return PlainTextResponse("The web page is not built. In a checkout, run `make web`.", 503)
    study = request.path_params.get("study") or request.app.state.opened
    return FileResponse(BUNDLE / "index.html", background=BackgroundTask(_read_ahead, request.app.state.store, study))


def _read_ahead(store: Store, study: str | None) -> None:
    if study:
        with suppress(NoSuchStudy, SQLAlchemyError), store.reading(study):  # the page's own request will report those
            pass


async def _refuse(_: Request, error: Exception) -> Response:
    if isinstance(error, InputError):
        places = [p.place.within_file() if isinstance(p.place, NodePlace) else str(p.place) for p in error.problems]
        texts = [
            ": ".join(filter(None, (at.strip("'"), p.message))) for at, p in zip(places, error.problems, strict=True)
        ]
        status, message = 422, "\n".join(texts[:20])
    elif isinstance(error, RequestValidationError):
        status, message = 422, "\n".join(f"{'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors()[:20])
    elif isinstance(error, NoSuchStudy):
        status, message = 404, "There is no such study. It may have been deleted."
    else:
        cause = getattr(error, "orig", None) or type(error).__name__
        logging.getLogger(__name__).error("The database failed: %s", cause)
        status, message = 503, f"The database failed, and nothing was saved: {cause}."
    return JSONResponse({"detail": message.encode(errors="replace").decode()}, status)


if __name__ == "__main__":
    print(json.dumps(_api().openapi()))

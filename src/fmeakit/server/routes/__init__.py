"""The REST API."""

from typing import Annotated

from fastapi import Depends, Request

from fmeakit.server.storage.store import Store


async def _store(request: Request) -> Store:
    store: Store = request.app.state.store
    return store


Studies = Annotated[Store, Depends(_store)]

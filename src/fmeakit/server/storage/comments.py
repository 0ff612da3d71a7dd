"""Discussions of rows. They are kept beside the study, so a comment changes no hash."""

from typing import Any

import sqlalchemy as sql

from fmeakit.server.storage.events import Notice
from fmeakit.server.storage.tables import comments


def add(notice: Notice, request: str, node: str, text: str, ending: str | None) -> bool:
    """False for a request that was seen before."""
    same = comments.c.study == notice.study, comments.c.author == notice.person.name, comments.c.request == request
    if notice.connection.scalar(sql.select(comments.c.notice).where(*same)) is not None:
        return False
    notice.write(comments, request=request, node=node, text=text, ending=ending)
    return True


def by_node(connection: sql.Connection, study: str) -> dict[str, list[Any]]:
    """The oldest first."""
    found: dict[str, list[Any]] = {}
    for row in connection.execute(comments.select().where(comments.c.study == study).order_by(comments.c.notice)):
        found.setdefault(row.node, []).append(row)
    return found

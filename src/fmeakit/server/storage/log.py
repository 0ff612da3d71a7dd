"""The log of edits, which only grows. It is the history, the undo, and the feed that browsers follow."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sql

from fmeakit.server.storage.changes import Batch, Change, parents_in
from fmeakit.server.storage.tables import entries, touches


class Steps(NamedTuple):
    """The entries that an author's next undo and redo would reverse."""

    undo: int | None = None
    redo: int | None = None


@dataclass(frozen=True, slots=True)
class Entry:
    """`undo` and `redo` are its author's steps after it."""

    sequence: int
    request: str
    time: datetime
    author: str
    client: str | None
    kind: str
    changes: list[Change]
    undo: int | None
    redo: int | None


_ENTRIES = sql.select(*(entries.c[name] for name in Entry.__slots__)).where(entries.c.study == sql.bindparam("study"))
_AFTER = _ENTRIES.where(entries.c.sequence > sql.bindparam("after")).order_by(entries.c.sequence)
_NEWEST_FIRST = _ENTRIES.where(entries.c.sequence < sql.bindparam("before")).order_by(entries.c.sequence.desc())
_SEEN = sql.select(entries.c.sequence).where(
    *(entries.c[name] == sql.bindparam(name) for name in ("study", "author", "request"))
)
_APPEND, _TOUCH = entries.insert(), touches.insert()


def append(connection: sql.Connection, study: str, entry: Entry, batch: Batch) -> None:
    connection.execute(_APPEND, {name: getattr(entry, name) for name in Entry.__slots__} | {"study": study})
    holders = (batch.tree.nodes.get(parent) for change in batch.changes for parent in parents_in(change))
    touched = {node.id: node for node in (*holders, *batch.nodes) if node}
    key = {"study": study, "sequence": entry.sequence}
    if touched:
        rows = [key | {"node": name, "place": [node.kind, node.where]} for name, node in touched.items()]
        connection.execute(_TOUCH, rows)


def was_seen(connection: sql.Connection, study: str, author: str, request: str) -> bool:
    return connection.scalar(_SEEN, {"study": study, "author": author, "request": request}) is not None


def after(connection: sql.Connection, study: str, sequence: int, most: int | None = None) -> list[Entry]:
    query = _AFTER.limit(most) if most else _AFTER
    return [Entry(*row) for row in connection.execute(query, {"study": study, "after": sequence})]


def before(
    connection: sql.Connection,
    study: str,
    sequence: int,
    most: int,
    *,
    author: str | None = None,
    nodes: Iterable[str] = (),
) -> list[Entry]:
    """The newest first. With `nodes`, those that changed one of them, or added to or removed from its lists."""
    query = _NEWEST_FIRST if author is None else _NEWEST_FIRST.where(entries.c.author == author)
    if names := list(nodes):
        touching = sql.select(touches.c.sequence).where(touches.c.study == study, touches.c.node.in_(names))
        query = query.where(entries.c.sequence.in_(touching))
    return [Entry(*row) for row in connection.execute(query.limit(most), {"study": study, "before": sequence})]


def places(connection: sql.Connection, study: str, wanted: list[tuple[int, str]]) -> dict[tuple[int, str], Any]:
    """The kind of each node, and where it stood at that entry."""
    key = touches.c.sequence, touches.c.node
    query = sql.select(*key, touches.c.place).where(touches.c.study == study, sql.tuple_(*key).in_(wanted))
    return {(sequence, node): place for sequence, node, place in connection.execute(query)}


def steps_by_author(connection: sql.Connection, study: str, up_to: int) -> dict[str, Steps]:
    last = sql.select(sql.func.max(entries.c.sequence)).where(entries.c.study == study, entries.c.sequence <= up_to)
    query = sql.select(entries.c.author, entries.c.undo, entries.c.redo).where(
        entries.c.study == study, entries.c.sequence.in_(last.group_by(entries.c.author))
    )
    return {author: Steps(undo, redo) for author, undo, redo in connection.execute(query)}

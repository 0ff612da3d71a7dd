"""Reads and edits studies. The database is the truth; the trees in memory are checked against it at each use."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import lru_cache
from threading import Lock
from typing import Any, Literal

import sqlalchemy as sql

from fmeakit.api import collector
from fmeakit.server.storage.changes import Batch, Change, apply, inverse
from fmeakit.server.storage.database import entries, nodes, studies
from fmeakit.server.storage.tree import ROOT, Fields, Row, Tree, rows_of

STUDIES_IN_MEMORY = 8
_NODE_COLUMNS = ("id", "parent", "slot", "position", "fields")

Work = Callable[[Batch], None] | Literal["undo", "redo"]


class NoSuchStudy(LookupError):
    pass


@dataclass(eq=False)
class Held:
    """One study in memory, as it stood after the entry `sequence`."""

    id: str
    tree: Tree = field(init=False)
    sequence: int = -1  # not read yet
    name: str = ""
    doubts: list[str] = field(default_factory=list)
    undo: int | None = None
    redo: int | None = None
    lock: Lock = field(default_factory=Lock)


class Store:
    def __init__(self, engine: sql.Engine) -> None:
        self.engine = engine
        self._held = lru_cache(STUDIES_IN_MEMORY)(Held)

    def create(self, study: Fields, name: str, doubts: list[str], fingerprint: str | None = None) -> str:
        key, now = secrets.token_hex(6), datetime.now(UTC)
        values = {"name": name, "doubts": doubts, "fingerprint": fingerprint, "created": now, "changed": now}
        with self.engine.begin() as connection:
            connection.execute(studies.insert().values(id=key, sequence=0, **values))
            _insert(connection, key, rows_of(study))
        return key

    def find(self, fingerprint: str) -> str | None:
        query = sql.select(studies.c.id).where(studies.c.fingerprint == fingerprint, studies.c.deleted.is_(None))
        with self.engine.connect() as connection:
            found: str | None = connection.scalar(query)
        return found

    def listing(self, *, deleted: bool = False) -> list[Any]:
        """Each study's row with its own fields, the last changed first."""
        query = sql.select(studies, nodes.c.fields).join(nodes, (nodes.c.study == studies.c.id) & (nodes.c.id == ROOT))
        query = query.where(studies.c.deleted.is_not(None) if deleted else studies.c.deleted.is_(None))
        with self.engine.connect() as connection:
            return list(connection.execute(query.order_by(studies.c.changed.desc())))

    def set_deleted(self, study: str, deleted: bool) -> None:
        """Nothing is erased."""
        statement = studies.update().where(studies.c.id == study).values(deleted=datetime.now(UTC) if deleted else None)
        with self.engine.begin() as connection:
            if not connection.execute(statement).rowcount:
                raise NoSuchStudy

    def log(self, study: str, after: int, most: int) -> list[Any]:
        with self.engine.connect() as connection:
            _study_row(connection, study)
            return list(connection.execute(_entries_after(study, after).limit(most)))

    @contextmanager
    def reading(self, study: str) -> Iterator[Held]:
        held = self._held(study)
        with held.lock:
            with self.engine.connect() as connection:
                _catch_up(connection, held)
            yield held

    @contextmanager
    def editing(self, study: str, request: str, work: Work) -> Iterator[tuple[Held, Batch]]:
        """Commits the work with its entry, and then yields. A request that was seen before changes nothing."""
        held = self._held(study)
        with held.lock:
            with self.engine.connect() as connection:
                # The write comes first, so that editors in other processes wait here.
                connection.execute(studies.update().where(studies.c.id == study).values(changed=datetime.now(UTC)))
                _catch_up(connection, held)
                batch = Batch(held.tree)
                seen = sql.select(entries.c.sequence).where(entries.c.study == study, entries.c.request == request)
                if connection.scalar(seen) is None:
                    _commit(connection, held, batch, request, work)
            yield held, batch


def _commit(connection: sql.Connection, held: Held, batch: Batch, request: str, work: Work) -> None:
    sequence = held.sequence + 1
    pointers: dict[str, int | None] = {"undo": sequence, "redo": None}
    try:
        if callable(work):
            work(batch)
        elif reversed_entry := getattr(held, work):
            changes: list[Change] = _entry(connection, held.id, reversed_entry).changes
            for change in reversed(changes):
                batch.make(inverse(change))
            before = _entry(connection, held.id, reversed_entry - 1)
            pointers = {"undo": sequence, "redo": sequence, work: getattr(before, work, None)}
        if not batch.changes:
            return
        _write_nodes(connection, held.id, batch)
        entry = {"request": request, "kind": "edit" if callable(work) else work, "changes": batch.changes, **pointers}
        connection.execute(
            entries.insert(), {"study": held.id, "sequence": sequence, "time": datetime.now(UTC)} | entry
        )
        connection.execute(studies.update().where(studies.c.id == held.id).values(sequence=sequence))
        connection.commit()
    except BaseException:
        batch.take_back()
        raise
    held.sequence, held.undo, held.redo = sequence, pointers["undo"], pointers["redo"]


def _write_nodes(connection: sql.Connection, study: str, batch: Batch) -> None:
    names = {node.id for node in batch.nodes}
    old = nodes.delete().where(nodes.c.study == study, nodes.c.id == sql.bindparam("name"))
    connection.execute(old, [{"name": name} for name in names])
    _insert(connection, study, [batch.tree[name].row for name in names if name in batch.tree.nodes])


def _insert(connection: sql.Connection, study: str, rows: list[Row]) -> None:
    if rows:
        connection.execute(nodes.insert(), [dict(zip(_NODE_COLUMNS, row, strict=True), study=study) for row in rows])


def _study_row(connection: sql.Connection, study: str) -> Any:
    row = connection.execute(studies.select().where(studies.c.id == study, studies.c.deleted.is_(None))).first()
    if row is None:
        raise NoSuchStudy
    return row


def _entry(connection: sql.Connection, study: str, sequence: int) -> Any:
    return connection.execute(entries.select().where(entries.c.study == study, entries.c.sequence == sequence)).first()


def _entries_after(study: str, after: int) -> Any:
    return entries.select().where(entries.c.study == study, entries.c.sequence > after).order_by(entries.c.sequence)


def _catch_up(connection: sql.Connection, held: Held) -> None:
    row = _study_row(connection, held.id)
    held.name, held.doubts = row.name, row.doubts
    if not 0 <= held.sequence <= row.sequence:
        _load(connection, held)
    elif held.sequence < row.sequence:
        for entry in connection.execute(_entries_after(held.id, held.sequence)).all():
            held.sequence = -1
            for change in entry.changes:
                apply(held.tree, change)
            held.sequence, held.undo, held.redo = entry.sequence, entry.undo, entry.redo


@collector.paused()
def _load(connection: sql.Connection, held: Held) -> None:
    """One statement reads the nodes and the sequence number, so that they belong together."""
    query = sql.select(*(nodes.c[name] for name in _NODE_COLUMNS), studies.c.sequence).join(studies)
    rows = connection.execute(query.where(nodes.c.study == held.id)).all()
    last = _entry(connection, held.id, rows[0].sequence)
    held.tree = Tree(row[:5] for row in rows)
    held.sequence, held.undo, held.redo = rows[0].sequence, last and last.undo, last and last.redo

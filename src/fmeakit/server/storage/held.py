"""A study in memory. The database is the truth: this is checked against it at each use."""

from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import islice
from threading import Lock
from typing import Any

import sqlalchemy as sql

from fmeakit.api import collector
from fmeakit.server.errors import NoSuchStudy
from fmeakit.server.storage import log
from fmeakit.server.storage.changes import Batch
from fmeakit.server.storage.log import Entry, Steps
from fmeakit.server.storage.tables import nodes, studies
from fmeakit.server.storage.tree import Tree

RECENT_ENTRIES = 2000
MOST_HELD, MOST_NODES_HELD = 100, 200_000
NODE_COLUMNS = ("id", "parent", "slot", "position", "fields")


@dataclass(eq=False)
class Held:
    """One study, as it stood after the entry `sequence`."""

    id: str
    tree: Tree = field(init=False)
    sequence: int = -1  # not read yet
    name: str = ""
    doubts: list[str] = field(default_factory=list)
    steps: dict[str, Steps] = field(default_factory=dict)  # by author
    recent: deque[tuple[Entry, Batch]] = field(default_factory=lambda: deque(maxlen=RECENT_ENTRIES))
    derived: dict[Hashable, Any] = field(default_factory=dict)  # what the views keep of it
    lock: Lock = field(default_factory=Lock)

    def advance(self, entry: Entry, batch: Batch) -> None:
        self.sequence, self.steps[entry.author] = entry.sequence, Steps(entry.undo, entry.redo)
        self.recent.append((entry, batch))

    def since(self, sequence: int) -> list[tuple[Entry, Batch]] | None:
        """The entries after that one, if they are all still at hand."""
        missed = self.sequence - sequence
        return list(islice(reversed(self.recent), missed))[::-1] if 0 <= missed <= len(self.recent) else None

    def catch_up(self, connection: sql.Connection, row: Any) -> None:
        """`row` is the study's row, read while the lock is held."""
        if row is None:
            raise NoSuchStudy
        self.name, self.doubts = row.name, row.doubts
        if self.sequence < 0 or not 0 <= row.sequence - self.sequence <= RECENT_ENTRIES:
            self._load(connection)
        for entry in log.after(connection, self.id, self.sequence) if self.sequence < row.sequence else ():
            self.sequence, batch = -1, Batch(self.tree)
            for change in entry.changes:
                batch.make(change)
            self.advance(entry, batch)

    @property
    def size(self) -> int:
        return len(self.tree.nodes) if self.sequence >= 0 else 0

    @collector.paused()
    def _load(self, connection: sql.Connection) -> None:
        """One statement reads the nodes and the sequence number, so that they belong together."""
        query = sql.select(*(nodes.c[name] for name in NODE_COLUMNS), studies.c.sequence).join(studies)
        rows = connection.execute(query.where(nodes.c.study == self.id)).all()
        self.steps = log.steps_by_author(connection, self.id, rows[0].sequence)
        self.tree, self.sequence = Tree(row[:5] for row in rows), rows[0].sequence
        self.recent.clear()
        self.derived.clear()


class Memory:
    """The studies and revisions that were used last."""

    def __init__(self) -> None:
        self._held: dict[tuple[str, int | None], Held] = {}
        self._lock = Lock()

    def of(self, study: str, revision: int | None = None) -> Held:
        with self._lock:
            known = self._held.pop((study, revision), None)
            while not known and self._is_full():
                del self._held[next(iter(self._held))]
            return self._held.setdefault((study, revision), known or Held(study))

    def _is_full(self) -> bool:
        """The last one that was used may be of any size."""
        others = [*self._held.values()][:-1]
        return len(self._held) >= MOST_HELD or sum(held.size for held in others) > MOST_NODES_HELD

"""What is done to a study beside edits: sharing, freezing, approving, commenting, deleting."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sql

from fmeakit.server.errors import NoSuchStudy
from fmeakit.server.storage.accounts import Person
from fmeakit.server.storage.tables import events, now, studies


@dataclass(frozen=True)
class Notice:
    """One such deed, in its transaction. Nothing else is done to the study meanwhile."""

    connection: sql.Connection
    study: str
    number: int
    sequence: int
    person: Person

    def write(self, table: sql.Table, **values: Any) -> None:
        key = {"notice": self.number} if "notice" in table.c else {}
        signed = {"study": self.study, "author": self.person.name, "time": now()}
        self.connection.execute(table.insert(), key | signed | values)

    def record(self, text: str) -> None:
        """Puts it into the history."""
        self.write(events, sequence=self.sequence, text=text)


def notice(connection: sql.Connection, study: str, person: Person) -> Notice:
    """Browsers follow the count of notices, as they follow the sequence number."""
    counting = studies.update().where(studies.c.id == study).values(notices=studies.c.notices + 1)
    row = connection.execute(counting.returning(studies.c.notices, studies.c.sequence)).first()
    if row is None:
        raise NoSuchStudy
    return Notice(connection, study, row.notices, row.sequence, person)


@contextmanager
def noting(engine: sql.Engine, study: str, person: Person) -> Iterator[Notice]:
    with engine.begin() as connection:
        yield notice(connection, study, person)


def between(connection: sql.Connection, study: str, first: int, last: int) -> list[Any]:
    """Those that came after one of the entries from `first` to `last`."""
    query = events.select().where(events.c.study == study, events.c.sequence.between(first, last))
    return list(connection.execute(query.order_by(events.c.notice)))

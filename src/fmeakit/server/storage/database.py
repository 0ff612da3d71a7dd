"""The tables, and a connection to a database that has them."""

from pathlib import Path
from typing import Any

import sqlalchemy as sql
from alembic import command
from alembic.config import Config
from alembic.util import CommandError

from fmeakit.model.errors import InputError

metadata = sql.MetaData()

studies = sql.Table(
    "studies",
    metadata,
    sql.Column("id", sql.String(32), primary_key=True),
    sql.Column("sequence", sql.Integer, nullable=False),  # of its last entry
    sql.Column("name", sql.Text, nullable=False),  # shown where it has no title
    sql.Column("fingerprint", sql.String(64), index=True),  # of the file that `serve` opened
    sql.Column("doubts", sql.JSON, nullable=False),
    sql.Column("created", sql.DateTime(timezone=True), nullable=False),
    sql.Column("changed", sql.DateTime(timezone=True), nullable=False),
    sql.Column("deleted", sql.DateTime(timezone=True)),
)
nodes = sql.Table(
    "nodes",
    metadata,
    sql.Column("study", sql.String(32), sql.ForeignKey("studies.id"), primary_key=True),
    sql.Column("id", sql.String(64), primary_key=True),
    sql.Column("parent", sql.String(64)),
    sql.Column("slot", sql.String(16), nullable=False),
    sql.Column("position", sql.Text, nullable=False),
    sql.Column("fields", sql.JSON, nullable=False),
)
entries = sql.Table(
    "entries",
    metadata,
    sql.Column("study", sql.String(32), sql.ForeignKey("studies.id"), primary_key=True),
    sql.Column("sequence", sql.Integer, primary_key=True),
    sql.Column("request", sql.String(64), nullable=False),
    sql.Column("time", sql.DateTime(timezone=True), nullable=False),
    sql.Column("kind", sql.String(8), nullable=False),  # edit, undo or redo
    sql.Column("changes", sql.JSON, nullable=False),
    sql.Column("undo", sql.Integer),  # the entry that an undo would now reverse
    sql.Column("redo", sql.Integer),  # likewise
    sql.UniqueConstraint("study", "request", name="one_entry_for_each_request"),
)


def connect(url: str) -> sql.Engine:
    """Creates the tables, or brings them up to date."""
    try:
        engine = sql.create_engine(url)
        if engine.dialect.name == "sqlite":
            if engine.url.database in (None, "", ":memory:"):
                raise InputError("a database in memory would lose every edit. Name a file: sqlite:///studies.db.")
            sql.event.listen(engine, "connect", _set_up_sqlite)
        config = Config()
        config.set_main_option("script_location", str(Path(__file__).with_name("migrations")).replace("%", "%%"))
        with engine.begin() as connection:
            if engine.dialect.name == "sqlite":
                connection.exec_driver_sql("BEGIN IMMEDIATE")  # the driver would commit each table on its own
            config.attributes["connection"] = connection
            command.upgrade(config, "head")
    except CommandError:
        raise InputError("the database is from a newer version of fmeakit. Upgrade fmeakit.") from None
    except (sql.exc.SQLAlchemyError, ImportError) as error:
        cause = getattr(error, "orig", None) or error
        raise InputError(f"cannot open the database: {cause}. Give a URL like sqlite:///studies.db.") from None
    return engine


def _set_up_sqlite(connection: Any, _: object) -> None:
    """An edit is on the disk before it is acknowledged."""
    for setting in ("busy_timeout = 30000", "journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {setting}")

"""Accounts and roles, authors in the log, revisions, discussions and the shared library."""

from typing import Any

import sqlalchemy as sql
from alembic import op

from fmeakit.server.storage.words import words_of

revision = "0002"
down_revision = "0001"

_KEPT_FOR_GOOD = ("entries", "touches", "events", "comments", "revisions", "approvals", "library")
_REFUSAL = "the history cannot be changed"


def upgrade() -> None:
    op.add_column("studies", sql.Column("notices", sql.Integer, nullable=False, server_default="0"))
    op.add_column("studies", _time("restored", nullable=True))
    op.add_column("nodes", sql.Column("words", sql.Text))
    with op.batch_alter_table("entries") as table:
        table.add_column(sql.Column("author", sql.String(64), nullable=False, server_default=""))
        table.add_column(sql.Column("client", sql.String(64)))
        table.drop_constraint("one_entry_for_each_request", type_="unique")
        table.create_unique_constraint("one_entry_for_each_request", ["study", "author", "request"])
    op.create_index("entries_by_author", "entries", ["study", "author", "sequence"])
    _create_accounts()
    _create_records()
    _fill_words()
    _fill_touches()
    _protect()


def _time(name: str, *, nullable: bool = False) -> sql.Column[Any]:
    return sql.Column(name, sql.DateTime(timezone=True), nullable=nullable)


def _needed(name: str, kind: Any) -> sql.Column[Any]:
    return sql.Column(name, kind, nullable=False)


def _key(name: str, kind: Any) -> sql.Column[Any]:
    return sql.Column(name, kind, primary_key=True, autoincrement=False)


def _study() -> sql.Column[Any]:
    return sql.Column("study", sql.String(32), sql.ForeignKey("studies.id"), primary_key=True)


def _signed() -> list[sql.Column[Any]]:
    return [_needed("author", sql.String(64)), _time("time")]


def _create_accounts() -> None:
    op.create_table(
        "accounts",
        _key("name", sql.String(64)),
        _needed("full_name", sql.Text),
        _needed("password", sql.Text),
        _time("created"),
        _time("disabled", nullable=True),
    )
    op.create_table(
        "roles",
        _study(),
        sql.Column("account", sql.String(64), sql.ForeignKey("accounts.name"), primary_key=True, index=True),
        _needed("role", sql.String(8)),
    )
    op.create_table(
        "credentials",
        _key("digest", sql.String(64)),
        sql.Column("account", sql.String(64), sql.ForeignKey("accounts.name"), nullable=False),
        sql.Column("label", sql.Text),
        _time("created"),
        _time("expires", nullable=True),
    )
    op.create_table(
        "attempts",
        _key("id", sql.String(32)),
        _needed("name", sql.String(64)),
        _needed("address", sql.String(64)),
        _time("time"),
    )


def _create_records() -> None:
    op.create_table(
        "touches", _study(), _key("node", sql.String(64)), _key("sequence", sql.Integer), sql.Column("place", sql.JSON)
    )
    op.create_index("touches_by_sequence", "touches", ["study", "sequence"])
    op.create_table(
        "events",
        _study(),
        _key("notice", sql.Integer),
        _needed("sequence", sql.Integer),
        *_signed(),
        _needed("text", sql.Text),
    )
    op.create_table(
        "comments",
        _study(),
        _key("notice", sql.Integer),
        _needed("request", sql.String(64)),
        _needed("node", sql.String(64)),
        *_signed(),
        _needed("text", sql.Text),
        sql.Column("ending", sql.String(16)),
    )
    op.create_table(
        "revisions",
        _study(),
        _key("number", sql.Integer),
        _needed("sequence", sql.Integer),
        *_signed(),
        _needed("name", sql.Text),
        _needed("note", sql.Text),
        _needed("hash", sql.String(64)),
        _needed("nodes", sql.JSON),
        _needed("types", sql.JSON),
    )
    op.create_table(
        "approvals",
        _study(),
        _key("notice", sql.Integer),
        _needed("revision", sql.Integer),
        _needed("hash", sql.String(64)),
        *_signed(),
        _needed("full_name", sql.Text),
        _needed("note", sql.Text),
        _needed("withdrawn", sql.Boolean),
    )
    op.create_table(
        "library",
        _key("kind", sql.String(8)),
        _key("name", sql.String(200)),
        _key("version", sql.Integer),
        *_signed(),
        _needed("note", sql.Text),
        _needed("content", sql.JSON),
    )


def _studies() -> list[str]:
    return list(op.get_bind().scalars(sql.text("SELECT id FROM studies")))


def _fill_words() -> None:
    connection = op.get_bind()
    query = sql.text("SELECT id, slot, fields FROM nodes WHERE study = :study").columns(fields=sql.JSON)
    for study in _studies():
        rows = connection.execute(query, {"study": study})
        found = [
            {"study": study, "id": id, "words": words}
            for id, slot, fields in rows
            if (words := words_of(slot, fields)) is not None
        ]
        if found:
            connection.execute(sql.text("UPDATE nodes SET words = :words WHERE study = :study AND id = :id"), found)


def _fill_touches() -> None:
    connection = op.get_bind()
    query = sql.text("SELECT sequence, changes FROM entries WHERE study = :study").columns(changes=sql.JSON)
    for study in _studies():
        found = {
            (node, sequence)
            for sequence, changes in connection.execute(query, {"study": study})
            for change in changes
            for node in ([name for row in change["rows"] for name in row[:2]] if "rows" in change else [change["node"]])
        }
        if found:
            statement = sql.text("INSERT INTO touches (study, node, sequence) VALUES (:study, :node, :sequence)")
            connection.execute(statement, [{"study": study, "node": node, "sequence": at} for node, at in found])


def _protect() -> None:
    if op.get_bind().dialect.name == "sqlite":
        for table in _KEPT_FOR_GOOD:
            for verb in ("update", "delete"):
                action = f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
                op.execute(f"CREATE TRIGGER no_{verb}_of_{table} BEFORE {verb} ON {table} {action}")
        return
    body = f"BEGIN RAISE EXCEPTION '{_REFUSAL}'; END"
    op.execute(f"CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ {body} $$")
    for table in _KEPT_FOR_GOOD:
        op.execute(
            f"CREATE TRIGGER no_change BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} EXECUTE FUNCTION refuse_change()"
        )

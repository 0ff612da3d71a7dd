"""Studies, their nodes, and the log."""

import sqlalchemy as sql
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "studies",
        sql.Column("id", sql.String(32), primary_key=True),
        sql.Column("sequence", sql.Integer, nullable=False),
        sql.Column("name", sql.Text, nullable=False),
        sql.Column("fingerprint", sql.String(64), index=True),
        sql.Column("doubts", sql.JSON, nullable=False),
        sql.Column("created", sql.DateTime(timezone=True), nullable=False),
        sql.Column("changed", sql.DateTime(timezone=True), nullable=False),
        sql.Column("deleted", sql.DateTime(timezone=True)),
    )
    op.create_table(
        "nodes",
        sql.Column("study", sql.String(32), sql.ForeignKey("studies.id"), primary_key=True),
        sql.Column("id", sql.String(64), primary_key=True),
        sql.Column("parent", sql.String(64)),
        sql.Column("slot", sql.String(16), nullable=False),
        sql.Column("position", sql.Text, nullable=False),
        sql.Column("fields", sql.JSON, nullable=False),
    )
    op.create_table(
        "entries",
        sql.Column("study", sql.String(32), sql.ForeignKey("studies.id"), primary_key=True),
        sql.Column("sequence", sql.Integer, primary_key=True),
        sql.Column("request", sql.String(64), nullable=False),
        sql.Column("time", sql.DateTime(timezone=True), nullable=False),
        sql.Column("kind", sql.String(8), nullable=False),
        sql.Column("changes", sql.JSON, nullable=False),
        sql.Column("undo", sql.Integer),
        sql.Column("redo", sql.Integer),
        sql.UniqueConstraint("study", "request", name="one_entry_for_each_request"),
    )

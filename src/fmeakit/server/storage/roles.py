"""Who may do what in a study."""

from typing import Any, Literal, get_args

import sqlalchemy as sql

from fmeakit.model.errors import InputError
from fmeakit.server.errors import Forbidden, NoSuchStudy
from fmeakit.server.storage.accounts import LOCAL, Person
from fmeakit.server.storage.events import Notice
from fmeakit.server.storage.tables import accounts, roles, studies

Role = Literal["viewer", "editor", "approver", "owner"]
ROLES: tuple[Role, ...] = get_args(Role)  # each may do all that those before it may

_OF_STUDY = (
    sql.select(studies.c.deleted, studies.c.sequence, studies.c.notices, studies.c.restored, roles.c.role)
    .select_from(
        studies.outerjoin(roles, (roles.c.study == studies.c.id) & (roles.c.account == sql.bindparam("account")))
    )
    .where(studies.c.id == sql.bindparam("study"))
)


def admit(connection: sql.Connection, study: str, person: Person, needed: Role, *, deleted: bool = False) -> Any:
    """The study's `sequence` and `notices`, and the person's `role`. With `deleted`, also of a deleted study."""
    row = (
        study.isascii()
        and study.isalnum()
        and connection.execute(_OF_STUDY, {"study": study, "account": person.name}).first()
    )
    if not row or (row.deleted and not deleted) or not (role := role_in(row, person)):
        raise NoSuchStudy
    if ROLES.index(role) < ROLES.index(needed):
        raise Forbidden(f"This needs the role {needed}, and yours is {role}. Ask an owner of the study.")
    return row


def role_in(row: Any, person: Person) -> Role:
    role: Role = "owner" if person == LOCAL else row.role
    return role


def visible(person: Person, *, deleted: bool = False) -> sql.Select[Any]:
    """The ids of the studies that the person has a role in."""
    query = sql.select(studies.c.id).where(studies.c.deleted.is_not(None) if deleted else studies.c.deleted.is_(None))
    return query if person == LOCAL else query.join(roles).where(roles.c.account == person.name)


def members(connection: sql.Connection, study: str) -> list[Any]:
    query = sql.select(accounts.c.name, accounts.c.full_name, accounts.c.disabled, roles.c.role).join(roles)
    return list(connection.execute(query.where(roles.c.study == study).order_by(accounts.c.name)))


def grant(notice: Notice, person: Person, role: Role | None, how: str = "") -> None:
    """None takes the role away."""
    connection, before = notice.connection, members(notice.connection, notice.study)
    if role == next((member.role for member in before if member.name == person.name), None):
        return
    if [member.name for member in before if member.role == "owner" and not member.disabled] == [person.name]:
        raise InputError("A study needs an owner. Make someone else one first.")
    connection.execute(roles.delete().where(roles.c.study == notice.study, roles.c.account == person.name))
    if role:
        connection.execute(roles.insert().values(study=notice.study, account=person.name, role=role))
    who = f"{person.full_name} ({person.name})"
    notice.record(f"Made {who} {role}{how}" if role else f"Took away the role of {who}{how}")

"""Who has which role in a study."""

from fastapi import APIRouter
from typing_extensions import TypedDict

from fmeakit.server.editing.operations import Strict
from fmeakit.server.routes import AsOwner, AsViewer
from fmeakit.server.storage import accounts, roles
from fmeakit.server.storage.roles import Role

router = APIRouter(prefix="/studies/{study}/members", tags=["Members"])


class Member(TypedDict):
    name: str
    full_name: str
    role: Role
    disabled: bool


class Grant(Strict):
    role: Role


@router.get("")
def list_members(study: AsViewer) -> list[Member]:
    with study.querying() as connection:
        return [
            {"name": row.name, "full_name": row.full_name, "role": row.role, "disabled": row.disabled is not None}
            for row in roles.members(connection, study.id)
        ]


@router.put("/{account}", status_code=204)
def set_member(study: AsOwner, account: str, grant: Grant) -> None:
    """Gives an account a role, in place of the one that it has."""
    with study.noting() as notice:
        roles.grant(notice, accounts.named(notice.connection, account), grant.role)


@router.delete("/{account}", status_code=204)
def remove_member(study: AsOwner, account: str) -> None:
    """The last owner stays."""
    with study.noting() as notice:
        roles.grant(notice, accounts.named(notice.connection, account), None)

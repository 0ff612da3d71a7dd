"""Edits, and their log."""

from contextlib import suppress
from datetime import UTC, datetime
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query
from pydantic import Field
from typing_extensions import TypedDict

from fmeakit.model.errors import InputError
from fmeakit.server.editing.editor import Editor
from fmeakit.server.editing.operations import Name, Operation, Strict
from fmeakit.server.routes import Studies
from fmeakit.server.storage.changes import Batch
from fmeakit.server.views.worksheet import Sheet, changed_lines

router = APIRouter(prefix="/studies/{study}", tags=["Edits"])


class Edit(Strict):
    request: Name = Field(description="Chosen by the client. A request that is sent again is applied once.")
    operations: list[Operation] | Literal["undo", "redo"]
    form: str | None = Field(None, description="Asks for the lines of this form that the edit changed.")
    since: int | None = Field(None, description="The sequence number of the sheet that the client has.")


class Answer(TypedDict):
    """`changed` lists the nodes that the edit touched, up to 100."""

    sequence: int
    changed: list[str]
    sheet: Sheet | None


class Entry(TypedDict):
    sequence: int
    request: str
    time: datetime
    kind: str
    changes: list[dict[str, Any]]


@router.post("/edits")
def edit_study(store: Studies, study: str, edit: Edit) -> Answer:
    """Applies all the operations or none. The answer comes once they are on the disk."""
    operations = edit.operations

    def run(batch: Batch) -> None:
        editor = Editor(batch)
        for operation in operations if isinstance(operations, list) else ():
            operation.run(editor)

    sheet, finish = None, None
    with store.editing(study, edit.request, operations if isinstance(operations, str) else run) as (held, batch):
        sequence = held.sequence
        with suppress(InputError):  # the edit is saved, and must not seem refused because a sheet cannot be drawn
            finish = changed_lines(held, batch, edit.form, edit.since) if edit.form else None
    with suppress(InputError):
        sheet = finish() if finish else None
    changed = dict.fromkeys(change.get("node") or change["rows"][0][0] for change in batch.changes)
    return {"sequence": sequence, "changed": list(changed)[:100], "sheet": sheet}


@router.get("/edits")
def list_edits(store: Studies, study: str, after: Annotated[int, Query(ge=0, lt=2**31)] = 0) -> list[Entry]:
    """The next 200 entries of the log, oldest first."""
    return [
        {
            "sequence": entry.sequence,
            "request": entry.request,
            "time": entry.time if entry.time.tzinfo else entry.time.replace(tzinfo=UTC),
            "kind": entry.kind,
            "changes": entry.changes,
        }
        for entry in store.log(study, after, 200)
    ]

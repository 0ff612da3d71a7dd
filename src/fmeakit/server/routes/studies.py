"""Studies coming in and going out."""

from datetime import UTC, datetime
from pathlib import PureWindowsPath
from typing import Annotated, Any, NotRequired

from fastapi import APIRouter, Form, Query, Response, UploadFile
from typing_extensions import TypedDict

from fmeakit import data
from fmeakit.model.errors import InputError, hint
from fmeakit.server import intake
from fmeakit.server.editing.operations import Strict
from fmeakit.server.editing.values import checked, refuse_files
from fmeakit.server.exports import Format, download
from fmeakit.server.routes import Studies
from fmeakit.server.starters import starters

router = APIRouter(tags=["Studies"])

MappingJson = Annotated[str, Form(description='How to read a worksheet, as JSON: {"columns": {"severity": "F"}}.')]


class Listed(TypedDict):
    id: str
    title: str
    kind: str | None
    number: str | None
    edits: int
    changed: datetime


class Created(TypedDict):
    id: str


class NewStudy(Strict):
    starter: str | None = None
    fields: dict[str, Any] | None = None


class PreviewColumn(TypedDict):
    letter: str
    key: str | None
    why: str


class PreviewRow(TypedDict):
    number: int
    cells: list[str]
    role: str


class PreviewTable(TypedDict):
    sheet: str
    columns: list[PreviewColumn]
    rows: list[PreviewRow]


class Preview(TypedDict):
    """With an `error`, the file cannot be imported as it is mapped."""

    error: NotRequired[str]
    tables: NotRequired[list[PreviewTable]]
    doubts: NotRequired[list[str]]
    assumptions: NotRequired[list[str]]
    passed_over: NotRequired[list[str]]
    modes: NotRequired[int]
    rows: NotRequired[int]
    rated_rows: NotRequired[int]
    total_rpn: NotRequired[float]


@router.get("/studies")
def list_studies(store: Studies, deleted: bool = False) -> list[Listed]:
    """The last changed first."""
    return [
        {
            "id": row.id,
            "title": row.fields.get("title") or row.name,
            "kind": row.fields.get("kind"),
            "number": row.fields.get("number"),
            "edits": row.sequence,
            "changed": row.changed if row.changed.tzinfo else row.changed.replace(tzinfo=UTC),
        }
        for row in store.listing(deleted=deleted)
    ]


@router.post("/studies", status_code=201)
def import_study(store: Studies, file: UploadFile, mapping: MappingJson = "") -> Created:
    """Imports a worksheet or a study file."""
    return _stored(store, file.file.read(), _name_of(file), mapping)


@router.post("/imports/preview")
def preview_import(file: UploadFile, mapping: MappingJson = "") -> Preview:
    """Says how a file would be read, and stores nothing."""
    answer = intake.read_upload(file.file.read(), _name_of(file), mapping)
    refuse_files(answer.pop("study", {}))
    return answer  # type: ignore[return-value]


@router.post("/studies/new", status_code=201)
def create_study(store: Studies, new: NewStudy) -> Created:
    """Starts a study from one of the starters in `/api/reference`, or else from `fields` alone."""
    if new.starter is None:
        return {"id": store.create(checked("study", (new.fields or {}) | {"items": [], "library": []}), "Untitled", [])}
    known = [starter["id"] for starter in starters()]
    if new.starter not in known:
        raise InputError(f"There is no starter '{new.starter}': {hint(new.starter, known)}")
    folder, name = new.starter.split("/")
    return _stored(store, (data.FOLDER / folder / name).read_bytes(), name, "")


@router.delete("/studies/{study}", status_code=204)
def delete_study(store: Studies, study: str) -> None:
    """Takes a study off the list. Nothing is erased."""
    store.set_deleted(study, True)


@router.post("/studies/{study}/restore", status_code=204)
def restore_study(store: Studies, study: str) -> None:
    """Brings a deleted study back."""
    store.set_deleted(study, False)


@router.get("/studies/{study}/export", response_class=Response)
def export_study(
    store: Studies,
    study: str,
    suffix: Annotated[Format, Query(alias="format")] = "yaml",
    form: str | None = None,
    plain: bool = False,
) -> Response:
    """The study as a file. A `plain` worksheet holds only what it shows."""
    with store.reading(study) as held:
        tree = held.tree.root.nested()
    return download(tree, held.name, held.doubts, suffix, form, plain=plain)


def _name_of(file: UploadFile) -> str:
    return "".join(filter(str.isprintable, PureWindowsPath(file.filename or "").name))[-200:] or "upload"


def _stored(store: Studies, content: bytes, name: str, mapping: str) -> Created:
    answer = intake.read_upload(content, name, mapping)
    if "error" in answer:
        raise InputError(answer["error"])
    refuse_files(answer["study"])
    return {"id": store.create(answer["study"], PureWindowsPath(name).stem, answer["doubts"])}

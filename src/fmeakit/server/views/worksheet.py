"""The worksheet as a whole, its first lines, or only the lines that an edit changed."""

from collections.abc import Callable

from typing_extensions import TypedDict

from fmeakit.api import collector
from fmeakit.model.errors import InputError, hint
from fmeakit.model.form import Form
from fmeakit.model.study import Study
from fmeakit.server.storage.changes import Batch
from fmeakit.server.storage.models import bare_model
from fmeakit.server.storage.store import Held
from fmeakit.server.views.excerpt import Excerpt, first_lines, is_flat, touched
from fmeakit.server.views.findings import Remark, remarks, remarks_on_modes
from fmeakit.server.views.sheet import Block, Column, blocks_of, columns_of
from fmeakit.server.views.snapshot import ExcerptResults, Snapshot, snapshot_of
from fmeakit.worksheet.forms import choose_form, form_problems, forms_of, shipped_forms


class Sheet(TypedDict):
    """With `replaces`, only the blocks of those modes and items, which take the place of the ones before."""

    sequence: int
    can_undo: bool
    can_redo: bool
    form: str
    lines: str
    complete: bool
    replaces: list[str] | None
    columns: list[Column]
    blocks: list[Block]
    findings: list[Remark]


Later = Callable[[], Sheet]  # the slow part, to be done once the study is no longer held


def whole_sheet(held: Held, name: str | None) -> Later:
    form, snapshot, state = _form(held, name), snapshot_of(held), _state(held)

    @collector.paused()
    def finish() -> Sheet:
        blocks = blocks_of(snapshot, form)
        return _sheet(state, form, None, columns_of(snapshot, form, blocks), blocks, remarks(snapshot, held.tree))

    return finish


def top_of_sheet(held: Held, name: str | None) -> Later:
    form = _form(held, name)
    sheet = _of_excerpt(held, form, first_lines(held.tree, form) if is_flat(held.tree, form) else None)
    if sheet is None:
        return whole_sheet(held, form.name)
    sheet["complete"], sheet["replaces"] = False, None
    return lambda: sheet


def changed_lines(held: Held, batch: Batch, name: str, since: int | None) -> Later:
    """`since` is the sequence number of the sheet that the client has."""
    known = forms_of(bare_model(held.tree.root))
    form = _form(held, name if name in known else None)
    is_next = since == held.sequence - bool(batch.changes) and form.name == name
    sheet = _of_excerpt(held, form, touched(batch, form) if is_next and is_flat(held.tree, form) else None)
    return whole_sheet(held, form.name) if sheet is None else lambda: sheet


def _of_excerpt(held: Held, form: Form, excerpt: Excerpt | None) -> Sheet | None:
    snapshot = Snapshot(excerpt.study(), held.sequence, ExcerptResults) if excerpt else None
    if not excerpt or not snapshot or snapshot.problems:
        return None
    blocks = blocks_of(snapshot, form, excerpt)
    columns, findings = columns_of(snapshot, form, blocks), remarks_on_modes(snapshot, held.tree)
    return _sheet(_state(held), form, sorted(excerpt.ids), columns, blocks, findings)


def _state(held: Held) -> tuple[int, bool, bool]:
    return held.sequence, held.undo is not None, held.redo is not None


def _sheet(
    state: tuple[int, bool, bool],
    form: Form,
    replaces: list[str] | None,
    columns: list[Column],
    blocks: list[Block],
    findings: list[Remark],
) -> Sheet:
    return Sheet(
        sequence=state[0],
        can_undo=state[1],
        can_redo=state[2],
        form=form.name,
        lines=form.lines,
        complete=True,
        replaces=replaces,
        columns=columns,
        blocks=blocks,
        findings=findings,
    )


def _form(held: Held, name: str | None) -> Form:
    """With no name, the one that suits the study; for a large flat study, its first lines decide."""
    forms = forms_of(bare_model(held.tree.root))
    if name is None:
        excerpt = first_lines(held.tree, forms["rpn"]) if is_flat(held.tree, forms["rpn"]) else None
        name = choose_form((Snapshot(excerpt.study(), 0) if excerpt else snapshot_of(held)).results).name
    if name not in forms:
        raise InputError(f"There is no form '{name}': {hint(name, forms)}")
    return shipped_forms()["rpn"] if form_problems(Study(forms=[forms[name]])) else forms[name]

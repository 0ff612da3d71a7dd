"""Who changed what, from what, to what and when: the log as people read it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any, cast

import sqlalchemy as sql
from typing_extensions import TypedDict

from fmeakit.server.editing.cells import holder_of
from fmeakit.server.storage import accounts, events, log
from fmeakit.server.storage.changes import Change, node_changed, parents_in
from fmeakit.server.storage.tree import KIND_IN, Tree
from fmeakit.worksheet.catalogue import EXTRA, catalogue

PAGE, MOST_CHANGES, MOST_OF_ONE = 100, 50, 5000
_ALSO_FROM = {
    "function": ("function", ["name"]),
    "requirement": ("function", ["requirement"]),
    "part_rate": ("mode", ["failure_rate"]),
    "notes": ("mode", ["notes"]),
    "beta": ("cause", ["probability"]),
}


class Changed(TypedDict):
    """Where a node is added or removed, `new` or `old` has it with all below it, but for `more` nodes."""

    op: str
    node: str
    kind: str
    where: str
    field: str | None
    old: Any
    new: Any
    more: int


class Deed(TypedDict):
    """`kind` is edit, undo, redo, restore, or event. An event has a `text`. `more` counts changes that are left out."""

    sequence: int
    time: datetime
    author: str
    full_name: str
    kind: str
    text: str | None
    changes: list[Changed]
    more: int


class History(TypedDict):
    """The newest first. To go on, ask again with `before`."""

    deeds: list[Deed]
    before: int | None


@dataclass(frozen=True)
class Wanted:
    """With `nodes`, only of those and of what was added to or removed from them; with `column`, of that cell."""

    nodes: list[str]
    column: str | None
    before: int
    entry: int | None


def history(connection: sql.Connection, study: str, tree: Tree, wanted: Wanted) -> History:
    nodes, names = _with_deleted_effects(connection, study, tree, wanted.nodes), accounts.full_names(connection)
    before, page, most = (wanted.entry + 1, 1, MOST_OF_ONE) if wanted.entry else (wanted.before, PAGE, MOST_CHANGES)
    entries, is_meant = log.before(connection, study, before, page, nodes=nodes), _test_for(tree, nodes, wanted.column)
    meant = [(entry, changes) for entry in entries if (changes := [*filter(is_meant, entry.changes)])]
    named = {
        (entry.sequence, name)
        for entry, changes in meant
        for change in changes[:most]
        for name in (node_changed(change), *(parents_in(change) if change["op"] == "move" else ()))
    }
    places = log.places(connection, study, list(named))

    def place(sequence: int, name: str) -> list[str]:
        """Entries from before there were accounts have none of their own."""
        known = tree.nodes.get(name)
        return places.get((sequence, name)) or ([known.kind, known.where] if known else ["", ""])

    def deed(row: Any, kind: str, text: str | None, changes: list[Change]) -> Deed:
        told = [_changed(change, partial(place, row.sequence), most) for change in changes[:most]]
        signed = {"sequence": row.sequence, "time": row.time, "author": row.author, "full_name": names[row.author]}
        return cast("Deed", signed | {"kind": kind, "text": text, "changes": told, "more": len(changes) - len(told)})

    last = entries[-1].sequence if len(entries) == page and not wanted.entry else None
    others = [] if nodes or wanted.entry else events.between(connection, study, last or 0, before - 1)
    deeds = [deed(row, "event", row.text, []) for row in reversed(others)]
    deeds += [deed(entry, entry.kind, None, changes) for entry, changes in meant]
    return {"deeds": sorted(deeds, key=lambda each: -each["sequence"]), "before": last}


def _with_deleted_effects(connection: sql.Connection, study: str, tree: Tree, nodes: list[str]) -> set[str]:
    """They were part of the row's cells."""
    modes = [name for name in nodes if name in tree.nodes and tree[name].kind == "mode"]
    entries = log.before(connection, study, 2**31 - 1, MOST_OF_ONE, nodes=modes) if modes else []
    rows = (row for entry in entries for change in entry.changes for row in change.get("rows", ()))
    return {*nodes, *(row[0] for row in rows if row[1] in modes and row[2] == "effects" and row[0] not in tree.nodes)}


def _test_for(tree: Tree, nodes: set[str], column: str | None) -> Callable[[Change], bool]:
    fields = _fields_of(column) if column else []

    def is_meant(change: Change) -> bool:
        if "rows" in change:
            rows = [row for row in change["rows"] if row[0] in nodes]
            is_in_list = not column and change["rows"][0][1] in nodes
            return is_in_list or any(not column or any(_holds(row, *field) for field in fields) for row in rows)
        if change["node"] not in nodes or not column:
            return change["node"] in nodes
        node, path = tree.nodes.get(change["node"]), change.get("path")
        return bool(path) and any(
            kind in (node.kind if node else "effect", "") and all(a == b for a, b in zip(path or (), own, strict=False))
            for kind, own in fields
        )

    return is_meant if nodes else lambda _: True


def _holds(row: Any, kind: str, path: list[str]) -> bool:
    return kind in (KIND_IN[row[2]], "") and path[0] in row[4]


def _fields_of(column: str) -> list[tuple[str, list[str]]]:
    """The kind of node, and the path, of each field that a column may show."""
    kind = holder_of(column)
    if column.startswith(EXTRA):
        return [("", ["extra", column.removeprefix(EXTRA)])]
    known = catalogue()[column]
    if known.node == "stated":  # a result: what it follows from
        prefix = ["revised"] if column.startswith("revised_") else []
        return [("", [*prefix, factor]) for factor in ("severity", "occurrence", "detection")]
    own = (kind, ["revised", known.field] if known.node == "revised" else [known.field])
    return [own, _ALSO_FROM[column]] if column in _ALSO_FROM else [own]


def _changed(change: Change, place: Callable[[str], list[str]], most: int) -> Changed:
    op, node, field, old, new = change["op"], node_changed(change), None, change.get("old"), change.get("new")
    (kind, where), left_out = place(node), 0
    if op == "set":
        field = ".".join(change["path"])
    elif op == "move":
        old, new = (
            f"{slot} of {place(parent)[1] or 'the study'}" for parent, slot, _ in (change["old"], change["new"])
        )
    else:
        kind, left_out = KIND_IN[change["rows"][0][2]], max(len(change["rows"]) - most, 0)
        nested = _nested(change["rows"][:most])
        old, new = (None, nested) if op == "add" else (nested, None)
    return Changed(op=op, node=node, kind=kind, where=where, field=field, old=old, new=new, more=left_out)


def _nested(rows: list[Any]) -> Any:
    """Each row comes after that of its parent."""
    entries = {name: dict(fields) for name, _, _, _, fields in rows}
    for name, parent, slot, _, _ in rows[1:]:
        entries[parent].setdefault(slot, []).append(entries[name])
    return entries[rows[0][0]]

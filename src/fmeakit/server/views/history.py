"""Who changed what, from what, to what and when: the log as people read it."""

from collections.abc import Callable, Iterator
from datetime import datetime
from typing import Any

import sqlalchemy as sql
from typing_extensions import TypedDict

from fmeakit.server.editing.cells import holder_of
from fmeakit.server.storage import accounts, events, log
from fmeakit.server.storage.changes import Change, node_changed
from fmeakit.server.storage.log import Entry
from fmeakit.server.storage.tree import KIND_IN, Tree
from fmeakit.worksheet.catalogue import EXTRA, catalogue

PAGE, MOST_CHANGES = 100, 50
_ALSO_FROM = {
    "function": ("function", ["name"]),
    "requirement": ("function", ["requirement"]),
    "part_rate": ("mode", ["failure_rate"]),
    "notes": ("mode", ["notes"]),
    "beta": ("cause", ["probability"]),
}


class Changed(TypedDict):
    """Where a node is added or removed, `new` or `old` has its own fields, and `below` counts the nodes under it."""

    op: str
    node: str
    kind: str
    where: str
    field: str | None
    old: Any
    new: Any
    below: int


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


def history(
    connection: sql.Connection, study: str, tree: Tree, before: int, nodes: list[str], column: str | None
) -> History:
    """With `nodes`, only of those and of what was added to or removed from them; with `column`, of that cell."""
    names, entries = accounts.full_names(connection), log.before(connection, study, before, PAGE, nodes=nodes)
    is_meant = _test_for(tree, set(nodes), column)
    meant = [(entry, [*filter(is_meant, entry.changes)]) for entry in entries]
    shown = [(entry.sequence, node_changed(change)) for entry, changes in meant for change in changes[:MOST_CHANGES]]
    places = log.places(connection, study, shown)

    def told(entry: Entry, changes: list[Change]) -> Iterator[Changed]:
        for change in changes[:MOST_CHANGES]:
            name = node_changed(change)
            known = tree.nodes.get(name)
            yield _changed(
                change, tree, places.get((entry.sequence, name)) or (log.place_of(known) if known else ["", ""])
            )

    def deed(row: Any, kind: str, text: str | None, changes: list[Changed], more: int) -> Deed:
        return Deed(
            sequence=row.sequence,
            time=row.time,
            author=row.author,
            full_name=names[row.author],
            kind=kind,
            text=text,
            changes=changes,
            more=more,
        )

    deeds = [
        deed(entry, entry.kind, None, [*told(entry, changes)], max(len(changes) - MOST_CHANGES, 0))
        for entry, changes in meant
        if changes
    ]
    last = entries[-1].sequence if len(entries) == PAGE else None
    for row in () if nodes else events.between(connection, study, last or 0, before - 1):
        deeds.insert(0, deed(row, "event", row.text, [], 0))
    deeds.sort(key=lambda each: -each["sequence"])
    return {"deeds": deeds, "before": last}


def _test_for(tree: Tree, nodes: set[str], column: str | None) -> Callable[[Change], bool]:
    fields = _fields_of(column) if column else []

    def is_meant(change: Change) -> bool:
        if "rows" in change:
            top = change["rows"][0]
            rows = [row for row in change["rows"] if row[0] in nodes]
            rows += [top] if top[1] in nodes and (top[2] == "effects" or not column) else []
            return any(not column or any(_holds(row, *field) for field in fields) for row in rows)
        node = tree.nodes.get(change["node"])
        if change["node"] not in nodes or not column:
            return change["node"] in nodes
        path = change.get("path")
        return bool(node and path) and any(
            kind in (node and node.kind, "") and all(a == b for a, b in zip(path or (), own, strict=False))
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


def _changed(change: Change, tree: Tree, place: list[str]) -> Changed:
    op, field, old, new, below = change["op"], None, change.get("old"), change.get("new"), 0
    if op == "set":
        field = ".".join(change["path"])
    elif op == "move":
        old, new = (_list_name(tree, *change[side][:2]) for side in ("old", "new"))
    else:
        fields, below = change["rows"][0][4], len(change["rows"]) - 1
        old, new = (None, fields) if op == "add" else (fields, None)
    kind = KIND_IN[change["rows"][0][2]] if "rows" in change else place[0]
    return Changed(
        op=op, node=node_changed(change), kind=kind, where=place[1], field=field, old=old, new=new, below=below
    )


def _list_name(tree: Tree, parent: str, slot: str) -> str:
    node = tree.nodes.get(parent)
    return f"{slot} of {node.name}" if node and node.name else slot

"""Reverses an earlier entry in a study that others may have changed since."""

from typing import Any

from fmeakit.analysis.results import Results
from fmeakit.model.errors import InputError
from fmeakit.server.storage import positions
from fmeakit.server.storage.changes import Batch, Change, inverse, node_changed, value_at
from fmeakit.server.storage.models import model_of
from fmeakit.server.storage.tree import Node, Tree, shared_name


def reverse(batch: Batch, changes: list[Change], *, is_shared: bool) -> bool:
    """Does nothing, and says so, where that would take back what someone else did, or break a link of theirs."""
    if not _reversed(batch, changes):
        return False
    if is_shared and (batch.tree.linking or any(map(_may_be_named, batch.nodes))) and not _is_sound(batch.tree):
        batch.take_back()
        return not _is_sound(batch.tree) and _reversed(batch, changes)
    return True


def _reversed(batch: Batch, changes: list[Change]) -> bool:
    for change in reversed(changes):
        fitted = _fitted(batch.tree, inverse(change))
        if fitted is None:
            batch.take_back()
            return False
        batch.make(fitted)
    return True


def _may_be_named(node: Node) -> bool:
    """By the links that a flat study has: to a shared action, and from a cause to its effects."""
    mode = node.parent if node.slot in ("effects", "causes") else None
    return bool(shared_name(node) or (mode and any("effects" in cause.fields for cause in mode.children("causes"))))


def _is_sound(tree: Tree) -> bool:
    try:
        return Results(model_of(tree.root)).network is not None
    except InputError:
        return False


def _fitted(tree: Tree, change: Change) -> Change | None:
    """Only the position among siblings may differ from what it was."""
    node = tree.nodes.get(node_changed(change))
    if change["op"] == "add":
        top, *below = change["rows"]
        place = None if any(row[0] in tree.nodes for row in change["rows"]) else _free(tree, top[1:4])
        return change | {"rows": [[top[0], *place, top[4]], *below]} if place else None
    if node is None:
        return None
    if change["op"] == "set":
        return change if value_at(node.fields, change["path"]) == change["old"] else None
    if change["op"] == "remove":
        rows = [below.row for below in node.walk()]
        return change | {"rows": rows} if _unplaced(rows) == _unplaced(change["rows"]) else None
    place = _free(tree, change["new"], node) if node.row[1:3] == change["old"][:2] else None
    return change | {"old": node.row[1:4], "new": place} if place and node not in tree[place[0]].lineage() else None


def _unplaced(rows: list[Any]) -> list[Any]:
    return [[name, parent, slot, fields] for name, parent, slot, _, fields in rows]


def _free(tree: Tree, place: list[str], mover: Node | None = None) -> list[str] | None:
    """That place, or the one behind it if it is taken. None where its parent is gone."""
    parent, slot, position = place
    if parent not in tree.nodes:
        return None
    later = [
        other.position for other in tree[parent].children(slot) if other is not mover and other.position >= position
    ]
    return [parent, slot, positions.between(position, (*later, None)[1])] if later[:1] == [position] else place

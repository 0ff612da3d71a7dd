"""Reverses an earlier entry in a study that others may have changed since."""

from typing import Any

from fmeakit.server.storage import positions
from fmeakit.server.storage.changes import Batch, Change, inverse, node_changed, value_at
from fmeakit.server.storage.tree import Node, Tree


def reverse(batch: Batch, changes: list[Change]) -> bool:
    """Does nothing, and says so, where that would also take back what someone else did."""
    for change in reversed(changes):
        fitted = _fitted(batch.tree, inverse(change))
        if fitted is None:
            batch.take_back()
            return False
        batch.make(fitted)
    return True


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

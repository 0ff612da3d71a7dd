"""Makes single changes, with no regard for links."""

import secrets
from collections.abc import Sequence
from typing import Any

from fmeakit.server.storage import positions
from fmeakit.server.storage.changes import Batch, value_at
from fmeakit.server.storage.tree import KIND_IN, SLOTS, Fields, Node, own_fields


def new_id() -> str:
    return secrets.token_hex(8)


class Changer:
    def __init__(self, batch: Batch) -> None:
        self.batch, self.tree = batch, batch.tree

    def set(self, node: Node, path: Sequence[str], value: Any) -> None:
        if (old := value_at(node.fields, path)) != value:
            self.batch.make({"op": "set", "node": node.id, "path": list(path), "old": old, "new": value})

    def add(self, parent: Node, slot: str, index: int, entry: Fields | str, name: str | None = None) -> Node:
        """`entry` may hold further nodes, as in a study file."""
        name = name or new_id()
        row = [name, parent.id, slot, _position(parent.children(slot), index), own_fields(entry, slot)]
        self.batch.make({"op": "add", "rows": [row]})
        node = self.tree[name]
        for inner in SLOTS[KIND_IN[slot]] if isinstance(entry, dict) else ():
            for count, child in enumerate(entry.get(inner, ())):  # type: ignore[union-attr]
                self.add(node, inner, count, child)
        return node

    def move(self, node: Node, parent: Node, slot: str, index: int) -> None:
        """`index` counts the siblings as they stand before the move."""
        if not (node.parent is parent and node.slot == slot and index - node.index in (0, 1)):
            place = [parent.id, slot, _position(parent.children(slot), index)]
            self.batch.make({"op": "move", "node": node.id, "old": node.row[1:4], "new": place})

    def remove(self, node: Node) -> None:
        self.batch.make({"op": "remove", "rows": [below.row for below in node.walk()]})


def _position(siblings: list[Node], index: int) -> str:
    low = siblings[index - 1].position if index else None
    return positions.between(low, siblings[index].position if index < len(siblings) else None)

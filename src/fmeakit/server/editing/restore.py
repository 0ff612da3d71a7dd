"""Makes a study what it was in a revision, with as few changes as keep each node's history and discussion."""

from collections.abc import Sequence

from fmeakit.server.editing.changer import Changer
from fmeakit.server.storage.changes import Batch
from fmeakit.server.storage.tree import Node, Row, Tree


def restore(batch: Batch, rows: Sequence[Row]) -> None:
    """A node that has moved is removed, and added again where it stood."""
    changer, present, wanted = Changer(batch), batch.tree.nodes, Tree(rows)

    def prune(node: Node) -> None:
        for child in [child for children in node.slots.values() for child in children]:
            if child.id in wanted.nodes and wanted[child.id].row[:4] == child.row[:4]:
                prune(child)
            else:
                changer.remove(child)

    prune(batch.tree.root)
    for node in wanted.root.walk():
        if node.id not in present:
            batch.make({"op": "add", "rows": [below.row for below in node.walk()]})
        for key in present[node.id].fields | node.fields:
            changer.set(present[node.id], [key], node.fields.get(key))

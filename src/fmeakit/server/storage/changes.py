"""The four changes that the log holds. Each carries what it replaced, so it can be taken back."""

from collections.abc import Sequence
from typing import Any

from fmeakit.model.errors import InputError
from fmeakit.server.storage.tree import Fields, Node, Tree

# {op: set, node, path, old, new}; {op: move, node, old, new}, each [parent, slot, position]; {op: add or remove, rows}
Change = dict[str, Any]


def value_at(fields: Fields, path: Sequence[str]) -> Any:
    value: Any = fields
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def with_value(fields: Fields, path: Sequence[str], value: Any) -> Fields:
    """A copy. None takes the key out, and with it each mapping that this leaves empty."""
    key, *rest = path
    if rest:
        value = with_value(fields.get(key) or {}, rest, value) or None
    return {name: old for name, old in fields.items() if name != key} if value is None else fields | {key: value}


def inverse(change: Change) -> Change:
    if "rows" in change:
        return change | {"op": "remove" if change["op"] == "add" else "add"}
    return change | {"old": change["new"], "new": change["old"]}


def apply(tree: Tree, change: Change) -> list[Node]:
    """Returns the nodes whose rows changed. Refuses a change whose old state is not the present one."""
    if change["op"] == "add":
        tree.insert(change["rows"])
        return [tree[row[0]] for row in change["rows"]]
    if change["op"] == "remove":
        nodes = list(tree[change["rows"][0][0]].walk())
        _expect([node.row for node in nodes], change["rows"])
        tree.delete(nodes[0])
        return nodes
    node = tree[change["node"]]
    if change["op"] == "move":
        _expect(node.row[1:4], change["old"])
        parent, slot, position = change["new"]
        tree.move(node, tree[parent], slot, position)
    else:
        _expect(value_at(node.fields, change["path"]), change["old"])
        tree.rewrite(node, with_value(node.fields, change["path"], change["new"]))
    return [node]


def _expect(present: Any, expected: Any) -> None:
    if present != expected:
        raise InputError("This cannot be taken back, because it has been changed since.")


class Batch:
    """Changes that stand or fall together."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.changes: list[Change] = []
        self.nodes: set[Node] = set()

    def make(self, change: Change) -> None:
        self.nodes.update(apply(self.tree, change))
        self.changes.append(change)

    def take_back(self) -> None:
        while self.changes:
            apply(self.tree, inverse(self.changes.pop()))

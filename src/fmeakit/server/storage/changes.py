"""The four changes that the log holds. Each carries what it replaced, so it can be taken back."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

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


def node_changed(change: Change) -> str:
    """For several nodes, the top one."""
    name: str = change.get("node") or change["rows"][0][0]
    return name


def parents_in(change: Change) -> list[str]:
    """The nodes whose lists it changes."""
    if change["op"] == "move":
        return [change["old"][0], change["new"][0]]
    return [change["rows"][0][1]] if "rows" in change else []


def inverse(change: Change) -> Change:
    if "rows" in change:
        return change | {"op": "remove" if change["op"] == "add" else "add"}
    return change | {"old": change["new"], "new": change["old"]}


def apply(tree: Tree, change: Change) -> list[Node]:
    """Returns the nodes whose rows changed."""
    if change["op"] == "add":
        tree.insert(change["rows"])
        return [tree[row[0]] for row in change["rows"]]
    node = tree[node_changed(change)]
    if change["op"] == "remove":
        tree.delete(node)
        return list(node.walk())
    if change["op"] == "move":
        parent, slot, position = change["new"]
        tree.move(node, tree[parent], slot, position)
    else:
        tree.rewrite(node, with_value(node.fields, change["path"], change["new"]))
    return [node]


@dataclass(eq=False)
class Batch:
    """Changes that stand or fall together."""

    tree: Tree
    changes: list[Change] = field(default_factory=list)
    nodes: set[Node] = field(default_factory=set)

    def make(self, change: Change) -> None:
        self.nodes.update(apply(self.tree, change))
        self.changes.append(change)

    def take_back(self) -> None:
        self.nodes.clear()
        while self.changes:
            apply(self.tree, inverse(self.changes.pop()))

"""Finds, makes, renames and removes the nodes of a study, and keeps the links between them whole."""

from collections.abc import Iterable
from typing import TypeVar

from fmeakit.analysis.results import Results
from fmeakit.model.study import Action, Cause, Function, Item, Mode, Study, written_items
from fmeakit.worksheet.lines import Line

Node = TypeVar("Node")


class NotHere(ValueError):
    """The edit cannot be made from a worksheet."""


def without(nodes: list[Node], gone: Iterable[object]) -> None:
    ids = set(map(id, gone))
    nodes[:] = [node for node in nodes if id(node) not in ids]


class Nodes:
    def __init__(self, results: Results) -> None:
        self.study: Study = results.study
        self.groups = [component for component in results.network.components if component.is_group]
        self.items = list(written_items(self.study))
        modes = [mode for item in self.items for mode in item.modes]
        self.written = {
            id(node) for node in (*self.items, *modes, *(n for m in modes for n in (*m.causes, *m.effects)))
        }
        self.written |= {id(cause) for item in self.items for cause in item.harmless}
        self.instances = {id(failure.instance.part.item): failure.instance for failure in results.failures}
        self.emptied: list[tuple[Item, Mode]] = []

    def add(self, nodes: list[Node], node: Node) -> Node:
        nodes.append(node)
        self.written.add(id(node))
        return node

    def own(self, node: Node) -> Node:
        if id(node) not in self.written:
            raise NotHere("this comes from a library. Change it there.")
        return node

    @staticmethod
    def is_linked(line: Line) -> bool:
        """Whether the line comes from a type or takes part in a group."""
        instance = line.instance
        while instance:
            if instance.part.item.type or instance.component.is_group:
                return True
            instance = instance.parent
        return line.instance is None

    def mode_of(self, line: Line) -> Mode:
        """The mode to edit. An instance of a type gets a mode of its own, which is laid over the type's."""
        item, mode = line.item, line.mode
        if mode is None:
            line.mode = self.add(self.own(item).modes, Mode(function=line.function.name if line.function else None))
            return line.mode
        if not item.type:
            return self.own(mode)
        found = next((own for own in self.own(item).modes if own.name == mode.name), None)
        return found or self.add(item.modes, Mode(name=mode.name))

    def item_at(self, path: list[str | None]) -> Item:
        items, item = self.study.items, None
        for name in path or [None]:
            if item and (item.type or any(group.definition is item for group in self.groups)):
                raise NotHere("a part of a group or of a type cannot be added here. Add it in a study file.")
            item = next((each for each in items if each.name == name), None) or self.add(items, Item(name=name))
            items = item.parts
        assert item is not None
        return item

    def mode_in(self, item: Item, name: str | None, function: str | None, phase: str | None) -> Mode:
        self.declare(item, function)
        alike = (m for m in item.modes if (m.name, m.phase) == (name, phase) and m.function in (function, None))
        return next(alike, None) or self.add(item.modes, Mode(name=name, function=function, phase=phase))

    @staticmethod
    def declare(item: Item, function: str | None, instead_of: str | None = None) -> None:
        """Has the item list the function, in place of one that no mode fails any more."""
        unused = [f for f in item.functions if f.name == instead_of and all(m.function != f.name for m in item.modes)]
        if function and all(known.name != function for known in item.functions):
            if unused:
                unused.pop().name = function
            else:
                item.functions.append(Function(name=function))
        without(item.functions, unused)

    def rename_item(self, item: Item, name: str | None) -> None:
        old, item.name = item.name or "", name
        siblings = next(
            (each.parts for each in self.items if any(part is item for part in each.parts)), self.study.items
        )
        for other in siblings:
            other.feeds = [name or "" if fed == old else fed for fed in other.feeds]
            other.uses = {own: name or "" if shared == old else shared for own, shared in other.uses.items()}
        for group in self.groups:
            if any(part.item is item for part in group.parts):
                for cause in self._links(group.item):
                    cause.faults = {name or "" if part == old else part: mode for part, mode in cause.faults.items()}

    def rename_mode(self, line: Line, name: str | None) -> None:
        if line.item.type:
            raise NotHere("this mode comes from a type. Rename it there.")
        mode = self.mode_of(line)
        old, mode.name = mode.name, name
        for group in self.groups:
            for part in (part for part in group.parts if any(each is mode for each in part.component.modes)):
                for cause in self._links(group.item):
                    if cause.faults.get(part.name) == old:
                        cause.faults[part.name] = name or ""

    @staticmethod
    def _links(item: Item) -> list[Cause]:
        return [*(cause for mode in item.modes for cause in mode.causes), *item.harmless, *item.undecided]

    def remove_action(self, action: Action, causes: Iterable[Cause] | None = None) -> None:
        """From these causes, or else from all."""
        for cause in causes or (cause for item in self.items for mode in item.modes for cause in mode.causes):
            cause.actions = [a for a in cause.actions if (a != action.id if isinstance(a, str) else a is not action)]

    def tidy(self, actions: dict[str, Action]) -> None:
        """Removes the modes that lost their last row, and keeps a shared action whose first row has gone."""
        for item, mode in self.emptied:
            if not mode.causes:
                without(item.modes, [mode])
                self.declare(item, None, mode.function)
        for item, _ in self.emptied:
            if not (item.modes or item.parts or item.functions):
                for items in (self.study.items, *(each.parts for each in self.items)):
                    without(items, [item])
        causes = [cause for item in written_items(self.study) for mode in item.modes for cause in mode.causes]
        written = {action.id for cause in causes for action in cause.actions if isinstance(action, Action)}
        for cause in causes:
            for n, entry in enumerate(cause.actions):
                if isinstance(entry, str) and entry not in written and entry in actions:
                    cause.actions[n] = actions[entry]
                    written.add(entry)

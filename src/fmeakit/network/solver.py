"""Exact probabilities and minimal cut sets of a fault tree, through binary decision diagrams."""

import math
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from fmeakit.network.faulttree import Event, Gate, nodes

MOST_NODES = 5_000_000
_STACK_BYTES = 250 * 2**20  # the diagram library recurses once for each event; Windows allows 256 MB

Result = TypeVar("Result")


class TooLarge(Exception):
    """The diagram outgrew MOST_NODES."""


@dataclass(frozen=True)
class CutSets:
    count: int
    listed: list[list[Event]]  # the smallest first


def probabilities(tops: list[Gate | Event]) -> list[float | None]:
    """For each top; None where an event under it has no probability. Raises TooLarge."""
    if all(isinstance(top, Event) for top in tops):
        return [top.probability for top in tops if isinstance(top, Event)]

    def solve() -> list[float | None]:
        unknown: set[Gate | Event] = set()
        for node in nodes(*tops):
            if node.probability is None if isinstance(node, Event) else not unknown.isdisjoint(node.inputs):
                unknown.add(node)
        diagrams, events = _diagrams([top for top in tops if top not in unknown])
        chances = {name: event.probability for name, event in events.items()}
        return [None if top in unknown else diagrams[top].prob(chances) for top in tops]

    return _with_deep_stack(solve)


def cut_sets(top: Gate | Event, limit: int) -> CutSets:
    """Counts them all, and lists up to `limit`. Raises TooLarge."""

    def solve() -> CutSets:
        diagrams, events = _diagrams([top])
        family = _Family(diagrams[top].minpath())
        listed = [[events[name] for name in names] for names in islice(family.smallest_first(), limit)]
        for found in listed:
            found.sort(key=lambda event: (event.condition, event.item, event.mode))
        listed.sort(key=lambda found: (len(found), [(event.item, event.mode) for event in found]))
        return CutSets(family.count, listed)

    return _with_deep_stack(solve)


def _with_deep_stack(work: Callable[[], Result]) -> Result:
    from concurrent.futures import ThreadPoolExecutor

    usual = threading.stack_size(_STACK_BYTES)
    try:
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(work).result()
    finally:
        threading.stack_size(usual)


def _diagrams(tops: list[Gate | Event]) -> tuple[dict[Gate | Event, Any], dict[str, Event]]:
    from relibmss import BDD

    manager, order = BDD(), nodes(*tops)
    by_item = sorted((node for node in order if isinstance(node, Event)), key=lambda event: event.item)
    events = {f"e{n}": event for n, event in enumerate(by_item)}  # a group's events side by side keep diagrams small
    diagrams: dict[Gate | Event, Any] = {event: manager.defvar(name) for name, event in events.items()}
    for gate in order:
        if isinstance(gate, Gate):
            layer = [diagrams[node] for node in gate.inputs] or [manager.const(0)]
            combine = manager.And if gate.kind == "and" else manager.Or
            while len(layer) > 1:
                waiting, layer = layer, []
                for start in range(0, len(waiting), 2):
                    layer.append(combine(waiting[start : start + 2]))
                    if manager.info()["nodes"] > MOST_NODES:
                        raise TooLarge
            diagrams[gate] = layer[0]
    return diagrams, events


class _Family:
    """A family of sets, copied from a zero-suppressed diagram so that it can be read in order of size."""

    def __init__(self, root: Any) -> None:
        self.root = root.get_id()
        self.branches: dict[int, tuple[str, int, int]] = {}  # the event, and the families without and with it
        self.sizes: dict[int, tuple[float, float]] = {}  # of the smallest and the largest set
        counts: dict[int, int] = {}
        stack = [root]
        while stack:
            node = stack[-1]
            key, children = node.get_id(), node.get_children()
            if children is None:
                counts[key] = node.count()
                self.sizes[key] = (0, 0) if counts[key] else (math.inf, -math.inf)
            elif waiting := [child for child in children if child.get_id() not in counts]:
                stack += waiting
                continue
            else:
                without, having = (child.get_id() for child in children)
                self.branches[key] = (node.get_label(), without, having)
                counts[key] = counts[without] + counts[having]
                (low, high), (low_with, high_with) = self.sizes[without], self.sizes[having]
                self.sizes[key] = (min(low, low_with + 1), max(high, high_with + 1))
            stack.pop()
        self.count = counts[self.root]

    def smallest_first(self) -> Iterator[tuple[str, ...]]:
        smallest, largest = self.sizes[self.root]
        for size in range(int(smallest), int(largest) + 1) if self.count else ():
            stack: list[tuple[int, tuple[str, ...]]] = [(self.root, ())]
            while stack:
                key, chosen = stack.pop()
                low, high = self.sizes[key]
                if not low <= size - len(chosen) <= high:
                    continue
                if key not in self.branches:
                    yield chosen
                    continue
                name, without, having = self.branches[key]
                stack += [(without, chosen), (having, (*chosen, name))]

"""Proof that nothing was skipped: the scenarios that a group must have, and those that it lacks."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product

from fmeakit.model.errors import InputError, place_of
from fmeakit.model.paths import Path
from fmeakit.network.components import Component
from fmeakit.network.propagation import evaluate

MOST_SCENARIOS = 250_000


@dataclass(frozen=True)
class Gap:
    """A scenario with no outcome. `shared` is the fault of a shared part that raises it, if one does."""

    path: Path
    group: Component
    faults: dict[str, str]
    shared: dict[str, str]


def scenario_count(group: Component) -> int:
    counts = [len(part.component.modes) for part in group.parts]
    pairs = (sum(counts) ** 2 - sum(count**2 for count in counts)) // 2 if group.item.order == 2 else 0
    return sum(counts) + pairs


def required(group: Component) -> Iterator[dict[str, str]]:
    """Each mode of each part, and with `order: 2` each pair of modes on different parts."""
    faults = [[(part.name, mode.name or "") for mode in part.component.modes] for part in group.parts]
    if group.item.order == 2 and (count := scenario_count(group)) > MOST_SCENARIOS:
        message = f"'{group.item.name}' has {count:,} scenarios; the limit is {MOST_SCENARIOS:,}. Split the group."
        raise InputError(message, place_of(group.item.source, "order"))
    for modes in faults:
        yield from (dict([fault]) for fault in modes)
    if group.item.order == 2:
        for first, second in combinations(faults, 2):
            yield from map(dict, product(first, second))


def gaps(groups: list[tuple[Path, Component]]) -> list[Gap]:
    """Each missing scenario once, however many instances its group has."""
    found: dict[tuple[int, frozenset[tuple[str, str]]], Gap] = {}
    for path, group in groups:
        for gap in _gaps_in(path, group):
            found.setdefault((id(gap.group.definition), frozenset(gap.faults.items())), gap)
    return list(found.values())


def _gaps_in(path: Path, group: Component) -> Iterator[Gap]:
    sizes = list(map(len, group.scenarios))
    written = sizes.count(1) + (sizes.count(2) if group.item.order == 2 else 0)
    if not group.shared and written == scenario_count(group):
        return  # links name only faults that exist, so none can be missing
    for faults in required(group):
        if group.shared.isdisjoint(faults):
            if frozenset(faults.items()) not in group.scenarios:
                yield Gap(path, group, faults, {})
            continue
        for fate in evaluate(group, given=faults):
            for step in fate.steps:
                if not step.fate.analysed and step.fate.cause is None:
                    yield Gap(path + step.path, step.group, step.faults, faults if faults != step.faults else {})

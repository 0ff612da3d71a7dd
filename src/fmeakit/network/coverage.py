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
    counts = [len(part.links) for part in group.parts]
    pairs = (sum(counts) ** 2 - sum(count**2 for count in counts)) // 2 if group.item.order == 2 else 0
    return sum(counts) + pairs


def _check_pairs(group: Component) -> None:
    if group.item.order == 2 and (count := scenario_count(group)) > MOST_SCENARIOS:
        message = f"'{group.item.name}' has {count:,} scenarios; the limit is {MOST_SCENARIOS:,}. Split the group."
        raise InputError(message, place_of(group.item.source, "order"))


def required(group: Component) -> Iterator[dict[str, str]]:
    """Each mode of each part, and with `order: 2` each pair of modes on different parts."""
    _check_pairs(group)
    faults = [[(part.name, mode.name or "") for mode in part.component.modes] for part in group.parts]
    for modes in faults:
        yield from (dict([fault]) for fault in modes)
    if group.item.order == 2:
        for first, second in combinations(filter(None, faults), 2):
            yield from map(dict, product(first, second))


def gaps(groups: list[tuple[Path, Component]]) -> list[Gap]:
    """Each missing scenario once, however many instances its group has. Raises InputError for too many to list."""
    unproven = [(path, group) for path, group in groups if group.shared or _unwritten(group)]
    _check_size([group for _, group in unproven])
    found: dict[tuple[int, frozenset[tuple[str, str]]], Gap] = {}
    for path, group in unproven:
        for gap in _gaps_in(path, group):
            found.setdefault((id(gap.group.definition), frozenset(gap.faults.items())), gap)
    return list(found.values())


def _unwritten(group: Component) -> int:
    """Links name only faults that exist, so counting them shows whether one is missing."""
    if group.is_plain:
        return scenario_count(group) - len(group.links)
    sizes = list(map(len, group.scenarios))
    return scenario_count(group) - sizes.count(1) - (sizes.count(2) if group.item.order == 2 else 0)


def _check_size(groups: list[Component]) -> None:
    for group in groups:
        _check_pairs(group)
    if (count := sum({id(group.definition): _unwritten(group) for group in groups}.values())) > MOST_SCENARIOS:
        worst = max(groups, key=_unwritten).definition
        message = (
            f"{count:,} scenarios have no outcome; the limit is {MOST_SCENARIOS:,}. "
            f"Split the largest groups, such as '{worst.name}'."
        )
        raise InputError(message, place_of(worst.source))


def _gaps_in(path: Path, group: Component) -> Iterator[Gap]:
    for faults in required(group):
        if group.shared.isdisjoint(faults):
            if frozenset(faults.items()) not in group.scenarios:
                yield Gap(path, group, faults, {})
            continue
        for fate in evaluate(group, given=faults):
            for step in fate.steps:
                if not step.fate.analysed and step.fate.cause is None:
                    yield Gap(path + step.path, step.group, step.faults, faults if faults != step.faults else {})

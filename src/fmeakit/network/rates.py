"""Failure rates, rolled up from base faults to symptoms. Each component is worked out once."""

from dataclasses import dataclass
from operator import attrgetter

from fmeakit.model.study import Mode
from fmeakit.network.components import Component, Part
from fmeakit.network.propagation import Fate, single_fates


@dataclass(slots=True)
class Rates:
    """Of one instance of a component, per hour. Modes are keyed by their `id()`."""

    own: dict[int, float | None]  # the modes that are base faults themselves; None where the rate is not known
    total: float  # of all base faults in it, harmless ones too
    scale: float  # what an instance's override does to the rates of its parts
    symptom: dict[int, float]  # the known rate of the faults that alone lead to the mode
    reach: dict[tuple[int, ...], tuple[int, int]]  # by the modes they lead to: base faults, and those with no rate
    fates: list[list[list[Fate]]]  # for each part, and each of its modes

    def single_faults(self, mode: Mode) -> tuple[int, int]:
        """How many base faults alone lead to the mode, and how many of them have no rate."""
        counts = [count for modes, count in self.reach.items() if id(mode) in modes]
        return sum(count[0] for count in counts), sum(count[1] for count in counts)


def share_of(component: Component, mode: Mode) -> float | None:
    """α. A part's only mode has all of its rate."""
    alone = len(component.modes) == 1 and not component.parts and mode.failure_rate is None
    return 1.0 if mode.share is None and alone and component.item.failure_rate is not None else mode.share


def own_rates(component: Component, parts_have_rates: bool = False) -> dict[int, float | None]:
    """Mode rate = α · λp, unless the mode gives its own.

    A group's mode is a base fault if it has a cause in free text, or a rate that its parts do not give it.
    """
    rates = {}
    part_rate = component.item.failure_rate
    for mode in component.item.modes:
        rate = 0.0 if mode.systematic else mode.failure_rate
        if rate is None and part_rate is not None and (share := share_of(component, mode)) is not None:
            rate = share * part_rate
        has_own_rate = rate is not None and not (mode.causes and parts_have_rates)
        if has_own_rate or not component.is_group or not all(map(_faults, mode.causes)):
            rates[id(mode)] = rate
    return rates


_faults = attrgetter("faults")


class RateBook:
    def __init__(self) -> None:
        self._known: dict[Component, Rates] = {}

    def of(self, component: Component) -> Rates:
        if (rates := self._known.get(component)) is None:
            rates = self._known[component] = self._work_out(component)
        return rates

    def _work_out(self, component: Component) -> Rates:
        inner, below = [], 0.0
        for part in component.parts:
            if not part.port:
                inner.append((part, rates := self.of(part.component)))
                below += rates.total * part.quantity
        own = own_rates(component, below > 0)
        scale = _override(component, own, below) if component.overrides_rate else 1.0
        symptom = dict.fromkeys(map(id, component.item.modes), 0.0)
        reach: dict[tuple[int, ...], tuple[int, int]] = {}
        for mode, rate in own.items():
            symptom[mode], reach[(mode,)] = rate or 0.0, (1, 1) if rate is None else (1, 0)
        result = Rates(own, below * scale + sum(symptom.values()), scale, symptom, reach, [])
        for part, rates in inner if component.is_group else ():
            _add_part(result, component, part, rates)
        return result


def _add_part(group: Rates, component: Component, part: Part, inner: Rates) -> None:
    factor, symptom, reach = part.quantity * group.scale, group.symptom, group.reach
    fates: list[list[Fate]] = []
    leads_to: dict[int, tuple[int, ...]] = {}
    for mode in part.component.item.modes:
        fates.append(ways := single_fates(component, part, mode.name or ""))
        own, targets = id(mode), _NOWHERE
        for fate in ways:
            if fate.mode and fate.probability:
                targets += (target := id(fate.mode),)
                symptom[target] += inner.symptom[own] * factor * fate.probability
        leads_to[own] = targets
    group.fates.append(fates)
    for reached, counts in inner.reach.items():
        above = leads_to[reached[0]] if len(reached) == 1 else tuple(up for mode in reached for up in leads_to[mode])
        key = above if len(above) < 2 else tuple(sorted(set(above)))
        before = reach.get(key)
        reach[key] = (before[0] + counts[0], before[1] + counts[1]) if before else counts


_NOWHERE: tuple[int, ...] = ()


def _override(component: Component, own: dict[int, float | None], below: float) -> float:
    """An instance's rate replaces its type's: rates that are not written as shares keep their proportions."""
    fixed = [id(mode) for mode in component.modes if mode.failure_rate is not None and id(mode) in own]
    written = below + sum(own[mode] or 0 for mode in fixed)
    by_share = sum(rate or 0 for mode, rate in own.items() if mode not in fixed)
    new = component.item.failure_rate or 0.0
    if not written:
        return 1.0
    scale = new / component.type_rate if component.type_rate and not below else max(new - by_share, 0) / written
    own.update({mode: (own[mode] or 0) * scale for mode in fixed})
    return scale

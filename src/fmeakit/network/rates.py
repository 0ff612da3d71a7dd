"""Failure rates, rolled up from base faults to symptoms. Each component is worked out once."""

from collections import Counter
from dataclasses import dataclass, field

from fmeakit.model.study import Mode
from fmeakit.network.components import Component
from fmeakit.network.propagation import Fate, single_fates


@dataclass(slots=True)
class Rates:
    """Of one instance of a component, per hour. Modes are keyed by their `id()`."""

    own: dict[int, float | None]  # the modes that are base faults themselves; None where the rate is not known
    total: float = 0.0  # of all base faults in it, harmless ones too
    scale: float = 1.0  # what an instance's override does to the rates of its parts
    symptom: dict[int, float] = field(default_factory=dict)  # the known rate of the faults that alone lead to it
    reach: Counter[tuple[frozenset[int], bool]] = field(default_factory=Counter)  # base faults, by where they lead
    fates: dict[tuple[str, int], list[Fate]] = field(default_factory=dict)  # by part name and mode

    def single_faults(self, mode: Mode, *, without_rate: bool = False) -> int:
        leading = ((count, known) for (modes, known), count in self.reach.items() if id(mode) in modes)
        return sum(count for count, known in leading if not (known and without_rate))


def share_of(component: Component, mode: Mode) -> float | None:
    """α. A part's only mode has all of its rate."""
    alone = len(component.modes) == 1 and not component.parts and mode.failure_rate is None
    return 1.0 if mode.share is None and alone and component.item.failure_rate is not None else mode.share


def _written_rate(component: Component, mode: Mode) -> float | None:
    """Mode rate = α · λp, unless the mode gives its own."""
    if mode.systematic:
        return 0.0
    if mode.failure_rate is not None:
        return mode.failure_rate
    share, part_rate = share_of(component, mode), component.item.failure_rate
    return None if share is None or part_rate is None else share * part_rate


def own_rates(component: Component, parts_have_rates: bool = False) -> dict[int, float | None]:
    """A group's mode is a base fault if it has a cause in free text, or a rate that its parts do not give it."""
    rates = {}
    for mode in component.modes:
        rate = _written_rate(component, mode)
        if (
            not component.is_group
            or any(not cause.faults for cause in mode.causes)
            or (rate is not None and not (mode.causes and parts_have_rates))
        ):
            rates[id(mode)] = rate
    return rates


class RateBook:
    def __init__(self) -> None:
        self._known: dict[Component, Rates] = {}

    def of(self, component: Component) -> Rates:
        if component not in self._known:
            self._known[component] = self._work_out(component)
        return self._known[component]

    def _work_out(self, component: Component) -> Rates:
        parts = [part for part in component.parts if not part.port]
        below = sum(self.of(part.component).total * part.quantity for part in parts)
        rates = Rates(own_rates(component, below > 0))
        if component.overrides_rate:
            _override(component, rates, below)
        rates.total = below * rates.scale + sum(rate or 0 for rate in rates.own.values())
        rates.symptom = {id(mode): rates.own.get(id(mode)) or 0.0 for mode in component.modes}
        for mode, rate in rates.own.items():
            rates.reach[frozenset([mode]), rate is not None] += 1
        for part in parts if component.is_group else ():
            inner, leads_to = self.of(part.component), {}
            for symptom in part.component.modes:
                fates = rates.fates[part.name, id(symptom)] = single_fates(component, part, symptom.name or "")
                rate = inner.symptom[id(symptom)] * part.quantity * rates.scale
                leads_to[id(symptom)] = [id(fate.mode) for fate in fates if fate.mode and fate.probability]
                for fate in fates:
                    if fate.mode:
                        rates.symptom[id(fate.mode)] += rate * fate.probability
            for (modes, known), count in inner.reach.items():
                rates.reach[frozenset(up for mode in modes for up in leads_to[mode]), known] += count
        return rates


def _override(component: Component, rates: Rates, below: float) -> None:
    """An instance's rate replaces its type's: rates that are not written as shares keep their proportions."""
    fixed = [id(mode) for mode in component.modes if mode.failure_rate is not None and id(mode) in rates.own]
    written = below + sum(rates.own[mode] or 0 for mode in fixed)
    by_share = sum(rate or 0 for mode, rate in rates.own.items() if mode not in fixed)
    new = component.item.failure_rate or 0.0
    if written:
        rates.scale = new / component.type_rate if component.type_rate and not below else (new - by_share) / written
        rates.scale = max(rates.scale, 0.0)
        rates.own.update({mode: (rates.own[mode] or 0) * rates.scale for mode in fixed})

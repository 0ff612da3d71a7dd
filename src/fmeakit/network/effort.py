"""How much work the modular analysis is, beside checking every mode against every other part."""

from dataclasses import dataclass

from fmeakit.network.components import Component, distinct
from fmeakit.network.coverage import scenario_count


@dataclass(frozen=True)
class Effort:
    rigorous: int
    modular: int
    rigorous_double: int
    modular_double: int
    scenarios_without_reuse: int
    scenarios: int


def effort(root: Component) -> Effort:
    """rigorous = (N − 1) · all base modes; modular = Σ (n − 1) · modes in the group, over group instances.

    For double faults, each is multiplied by (N − 2) or (n − 2).
    """
    known: dict[Component, list[int]] = {}

    def totals(component: Component) -> list[int]:
        """Base modes, modular checks, the same for doubles, and scenarios."""
        if component not in known:
            own = [0 if component.parts else len(component.modes), 0, 0, 0]
            if component.is_group:
                n = len(component.parts)
                checks = (n - 1) * sum(len(part.component.modes) for part in component.parts)
                own[1:] = checks, checks * max(n - 2, 0), scenario_count(component)
            below = [totals(part.component) for part in component.parts if not part.port]
            known[component] = list(map(sum, zip(own, *below, strict=True)))
        return known[component]

    base_modes, modular, modular_double, every_instance = totals(root)
    rigorous = max(root.base_parts - 1, 0) * base_modes
    written = {id(group.definition): scenario_count(group) for _, group in distinct(root) if group.is_group}
    double = rigorous * max(root.base_parts - 2, 0)
    return Effort(rigorous, modular, double, modular_double, every_instance, sum(written.values()))

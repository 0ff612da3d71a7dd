"""How much work the modular analysis is, beside checking every mode against every other part."""

from dataclasses import dataclass

from fmeakit.network.components import Component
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
    known: dict[Component, tuple[int, int, int, int]] = {}
    written: dict[int, int] = {}

    def totals(component: Component) -> tuple[int, int, int, int]:
        """Base modes, modular checks, the same for doubles, and scenarios."""
        if not component.parts:
            return len(component.item.modes), 0, 0, 0
        if component not in known:
            modes = checks = doubles = scenarios = 0
            if component.is_group:
                n = len(component.parts)
                checks = (n - 1) * sum([len(part.links) for part in component.parts])
                doubles = checks * max(n - 2, 0)
                scenarios = written[id(component.definition)] = scenario_count(component)
            for part in component.parts:
                if not part.port:
                    a, b, c, d = totals(part.component)
                    modes, checks, doubles, scenarios = modes + a, checks + b, doubles + c, scenarios + d
            known[component] = modes, checks, doubles, scenarios
        return known[component]

    base_modes, modular, modular_double, every_instance = totals(root)
    rigorous = max(root.base_parts - 1, 0) * base_modes
    double = rigorous * max(root.base_parts - 2, 0)
    return Effort(rigorous, modular, double, modular_double, every_instance, sum(written.values()))

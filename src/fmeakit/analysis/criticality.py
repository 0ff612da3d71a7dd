"""A study's criticality and expected costs. Both belong to the mode, and count once however many causes it has."""

import math
from collections import Counter
from dataclasses import dataclass

from fmeakit.analysis.policy import Policy
from fmeakit.methods import cost, criticality
from fmeakit.methods.thresholds import ratio
from fmeakit.model.kinds import SEVERITY_CLASSES
from fmeakit.network.failures import Failure
from fmeakit.network.instances import Instance


@dataclass(frozen=True, slots=True)
class ModeCriticality:
    """Of one mode, in one severity class."""

    failure: Failure
    severity_class: str | None
    beta: float
    criticality: float | None  # per million
    weighted: float | None
    probability: float | None
    level: str | None


@dataclass(frozen=True, slots=True)
class ItemCriticality:
    """Cr = Σ Cm within one class. It is incomplete where one of the modes has no rate or time."""

    instance: Instance
    severity_class: str | None
    criticality: float | None
    weighted: float | None
    complete: bool


def probability_of(failure: Failure) -> float | None:
    """The mode's own, or else that of its rate over its operating time."""
    if failure.mode.probability is not None:
        return criticality.any_of(failure.mode.probability, failure.instance.quantity)
    rate, time = failure.rate, failure.time
    return None if rate is None or time is None else criticality.mode_probability(rate, time)


def expected_cost(failure: Failure) -> float | None:
    costs = [(o.probability, c) for o in failure.outcomes if (c := cost.effect_cost(o.effects)) is not None]
    return cost.expected_cost(probability_of(failure), sum(p * c for p, c in costs) if costs else None)


def of_mode(failure: Failure, policy: Policy, overall: float | None = None) -> list[ModeCriticality]:
    """`overall` is the probability that any mode happens, where levels are read from shares of it."""
    betas: dict[str | None, float] = {}
    for outcome in failure.outcomes:
        if outcome.effects or not outcome.harmless:
            for name, beta in criticality.effect_probabilities(outcome.effects).items():
                betas[name] = betas.get(name, 0) + beta * outcome.probability
    rate, time, probability = failure.rate, failure.time, probability_of(failure)
    basis = probability if overall is None or probability is None else ratio(probability, overall)
    level = failure.mode.probability_level or (None if basis is None else criticality.level(basis))
    found = []
    for name, beta in betas.items():
        number = None if rate is None or time is None else criticality.mode_criticality(beta, rate, time)
        weighted = None if number is None else number * policy.scheme.class_weights.get(name or "", 1)
        found.append(ModeCriticality(failure, name, beta, number, weighted, probability, level))
    return found


def overall_for(failures: list[Failure], policy: Policy) -> float | None:
    if policy.scheme.level_basis != "share":
        return None
    return criticality.overall_probability(probability_of(f) or 0.0 for f in failures if f.is_base)


def _order(entry: ModeCriticality | ItemCriticality) -> tuple[int, float]:
    return (*SEVERITY_CLASSES, None).index(entry.severity_class), -(entry.criticality or 0)


class Criticality:
    """Worst class first, and within it the highest criticality."""

    def __init__(self, failures: list[Failure], policy: Policy) -> None:
        overall = overall_for(failures, policy)
        self.level_basis = policy.scheme.level_basis or "probability"
        self.is_weighted = bool(policy.scheme.class_weights)
        self.modes = sorted((m for f in failures if f.is_base for m in of_mode(f, policy, overall)), key=_order)
        groups: dict[tuple[Instance, str | None], list[ModeCriticality]] = {}
        for mode in self.modes:
            groups.setdefault((mode.failure.instance, mode.severity_class), []).append(mode)
        self.items = sorted((_total(*key, modes) for key, modes in groups.items()), key=_order)
        self.matrix = Counter((m.severity_class, m.level) for m in self.modes if m.severity_class and m.level)


def _total(instance: Instance, severity_class: str | None, modes: list[ModeCriticality]) -> ItemCriticality:
    known = [mode for mode in modes if mode.criticality is not None]
    if not known:
        return ItemCriticality(instance, severity_class, None, None, False)
    sums = math.fsum(mode.criticality or 0 for mode in known), math.fsum(mode.weighted or 0 for mode in known)
    return ItemCriticality(instance, severity_class, *sums, len(known) == len(modes))

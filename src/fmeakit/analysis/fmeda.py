"""A study's FMEDA: the rates of each mode, item and subsystem in their classes, and what is missing."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from fmeakit.methods import fmeda
from fmeakit.methods.fmeda import Classes
from fmeakit.model.scheme import Safety
from fmeakit.network.coverage import Gap
from fmeakit.network.failures import Failure, Outcome, Pair
from fmeakit.network.fates import SHARE_TOLERANCE
from fmeakit.network.instances import Instance

_PAIRED = (
    "is dangerous only in a pair, which the formulas leave out",
    "For a SIL, describe one channel, and give safety.architecture.",
)


@dataclass(frozen=True)
class Lack:
    """Why a result is incomplete."""

    instance: Instance
    failure: Failure | None
    what: str
    advice: str = "Correct that."

    def __str__(self) -> str:
        mode = self.failure.mode.name or "(unnamed mode)" if self.failure else None
        return f"{': '.join(filter(None, (self.instance.label, mode)))} {self.what}"


@dataclass(frozen=True, slots=True)
class ModeClasses:
    failure: Failure
    classes: Classes
    untested_du: float  # what the proof test does not find


def weighted_outcomes(failure: Failure) -> list[tuple[Outcome, float]]:
    """The outcomes with their part of the rate, which is counted once even if their probabilities are off."""
    total = sum(outcome.probability for outcome in failure.outcomes)
    return [(outcome, (failure.rate or 0) * outcome.probability / total) for outcome in failure.outcomes]


def lacks_of_outcome(failure: Failure) -> Iterable[Lack]:
    if any(outcome.contradictory for outcome in failure.outcomes):
        yield Lack(failure.instance, failure, "has contradictory outcomes")


def unassigned_rates(instances: Iterable[Instance], failures: Iterable[Failure]) -> Iterable[Lack]:
    """Items whose modes or parts do not add up to their rate, and parts that nobody has analysed."""
    assigned: dict[Instance, float] = {}
    for failure in failures:
        rate = math.inf if failure.rate is None else failure.rate  # reported for itself
        holder: Instance | None = failure.instance
        while holder:
            assigned[holder], holder = assigned.get(holder, 0.0) + rate, holder.parent
    for instance in instances:
        component = instance.component
        whole = (component.item.failure_rate or 0) * instance.scale * instance.quantity
        share = assigned.get(instance, 0) / whole if whole else 1.0
        if instance.path and not (component.parts or component.modes):
            yield Lack(instance, None, "has no failure modes")
        elif share < 1 - SHARE_TOLERANCE - 1e-9:
            yield Lack(
                instance, None, f"has {'parts' if component.parts else 'modes'} for only {share:.0%} of its rate"
            )
        elif 1 + SHARE_TOLERANCE + 1e-9 < share < math.inf and not component.parts:
            yield Lack(instance, None, f"has modes for {share:.0%} of its rate")


def open_pairs(instances: Iterable[Instance], gaps: list[Gap]) -> Iterable[Lack]:
    """A single fault with no outcome is reported for itself."""
    paths = {gap.path for gap in gaps if len(gap.faults) > 1}
    return [Lack(each, None, "has pairs of faults with no outcome") for each in instances if each.path in paths]


def _dangerous_in_pairs(failures: list[Failure]) -> list[Failure]:
    """The formulas count single faults, so a redundancy that is written as a pair would seem unable to fail."""

    def is_dangerous(pair: Pair) -> bool:
        return any(end.traits.direction == "dangerous" or any(map(is_dangerous, end.pairs)) for end in pair.outcomes)

    paired = [(failure, outcome) for failure in failures for outcome in failure.outcomes if outcome.pairs]
    counted = {pair for _, outcome in paired if outcome.traits.direction == "dangerous" for pair in outcome.pairs}
    found = (f for f, outcome in paired if any(pair not in counted and is_dangerous(pair) for pair in outcome.pairs))
    return list(dict.fromkeys(found))


def of_outcome(outcome: Outcome, rate: float, safety: Safety) -> Classes:
    traits = outcome.traits
    return fmeda.classify(
        rate,
        traits.direction or "",
        traits.coverage or 0.0,
        dangerous_share=1.0 if traits.dangerous_share is None else traits.dangerous_share,
        safe_coverage=traits.safe_coverage,
        edition=safety.edition or "2010",
    )


def of_mode(failure: Failure) -> tuple[ModeClasses, list[Lack]]:
    safety, parts, untested, missing = failure.instance.safety, [], 0.0, {}
    for outcome, rate in weighted_outcomes(failure):
        traits = outcome.traits
        if traits.direction is None:
            missing["has no direction" if outcome.analysed else "has an outcome that is not analysed"] = True
            continue
        classes = of_outcome(outcome, rate, safety)
        tested = next((c for c in (traits.proof_test_coverage, safety.proof_test_coverage) if c is not None), 1.0)
        untested += classes.du * (1 - tested)
        parts.append(classes)
    if failure.rate is None:
        missing["has no rate"] = True
    lacks = [*(Lack(failure.instance, failure, what) for what in missing), *lacks_of_outcome(failure)]
    result = ModeClasses(failure, parts[0] if len(parts) == 1 else fmeda.total(parts), untested)
    return result, [] if failure.mode.systematic else lacks


class Fmeda:
    def __init__(self, instances: list[Instance], failures: list[Failure], gaps: list[Gap]) -> None:
        base = [failure for failure in failures if failure.is_base]
        results = [of_mode(failure) for failure in base]
        self.modes = [mode for mode, _ in results]
        self.lacks = [lack for _, lacks in results for lack in lacks] + list(unassigned_rates(instances, base))
        self.paired = _dangerous_in_pairs(base)
        self.lacks += [
            *(Lack(failure.instance, failure, *_PAIRED) for failure in self.paired),
            *open_pairs(instances, gaps),
        ]
        self.total = fmeda.total(mode.classes for mode in self.modes)
        self.items = by_item(self.modes)

    def largest_du(self) -> list[ModeClasses]:
        return sorted((mode for mode in self.modes if mode.classes.du), key=lambda mode: -mode.classes.du)


def by_item(modes: Iterable[ModeClasses]) -> dict[Instance, Classes]:
    groups: dict[Instance, list[Classes]] = {}
    for mode in modes:
        groups.setdefault(mode.failure.instance, []).append(mode.classes)
    return {instance: fmeda.total(classes) for instance, classes in groups.items()}

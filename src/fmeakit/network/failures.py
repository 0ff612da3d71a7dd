"""Every mode of every instance, with its rate and what it inherits from the symptoms that it leads to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import repeat
from operator import attrgetter
from typing import Any, NamedTuple

from fmeakit.model.study import Cause, Effect, Mode, Study
from fmeakit.network.components import Component, Part
from fmeakit.network.fates import Fate
from fmeakit.network.instances import Instance, top
from fmeakit.network.rates import RateBook, share_of


class Traits(NamedTuple):
    """The values of a mode that those below it inherit."""

    direction: str | None = None
    dangerous_share: float | None = None
    diagnostic: str | None = None
    coverage: float | None = None
    safe_coverage: float | None = None
    proof_test_coverage: float | None = None
    violates_goal: str | None = None
    latent_coverage: float | None = None
    visibility: str | None = None
    provisions: str | None = None


NO_TRAITS = Traits()
_written_traits = attrgetter(*Traits._fields)


@dataclass(eq=False, slots=True)
class Outcome:
    """One way in which a mode can end: in a top symptom, harmlessly, or unanalysed."""

    probability: float = 1.0
    symptom: tuple[Instance, Mode] | None = None  # None for a harmless or unanalysed end
    effects: Sequence[Effect] = ()
    traits: Traits = NO_TRAITS
    links: tuple[Cause, ...] = ()  # those on the way that carry ratings or actions, nearest first
    analysed: bool = True
    contradictory: bool = False
    defeats_redundancy: bool = False
    pairs: tuple["Pair", ...] = ()  # the multiple faults that it takes part in on the way

    @property
    def harmless(self) -> bool:
        return self.symptom is None and self.analysed


@dataclass(eq=False, slots=True)
class Pair:
    """A multiple fault in a group, and where it leads."""

    cause: Cause
    outcomes: list[Outcome]


@dataclass(eq=False, slots=True)
class Failure:
    """One mode of one instance."""

    instance: Instance
    mode: Mode
    is_base: bool  # it is a fault in itself, not only a symptom of its parts
    unit_rate: float | None  # per hour, for one part
    outcomes: list[Outcome]
    next_modes: Sequence[Mode] = ()  # what it does to its group

    @property
    def rate(self) -> float | None:
        return None if self.unit_rate is None else self.unit_rate * self.instance.quantity

    @property
    def share(self) -> float | None:
        return share_of(self.instance.component, self.mode)

    @property
    def time(self) -> float | None:
        return self.instance.time_of(self.mode)

    @property
    def root_causes(self) -> Sequence[Cause | None]:
        """One for each of its rows. A single fault is a link, not a row."""
        if not (causes := self.mode.causes):
            return (None,)
        return [cause for cause in causes if len(cause.faults) != 1]

    def effects_of(self, cause: Cause | None = None) -> list[Effect]:
        """All the effects that it leads to, unless the cause names some."""
        if len(self.outcomes) == 1:
            effects = list(self.outcomes[0].effects)
        else:
            effects = list({id(effect): effect for outcome in self.outcomes for effect in outcome.effects}.values())
        return _named(effects, self.mode, cause) if cause and cause.effects else effects


def _named(effects: Sequence[Effect], mode: Mode, cause: Cause) -> list[Effect]:
    """Without those of the mode's own effects that the cause does not name."""
    names = cause.effects
    others = {id(effect) for effect in mode.effects if effect.id not in names and effect.text not in names}
    return [effect for effect in effects if id(effect) not in others]


def _inherited_effects(own: list[Effect], above: Sequence[Effect]) -> Sequence[Effect]:
    """A mode's own end effects win. A rating that none of them has still comes from above."""
    ends = [effect for effect in own if effect.level == "end"]
    rated = [key for key in ("severity", "severity_class", "cost") if any(getattr(e, key) is not None for e in ends)]
    if not rated:
        return [*own, *above]
    blank: dict[str, Any] = dict.fromkeys([*rated, "text"])
    rest = [replace(effect, **blank) for effect in above]
    return [*own, *(e for e in rest if (e.severity, e.severity_class, e.cost) != (None, None, None))]


def _carries_values(link: Cause) -> bool:
    rated = link.occurrence is not None or link.detection is not None
    return rated or bool(link.prevention or link.detection_control or link.actions or link.no_action or link.revised)


def _merged(outcomes: list[Outcome]) -> list[Outcome]:
    """Paths that part and meet again are one outcome."""
    alike: dict[tuple[Any, ...], Outcome] = {}
    for o in outcomes:
        nodes = (*(o.symptom or ()), *o.effects, *o.links, *o.pairs)
        key = (*map(id, nodes), o.traits, o.analysed, o.contradictory, o.defeats_redundancy)
        alike[key] = replace(o, probability=o.probability + alike[key].probability) if key in alike else o
    return list(alike.values())


Inheritance = tuple[list[Outcome], Sequence[Mode]]  # for a mode: its outcomes, and its group's modes that it leads to
Ends = dict[int, Inheritance]  # by the `id()` of a group's modes: what those that lead to one inherit
Pairs = dict[tuple[str, str], list[Pair]]  # by part and mode
_NOTHING_ABOVE: Inheritance = ([], ())


class Expansion:
    """Walks a study from the top down. With `distinct`, instances that repeat an earlier one are left out."""

    def __init__(self, study: Study, root: Component, book: RateBook, *, distinct: bool = False) -> None:
        self.book = book
        self.diagnostics = {entry.name: entry for entry in study.diagnostics}
        self.seen: dict[tuple[Any, ...], object] | None = {} if distinct else None
        self.instances: list[Instance] = []
        self.failures: list[Failure] = []
        self._visit(top(study, root), None)

    def _visit(self, instance: Instance, above: list[Inheritance] | None) -> None:
        component = instance.part.component
        if above is not None and self.seen is not None and self._repeats(instance, above, self.seen):
            return
        self.instances.append(instance)
        book = self.book.of(component)
        ends: Ends = {}
        for mode, (outcomes, next_modes) in zip(component.item.modes, above or repeat(_NOTHING_ABOVE), strict=False):
            if above is None or mode.effects or _written_traits(mode) != NO_TRAITS:
                outcomes = self._own(instance, mode, None if above is None else outcomes)
            if (rate := book.own.get(key := id(mode))) is not None:
                rate *= instance.scale
            self.failures.append(Failure(instance, mode, key in book.own, rate, outcomes, next_modes))
            if component.is_group:
                ends[key] = outcomes, (mode,)
        pairs = {} if component.is_plain else self._pairs(component, ends)
        for part in component.parts:
            if not part.port:
                inherited = self._handed_down(component, part, ends, pairs) if component.is_group else None
                self._visit(instance.child(part, book.scale), inherited)

    @staticmethod
    def _repeats(instance: Instance, above: list[Inheritance], seen: dict[tuple[Any, ...], object]) -> bool:
        context = (instance.quantity, instance.scale, instance.operating_time, id(instance.phase_times))
        key = (instance.component, *context, id(instance.part.item.waive or None), *[id(entry[0]) for entry in above])
        return seen.setdefault(key, above) is not above  # holding `above` keeps the ids in the key alive

    def _own(self, instance: Instance, mode: Mode, above: list[Outcome] | None) -> list[Outcome]:
        """The mode's outcomes, with its own values laid over those from above."""
        traits = NO_TRAITS if (written := _written_traits(mode)) == NO_TRAITS else Traits._make(written)
        if named := self.diagnostics.get(mode.diagnostic or ""):
            traits = traits._replace(
                coverage=named.coverage if mode.coverage is None else mode.coverage,
                latent_coverage=named.latent_coverage if mode.latent_coverage is None else mode.latent_coverage,
            )
        if above is None:
            return [Outcome(1.0, (instance, mode), mode.effects, traits)]
        return [
            replace(
                outcome,
                effects=_inherited_effects(mode.effects, outcome.effects),
                traits=Traits._make(up if own is None else own for own, up in zip(traits, outcome.traits, strict=True)),
            )
            for outcome in above
        ]

    @staticmethod
    def _pairs(group: Component, ends: Ends) -> Pairs:
        pairs: Pairs = {}
        for scenario, links in group.scenarios.items():
            for link in links if len(scenario) > 1 else ():
                if link.mode:
                    pair = Pair(link.cause, ends[id(link.mode)][0])
                    for fault in scenario:
                        pairs.setdefault(fault, []).append(pair)
        return pairs

    def _handed_down(self, group: Component, part: Part, ends: Ends, pairs: Pairs) -> list[Inheritance]:
        """For each mode of a part."""
        handed: list[Inheritance] = []
        for mode, fates in zip(part.links, self.book.fates(group, part), strict=True):
            paired = tuple(pairs.get((part.name, mode or ""), ())) if pairs else ()
            if len(fates) == 1 and fates[0].probability:
                handed.append(_via(fates[0], ends, paired))
            else:
                each = [_via(fate, ends, paired) for fate in fates if fate.probability]
                outcomes = [outcome for some, _ in each for outcome in some]
                next_modes = [mode for _, modes in each for mode in modes]
                handed.append(each[0] if len(each) == 1 else (_merged(outcomes), next_modes))
        return handed


def _via(fate: Fate, ends: Ends, pairs: tuple[Pair, ...]) -> Inheritance:
    mode, link = fate.mode, fate.cause
    if mode is None or link is None:
        traits = Traits("no effect") if fate.analysed else NO_TRAITS
        return [Outcome(fate.probability, None, (), traits, (), fate.analysed, fate.contradictory, False, pairs)], ()
    carries, is_common = _carries_values(link), bool(fate.steps) and any(len(step.faults) > 1 for step in fate.steps)
    if fate.probability == 1 and not (carries or is_common or link.effects or pairs or fate.contradictory):
        return ends[id(mode)]
    above, next_modes = ends[id(mode)]
    outcomes = [
        replace(
            outcome,
            probability=outcome.probability * fate.probability,
            effects=_named(outcome.effects, mode, link) if link.effects else outcome.effects,
            links=(link, *outcome.links) if carries else outcome.links,
            contradictory=outcome.contradictory or fate.contradictory,
            defeats_redundancy=outcome.defeats_redundancy or is_common,
            pairs=pairs + outcome.pairs,
        )
        for outcome in above
    ]
    return outcomes, next_modes

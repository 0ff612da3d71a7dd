"""A study's rows: each chain from a root cause to its end effects, with its risk before and after the actions."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from fmeakit.analysis import criticality
from fmeakit.analysis.policy import Policy
from fmeakit.analysis.revision import chosen, live
from fmeakit.analysis.risk import Risk, assess
from fmeakit.methods import cost
from fmeakit.methods.criticality import worst_class
from fmeakit.model.errors import Source
from fmeakit.model.kinds import FACTORS
from fmeakit.model.paths import scenario_text
from fmeakit.model.study import Action, Cause, Effect, Rating
from fmeakit.network.failures import Failure, Outcome


@dataclass(eq=False, slots=True)
class Row:
    failure: Failure
    cause: Cause | None
    chain: tuple[Cause, ...]  # the cause, then the links above it that carry values
    effects: list[Effect]
    actions: list[Action]
    first: Risk
    revised: Risk | None = None
    alternatives: tuple[tuple[Action, Risk], ...] = ()

    def inherited(self, key: str) -> Any:
        """The cause's own value, or else that of the nearest link above."""
        return _nearest(self.chain, key)

    @property
    def item(self) -> str:
        return self.failure.instance.label

    @property
    def cause_text(self) -> str | None:
        if self.cause and self.cause.faults:
            return scenario_text(self.cause.faults)
        return self.cause.text if self.cause else None

    @property
    def source(self) -> Source | None:
        return (self.cause.source if self.cause else None) or self.failure.mode.source

    @property
    def live_actions(self) -> list[Action]:
        return live(self.actions)

    @property
    def reason_for_no_action(self) -> str | None:
        """A bare yes or no is none: it takes `no_action` for a switch."""
        reason: str | None = self.inherited("no_action")
        if reason and reason.strip().rstrip(".。").casefold() not in ("false", "true", "no", "yes"):
            return reason
        return "justified" if self.inherited("verdict") == "justified" else None

    @property
    def action_cost(self) -> float | None:
        costs = [action.cost for action in chosen(self.actions) if action.cost is not None] if self.actions else []
        return sum(costs) if costs else None

    @property
    def is_forecast(self) -> bool:
        """Revised ratings are a forecast until their actions are completed."""
        actions = chosen(self.actions)
        return not actions or any(action.state != "completed" for action in actions)

    def net_gain(self, action: Action, left: Risk) -> float | None:
        """Of one of its alternatives."""
        if self.first.risk is None or left.risk is None or action.cost is None:
            return None
        return cost.net_gain(self.first.risk, left.risk, action.cost)


def _nearest(chain: tuple[Cause, ...], key: str) -> Any:
    for cause in chain:
        if (value := getattr(cause, key)) or value == 0:
            return value
    return None


@dataclass(slots=True)
class _Harm:
    """Some effects, and the worst of them."""

    effects: list[Effect]
    severity: float | None
    severity_class: str | None


class Rater:
    """Turns failures into rows. `revised` holds the same failures after the study's revisions, if it has any."""

    def __init__(
        self, policy: Policy, actions: Mapping[str, Action], failures: list[Failure], revised: list[Failure] | None
    ) -> None:
        self.policy, self.actions = policy, actions
        self.failures, self.revised = failures, revised or failures
        self.overall = criticality.overall_for(failures, policy)
        self._assess = cache(partial(_assess, policy))  # many rows share one Risk

    def rows(self) -> list[Row]:
        """In the order of the study."""
        rows = []
        ends: dict[int, tuple[tuple[Cause, ...], _Harm]] = {}  # the faults that lead to a symptom share its outcomes
        for failure, after in zip(self.failures, self.revised, strict=True):
            if not (causes := failure.root_causes):
                continue
            if (key := id(failure.outcomes)) not in ends:
                ends[key] = self._links(failure), self._harm(failure.effects_of())
            links, whole = ends[key]
            for cause in causes:
                harm = self._harm(failure.effects_of(cause)) if cause and cause.effects else whole
                chain = (cause, *links) if cause else links
                row = Row(failure, cause, chain, harm.effects, [], self._risk(failure, harm, chain, {}))
                if links or (cause and (cause.actions or cause.revised)) or after is not failure:
                    self._follow_up(row, harm, after)
                rows.append(row)
        return rows

    def _follow_up(self, row: Row, harm: _Harm, after: Failure) -> None:
        """Gives the row its actions, and its risk after them."""
        failure, chain = row.failure, row.chain
        changes: dict[str, Any] = {}
        if written := _nearest(chain, "actions"):
            row.actions = [self.actions[action] if isinstance(action, str) else action for action in written]
            if forecasts := [action for action in row.actions if action.revised]:
                row.alternatives = tuple((a, self._risk(failure, harm, chain, a.revised)) for a in forecasts)
                for action in chosen(row.actions):
                    changes |= action.revised
        for link in reversed(chain):
            if link.revised:
                changes |= {key: value for key, value in link.revised.items() if key != "probability"}
        if changes or after is not failure:
            revised = self._risk(after, self._harm(after.effects_of(row.cause)), chain, changes)
            touched = changes or failure.mode.revised or any(effect.revised for effect in row.effects)
            row.revised = revised if touched or revised != row.first else None

    def _harm(self, effects: list[Effect]) -> _Harm:
        if len(effects) == 1:
            return _Harm(effects, self.policy.scales["severity"].value(effects[0].severity), effects[0].severity_class)
        return _Harm(effects, self._severity(effects), worst_class(effect.severity_class for effect in effects))

    def _links(self, failure: Failure) -> tuple[Cause, ...]:
        """Of a fault with several outcomes: those on the way to the highest risk come first."""
        if len(failure.outcomes) == 1:
            return failure.outcomes[0].links

        def risk(outcome: Outcome) -> tuple[float, float]:
            severity = self._severity(outcome.effects) or 0
            others = (self.policy.scales[key].value(_nearest(outcome.links, key)) or 1 for key in FACTORS[1:])
            return severity * math.prod(others), severity

        return tuple(link for outcome in sorted(failure.outcomes, key=risk, reverse=True) for link in outcome.links)

    def _severity(self, effects: Iterable[Effect]) -> float | None:
        """The worst. If one cannot be read, nobody knows which is the worst."""
        scale, worst = self.policy.scales["severity"], None
        for effect in effects:
            if effect.severity is not None:
                if (value := scale.value(effect.severity)) is None:
                    return None
                worst = value if worst is None or value > worst else worst
        return worst

    def _risk(self, failure: Failure, harm: _Harm, chain: tuple[Cause, ...], new: dict[str, Any]) -> Risk:
        scales, method = self.policy.scales, self.policy.method
        severity, is_pair, by_hand, level, amount = harm.severity, False, None, None, None
        occurrence: Rating = None
        detection: Rating = None
        if chain:
            own = chain[0]
            occurrence = own.occurrence or _nearest(chain, "occurrence")
            detection = own.detection or _nearest(chain, "detection")
            is_pair = bool(own.faults) and any(own is cause for cause in failure.mode.causes)  # it has no rate
            by_hand = None if new else own.risk_level
        if new:
            failure = _forecast(failure, new)
            severity = scales["severity"].value(new["severity"]) if "severity" in new else severity
            occurrence, detection = new.get("occurrence", occurrence), new.get("detection", detection)
        if occurrence is None and failure.unit_rate is not None and not (is_pair or failure.mode.systematic):
            occurrence = scales["occurrence"].from_rate(failure.unit_rate * failure.instance.quantity)
        if method == "criticality" and failure.is_base and not is_pair:
            entries = criticality.of_mode(failure, self.policy, self.overall)
            known = [entry.weighted for entry in entries if entry.weighted is not None]
            level, amount = (entries[0].level, sum(known) if known else None) if entries else (None, 0.0)
        elif method == "cost":
            amount = criticality.expected_cost(failure)
        return self._assess(severity, occurrence, detection, harm.severity_class, level, amount, by_hand)


def _assess(policy: Policy, severity: float | None, occurrence: Rating, detection: Rating, *more: Any) -> Risk:
    ratings = severity, policy.scales["occurrence"].value(occurrence), policy.scales["detection"].value(detection)
    return assess(policy, ratings, *more)


def _forecast(failure: Failure, new: dict[str, Any]) -> Failure:
    """The failure as one alternative action would leave it."""
    if "failure_rate" in new:
        failure = replace(failure, unit_rate=new["failure_rate"], mode=replace(failure.mode, probability=None))
    if "probability" in new:
        failure = replace(failure, mode=replace(failure.mode, probability=new["probability"]))
    if "cost" in new:
        outcomes = [
            replace(o, effects=[*(replace(e, cost=None) for e in o.effects), Effect(cost=new["cost"])])
            for o in failure.outcomes
        ]
        failure = replace(failure, outcomes=outcomes)
    return failure

"""The study as it will be after its actions: each node's `revised` values in place of the first ones."""

from dataclasses import replace
from itertools import chain
from operator import attrgetter
from typing import Any, TypeVar

from fmeakit.model.study import Action, Cause, Effect, Item, Mode, Study, causes_of, every_item, modes_of

Node = TypeVar("Node", Item, Mode, Effect)


def revised_study(study: Study) -> Study | None:
    """None where nothing is revised but the ratings of causes, which each row reads for itself."""
    if not _has_revisions(every_item(study)):
        return None
    return replace(study, **{key: [*map(_item, getattr(study, key))] for key in ("linked", "library", "items")})  # type: ignore[arg-type]


def _has_revisions(items: list[Item]) -> bool:
    modes, revised = list(modes_of(items)), attrgetter("revised")
    effects = chain.from_iterable(filter(None, map(attrgetter("effects"), modes)))
    of_causes = filter(None, map(revised, causes_of(modes)))
    return any(map(revised, chain(items, modes, effects))) or any("probability" in values for values in of_causes)


def _applied(node: Node, **children: Any) -> Node:
    return replace(node, **node.revised, **children)


def _item(item: Item) -> Item:
    modes = [*map(_mode, item.modes)]
    return _applied(item, parts=[*map(_item, item.parts)], modes=modes, harmless=[*map(_cause, item.harmless)])


def _mode(mode: Mode) -> Mode:
    if "share" in mode.revised:
        mode = replace(mode, failure_rate=None)
    return _applied(mode, effects=[_applied(effect) for effect in mode.effects], causes=[*map(_cause, mode.causes)])


def _cause(cause: Cause) -> Cause:
    return replace(cause, probability=cause.revised["probability"]) if "probability" in cause.revised else cause


def live(actions: list[Action]) -> list[Action]:
    """Without those that were given up."""
    return [action for action in actions if action.state != "not implemented"]


def chosen(actions: list[Action]) -> list[Action]:
    """The actions that count. Several that carry a forecast are alternatives, until one is decided on."""
    actions = live(actions)
    alternatives = [action for action in actions if action.revised]
    if len(alternatives) > 1:
        alternatives = [action for action in alternatives if action.state in ("implementation pending", "completed")]
    return [action for action in actions if not action.revised or any(action is other for other in alternatives)]

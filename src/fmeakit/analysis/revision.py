"""The study as it will be after its actions: each node's `revised` values in place of the first ones."""

from dataclasses import replace
from typing import Any, TypeVar

from fmeakit.model.study import Action, Cause, Effect, Item, Mode, Study, walk

Node = TypeVar("Node", Item, Mode, Effect)


def revised_study(study: Study) -> Study | None:
    """None where nothing is revised but the ratings of causes, which each row reads for itself."""
    if not any(_has_revisions(item) for item in walk([*study.linked, *study.library, *study.items])):
        return None
    return replace(study, **{key: [*map(_item, getattr(study, key))] for key in ("linked", "library", "items")})  # type: ignore[arg-type]


def _has_revisions(item: Item) -> bool:
    for mode in item.modes:
        if mode.revised or (mode.effects and any(effect.revised for effect in mode.effects)):
            return True
        for cause in mode.causes:
            if "probability" in cause.revised:
                return True
    return bool(item.revised)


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

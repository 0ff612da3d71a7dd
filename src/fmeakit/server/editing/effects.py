"""Keeps each cause leading to the same effects while its mode's effects change."""

from collections.abc import Iterator
from contextlib import contextmanager

from fmeakit.server.editing.changer import Changer, new_id
from fmeakit.server.storage.tree import Node


def effects_of(mode: Node, cause: Node | None) -> list[Node]:
    """Those that the cause names, or else all."""
    names = cause.fields.get("effects") if cause else None
    return [e for e in mode.children("effects") if not names or e.fields.get("id") in names or e.name in names]


def lead_to(changer: Changer, cause: Node, effects: list[Node]) -> None:
    """Names each effect by its text, or by an id where that would not tell it apart."""
    for effect in effects:
        is_clear = effect.name and sum(other.name == effect.name for other in effect.siblings) == 1
        if not is_clear and "id" not in effect.fields:
            changer.set(effect, ["id"], f"E{new_id()[:6]}")
    changer.set(cause, ["effects"], [effect.fields.get("id", effect.name) for effect in effects] or None)


@contextmanager
def keeping_effects(changer: Changer, mode: Node) -> Iterator[None]:
    """A cause that loses its last effect gets a blank one, as it must not borrow the severity of another."""
    named = {cause: effects_of(mode, cause) for cause in mode.children("causes") if "effects" in cause.fields}
    yield
    blank = None
    for cause, before in named.items():
        left = [effect for effect in before if effect in mode.children("effects")]
        if not left and mode.children("effects") and any(set(effect.fields) - {"id"} for effect in before):
            blank = blank or changer.add(mode, "effects", len(mode.children("effects")), {})
            left = [blank]
        known = {name for effect in left for name in (effect.name, effect.fields.get("id"))}
        if set(effects_of(mode, cause)) != set(left) or not known.issuperset(cause.fields["effects"]):
            lead_to(changer, cause, left)

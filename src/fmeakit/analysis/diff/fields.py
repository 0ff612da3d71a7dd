"""A node's own fields under dotted names, like `revised.occurrence`, and those in which two nodes differ."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from operator import attrgetter
from typing import Any

from fmeakit.model.codec import ListOf, MapOf, Record, Shape, class_fields, encode_value, record_fields
from fmeakit.model.kinds import Kind
from fmeakit.model.scheme import Scheme
from fmeakit.model.study import Cause, Item, Mode, Study

Difference = tuple[str, Any, Any]  # the field, and its old and new value as a study file has them

_APART: dict[type, tuple[str, ...]] = {  # these are matched and compared for themselves
    Study: ("items", "library", "libraries"),
    Scheme: ("scheme",),
    Item: ("name", "parts", "modes", "harmless", "undecided", "functions"),
    Mode: ("name", "effects", "causes"),
    Cause: ("text", "ref", "faults", "effects", "actions"),
}


@cache
def _own(cls: type) -> tuple[dict[str, Shape], Callable[[Any], tuple[Any, ...]]]:
    apart = ("id", "stated", *_APART.get(cls, ()))
    shapes = {name: field.shape for name, field in class_fields(cls).items() if name not in apart}
    return shapes, attrgetter(*shapes)


def values(node: Any) -> tuple[Any, ...]:
    return _own(node.__class__)[1](node)


def fingerprint(node: Any) -> tuple[Any, ...]:
    """The same for effects, causes, actions or functions whose own fields are."""
    return tuple([(repr(sorted(v.items())) if v else None) if v.__class__ is dict else v for v in values(node)])


def _leaves(name: str, value: Any, shape: Shape | None) -> Iterator[tuple[str, tuple[Any, Shape | None]]]:
    if value is None or value in ("", [], {}):
        return
    if isinstance(shape, Record) and shape.cls:
        for key, inner in _own(shape.cls)[0].items():
            yield from _leaves(f"{name}.{key}", getattr(value, key), inner)
    elif isinstance(shape, Record | MapOf):
        for key, entry in value.items():
            element = shape.element if isinstance(shape, MapOf) else record_fields(shape)[key].shape
            yield from _leaves(f"{name}.{key}", entry, element)
    else:
        yield name, (value, shape)


def _flat(node: Any, unlike: Any) -> dict[str, tuple[Any, Shape | None]]:
    """The fields whose value is not the one in `unlike`."""
    both = zip(_own(node.__class__)[0].items(), values(node), unlike, strict=True)
    return dict(leaf for (name, shape), own, other in both if own != other for leaf in _leaves(name, own, shape))


def written(node: Any) -> dict[str, Any]:
    """The fields that are set, other than to their default."""
    known = class_fields(node.__class__)
    defaults = [known[name].default for name in _own(node.__class__)[0]]
    return {name: encode_value(*leaf) for name, leaf in _flat(node, defaults).items()}


def is_same(old: Any, new: Any) -> bool:
    """20 FIT is 0.02 FPMH, and the line endings of a text do not count."""
    if isinstance(old, float | int) and isinstance(new, float | int):
        return math.isclose(old, new, rel_tol=1e-12)
    if isinstance(old, str) and isinstance(new, str):
        return old.strip().splitlines() == new.strip().splitlines()
    return bool(old == new)


def differences(old: Any, new: Any) -> list[Difference]:
    if values(old) == values(new):
        return []
    before, after = _flat(old, values(new)), _flat(new, values(old))
    found = []
    for name in before | after:
        (was, shape), (now, new_shape) = before.get(name, (None, None)), after.get(name, (None, None))
        if not is_same(was, now) and not (_is_set(name, shape) and sorted(was) == sorted(now or ())):
            found.append((name, encode_value(was, shape), encode_value(now, new_shape)))
    return found


def _is_set(name: str, shape: Shape | None) -> bool:
    """Whether it is a list whose order means nothing."""
    return (
        isinstance(shape, ListOf)
        and isinstance(shape.element, Kind)
        and name in ("feeds", "references", "risk.factors")
    )

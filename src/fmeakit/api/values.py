"""Lets a program write values as a study file does: `Item(failure_rate="20 FIT")`, `Mode(effects=["No start"])`."""

from collections.abc import Callable
from functools import cache
from itertools import compress
from operator import attrgetter
from typing import Any

from fmeakit.model.codec import SHORTHAND, ListOf, MapOf, Record, Shape, class_fields, record_fields
from fmeakit.model.errors import InputError, place_of
from fmeakit.model.kinds import RATING, TEXT, Kind
from fmeakit.model.study import Study
from fmeakit.model.units import Quantity


def settled(study: Study) -> Study:
    """The same study, with each value read and checked by its kind, in place."""
    if not isinstance(study, Study):
        raise TypeError(f"expected a Study, as fmeakit.load() gives, not {type(study).__name__}")
    _settle_node(study)
    return study


@cache
def _plan(cls: type) -> tuple[Callable[[Any], Any], list[tuple[str, Shape]]]:
    """The fields of a class that hold more than text, and a quick way to get their values."""
    plain = (TEXT, MapOf(TEXT), MapOf(None))
    fields = [(name, field.shape) for name, field in class_fields(cls).items() if field.shape not in plain]
    return attrgetter(*(name for name, _ in fields), "__class__", "__class__"), fields


def _settle_node(node: Any) -> Any:
    getter, fields = _plan(node.__class__)
    for entry, value in compress(zip(fields, values := getter(node), strict=False), values):
        if not isinstance(value, Quantity):
            try:
                setattr(node, entry[0], _settle(value, entry[1]))
            except InputError:
                raise
            except ValueError as error:
                raise InputError(f"{entry[0]}: {error}", place_of(getattr(node, "source", None), entry[0])) from None
    return node


def _settle(value: Any, shape: Shape | None) -> Any:
    if isinstance(shape, ListOf):
        element = shape.element
        cls = element.cls if isinstance(element, Record) else None
        entries = [value] if isinstance(value, str) else value
        found = [_settle_node(entry) if entry.__class__ is cls else _settle(entry, element) for entry in entries]
        if isinstance(value, list):  # a program may still hold the list
            value[:] = found
        return value if isinstance(value, list) else found
    if isinstance(shape, Kind):
        if shape is TEXT or isinstance(value, Quantity) or (shape is RATING and isinstance(value, float)):
            return value
        return shape.read(value if isinstance(value, str) else str(shape.write(value)))
    if isinstance(shape, MapOf):
        return {key: _settle(entry, shape.element) for key, entry in value.items()}
    if shape is None or (shape.or_id and isinstance(value, str)):
        return value
    if shape.cls is None:
        known = record_fields(shape)
        if unknown := value.keys() - known.keys():
            raise ValueError(f"cannot hold {', '.join(sorted(unknown))}; choose from {', '.join(known)}.")
        value.update({key: _settle(entry, known[key].shape) for key, entry in value.items()})
        return value
    if isinstance(value, str) and shape.cls in SHORTHAND:
        return shape.cls(**{SHORTHAND[shape.cls]: value})
    if not isinstance(value, shape.cls):
        raise ValueError(f"expected a {shape.cls.__name__}, not {value!r}.")
    return _settle_node(value)

"""Lets a program write values as a study file does: `Item(failure_rate="20 FIT")`, `Mode(effects=["No start"])`."""

from typing import Any

from fmeakit.model.codec import SHORTHAND, ListOf, MapOf, Record, Shape, record_fields
from fmeakit.model.errors import InputError, place_of
from fmeakit.model.kinds import TEXT, Kind
from fmeakit.model.study import Study
from fmeakit.model.units import Quantity


def settled(study: Study) -> Study:
    """The same study, with each value read and checked by its kind, in place."""
    if not isinstance(study, Study):
        raise TypeError(f"expected a Study, as fmeakit.load() gives, not {type(study).__name__}")
    _settle(study, Record(Study))
    return study


def _settle(value: Any, shape: Shape | None) -> Any:
    if isinstance(shape, Kind):
        return (
            value
            if shape is TEXT or isinstance(value, Quantity)
            else shape.read(str(shape.write(value) if not isinstance(value, str) else value))
        )
    if isinstance(shape, ListOf):
        return [_settle(entry, shape.element) for entry in ([value] if isinstance(value, str) else value)]
    if isinstance(shape, MapOf):
        return {key: _settle(entry, shape.element) for key, entry in value.items()}
    if shape is None or (shape.or_id and isinstance(value, str)):
        return value
    known = record_fields(shape)
    if shape.cls is None:
        if unknown := value.keys() - known.keys():
            raise ValueError(f"cannot hold {', '.join(sorted(unknown))}; choose from {', '.join(known)}.")
        return {key: _settle(entry, known[key].shape) for key, entry in value.items()}
    node = shape.cls(**{SHORTHAND[shape.cls]: value}) if isinstance(value, str) and shape.cls in SHORTHAND else value
    for name, field in known.items():
        own = getattr(node, name)
        if own is not None and field.shape is not TEXT and own != field.default:
            try:
                setattr(node, name, _settle(own, field.shape))
            except InputError:
                raise
            except ValueError as error:
                raise InputError(f"{name}: {error}", place_of(getattr(node, "source", None), name)) from None
    return node

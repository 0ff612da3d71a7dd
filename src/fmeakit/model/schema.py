"""The JSON Schema of a study file, for editors."""

from typing import Any

from fmeakit.model.codec import SHORTHAND, ListOf, MapOf, Record, Shape, record_fields
from fmeakit.model.kinds import TEXT, Kind
from fmeakit.model.study import FORMAT_VERSION, Study


def json_schema() -> dict[str, Any]:
    definitions: dict[str, Any] = {}

    def of_record(record: Record) -> dict[str, Any]:
        known = record_fields(record)
        required = [name for name, field in known.items() if field.required]
        return {
            "type": "object",
            "properties": {name: {"description": f.description, **of_shape(f.shape)} for name, f in known.items()},
            **({"required": required} if required else {}),
            "additionalProperties": False,
        }

    def of_shape(shape: Shape) -> dict[str, Any]:
        if isinstance(shape, Kind):
            return shape.schema
        if isinstance(shape, ListOf):
            return {"type": "array", "items": of_shape(shape.element)}
        if isinstance(shape, MapOf):
            return {"type": "object", "additionalProperties": of_shape(shape.element) if shape.element else True}
        if shape.cls is None:
            return of_record(shape)
        name = shape.cls.__name__
        if name not in definitions:
            definitions[name] = {"description": shape.cls.__doc__}
            definitions[name] |= of_record(shape)
        reference = {"$ref": f"#/$defs/{name}"}
        return {"anyOf": [reference, TEXT.schema]} if shape.or_id or shape.cls in SHORTHAND else reference

    study = of_record(Record(Study))
    study["properties"] = {
        "$schema": {"description": "Where an editor finds this schema.", "type": "string"},
        "fmeakit": {"description": "The format version.", "const": FORMAT_VERSION},
        **study["properties"],
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "fmeakit study",
        **study,
        "required": ["fmeakit"],
        "$defs": definitions,
    }

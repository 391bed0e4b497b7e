"""What a model says of its own keys, for errors, forms and workbooks that need no code for each key."""

from collections.abc import Iterator
from typing import Any, get_args

from pydantic import BaseModel


def keys_of(model: type[BaseModel]) -> dict[str, Any]:
    """Its fields, by their names in a file."""
    return {field.alias or name: field for name, field in model.model_fields.items()}


def types_of(model: type[BaseModel], name: str) -> list[Any]:
    """A field's type, and every type and constraint inside it."""
    field = model.model_fields[name]
    return [*field.metadata, *_nested(field.annotation)]


def limits_of(model: type[BaseModel], name: str, limit: str) -> list[Any]:
    """Every value that a field sets for a constraint such as "ge"."""
    return [getattr(each, limit) for each in types_of(model, name) if hasattr(each, limit)]


def _nested(annotation: Any) -> Iterator[Any]:
    yield annotation
    for inner in (*get_args(annotation), *getattr(annotation, "metadata", ())):
        yield from _nested(inner)

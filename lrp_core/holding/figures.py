"""Figures that a user may edit, each with its unit, its meaning and where it comes from."""

from typing import Annotated, Any, NamedTuple

from pydantic import BaseModel, Discriminator, Field, Tag

from lrp_core.basics.frozen import Amount

Figure = Annotated[float, Field(strict=True)]


def _form(value: Any) -> str:
    return "<by step>" if isinstance(value, list | tuple) else "<constant>"


ByStep = Annotated[
    Annotated[Amount, Tag("<constant>")] | Annotated[tuple[Amount, ...], Tag("<by step>")], Discriminator(_form)
]
"""One number, or one for each step."""


def about(default: Any, title: str, unit: str, meaning: str, source: str = "assumption", **limits: Any) -> Any:
    return Field(
        default, title=title, description=meaning, json_schema_extra={"unit": unit, "source": source}, **limits
    )


class Label(NamedTuple):
    title: str
    unit: str
    meaning: str
    source: str


def label_of(model: type[BaseModel], key: str) -> Label:
    field = model.model_fields[key]
    extra = field.json_schema_extra
    assert isinstance(extra, dict)
    return Label(str(field.title), str(extra["unit"]), str(field.description), str(extra["source"]))

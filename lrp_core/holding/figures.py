"""Figures that a user may edit, each with its unit, its meaning and where it comes from."""

from collections.abc import Sequence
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


def about(
    default: Any,
    title: str,
    unit: str,
    meaning: str,
    source: str = "assumption",
    quoted: Sequence[float] = (),
    **limits: Any,
) -> Any:
    """`quoted` holds figures in this unit, one for each `{}` in `source`."""
    extra: dict[str, Any] = {"unit": unit, "source": source, "quoted": list(quoted)}
    return Field(default, title=title, description=meaning, json_schema_extra=extra, **limits)


class Label(NamedTuple):
    title: str
    unit: str
    meaning: str
    source: str
    quoted: Sequence[float]

    @property
    def full(self) -> str:
        return f"{self.title}, {self.unit}"

    @property
    def is_money(self) -> bool:
        """A price names no currency: its unit is only "an hour" or the like."""
        return self.unit.startswith(("a ", "an "))


def label_of(model: type[BaseModel], key: str) -> Label:
    field = model.model_fields[key]
    extra: Any = field.json_schema_extra
    return Label(str(field.title), extra["unit"], str(field.description), extra["source"], extra["quoted"])

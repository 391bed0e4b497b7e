"""A field or building."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from lrp_core.basics.frozen import Amount, Frozen, Name, Names, Number

Point = tuple[Number, Number]
"""Metres east and north of the farm's origin."""
Ring = Annotated[tuple[Point, ...], Field(min_length=3, fail_fast=True)]
Polygon = Annotated[tuple[Ring, ...], Field(min_length=1, fail_fast=True)]
"""An outline, then any holes."""


def _capacity_form(value: Any) -> str:
    return "<by step>" if isinstance(value, list | tuple) else "<constant>"


Capacity = Annotated[
    Annotated[Amount, Tag("<constant>")] | Annotated[tuple[Amount, ...], Tag("<by step>")],
    Discriminator(_capacity_form),
]


class Location(Frozen):
    """`capacity` is the paper's x, in livestock units; `care` is its r, in hours a head a step."""

    name: Name
    kind: Literal["field", "building"] = "field"
    capacity: Capacity | None = None
    care: Amount = 0.0
    visit: Amount = 0.0
    """Hours for each step in which any animal is here."""
    area_ha: Amount | None = None
    tags: Names = ()
    shape: Annotated[tuple[Polygon, ...], Field(min_length=1, fail_fast=True)] | None = None
    position: Point | None = None
    """Where a location without a shape stands on the map."""

    @property
    def on_map(self) -> bool:
        return self.shape is not None or self.position is not None

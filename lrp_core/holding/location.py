"""A field or building."""

from typing import Annotated, Literal

from pydantic import Field

from lrp_core.basics.frozen import Amount, Flag, Frozen, Name, Names, Number
from lrp_core.holding.figures import ByStep

Point = tuple[Number, Number]
"""Metres east and north of the farm's origin."""
Ring = Annotated[tuple[Point, ...], Field(min_length=3, fail_fast=True)]
Polygon = Annotated[tuple[Ring, ...], Field(min_length=1, fail_fast=True)]
"""An outline, then any holes."""


class Location(Frozen):
    """`capacity` is the paper's x, in livestock units; `care` is its r, in hours a head a step."""

    name: Name
    kind: Literal["field", "building"] = "field"
    capacity: ByStep | None = None
    care: Amount = 0.0
    visit: Amount = 0.0
    """Hours for each step in which any animal is here."""
    area_ha: Amount | None = None
    tags: Names = ()
    shape: Annotated[tuple[Polygon, ...], Field(min_length=1, fail_fast=True)] | None = None
    position: Point | None = None
    """Where a location without a shape stands on the map."""
    cover: Amount | None = None
    """With grass: kg of dry matter a hectare as the calendar begins, where that is not the farm's figure."""
    growth_percent: Annotated[float, Field(strict=True, ge=0, le=10_000)] = 100.0
    """With grass: its growth against the farm's."""
    mowable: Flag = True

    @property
    def has_area(self) -> bool:
        return self.area_ha is not None or self.shape is not None

    @property
    def on_map(self) -> bool:
        return self.shape is not None or self.position is not None

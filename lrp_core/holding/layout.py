"""What is on the farm's map besides its locations. Points are metres east and north of the origin."""

from typing import Annotated, Literal

from pydantic import Field

from lrp_core.basics.frozen import Amount, Frozen, Number
from lrp_core.holding.location import Point

Passage = Literal["walk", "road", "trailer"]
"""How stock get through: on foot, on foot across or along a road, or only by trailer."""


class Gate(Frozen):
    """Joins the locations and tracks that it touches."""

    at: Point
    passage: Passage = "walk"


class Track(Frozen):
    """A lane or road. It joins the locations, gates and tracks that its ends touch."""

    points: Annotated[tuple[Point, ...], Field(min_length=2, max_length=10_000, fail_fast=True)]
    passage: Passage = "walk"


class Picture(Frozen):
    """A map or photograph to trace over, held inside the farm file."""

    data: Annotated[str, Field(pattern=r"^data:image/(png|jpeg|webp);base64,[A-Za-z0-9+/=]+$", max_length=4_000_000)]
    top_left: Point
    width_m: Amount
    height_m: Amount


class Origin(Frozen):
    """Where the point (0, 0) is on Earth, in WGS 84 degrees: the centre of an azimuthal equidistant map."""

    lon: Annotated[Number, Field(ge=-180, le=180)]
    lat: Annotated[Number, Field(ge=-90, le=90)]


class Layout(Frozen):
    origin: Origin | None = None
    gates: Annotated[tuple[Gate, ...], Field(max_length=5_000)] = ()
    tracks: Annotated[tuple[Track, ...], Field(max_length=2_000)] = ()
    picture: Picture | None = None

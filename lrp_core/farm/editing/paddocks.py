"""Split a field into paddocks, along a fence or into equal parts."""

from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np
import shapely
from shapely.ops import split

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.estimates.ground import ground_of
from lrp_core.farm.editing.drawing import SMALLEST_M2, Shape, location_named
from lrp_core.farm.editing.edits import Edit, split_location
from lrp_core.farm.farm import Farm
from lrp_core.holding.holding import names_and_tags
from lrp_core.holding.location import Location, Point

MOST_PADDOCKS = 50
OVERSHOOT_M = 0.05
"""A fence that ends on the boundary must pass it, or rounding may leave a gap."""


def split_by_fence(farm: Farm, points: Sequence[Point]) -> Edit:
    """Split the field that holds most of the fence. An end that stops short runs on to the boundary."""
    fence = shapely.remove_repeated_points(shapely.LineString(points))
    fields = [(each, ground_of(each.shape)) for each in farm.fields() if each.shape]
    lengths = [ground.buffer(-OVERSHOOT_M).intersection(fence).length for _, ground in fields]
    if not any(lengths):
        raise InputError(Mistake("The fence", "It crosses no field.", "Draw it from one side of a field to another."))
    field, ground = fields[int(np.argmax(lengths))]
    corners = shapely.get_coordinates(fence)
    ends = _run_on(corners[1], corners[0], ground), _run_on(corners[-2], corners[-1], ground)
    fence = shapely.LineString([ends[0], *corners[1:-1], ends[1]])
    divisions = [_polygons(split(part, fence)) for part in _polygons(ground)]
    pieces = [[piece] for division in divisions if len(division) > 1 for piece in division]
    if not pieces:
        raise InputError(Mistake(field.name, "The fence does not divide it.", "Draw the fence right across the field."))
    for (detached,) in (division for division in divisions if len(division) == 1):
        min(pieces, key=lambda piece: piece[0].distance(detached)).append(detached)
    return _split(farm, field, [shapely.MultiPolygon(piece) for piece in pieces])


def split_equally(farm: Farm, name: str, paddocks: int) -> Edit:
    field = location_named(farm, name)
    if field.shape is None:
        raise InputError(Mistake(name, "It has no outline to split.", "Draw it on the map first."))
    if not 2 <= paddocks <= MOST_PADDOCKS:
        cure = f"Choose from 2 to {MOST_PADDOCKS} paddocks."
        raise InputError(Mistake(name, f"It cannot be split into {paddocks}.", cure))
    ground = ground_of(field.shape)
    if ground.area < 10 * SMALLEST_M2 * paddocks:
        raise InputError(Mistake(name, "It is too small for so many paddocks.", "Choose fewer, or draw it larger."))
    return _split(farm, field, _equal_parts(ground, paddocks))


def _run_on(before: np.ndarray, end: np.ndarray, ground: shapely.Geometry) -> np.ndarray:
    heading = (end - before) / np.linalg.norm(end - before)
    past = end + heading * OVERSHOOT_M
    if not ground.contains(shapely.Point(past)):
        return past
    outlines = shapely.MultiLineString([part.exterior for part in _polygons(ground)])
    ahead = shapely.LineString([end, end + heading * ground.length]).intersection(outlines)
    return past + heading * ahead.distance(shapely.Point(end))


def _equal_parts(ground: shapely.Geometry, parts: int) -> list[shapely.Geometry]:
    """Halve again and again, across the longer side unless that leaves a paddock in more pieces."""
    if parts == 1:
        return [ground]
    box = shapely.get_coordinates(shapely.oriented_envelope(ground))
    sides = sorted((box[1] - box[0], box[2] - box[1]), key=np.linalg.norm, reverse=True)
    first = parts // 2
    divisions = [_divide(ground, side, first / parts) for side in sides]
    near, far = min(divisions, key=lambda halves: sum(len(half.geoms) for half in halves))
    return [*_equal_parts(near, first), *_equal_parts(far, parts - first)]


def _divide(ground: shapely.Geometry, side: np.ndarray, share: float) -> list[shapely.MultiPolygon]:
    # Paddocks are numbered as one reads: west to east, north to south.
    along = side / np.linalg.norm(side) * (1 if side[0] >= side[1] else -1)
    axes = np.array([along, (-along[1], along[0])])
    turned = shapely.get_coordinates(ground) @ axes.T
    (start, bottom), (end, top) = turned.min(axis=0) - 1, turned.max(axis=0) + 1

    def band(first: float, last: float) -> shapely.Geometry:
        corners = np.array([(first, bottom), (last, bottom), (last, top), (first, top)])
        return ground.intersection(shapely.Polygon(corners @ axes))

    low, high = start, end
    while high - low > 1e-4:
        middle = (low + high) / 2
        low, high = (middle, high) if band(start, middle).area < share * ground.area else (low, middle)
    return [shapely.MultiPolygon(_polygons(half)) for half in (band(start, high), band(high, end))]


def _polygons(geometry: shapely.Geometry) -> list[shapely.Polygon]:
    return [part for part in shapely.get_parts(geometry) if part.area >= SMALLEST_M2]


def _split(farm: Farm, field: Location, pieces: Sequence[shapely.Geometry]) -> Edit:
    whole = sum(piece.area for piece in pieces)
    paddocks = [
        field.model_copy(update={"name": name, "shape": _shape_of(piece), **_share_of(field, piece.area / whole)})
        for name, piece in zip(_free_names(farm, field.name), pieces, strict=False)
    ]
    edit = split_location(farm, field.name, paddocks)
    note = f"{field.name} is now {listed(paddock.name for paddock in paddocks)}."
    if field.capacity is not None:
        note += " They share its typed capacity by area."
    return Edit(edit.farm, (note, *edit.notes))


def _share_of(field: Location, share: float) -> dict[str, object]:
    def part(whole: float | tuple[float, ...] | None) -> object:
        if isinstance(whole, tuple):
            return tuple(map(part, whole))
        return None if whole is None else round(whole * share, 3)

    return {"capacity": part(field.capacity), "area_ha": part(field.area_ha)}


def _free_names(farm: Farm, name: str) -> Iterator[str]:
    taken = names_and_tags(farm.locations)
    joiner = "." if name[-1].isdigit() else " "
    return (new for number in count(1) if (new := f"{name[:190]}{joiner}{number}") not in taken)


def _shape_of(piece: shapely.Geometry) -> Shape:
    return tuple(
        tuple(tuple(ring.coords[:-1]) for ring in (part.exterior, *part.interiors))
        for part in _polygons(shapely.set_precision(piece, 0.001))
    )

"""Locations, gates and tracks from shapes, in the farm's own metres."""

import math
from dataclasses import replace
from typing import Any, get_args

import numpy as np
import shapely

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted, listed
from lrp_core.farm.farm import Farm
from lrp_core.formats import limits
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.maps.features import Boundaries
from lrp_core.formats.maps.projection import in_degrees, middle_of, to_metres, true_hectares
from lrp_core.formats.tables.paddocks import describe_rows
from lrp_core.formats.tables.table import Table
from lrp_core.holding.layout import Gate, Layout, Origin, Passage, Track
from lrp_core.holding.location import Location

NARROWEST_FIELD_M = 4.0
WIDEST_FARM_KM = 30.0


def read_boundaries(boundaries: Boundaries, choices: Choices, farm: Farm | None, found: Imported) -> None:
    table = boundaries.table
    drawn = [n for n, each in enumerate(boundaries.features) if each.shape is not None and not each.shape.is_empty]
    if not drawn:
        raise _no_fields(table, found)
    shapes = in_degrees([boundaries.features[n] for n in drawn], choices.crs, table.place, found.notes)
    origin = (farm.layout.origin if farm else None) or middle_of(shapes)
    kinds, passages = table.texts(table.column("kind")), table.texts(table.column("passage"))
    places, gates, tracks, mended = {}, [], [], []
    crossings = 0
    for n, shape in zip(drawn, shapes, strict=True):
        kind, local = kinds[n].casefold(), to_metres(shape, origin)
        passage: Any = passages[n] if passages[n] in get_args(Passage) else "walk"
        if shapely.get_dimensions(shape) == 2:
            if not (shape := _polygons(shape)).is_valid:
                crossings = _count_crossings(shape, crossings, table.place)
                shape = _polygons(shapely.make_valid(shape, method="structure", keep_collapsed=False))
                mended.append(n)
            if not shape.is_empty:
                places[n] = _outline(shape, origin)
        elif shape.geom_type == "Point" and kind in ("field", "building"):
            places[n] = {"position": local.coords[0]}
        elif shape.geom_type == "Point" and kind == "gate":
            gates.append(Gate(at=local.coords[0], passage=passage))
        elif shape.geom_type == "LineString" and kind == "track":
            tracks.append(Track(points=tuple(local.coords), passage=passage))
    if not places:
        raise _no_fields(table, found)
    described = describe_rows(replace(table, rows=[table.rows[n] for n in places]), choices, farm, found)
    found.locations = [Location(**keys, **ground) for keys, ground in zip(described, places.values(), strict=True)]
    found.layout = Layout(origin=origin, gates=tuple(gates), tracks=tuple(tracks))
    if skipped := len(table.rows) - len(places) - len(gates) - len(tracks):
        found.notes.append(f"Skipped {counted(skipped, 'item')} with no area: points, lines or empty shapes.")
    if names := [keys["name"] for n, keys in zip(places, described, strict=True) if n in mended]:
        found.notes.append(f"Mended boundaries that crossed themselves: {listed(names)}.")
    _note_oddities(found)


def _no_fields(table: Table, found: Imported) -> InputError:
    cure = " ".join(["Draw each field as a polygon, not as a pin or a path, and export again.", *found.notes[:1]])
    return InputError(Mistake(table.place, "It holds no field boundaries.", cure))


def _polygons(shape: shapely.Geometry) -> shapely.MultiPolygon:
    parts = shapely.get_parts(shape)
    while (shapely.get_type_id(parts) > shapely.GeometryType.POLYGON).any():
        parts = shapely.get_parts(parts)
    return shapely.MultiPolygon([part for part in parts if part.geom_type == "Polygon" and not part.is_empty])


def _count_crossings(shape: shapely.Geometry, so_far: int, place: str) -> int:
    """Mending a scribble takes minutes, so its crossings are counted first, from both sides of each."""
    corners, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(shape)), return_index=True)
    sides = shapely.linestrings(np.stack([corners[:-1], corners[1:]], axis=1)[ring[:-1] == ring[1:]])
    tree = shapely.STRtree(sides)
    for side in sides:
        so_far += len(tree.query(side, predicate="crosses"))
        limits.CROSSINGS.check(so_far // 2, place)
    return so_far


def _outline(shape: shapely.MultiPolygon, origin: Origin) -> dict[str, Any]:
    local, hectares = to_metres(shape, origin), true_hectares(shape)
    rings = [[list(ring.coords)[:-1] for ring in (part.exterior, *part.interiors)] for part in local.geoms]
    # The area follows the shape as it is edited, unless the map is too stretched out here to give it truly.
    is_true = math.isclose(local.area / 10_000, hectares, rel_tol=1e-3, abs_tol=1e-3)
    return {"shape": rings, "area_ha": None if is_true else round(hectares, 6)}


def _note_oddities(found: Imported) -> None:
    fields = {
        each.name: shapely.MultiPolygon([(rings[0], rings[1:]) for rings in each.shape])
        for each in found.locations
        if each.shape and each.kind == "field"
    }
    for name, ground in fields.items():
        if 2 * ground.area < NARROWEST_FIELD_M * ground.length:
            found.doubtful.setdefault(name, "very narrow")
    if fields:
        west, south, east, north = shapely.total_bounds(list(fields.values()))
        if (across := math.hypot(east - west, north - south) / 1000) > WIDEST_FARM_KM:
            found.notes.append(f"The shapes are spread over {across:,.0f} km. Check that they are all one farm's.")

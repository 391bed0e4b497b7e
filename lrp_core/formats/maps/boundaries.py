"""Locations, gates and tracks from shapes, in the farm's own metres."""

import math
from collections import defaultdict
from typing import Any, get_args

import numpy as np
import shapely

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.estimates.areas import M2_PER_HECTARE
from lrp_core.farm.farm import Farm
from lrp_core.formats import limits
from lrp_core.formats.accounts import ON_THE_MAP, REPEAT
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.maps.features import Boundaries
from lrp_core.formats.maps.overlaps import is_same_ground, overlaps_of
from lrp_core.formats.maps.projection import in_degrees, middle_of, to_metres, true_hectares
from lrp_core.formats.maps.wkt import wkt_boundaries
from lrp_core.formats.tables.areas import hectares_in
from lrp_core.formats.tables.land_use import Extent
from lrp_core.formats.tables.names import is_name
from lrp_core.formats.tables.paddocks import choose_names, describe_rows
from lrp_core.formats.tables.table import Table
from lrp_core.formats.tables.text import folded
from lrp_core.holding.layout import Gate, Layout, Origin, Passage, Track
from lrp_core.holding.location import Location
from lrp_core.holding.measures import METRIC, Measures

WIDEST_FARM_KM = 30.0
WIDEST_GAP_M = 15.0
"""A line that ends this near its start was walked round something."""


class _Survey:
    """What each row's shape is. Rows go by their position in the table."""

    def __init__(self, table: Table, origin: Origin) -> None:
        self.table, self.origin = table, origin
        self.grounds: dict[int, shapely.MultiPolygon] = {}
        self.hectares: dict[int, float] = {}
        self.points: dict[int, tuple[float, float]] = {}
        self.gates: dict[int, Gate] = {}
        self.tracks: dict[int, Track] = {}
        self.mended: list[int] = []
        self.crossings = 0

    def add(self, n: int, shape: shapely.Geometry, kind: str, passage: Any) -> None:
        passage = passage if passage in get_args(Passage) else "walk"
        if shapely.get_dimensions(shape) == 2:
            if not (shape := _polygons(shape)).is_valid:
                self.crossings = _count_crossings(shape, self.crossings, self.table.place)
                shape = _polygons(shapely.make_valid(shape, method="structure", keep_collapsed=False))
                self.mended.append(n)
            if not shape.is_empty:
                self.grounds[n], self.hectares[n] = to_metres(shape, self.origin), true_hectares(shape)
        elif shape.geom_type == "Point" and kind == "gate":
            self.gates[n] = Gate(at=to_metres(shape, self.origin).coords[0], passage=passage)
        elif shape.geom_type == "Point":
            self.points[n] = to_metres(shape, self.origin).coords[0]
        elif shape.geom_type == "LineString" and kind == "track":
            self.tracks[n] = Track(points=tuple(to_metres(shape, self.origin).coords), passage=passage)

    def keys(self, n: int, hectares: float | None) -> dict[str, Any]:
        if (ground := self.grounds.get(n)) is None:
            return {key: value for key, value in (("position", self.points.get(n)), ("area_ha", hectares)) if value}
        rings = [[list(ring.coords)[:-1] for ring in (part.exterior, *part.interiors)] for part in ground.geoms]
        # The area follows the shape as it is edited, unless the shape on this map does not give it truly.
        is_true = hectares is None or math.isclose(ground.area / M2_PER_HECTARE, hectares, rel_tol=1e-3, abs_tol=1e-3)
        return {"shape": rings, "area_ha": None if is_true else round(hectares or 0, 6)}


def read_wkt(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    read_boundaries(wkt_boundaries(table), choices, farm, found)


def read_boundaries(boundaries: Boundaries, choices: Choices, farm: Farm | None, found: Imported) -> None:
    table, measures = boundaries.table, farm.measures if farm else METRIC
    survey = _surveyed(boundaries, choices, farm, found)
    name_column = choose_names(table, choices, found)
    areas = hectares_in(table, choices, found, [survey.hectares.get(n) for n in range(len(table.rows))])
    _leave_out_others(survey, table.texts(name_column), areas)
    kept = [n for n, row in enumerate(table.rows) if row.number not in table.left_out]
    table.drop_left_out()
    if not kept:
        raise _no_fields(table, found)
    lengths = {n: ground.length for n, ground in survey.grounds.items()}
    extents = [Extent(survey.hectares.get(n, areas[n]), lengths.get(n)) for n in kept]
    described = dict(zip(kept, describe_rows(table, name_column, extents, choices, farm, found), strict=True))
    names = {n: keys["name"] for n, keys in described.items()}
    fields = [n for n in kept if n in survey.grounds and described[n].get("kind") != "building"]
    _count_ground_once({n: names[n] for n in fields if names[n] not in found.doubtful}, survey, areas, found, measures)
    found.locations = [Location(**keys, **survey.keys(n, areas[n])) for n, keys in described.items()]
    found.layout = Layout(origin=survey.origin, gates=(*survey.gates.values(),), tracks=(*survey.tracks.values(),))
    found.is_southern = survey.origin.lat < 0
    if mended := [names[n] for n in survey.mended if n in names]:
        found.notes.append(f"Mended boundaries that crossed themselves: {listed(mended)}.")
    if undrawn := [each.name for each in found.locations if not each.on_map]:
        found.notes.append(f"Read with no boundary, and so not on the map: {listed(undrawn)}.")
    if fields:
        west, south, east, north = shapely.total_bounds([survey.grounds[n] for n in fields])
        if (across := math.hypot(east - west, north - south) / 1000) > WIDEST_FARM_KM:
            spread = measures.say(across, "km", 0)
            found.notes.append(f"The shapes are spread over {spread}. Check that they are all one farm's.")


def _surveyed(boundaries: Boundaries, choices: Choices, farm: Farm | None, found: Imported) -> _Survey:
    table = boundaries.table
    drawn = [n for n, each in enumerate(boundaries.features) if each.shape is not None and not each.shape.is_empty]
    if not drawn:
        raise _no_fields(table, found)
    shapes = list(in_degrees([boundaries.features[n] for n in drawn], choices.crs, table.place, found.notes))
    # An empty map may have been placed far from these shapes, where its metres would distort them.
    is_drawn_on = farm and (farm.layout != Layout(origin=farm.layout.origin) or any(e.on_map for e in farm.locations))
    survey = _Survey(table, (farm.layout.origin if farm and is_drawn_on else None) or middle_of(shapes))
    kinds, passages = table.texts(table.column("kind")), table.texts(table.column("passage"))
    has_polygons, closed = (shapely.get_dimensions(shapes) == 2).any(), 0
    for n, shape in zip(drawn, shapes, strict=True):
        is_track = passages[n] or (kinds[n].casefold() == "track" and has_polygons)
        if not is_track and _is_loop(shape, survey.origin):
            shape, closed = shapely.Polygon(shapely.get_coordinates(shape)), closed + 1
        survey.add(n, shape, kinds[n].casefold(), passages[n])
    if closed:
        found.notes.append(f"Lines that end where they began were read as boundaries: {closed} of them.")
    return survey


def _is_loop(shape: shapely.Geometry, origin: Origin) -> bool:
    if shapely.get_dimensions(shape) != 1 or shapely.get_num_geometries(shape) != 1:
        return False
    line = to_metres(shape, origin)
    corners = shapely.get_coordinates(line)
    return len(corners) > 3 and math.dist(corners[0], corners[-1]) <= min(WIDEST_GAP_M, line.length / 20)


def _leave_out_others(survey: _Survey, names: list[str], areas: list[float | None]) -> None:
    """All that is not a location, and a second drawing of one."""
    table, namesakes = survey.table, defaultdict[str, list[int]](list)
    kinds, drawn = table.texts(table.column("kind")), {folded(names[n]) for n in survey.grounds}
    for n, (row, name) in enumerate(zip(table.rows, names, strict=True)):
        label = f'"{name[:30]}"' if is_name(name) else "no name"
        if n in survey.gates or n in survey.tracks:
            table.leave_out(row, "gate" if n in survey.gates else "track", ON_THE_MAP)
        elif n in survey.grounds:
            others = namesakes[folded(name) if is_name(name) else ""]
            same = next((m for m in others if is_same_ground(survey.grounds[m], survey.grounds[n])), None)
            if same is None:
                others.append(n)
            else:
                table.leave_out(
                    row, REPEAT, f"{label}, on the same ground as {table.row_noun} {table.rows[same].number}"
                )
        elif n in survey.points and kinds[n].casefold() in ("field", "building"):
            continue
        elif not (is_name(name) and areas[n]):
            table.leave_out(row, "item with no area", f"{label}: a point, a line, or an empty or damaged shape")
        elif folded(name) in drawn:
            table.leave_out(row, REPEAT, f"{label}, which has a boundary elsewhere")


def _count_ground_once(
    names: dict[int, str], survey: _Survey, areas: list[float | None], found: Imported, measures: Measures
) -> None:
    doubts, shared = overlaps_of({name: survey.grounds[n] for n, name in names.items()})
    found.doubtful |= doubts
    cut = []
    for n, name in names.items():
        if name in shared and areas[n] == survey.hectares[n]:
            others, share = shared[name]
            areas[n] = survey.hectares[n] * (1 - share)
            cut.append(f"{name} ({measures.say(survey.hectares[n] * share, 'ha', 2)}, with {listed(others)})")
    if cut:
        found.notes.append(f"Ground in two fields counts for the smaller only. It was taken from {listed(cut)}.")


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

"""From a file's coordinates to longitude and latitude, and between those and the farm's metres."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import pyproj
import shapely
from pyproj.exceptions import ProjError

from lrp_core.basics.errors import Mistake
from lrp_core.estimates.areas import M2_PER_HECTARE
from lrp_core.formats.choices import AmbiguousFile
from lrp_core.formats.maps.features import Feature
from lrp_core.holding.layout import Origin

pyproj.network.set_network_enabled(False)

_EARTH = pyproj.Geod(ellps="WGS84")
_WIDEST_SHAPE_DEGREES = 2.0
_DEGREES_BEYOND_USE = 10.0
_CURE = "Say which coordinate system it uses, such as EPSG:27700 for the British National Grid."


def in_degrees(features: Sequence[Feature], chosen: str | None, place: str, notes: list[str]) -> list[shapely.Geometry]:
    """Each feature's shape in WGS 84, longitude first."""
    shapes = shapely.force_2d(np.array([feature.shape for feature in features], dtype=object))
    systems = [(chosen or feature.crs, feature.declared_axes) for feature in features]
    for system in dict.fromkeys(systems):
        these = np.array([each == system for each in systems])
        shapes[these] = _converted(shapes[these], *system, place, notes)
    if chosen and any(feature.crs for feature in features):
        notes.append("The coordinate system that you chose was used in place of the file's own.")
    return list(shapes)


def _converted(shapes: np.ndarray, named: str | None, declared_axes: bool, place: str, notes: list[str]) -> np.ndarray:
    x, y = shapely.get_coordinates(shapes)[0]
    if named is None:
        if not _plainly_degrees(shapes):
            what = f"It declares no coordinate system, and {x:.8g}, {y:.8g} is not plainly a longitude and latitude."
            raise AmbiguousFile("crs", Mistake(place, what, _CURE))
        notes.append("The coordinates were read as longitude and latitude.")
        return shapes
    crs = _crs(named, place)
    try:
        converted = shapely.transform(shapes, _transformer(crs, declared_axes).transform, interleaved=False)
    except (ProjError, shapely.errors.GEOSException):
        converted = None
    if converted is None or not _plainly_degrees(converted) or not _where_it_is_used(crs, converted):
        what = f"Coordinates such as {x:.8g}, {y:.8g} do not make fields in {crs.name}."
        raise AmbiguousFile("crs", Mistake(place, what, _CURE))
    if crs.is_projected:
        notes.append(f"The coordinates were read as {crs.name}.")
    return converted


@lru_cache(maxsize=8)
def _transformer(crs: pyproj.CRS, declared_axes: bool) -> pyproj.Transformer:
    """Finding one takes far longer than reading a farm's boundaries."""
    return pyproj.Transformer.from_crs(crs, "OGC:CRS84", always_xy=not declared_axes)


def _crs(named: str, place: str) -> pyproj.CRS:
    """Only codes and plain WKT reach PROJ: its other spellings can name files to open."""
    text = re.sub(r'EXTENSION\["[^"]*","[^"]*"\],?', "", named.strip()[:20_000]).replace(",]", "]")
    code = re.fullmatch(r"(?:[^\[]*?(EPSG|ESRI)[^\[]*?[:/# ]|EPSG)?(\d{4,6})", text[:200], re.IGNORECASE)
    code = code or re.search(r'AUTHORITY\["(EPSG)", ?"(\d+)"\]\]$', text)
    try:
        if code:
            crs = pyproj.CRS.from_authority((code[1] or "EPSG").upper(), code[2])
        elif re.search(r"(CRS:?|^WGS ?)84$", text, re.IGNORECASE):
            crs = pyproj.CRS("OGC:CRS84")
        elif re.match(r"\w+ ?\[", text) and not re.search("=|FILE|GEOIDMODEL|EXTENSION", text, re.IGNORECASE):
            crs = pyproj.CRS.from_wkt(text)
        else:
            crs = None
        if crs and (crs.is_projected or crs.is_geographic):
            return crs.to_2d()
    except (ProjError, UnicodeError):
        pass
    raise AmbiguousFile("crs", Mistake(place, f'The coordinate system "{named[:60]}" is not known.', _CURE))


def _plainly_degrees(shapes: np.ndarray) -> bool:
    if not (np.abs(shapely.get_coordinates(shapes)) <= (180, 90)).all():
        return False
    west, south, east, north = shapely.bounds(shapes).T
    width = np.minimum(east - west, np.where((west < -179) & (east > 179), 0, 360))
    return bool(max(width.max(), (north - south).max()) < _WIDEST_SHAPE_DEGREES)


def _where_it_is_used(crs: pyproj.CRS, shapes: np.ndarray) -> bool:
    if (area := crs.area_of_use) is None:
        return True
    lon, lat = shapely.get_coordinates(shapes)[0]
    width = (area.east - area.west) % 360 or 360
    along = (lon - area.west + _DEGREES_BEYOND_USE) % 360 <= width + 2 * _DEGREES_BEYOND_USE
    return bool(along and area.south - _DEGREES_BEYOND_USE <= lat <= area.north + _DEGREES_BEYOND_USE)


def middle_of(shapes: Sequence[shapely.Geometry]) -> Origin:
    west, south, east, north = shapely.total_bounds(shapes)
    lon = (west + east) / 2 if east - west < 180 else west
    return Origin(lon=round(float(lon), 5), lat=round(float(south + north) / 2, 5))


def to_metres(shape: shapely.Geometry, origin: Origin) -> shapely.Geometry:
    return shapely.transform(shape, lambda xy: np.column_stack(_farm_map(origin)(*xy.T)).round(2))


def to_degrees(shape: shapely.Geometry, origin: Origin) -> shapely.Geometry:
    return shapely.transform(
        shape, lambda xy: np.column_stack(_farm_map(origin)(xy[:, 0], xy[:, 1], inverse=True)).round(8)
    )


def true_hectares(polygons: shapely.Geometry) -> float:
    """The area on the ellipsoid of polygons in degrees."""
    return abs(_EARTH.geometry_area_perimeter(shapely.orient_polygons(polygons))[0]) / M2_PER_HECTARE


@lru_cache(maxsize=8)
def _farm_map(origin: Origin) -> pyproj.Proj:
    return pyproj.Proj(proj="aeqd", lon_0=origin.lon, lat_0=origin.lat, ellps="WGS84")

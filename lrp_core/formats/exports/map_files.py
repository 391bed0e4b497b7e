"""The farm's map as GeoJSON and as KML, in longitude and latitude."""

import json
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import shapely

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.ground import ground_of
from lrp_core.farm.farm import Farm
from lrp_core.formats.maps.projection import to_degrees
from lrp_core.formats.tables.text import tidy
from lrp_core.holding.layout import Origin


def placed_at(farm: Farm, middle: Origin) -> Farm:
    """The farm with the middle of its map at this place on Earth."""
    west, south, east, north = shapely.total_bounds([shape for shape, _ in _drawn(farm)] or shapely.Point(0, 0))
    lon, lat = to_degrees(shapely.Point(-(west + east) / 2, -(south + north) / 2), middle).coords[0]
    return farm.replace(layout=farm.layout.model_copy(update={"origin": Origin(lon=lon, lat=lat)}))


def layout_geojson(farm: Farm) -> bytes:
    features = [
        {"type": "Feature", "properties": about, "geometry": shapely.geometry.mapping(shape)}
        for shape, about in _on_earth(farm)
    ]
    return json.dumps({"type": "FeatureCollection", "name": farm.name, "features": features}).encode()


def layout_kml(farm: Farm) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _child(root, "Document")
    _child(document, "name", farm.name)
    _child(SubElement(document, "Style", id="land"), "PolyStyle/color", "404f6b2f")
    for shape, about in _on_earth(farm):
        placemark = _child(document, "Placemark")
        _child(placemark, "name", about.pop("name"))
        _child(placemark, "styleUrl", "#land")
        data = _child(placemark, "ExtendedData")
        for key, value in about.items():
            _child(SubElement(data, "Data", name=key), "value", str(value))
        _add_shape(placemark, shape)
    indent(root)
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _drawn(farm: Farm) -> Iterator[tuple[shapely.Geometry, dict[str, Any]]]:
    for location in farm.locations:
        if outline := location.shape or location.position:
            area = area_of(location)
            about = {"name": location.name, "kind": location.kind, "area_ha": area and round(area, 4)}
            about["tags"] = ", ".join(location.tags)
            yield ground_of(outline), {key: value for key, value in about.items() if value}
    for n, gate in enumerate(farm.layout.gates, start=1):
        yield shapely.Point(gate.at), {"name": f"Gate {n}", "kind": "gate", "passage": gate.passage}
    for n, track in enumerate(farm.layout.tracks, start=1):
        yield shapely.LineString(track.points), {"name": f"Track {n}", "kind": "track", "passage": track.passage}


def _on_earth(farm: Farm) -> list[tuple[shapely.Geometry, dict[str, Any]]]:
    if not any(location.on_map for location in farm.locations):
        raise InputError(Mistake("The map", "Nothing is on it yet.", "Draw or upload the fields first."))
    if (origin := farm.layout.origin) is None:
        cure = "Give the farm's latitude and longitude on the Import and export page."
        raise InputError(Mistake("The map", "It was drawn, so it has no place on Earth yet.", cure))
    return [(shapely.orient_polygons(to_degrees(shape, origin)), about) for shape, about in _drawn(farm)]


def _add_shape(placemark: Element, shape: shapely.Geometry) -> None:
    if shapely.get_dimensions(shape) < 2:
        _child(placemark, f"{shape.geom_type}/coordinates", _coordinates(shape))
        return
    polygons = shapely.get_parts(shape)
    holder = _child(placemark, "MultiGeometry") if len(polygons) > 1 else placemark
    for polygon in polygons:
        element = _child(holder, "Polygon")
        _child(element, "outerBoundaryIs/LinearRing/coordinates", _coordinates(polygon.exterior))
        for hole in polygon.interiors:
            _child(element, "innerBoundaryIs/LinearRing/coordinates", _coordinates(hole))


def _coordinates(line: shapely.Geometry) -> str:
    return " ".join(f"{lon:.8f},{lat:.8f}" for lon, lat in line.coords)


def _child(parent: Element, path: str, text: str | None = None) -> Element:
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text and tidy(text)
    return parent

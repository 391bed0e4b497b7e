"""KML and GML. They are read here rather than by GDAL, which would follow their links and fetch their schemas."""

from collections.abc import Iterator
from itertools import accumulate
from xml.etree.ElementTree import Element, ParseError

import numpy as np
import shapely
from defusedxml import DefusedXmlException, ElementTree
from numpy.typing import NDArray

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.formats import limits
from lrp_core.formats.maps.features import Feature
from lrp_core.formats.tables.text import wrong_kind

_POLYGONS = {"Polygon", "PolygonPatch"}
_OUTLINES, _HOLES = {"outerBoundaryIs", "exterior"}, {"innerBoundaryIs", "interior"}
_MEMBERS = {"featureMember", "featureMembers", "member"}
_COORDINATES = {"coordinates", "posList", "pos"}


def markup_features(text: str, place: str, notes: list[str]) -> list[Feature]:
    root = _parse(text, place)
    is_kml = root.tag in ("kml", "Document", "Folder", "Placemark")
    if not is_kml and "opengis.net/gml" not in text:
        raise wrong_kind(place)
    if is_kml:
        items = list(root.iter("Placemark"))
        if next(root.iter("NetworkLink"), None) is not None:
            notes.append("Links to other maps were not followed. Export the map itself to include their shapes.")
    else:
        members = (item for member in root.iter() if member.tag in _MEMBERS for item in member)
        items = [item for item in members if item.tag != "FeatureCollection"] or [root]
        if any(node.tag.startswith(("Arc", "Circle")) for node in root.iter()):
            notes.append("Curved boundaries were drawn as straight lines through their points.")
    limits.SHAPES.check(len(items), place)
    # Items inside each other are read more than once.
    for visited in accumulate(len(list(item.iter())) for item in items):
        limits.MARKUP_ITEMS.check(visited, place)
    with limits.damage_reported(place, "KML file" if is_kml else "GML file"):
        positions = (node.text or "" for item in items for node in item.iter() if node.tag in _COORDINATES)
        limits.CORNERS.check(sum(sum(map(each.count, ".")) for each in positions) // 3, place)
        envelope = root.find("boundedBy/*")
        whole = {} if envelope is None else envelope.attrib
        return [_placemark(item) if is_kml else _gml_feature(item, whole) for item in items]


def _parse(text: str, place: str) -> Element:
    limits.MARKUP_ITEMS.check(text.count("<") + text.count("="), place)
    try:
        root = ElementTree.fromstring(text.lstrip(), forbid_dtd=True)
    except DefusedXmlException:
        what = "It has a DOCTYPE, as web pages do and boundary files do not."
        raise InputError(Mistake(place, what, "Export the boundaries again as KML or GML.")) from None
    except ParseError as error:
        where = f"{place}, line {error.position[0]}"
        raise InputError(Mistake(where, "The XML is damaged or cut short here.", "Export the file again.")) from None
    level, depth = [root], 1
    while level:
        limits.MARKUP_DEPTH.check(depth, place)
        for node in level:
            node.tag = node.tag.rpartition("}")[2]
        level, depth = [child for node in level for child in node], depth + 1
    return root


def _placemark(item: Element) -> Feature:
    attributes = {"name": item.findtext("name")}
    attributes |= {node.get("name", ""): node.findtext("value") for node in item.iter("Data")}
    attributes |= {node.get("name", ""): node.text for node in item.iter("SimpleData")}
    return Feature(_shape(item, 2), attributes, "EPSG:4326")


def _gml_feature(item: Element, whole: dict[str, str]) -> Feature:
    def stated(key: str) -> str | None:
        return next((node.get(key) for node in item.iter() if node.get(key)), whole.get(key))

    crs = stated("srsName")
    # Only the long spellings of a system promise its own order of axes, which may put latitude first.
    declared_axes = crs is not None and (crs.startswith("urn:") or "/def/crs/" in crs)
    attributes = dict(_gml_attributes(item))
    return Feature(_shape(item, int(stated("srsDimension") or 2)), attributes, crs, declared_axes)


def _gml_attributes(item: Element) -> Iterator[tuple[str, str]]:
    for child in item:
        nodes = list(child.iter())
        if child.tag != "boundedBy" and not any(node.tag in _COORDINATES for node in nodes):
            for node in nodes:
                if value := (node.text or "").strip() or node.get("{http://www.w3.org/1999/xlink}title"):
                    yield node.tag, value


def _shape(item: Element, dimension: int) -> shapely.Geometry | None:
    polygons = []
    for polygon in (node for node in item.iter() if node.tag in _POLYGONS):
        if sum(node.tag in _POLYGONS for node in polygon.iter()) > 1:
            raise ValueError("A polygon inside a polygon")
        outlines = [_points(side, dimension) for side in polygon if side.tag in _OUTLINES]
        holes = [_points(ring, dimension) for side in polygon if side.tag in _HOLES for ring in side]
        if outlines and len(outlines[0]) >= 3:
            polygons.append(shapely.Polygon(outlines[0], [hole for hole in holes if len(hole) >= 3]))
    if polygons:
        return shapely.MultiPolygon(polygons)
    other = next((node for node in item.iter() if node.tag in ("LineString", "Point")), None)
    points = np.empty((0, 2)) if other is None else _points(other, dimension)
    return shapely.LineString(points) if len(points) > 1 else shapely.Point(points[0]) if len(points) else None


def _points(element: Element, dimension: int) -> NDArray[np.float64]:
    runs = [np.empty((0, 2))]
    for node in element.iter():
        if node.tag in _COORDINATES and (text := (node.text or "").strip()):
            most = 3 * limits.CORNERS.most
            numbers = text.replace(",", " ").split(maxsplit=most)
            limits.CORNERS.check((len(numbers) + 2) // 3, "A shape")
            if node.tag == "coordinates":
                width = " ".join(text[:200].split()).replace(", ", ",").replace(" ,", ",").split()[0].count(",") + 1
            else:
                width = len(numbers) if node.tag == "pos" else int(node.get("srsDimension", dimension))
            if width not in (2, 3):
                raise ValueError("A point has two or three coordinates")
            runs.append(np.array(numbers, dtype=float).reshape(-1, width)[:, :2])
    return np.concatenate(runs)

"""Shapes with their attributes, as every boundary format gives them; and the two formats that need no more."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely

from lrp_core.formats import limits
from lrp_core.formats.sheets import Row
from lrp_core.formats.tables import WKT, Table, text_of
from lrp_core.parts.errors import InputError, Mistake


class Feature(NamedTuple):
    shape: shapely.Geometry | None
    attributes: Mapping[str, Any]
    crs: str | None = None
    """As the file declares it. Coordinates are east first, unless `declared_axes` says otherwise."""
    declared_axes: bool = False


@dataclass(frozen=True)
class Boundaries:
    table: Table
    features: list[Feature]


def boundaries_of(features: list[Feature], place: str) -> Boundaries:
    check_size(features, place)
    headings = list(dict.fromkeys(key for feature in features for key in feature.attributes))
    limits.COLUMNS.check(len(headings), place)
    rows = [Row(n, [each.attributes.get(key) for key in headings]) for n, each in enumerate(features, start=1)]
    return Boundaries(Table("boundaries", place, list(map(text_of, headings)), rows, row_noun="shape"), features)


def check_size(features: list[Feature], place: str) -> None:
    limits.SHAPES.check(len(features), place)
    limits.CORNERS.check(int(np.sum(shapely.get_num_coordinates([each.shape for each in features] or None))), place)


def geojson_features(data: Any, place: str) -> list[Feature]:
    with limits.damage_reported(place, "GeoJSON file"):
        items = data.get("features", [data])
        limits.SHAPES.check(len(items), place)
        declared = data.get("crs")
        crs = str((declared.get("properties") or {}).get("name", "")) if isinstance(declared, dict) else declared
        return [
            _geojson_feature(item, str(crs) if crs else None, f"{place}, shape {n}") for n, item in enumerate(items, 1)
        ]


def _geojson_feature(item: dict[str, Any], crs: str | None, place: str) -> Feature:
    with limits.damage_reported(place, "shape"):
        geometry = item if "coordinates" in item or "geometries" in item else item["geometry"]
        attributes = {key: _flat(value) for key, value in (item.get("properties") or {}).items()}
        if isinstance(item.get("id"), str):
            attributes.setdefault("id", item["id"])
        return Feature(shapely.geometry.shape(geometry) if geometry else None, attributes, crs)


def _flat(value: Any) -> Any:
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return ", ".join(value)
    return json.dumps(value) if isinstance(value, list | dict) else value


def wkt_boundaries(table: Table) -> Boundaries:
    limits.SHAPES.check(len(table.rows), table.place)
    cells = (pair for row in table.rows for pair in enumerate(row.cells) if WKT.match(str(pair[1])))
    columns = sorted((("POLYGON" not in cell[:40].upper(), column) for column, cell in cells))
    if not columns or columns[0][1] >= len(table.headings):
        raise InputError(Mistake(table.place, "The column of boundaries has no heading.", 'Head it "WKT".'))
    column = columns[0][1]
    limits.CORNERS.check(sum(str(row.at(column)).count(",") for row in table.rows), table.place)
    stated = [n for n, heading in enumerate(table.headings) if heading.casefold() in ("crs", "srid", "epsg", "srs")]
    features = [_wkt_feature(table, row, column, stated) for row in table.rows]
    rows = [Row(row.number, [None if n == column else cell for n, cell in enumerate(row.cells)]) for row in table.rows]
    return Boundaries(Table("boundaries", table.place, table.headings, rows, table.separator), features)


def _wkt_feature(table: Table, row: Row, column: int, crs_columns: Iterable[int]) -> Feature:
    text = str(row.at(column) or "").strip()
    if not text or re.fullmatch(r"\w+ EMPTY", text, re.IGNORECASE):
        return Feature(None, {})
    match = WKT.match(text)
    # Deeply nested collections overflow the stack of the library that parses them.
    readable = match and text.upper().count("COLLECTION") < 10
    with np.errstate(all="ignore"):
        shape = shapely.from_wkt(text[match.start(2) :], on_invalid="fix") if match and readable else None
    if match is None or shape is None:
        cure = "Export it again. Excel cuts off a cell at 32,767 characters, so keep long boundaries in a CSV file."
        raise InputError(Mistake(table.where(row, column), "This is not a whole WKT shape.", cure))
    return Feature(shape, {}, match[1] or next((text_of(row.at(n)) for n in crs_columns), None) or None)

"""GeoJSON."""

import json
from contextlib import suppress
from typing import Any

import shapely

from lrp_core.basics.errors import InputError
from lrp_core.formats import limits
from lrp_core.formats.maps.features import Feature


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
    # A damaged shape costs only itself: it is listed among those with no area.
    with suppress(InputError), limits.damage_reported(place, "shape"):
        return Feature(shapely.geometry.shape(geometry) if geometry else None, attributes, crs)
    return Feature(None, attributes, crs)


def _flat(value: Any) -> Any:
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return ", ".join(value)
    return json.dumps(value) if isinstance(value, list | dict) else value

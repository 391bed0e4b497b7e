"""Shapefiles and GeoPackages. GDAL sees only a private copy, with nothing in it that can name another file."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pyogrio
import shapely

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.formats import limits
from lrp_core.formats.maps.features import Feature
from lrp_core.formats.maps.geopackage import copy_layers
from lrp_core.formats.tables.text import decode, known_encoding

SHAPEFILE_START = b"\x00\x00\x27\x0a"
SQLITE_START = b"SQLite format 3\x00"
_BYTES_A_CORNER = 40


def shapefile_features(parts: Mapping[str, bytes], place: str, encoding: str | None, notes: list[str]) -> list[Feature]:
    """`parts` are by extension, such as "shp"."""
    if "shx" not in parts:
        cure = "Zip the .shp together with its .shx, .dbf and .prj files, and upload the zip."
        raise InputError(Mistake(place, "Part of the shapefile is missing.", cure))
    if "dbf" not in parts:
        notes.append("The zip has no .dbf file, which is where a shapefile keeps its names.")
    limits.CORNERS.check(len(parts["shp"]) // _BYTES_A_CORNER, place)
    crs = decode(parts.get("prj", b"")[:20_000], f"{place}, .prj file", None, []).strip() or None
    with limits.damage_reported(place, "shapefile"), TemporaryDirectory() as folder:
        if not parts["shp"].startswith(SHAPEFILE_START) or int.from_bytes(parts["shp"][24:28]) * 2 > len(parts["shp"]):
            raise ValueError("Not a whole shapefile")
        for extension in parts.keys() & {"shp", "shx", "dbf"}:
            Path(folder, f"layer.{extension}").write_bytes(parts[extension])
        # Latin-1 hands back the bytes unchanged, to be decoded like any other text.
        features = _read(Path(folder, "layer.shp"), crs, place, encoding="ISO-8859-1")
        if "dbf" in parts and features and not features[0].attributes:
            raise ValueError("The .dbf cannot be read")
        return _decoded(features, place, encoding or _code_page(parts.get("cpg", b"")), notes)


def _code_page(cpg: bytes) -> str | None:
    name = cpg[:40].decode("ascii", errors="ignore").strip().removeprefix("ANSI ")
    name = f"iso8859-{name[4:].lstrip('-')}" if name.startswith("8859") else f"cp{name}" if name.isdecimal() else name
    try:
        return known_encoding(name)
    except InputError:
        return None


def _decoded(features: list[Feature], place: str, encoding: str | None, notes: list[str]) -> list[Feature]:
    cells = (cell for feature in features for pair in feature.attributes.items() for cell in pair)
    raw = list(dict.fromkeys(cell for cell in cells if isinstance(cell, str) and not cell.isascii()))
    joined = "\n".join(cell.replace("\n", " ") for cell in raw).encode("latin-1")
    texts = dict(zip(raw, decode(joined, place, encoding, notes).split("\n"), strict=False))
    return [
        each._replace(attributes={texts.get(key, key): texts.get(cell, cell) for key, cell in each.attributes.items()})
        for each in features
    ]


def geopackage_features(content: bytes, place: str, layer: str | None) -> tuple[list[str], dict[str, list[Feature]]]:
    """The names of all layers, and the features of the chosen one, or else of each layer of polygons."""
    with limits.damage_reported(place, "GeoPackage"), TemporaryDirectory() as folder:
        given, plain = Path(folder, "given.gpkg"), Path(folder, "plain.gpkg")
        given.write_bytes(content)
        names, systems = copy_layers(given, plain, layer, place)
        found: dict[str, list[Feature]] = {}
        for name, crs in systems.items():
            found[name] = _read(plain, crs, place, layer=name)
            limits.SHAPES.check(sum(map(len, found.values())), place)
        return names, found


def _read(path: Path, crs: str | None, place: str, **options: Any) -> list[Feature]:
    with warnings.catch_warnings(action="ignore"):
        about, _, outlines, columns = pyogrio.raw.read(
            path, force_2d=True, max_features=limits.SHAPES.most + 1, datetime_as_string=True, **options
        )
    limits.SHAPES.check(len(outlines), place)
    limits.CORNERS.check(sum(len(outline or b"") for outline in outlines) // _BYTES_A_CORNER, place)
    values = [column.tolist() for column in columns]
    return [
        Feature(shape, {name: column[n] for name, column in zip(about["fields"], values, strict=True)}, crs)
        for n, shape in enumerate(shapely.from_wkb(outlines, on_invalid="fix"))
    ]

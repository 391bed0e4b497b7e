"""Copy the rows of a GeoPackage into a new one that is safe for GDAL to open.

Views, triggers, virtual tables and computed columns are programs, and in GDAL some can open other files. So can the
definition of a coordinate system. None of them is copied.
"""

import sqlite3
from contextlib import closing
from pathlib import Path

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.formats import limits

_MOST_LAYERS = 100


def copy_layers(given: Path, plain: Path, layer: str | None, place: str) -> tuple[list[str], dict[str, str | None]]:
    """Copies the chosen layer, or else those of polygons. Returns all names, and each copy's coordinate system."""
    with closing(sqlite3.connect(given)) as database, database:
        database.execute("ATTACH ? AS plain", (str(plain),))
        for mark in ("application_id", "user_version"):
            database.execute(f"PRAGMA plain.{mark} = {database.execute(f'PRAGMA main.{mark}').fetchone()[0]:d}")
        _copy_table(database, "gpkg_contents", limits.ROWS.most, place)
        _copy_table(database, "gpkg_geometry_columns", _MOST_LAYERS, place)
        _copy_table(database, "gpkg_spatial_ref_sys", 0, place)
        layers = database.execute(
            "SELECT table_name, geometry_type_name, organization, organization_coordsys_id, definition "
            "FROM plain.gpkg_geometry_columns LEFT JOIN main.gpkg_spatial_ref_sys USING (srs_id) LIMIT ?",
            (_MOST_LAYERS,),
        ).fetchall()
        systems: dict[str, str | None] = {}
        for name, kind, authority, code, definition in layers:
            if name == layer or (layer is None and not any(word in kind.upper() for word in ("POINT", "LINE"))):
                crs = f"EPSG:{code}" if str(authority).upper() == "EPSG" else definition
                systems[name] = None if "undefined" in str(crs).lower()[:40] else crs
        shapes = 0
        for name in systems:
            shapes += _copy_table(database, name, limits.SHAPES.most + 1, place)
            limits.SHAPES.check(shapes, place)
    return [name for name, *_ in layers], systems


def _copy_table(database: sqlite3.Connection, name: str, most_rows: int, place: str) -> int:
    """Only the columns' names and types are taken from the table's definition. Returns how many rows were copied."""
    table = _quoted(name)
    # SQLite goes by the text of a definition, whatever the other columns of its schema say.
    definitions = database.execute(
        "SELECT sql LIKE 'CREATE TABLE %' FROM main.sqlite_master WHERE name = ? COLLATE NOCASE", (name,)
    ).fetchall()
    columns = database.execute(f"PRAGMA main.table_xinfo({table})").fetchall() if definitions == [(1,)] else []
    if not columns or any(computed for *_, computed in columns):
        what = f'The GeoPackage does not hold "{name[:100]}" as a plain table. Views and formulas are not run.'
        raise InputError(Mistake(place, what, "Export the layer to a new GeoPackage, and upload that."))
    parts = [f"{_quoted(column)} {_quoted(kind)}" for _, column, kind, *_ in columns]
    if keys := [_quoted(column) for _, column, _, _, _, is_key, _ in columns if is_key]:
        parts.append(f"PRIMARY KEY ({', '.join(keys)})")
    database.execute(f"CREATE TABLE plain.{table} ({', '.join(parts)})")
    return database.execute(f"INSERT INTO plain.{table} SELECT * FROM main.{table} LIMIT ?", (most_rows,)).rowcount


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'

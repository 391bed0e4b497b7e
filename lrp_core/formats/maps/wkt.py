"""Boundaries that a table holds as well-known text (WKT)."""

import re
from collections.abc import Iterable

import numpy as np
import shapely

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.formats import limits
from lrp_core.formats.maps.features import Boundaries, Feature
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import WKT, Table, text_of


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
    table.rows = [
        Row(row.number, [None if n == column else cell for n, cell in enumerate(row.cells)]) for row in table.rows
    ]
    return Boundaries(table, features)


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
        table.note_odd(row, column, "is not a whole WKT shape; Excel cuts off a cell at 32,767 characters")
        return Feature(None, {})
    return Feature(shape, {}, match[1] or next((text_of(row.at(n)) for n in crs_columns), None) or None)

"""The cells of a CSV file or an Excel workbook, before anything is known of what they mean."""

import csv
import io
import re
import warnings
from collections import Counter
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

import openpyxl

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.formats import limits

_SEPARATORS = "\t;,|"


class Row(NamedTuple):
    number: int
    cells: list[Any]

    def at(self, column: int | None) -> Any:
        return self.cells[column] if column is not None and column < len(self.cells) else None


@dataclass(frozen=True)
class Sheet:
    """Blank rows are left out."""

    name: str
    place: str
    rows: list[Row]
    separator: str | None = None


def read_csv(text: str, place: str) -> Sheet:
    limits.CSV_CHARACTERS.check(len(text), place)
    limits.ROWS.check(max(text.count("\n"), text.count("\r")) // 2, place)
    limits.CELLS.check(max(map(text.count, _SEPARATORS)), place)
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise InputError(Mistake(f"{place}, line {line}", "There is a NUL character here.", "Save the file again."))
    # One cell may hold a whole boundary.
    csv.field_size_limit(limits.FILE_BYTES.most)
    stated = re.match(r'"?sep=(.)"?[^\w\r\n]*[\r\n]', text, re.IGNORECASE)
    separator = stated[1] if stated and stated[1] in _SEPARATORS else _separator(text[:300_000])
    reader, rows, line = _reader(text, separator), [], 1
    for cells in reader:
        limits.COLUMNS.check(len(cells), place)
        if any(map(str.strip, cells)) and not (stated and line == 1):
            rows.append(Row(line, cells))
        line = reader.line_num + 1
    limits.ROWS.check(len(rows), place)
    if rows and text.count('"') % 2 and any("\n" in cell for cell in rows[-1].cells):
        what = "A quotation mark opens here and never closes."
        raise InputError(Mistake(f"{place}, row {rows[-1].number}", what, "Close it or remove it."))
    return Sheet("", place, rows, separator)


def _reader(text: str, separator: str) -> Any:
    return csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)


def _separator(sample: str) -> str:
    """The one that cuts most lines into the same number of cells."""

    def regular_lines(separator: str) -> int:
        widths = Counter(len(cells) for cells in islice(_reader(sample, separator), 200) if len(cells) > 1)
        return max(widths.values(), default=0)

    return max(_SEPARATORS, key=regular_lines)


def read_excel(content: bytes, members: Mapping[str, bytes], place: str) -> list[Sheet]:
    """The visible sheets. A formula gives the value that was saved with it."""
    _check_parts(members, place)
    sheets, rows_read, width_read = [], 0, 0
    with limits.damage_reported(place, "workbook"), warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        with closing(book):
            for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
                sheet.reset_dimensions()
                rows = []
                for number, cells in enumerate(sheet.iter_rows(), start=1):
                    width_read += len(cells) or 1
                    limits.CELLS.check(width_read, place)
                    values = [_value(cell) for cell in cells]
                    if any(value is not None and str(value).strip() for value in values):
                        rows.append(Row(number, values))
                        rows_read += 1
                        limits.ROWS.check(rows_read, place)
                        limits.COLUMNS.check(len(values), place)
                sheets.append(Sheet(sheet.title, f'{place}, sheet "{sheet.title}"', rows))
    return sheets


def _check_parts(members: Mapping[str, bytes], place: str) -> None:
    grids = [part for name, part in members.items() if "worksheets/" in name]
    limits.ROWS.check(sum(part.count(b"</row>") for part in grids), place)
    starts = (b"<c ", b"<c>", b"<c/", b":c ")
    limits.EXCEL_CELLS.check(sum(part.count(start) for part in grids for start in starts), place)
    markup = [part for part in members.values() if not part.startswith((b"\x89PNG", b"\xff\xd8"))]
    limits.MARKUP_ITEMS.check(sum(part.count(b"<") - part.count(b"</") for part in markup), place)


def _value(cell: Any) -> Any:
    # A name such as 007 is often the number 7 shown with leading zeros.
    if type(cell.value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))
    return cell.value

"""Write tables for spreadsheets, in which users' text never becomes a formula."""

import csv
import io
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time
from itertools import zip_longest
from typing import Any

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

# Excel's limits. It counts characters in UTF-16, where an emoji is two.
CHARACTERS_IN_A_CELL = 32_767
ROWS_IN_A_SHEET = 1_048_576
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def csv_bytes(frame: pd.DataFrame) -> bytes:
    """UTF-8 with the mark that Excel needs. An apostrophe goes before text that Excel would calculate."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_defused, row) for row in _rows(frame))
    return text.getvalue().encode("utf-8-sig", errors="replace")


def excel_bytes(frames: Mapping[str, pd.DataFrame]) -> bytes:
    """One sheet a frame. An index is written only if it has a name."""
    return rows_as_excel({name: list(_rows(frame)) for name, frame in frames.items()})


def rows_as_excel(sheets: Mapping[str, Sequence[Sequence[Any]]]) -> bytes:
    """The first row of each sheet is its headings. What a cell or a sheet cannot hold goes on in the next."""
    book = Workbook()
    if sheets:
        book.remove(book.worksheets[0])
    for name, rows in sheets.items():
        title = re.sub(r"[\[\]:*?/\\]", " ", _NOT_IN_XML.sub("", name))[:28].strip("' ") or "Sheet"
        lines = [line for row in rows for line in zip_longest(*map(_cells_for, row or [None]))]
        room = ROWS_IN_A_SHEET - 1
        for number, start in enumerate(range(1, max(len(lines), 2), room), start=1):
            sheet = book.create_sheet(title if number == 1 else f"{title} {number}")
            _fill(sheet, [*lines[:1], *lines[start : start + room]])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _rows(frame: pd.DataFrame) -> Iterator[list[Any]]:
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    yield [_simple(heading) for heading in frame.columns]
    for row in frame.itertuples(index=False, name=None):
        yield [_simple(value) for value in row]


def _simple(value: Any) -> Any:
    if pd.isna(value) is True:
        return None
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, datetime):
        return value.date() if value.time() == time() else value.replace(tzinfo=None)
    is_number = isinstance(value, int | float) and math.isfinite(value)
    return value if is_number or isinstance(value, date) else str(value)


def _defused(value: Any) -> Any:
    is_risky = isinstance(value, str) and (value.startswith(("\t", "\r")) or re.match(r"\s*[=+@-]", value))
    return f"'{value}" if is_risky else value


def _cells_for(value: Any) -> Iterator[Any]:
    """Long text is cut after an item of a list, or failing that a word, so that a search still finds each."""
    if isinstance(value, str):
        value = _NOT_IN_XML.sub("", value)
        while (fits := _start_of(value)) != value:
            end = next((fits.rindex(gap) + len(gap) for gap in (", ", "\n", " ") if gap in fits), len(fits))
            yield value[:end]
            value = value[end:]
    yield value


def _start_of(text: str) -> str:
    return text[:CHARACTERS_IN_A_CELL].encode("utf-16-le")[: 2 * CHARACTERS_IN_A_CELL].decode("utf-16-le", "ignore")


def _fill(sheet: Worksheet, rows: Sequence[Sequence[Any]]) -> None:
    widths: dict[int, int] = {}
    for number, row in enumerate(rows, start=1):
        for column, value in enumerate(row, start=1):
            if value is None:
                continue
            cell = sheet.cell(number, column)
            if isinstance(value, str):
                cell.value, cell.data_type = value, "s"
                cell.number_format = "@"
                if "\n" in value:
                    cell.alignment = Alignment(wrap_text=True, vertical="top")
            elif isinstance(value, float):
                # openpyxl would round away the last digit.
                cell.value, cell.data_type = repr(value), "n"
            else:
                cell.value = value
            if number == 1:
                cell.font = Font(bold=True)
            widths[column] = max(widths.get(column, 8), *map(len, str(value)[:200].split("\n")))
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width, 45) + 2
    sheet.freeze_panes = "B2"

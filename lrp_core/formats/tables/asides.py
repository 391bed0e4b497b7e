"""Rows of a table that are not its data: units, totals, remarks and repeated headings."""

import re

from lrp_core.basics.words import counted
from lrp_core.formats.tables.numbers import is_number
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.tables.values import sample_of, share
from lrp_core.formats.vocabulary.headings import is_unit
from lrp_core.formats.vocabulary.stock import is_stock

_TOTAL = re.compile(r"((grand|sub|farm)[ -]?)?(totals?|sum)( (area|head|acres|hectares|ha|stock|animals))?:?", re.I)
_SUBTOTAL = re.compile(r"(?:sub[ -]?)?totals? (.*)|(.*) (?:sub[ -]?)?totals?:?", re.IGNORECASE)
_DATE_FORM = re.compile(r"[dmy]{1,4}([-/. ][dmy]{1,4}){2}", re.IGNORECASE)


def clear_of_asides(table: Table) -> None:
    """Leave them out, and move a row of units into the headings."""
    if table.rows and _starts_with_units(table):
        stated = [text_of(table.rows[0].at(at)).strip("()[]") for at in range(len(table.headings))]
        table.leave_out(table.rows[0], "row of units", ", ".join(filter(None, stated))[:40])
        table.title += f" {' '.join(stated)}"
        if table.kind != "matrix":
            table.headings = [
                f"{name} ({unit})" if unit else name for name, unit in zip(table.headings, stated, strict=True)
            ]
    for row in table.rows:
        texts = [text_of(cell) for cell in row.cells]
        filled = [text for text in texts if text]
        if texts == table.headings:
            table.leave_out(row, "heading", "the headings again")
        elif all(re.fullmatch(r"[-=_:+ ]+", text) for text in filled):
            table.leave_out(row, "remark", "a ruled line")
        elif _is_total(filled[0]):
            table.leave_out(row, "total", f'"{filled[0][:30]}"')
        elif (len(texts) == 1 < len(table.headings) and table.separator) or filled[0].startswith("# "):
            table.leave_out(row, "remark", f'"{filled[0][:30]}"')
        elif table.separator and any(texts[len(table.headings) :]):
            what = f"{counted(len(texts), 'cell')} under {counted(len(table.headings), 'heading')}"
            cure = f'put quotation marks round any name or number that holds "{table.separator}"'
            table.leave_out(row, "row with too many cells", f"{what}: {cure}")
    table.drop_left_out()


def _is_total(text: str) -> bool:
    part = _SUBTOTAL.fullmatch(text)
    return bool(_TOTAL.fullmatch(text) or (part and is_stock(part[1] or part[2])))


def _starts_with_units(table: Table) -> bool:
    """A unit stands over numbers, so H for a heifer is not hours."""
    filled = {column: text for column, cell in enumerate(table.rows[0].cells) if (text := text_of(cell))}
    if any(re.fullmatch(r"[\d.,]+( .*)?", text) for text in filled.values()):
        return False
    units = [at for at, text in filled.items() if is_unit(text) and share(sample_of(table, at)[1:], is_number) >= 0.5]
    others = [text for at, text in filled.items() if at not in units]
    hints = ("name", "text", "no", "no.", "id", "date")
    return bool(filled) and all(
        text.startswith(("(", "[")) or _DATE_FORM.fullmatch(text) or (units and text.casefold() in hints)
        for text in others
    )

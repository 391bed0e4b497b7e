"""PastureMap's export: a summary, then a sheet for each paddock with its details above its history."""

from dataclasses import replace
from typing import NamedTuple

from lrp_core.formats.choices import HECTARES_IN
from lrp_core.formats.tables.sheets import Sheet
from lrp_core.formats.tables.table import text_of
from lrp_core.formats.tables.text import folded
from lrp_core.formats.vocabulary.headings import area_unit_in


class PaddockSheet(NamedTuple):
    name: str
    """In full: a sheet's own name is cut short. The history's column "Pasture" may name a strip within it."""
    hectares: float | None
    history: Sheet


def paddock_sheet(sheet: Sheet) -> PaddockSheet | None:
    labels = [folded(text_of(row.at(0))) for row in sheet.rows]
    if "activity history" not in labels:
        return None
    at = labels.index("activity history")
    details = {label: row.at(1) for label, row in zip(labels[:at], sheet.rows, strict=False)}
    areas = (
        value * HECTARES_IN[unit]
        for label, value in details.items()
        if label.startswith("area") and (unit := area_unit_in(label)) and isinstance(value, int | float) and value > 0
    )
    name = text_of(details.get("pasture name")) or sheet.name
    return PaddockSheet(name, next(areas, None), replace(sheet, rows=sheet.rows[at + 1 :]))

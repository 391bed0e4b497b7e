"""The hectares that a table gives. Where it gives a grazeable area or share, that is the one."""

import math
from collections.abc import Sequence
from statistics import median

from lrp_core.basics.errors import Mistake
from lrp_core.basics.words import counted, listed
from lrp_core.formats.choices import HECTARES_IN, UNIT_NAMES, AmbiguousFile, Choices, Imported
from lrp_core.formats.tables.numbers import Numbers, unit_after
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.vocabulary.headings import area_unit_in

Areas = Sequence[float | None]


def hectares_in(table: Table, choices: Choices, found: Imported, measured: Areas | None = None) -> list[float | None]:
    """For each row. A `measured` area, of a shape, overrules the table's own area but not its grazeable one."""
    measured = measured or [None] * len(table.rows)
    whole = measured
    if None in measured:
        wanted = [area is None for area in measured]
        stated = _read(table, table.column("area"), wanted, measured, choices, found)
        whole = [stated if area is None else area for area, stated in zip(measured, stated, strict=True)]
    grazed = _read(table, table.column("grazed_area"), [True] * len(whole), whole, choices, found)
    shares = _shares(table, choices, found)
    return [
        part if part is not None else area if area is None or share is None else round(area * share, 6)
        for area, part, share in zip(whole, grazed, shares, strict=True)
    ]


def _read(
    table: Table, column: int | None, wanted: list[bool], known: Areas, choices: Choices, found: Imported
) -> list[float | None]:
    if column is None:
        return [None] * len(wanted)
    figures = [table.column(role) for role in ("area", "grazed_area", "capacity", "care")]
    numbers = Numbers(table, figures, choices.decimal)
    values = [
        numbers.read(row, column, area_unit_in) if is_wanted else None
        for row, is_wanted in zip(table.rows, wanted, strict=True)
    ]
    if all(value is None for value in values):
        return values
    heading = table.headings[column]
    unit = choices.area_unit or area_unit_in(heading) or _unit_by_comparing(table, column, known, numbers)
    areas, units = [], set()
    for row, area in zip(table.rows, values, strict=True):
        if area is not None:
            text, beside = text_of(row.at(column)), text_of(row.at(table.column("area_unit")))
            own = area_unit_in(unit_after(text)) or area_unit_in(beside) or unit
            if own is None:
                what = f'It does not say whether "{text}" is in hectares, acres or square metres.'
                cure = "Say which unit the area is in."
                raise AmbiguousFile("area_unit", Mistake(table.where(row, column), what, cure))
            units.add(own)
            area = round(area * HECTARES_IN[own], 6)
            if area > 1e9:
                table.note_odd(row, column, "is too large an area")
                area = None
        areas.append(area)
    if unit:
        found.used["area_unit"] = unit
    read_as = listed(UNIT_NAMES[each] for each in sorted(units))
    which = "Areas" if all(wanted) else "Areas with no boundary"
    which = "Grazeable areas" if table.roles[column] == "grazed_area" else which
    found.notes.append(f'{which} come from the column "{heading}", read as {read_as}.')
    return areas


def _unit_by_comparing(table: Table, column: int, known: Areas, numbers: Numbers) -> str | None:
    """The unit in which the column is nearest to the areas that are known, and not far above them."""
    pairs = (
        (numbers.read(row, column, area_unit_in), area) for row, area in zip(table.rows, known, strict=True) if area
    )
    ratios = [value / area for value, area in pairs if value]
    if not ratios:
        return None
    shares = {unit: median(ratios) * hectares for unit, hectares in HECTARES_IN.items()}
    likely = [unit for unit, share in shares.items() if 0.5 < share < 1.1]
    return min(likely, key=lambda unit: abs(math.log(shares[unit])), default=None)


def _shares(table: Table, choices: Choices, found: Imported) -> list[float | None]:
    column = table.column("grazed_percent")
    numbers = Numbers(table, [column], choices.decimal)
    values = [numbers.read(row, column, "%".__eq__) for row in table.rows]
    # A spreadsheet keeps 80% as 0.8.
    full = 1 if all(value is None or value <= 1 for value in values) else 100
    shares = [None if value is None or value > full else value / full for value in values]
    for row, value, share in zip(table.rows, values, shares, strict=True):
        if value is not None and share is None:
            table.note_odd(row, column, "is over 100%")
    if column is not None and (cut := sum(share is not None and share < 1 for share in shares)):
        found.notes.append(f'Cut {counted(cut, "area")} to the share in the column "{table.headings[column]}".')
    return shares

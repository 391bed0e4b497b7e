"""Find the diary of moves in a file."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from lrp_core.analysis.records.diary import Diary, joined
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted, listed
from lrp_core.farm.farm import Farm
from lrp_core.formats.accounts import Account
from lrp_core.formats.choices import Choices
from lrp_core.formats.records.entries import read_entries, with_ends_settled
from lrp_core.formats.records.pasturemap import paddock_sheet
from lrp_core.formats.tables.columns import check_stated
from lrp_core.formats.tables.finding import find_table
from lrp_core.formats.tables.kinds import KINDS
from lrp_core.formats.tables.sheets import Sheet
from lrp_core.formats.tables.table import Table
from lrp_core.formats.tables.text import tidy
from lrp_core.formats.upload import sheets_in
from lrp_core.formats.vocabulary.headings import roles_of

_CURE = "Head the columns Field, Mob, In, Out and Head; or Date, Mob and To."


def read_diary(files: Iterable[tuple[str, bytes]], farm: Farm, choices: Choices | None = None) -> Diary:
    """One diary from the names and contents of one file or more.

    Raises `InputError`, or its subclass `AmbiguousFile` where one of the `choices` would settle the matter.
    """
    parts = [_read_file(tidy(name) or "The file", content, farm, choices or Choices()) for name, content in files]
    return joined(parts, farm)


def _read_file(place: str, content: bytes, farm: Farm, choices: Choices) -> Diary:
    sheets, notes = sheets_in(content, place, choices)
    parts, tables, skipped = [], [], []
    for sheet in sheets:
        paddock = paddock_sheet(sheet)
        table = _diary_table(paddock.history if paddock else sheet, choices, alone=len(sheets) == 1 and not paddock)
        if table is None:
            skipped.append(f'"{sheet.name}"')
            continue
        field = paddock.name if paddock else sheet.name if table.column("to", "place") is None else None
        part = read_entries(table, field, choices, farm)
        parts.append(replace(part, hectares={paddock.name: paddock.hectares}) if paddock and paddock.hectares else part)
        tables.append(table)
    if not tables:
        raise InputError(Mistake(place, "No diary of moves was found in it.", _CURE))
    check_stated([heading for table in tables for heading in table.headings], choices, place)
    accounts = [table.account("record") for table in tables]
    notes += [f"{place}: {accounts[0].sentence()}", *accounts[0].notes()] if len(tables) == 1 else _sum(place, accounts)
    unused = (name for table in tables for at, name in enumerate(table.headings) if name and at not in table.roles)
    if named := listed(dict.fromkeys(unused)):
        notes.append(f"{place}: columns that were not used: {named}.")
    if skipped:
        notes.append(f"{place}: no diary is on the sheet {listed(skipped)}.")
    diary = joined([Diary((), notes=tuple(notes)), *parts], farm)
    if not diary.entries:
        raise InputError(Mistake(place, " ".join(["None of its rows is a move or a stay.", *notes]), _CURE))
    return with_ends_settled(diary)


def _diary_table(sheet: Sheet, choices: Choices, alone: bool) -> Table | None:
    """Where a workbook has a sheet for each field, no column need name it."""
    table = find_table(sheet, replace(choices, table="diary"))
    if table is None or table.column("in", "date") is None:
        return None
    names = [at for at, heading in enumerate(table.headings) if "name" in roles_of(heading) and at not in table.roles]
    if alone and names and table.column("to", "place") is None and table.column("group") is not None:
        table.roles[names[0]] = "place"
    if table.column("to", "place") is None and (alone or table.column("out") is None):
        return None
    is_plainly_a_diary = table.column("out", "to", "group") is not None
    if not is_plainly_a_diary and (seems := find_table(sheet, choices)) and seems.kind in ("walk", "growth"):
        if alone:
            what = f"This is not a diary of moves, but a record of grass ({KINDS[seems.kind].label.lower()})."
            raise InputError(Mistake(sheet.place, what, "Import it, and add it to the farm."))
        return None
    return table


def _sum(place: str, accounts: list[Account]) -> list[str]:
    """One account of many sheets, naming the first rows of each fate."""
    fates = Counter(each.fate for account in accounts for each in account.left_out)
    left_out = tuple(each for account in accounts for each in account.left_out)
    whole = replace(accounts[0], read=sum(account.read for account in accounts), left_out=left_out)
    notes = [f"{place}: {counted(len(accounts), 'sheet')} with {whole.sentence()}"]
    for fate in fates:
        rows = (
            f"{account.place.removeprefix(f'{place}, ')}, row {each.number} ({each.why})"
            for account in accounts
            for each in account.left_out
            if each.fate == fate
        )
        notes.append(f"{place}: left out {listed(rows, most=3)}.")
    if odd := [f"{each.place.removeprefix(f'{place}, ')}, {cell}" for each in accounts for cell in each.odd_cells]:
        notes.append(f"{place}: read {counted(len(odd), 'odd cell')} as blank: {listed(odd)}.")
    return notes

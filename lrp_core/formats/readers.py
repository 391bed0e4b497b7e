"""The readers for each kind of table."""

from collections.abc import Callable
from typing import NamedTuple

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.herds.groups import read_groups
from lrp_core.formats.herds.mobs import read_herd
from lrp_core.formats.maps.boundaries import read_wkt
from lrp_core.formats.tables.kinds import KINDS
from lrp_core.formats.tables.paddocks import read_paddocks
from lrp_core.formats.tables.table import Table
from lrp_core.formats.tables.trips import read_trips


class Reader(NamedTuple):
    noun: str
    """What a row becomes."""
    read: Callable[[Table, Choices, Farm | None, Imported], None]
    """Adds to the `Imported`, and tells the table of each row that it leaves out."""
    applies: Callable[[Table], bool] = lambda _: True


def _has_areas(table: Table) -> bool:
    return table.column("place", "name", "to") is not None and any(table.texts(table.column("area", "grazed_area")))


_PADDOCKS, _GROUPS = Reader("paddock", read_paddocks), Reader("group", read_groups)
_ANY_PADDOCKS = _PADDOCKS._replace(applies=_has_areas)
_ANIMALS = (_ANY_PADDOCKS, Reader("animal", read_herd))
READERS: dict[str, tuple[Reader, ...]] = {
    "paddocks": (_PADDOCKS,),
    "boundaries": (Reader("location", read_wkt),),
    "stocking": (_PADDOCKS, _GROUPS),
    "groups": (_GROUPS,),
    "animals": _ANIMALS,
    "weighings": _ANIMALS,
    "trips": (Reader("trip", read_trips),),
    "matrix": (Reader("origin", read_trips),),
    "diary": (_ANY_PADDOCKS, _GROUPS._replace(applies=lambda table: table.column("count") is not None)),
    "walk": (_ANY_PADDOCKS,),
    "growth": (),
}


def read_table(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    if not table.rows:
        raise table.refusal("There are headings but no rows under them that can be read.", "Add the rows.")
    readers = [reader for reader in READERS[table.kind] if reader.applies(table)]
    if not readers:
        what = f"This is a record ({KINDS[table.kind].label.lower()}), with no areas of paddocks or head of stock."
        raise InputError(Mistake(table.place, what, "Import a list of paddocks or of stock."))
    for reader in readers:
        reading = table.copy()
        reader.read(reading, choices, farm, found)
        found.accounts.append(reading.account(reader.noun))
    unused = [heading for column, heading in enumerate(table.headings) if heading and column not in table.roles]
    if table.kind not in ("matrix", "boundaries") and unused:
        found.notes.append(f"Columns that were not used: {listed(unused)}.")

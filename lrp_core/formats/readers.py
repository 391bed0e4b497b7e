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
from lrp_core.formats.records.growth import read_growth
from lrp_core.formats.records.walks import is_walk_of, read_walk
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


class NeedsFarm(InputError):
    """A record of grass, read with no farm to add it to."""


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
    if farm and table.kind == "growth":
        readers = [Reader("reading", read_growth)]
    elif farm and table.kind == "walk" and (not readers or is_walk_of(table, choices, farm)):
        readers = [Reader("reading", read_walk)]
    elif table.kind in ("walk", "growth") and not readers:
        what = f"This is a record of grass ({KINDS[table.kind].label.lower()}), which makes no farm by itself."
        raise NeedsFarm(Mistake(table.place, what, "Add it to a farm that has its fields, with --add-to FARM."))
    elif table.kind == "walk":
        found.notes.append("Its covers were not used. To use them, add the file again once the farm has these fields.")
    if not readers:
        what = "This is a list of moves, with no areas of paddocks or head of stock to import."
        raise table.refusal(what, "To cost these moves, give the file to the Real year page, or to lrp replay.")
    for reader in readers:
        reading = table.copy()
        reader.read(reading, choices, farm, found)
        found.accounts.append(reading.account(reader.noun))
    unused = [heading for column, heading in enumerate(table.headings) if heading and column not in table.roles]
    if table.kind not in ("matrix", "boundaries") and unused:
        found.notes.append(f"Columns that were not used: {listed(unused)}.")

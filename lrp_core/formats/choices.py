"""What the user may say about a file, and what comes of reading it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from typing import TYPE_CHECKING

from lrp_core.analysis.records.grass import Growth, Walk
from lrp_core.basics.errors import InputError, Mistake, require_known
from lrp_core.basics.words import counted, listed
from lrp_core.formats.accounts import Account
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.group import Group
from lrp_core.holding.layout import Layout
from lrp_core.holding.location import Location
from lrp_core.holding.measures import HECTARES_AN_ACRE
from lrp_core.policies import Policy

if TYPE_CHECKING:
    from lrp_core.farm.farm import Farm

HECTARES_IN = {"ha": 1.0, "acres": HECTARES_AN_ACRE, "m2": 1e-4, "km2": 100.0}
UNUSED = "unused"
UNIT_NAMES = {"ha": "hectares", "acres": "acres", "m2": "square metres", "km2": "square kilometres"}


@dataclass(frozen=True)
class Choices:
    """None leaves the matter to the file."""

    crs: str | None = None
    sheet: str | None = None
    name_column: str | None = None
    area_unit: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    """"point" or "comma"."""
    dates: str | None = None
    """"day-first" or "month-first"."""
    table: str | None = None
    """The kind of the file's first table."""
    columns: tuple[tuple[str, str], ...] = ()
    """Headings, each with its role or `UNUSED`."""
    species: str | None = None
    """Of the animals whose kind the file does not show."""
    classes: tuple[tuple[str, str], ...] = ()
    """Names of stock, each with its class or its livestock units a head."""
    covers: str | None = None
    """"total" or "above-residual": what a farm walk measured."""
    growth: str | None = None
    """"years" or "curve": whether several years of measured growth are each planned for, or only their mean."""


class AmbiguousFile(InputError):
    """The file can be read in more than one way. Setting the field of `Choices` named `choice` settles it."""

    def __init__(self, choice: str, mistake: Mistake) -> None:
        super().__init__(mistake)
        self.choice = choice


@dataclass
class Imported:
    """What a file holds, not yet part of any farm."""

    today: date = field(default_factory=date.today)
    locations: list[Location] = field(default_factory=list)
    layout: Layout = field(default_factory=Layout)
    work: dict[str, dict[str, float | None]] = field(default_factory=dict)
    herd: list[Group] = field(default_factory=list)
    policies: list[Policy] = field(default_factory=list)
    calendar: Calendar | None = None
    """A calendar that suits the file's dates, for a new farm."""
    whole_farm: "Farm | None" = None
    walk: Walk | None = None
    growth: Growth | None = None
    notes: list[str] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)
    classes: dict[str, str | None] = field(default_factory=dict)
    """Each name of stock, with the class that it was taken for. None is still to be asked about."""
    is_southern: bool = False
    doubtful: dict[str, str] = field(default_factory=dict)
    """Locations that may not be grazing land, and why."""
    used: dict[str, str] = field(default_factory=dict)
    """The choices that were made from the file, by the name of their field."""
    options: dict[str, list[str]] = field(default_factory=dict)
    """The sheets and name columns that there were to choose from."""

    @property
    def unknown_stock(self) -> list[str]:
        return [name for name, stock in self.classes.items() if stock is None]

    def with_reasons(self, names: Iterable[str]) -> list[str]:
        return [f"{name} ({self.doubtful[name]})" if name in self.doubtful else name for name in names]

    def without(self, names: Iterable[str]) -> "Imported":
        gone, known = dict.fromkeys(names), [location.name for location in self.locations]
        if not gone:
            return self
        if self.whole_farm:
            raise InputError(Mistake("Leave out", "A whole farm opens as it is.", "Delete the locations afterwards."))
        require_known(gone, known)
        if len(gone) == len(known):
            raise InputError(Mistake("Leave out", "Every location is left out.", "Keep at least one."))
        return replace(
            self,
            locations=[location for location in self.locations if location.name not in gone],
            work={
                origin: {end: hours for end, hours in row.items() if end not in gone}
                for origin, row in self.work.items()
                if origin not in gone
            },
            doubtful={name: why for name, why in self.doubtful.items() if name not in gone},
            accounts=[account.without(gone, self.doubtful) for account in self.accounts],
            notes=[*self.notes, f"Left out {counted(len(gone), 'location')}: {listed(self.with_reasons(gone))}."],
        )

"""What a farmer is asked, and the usual answers. These are assumptions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lrp_core.formats.choices import Imported
from lrp_core.setting_up.places import PLACES, USUAL_PLACE

DAYS = tuple(f"{month:02}-{day:02}" for month in range(1, 13) for day in (1, 15))
"""Every date is asked to the half month."""
Span = tuple[str, str]
"""The first day of something, and the first day without it."""

GRASSLAND = {"Well-managed grass": 1.0, "Ordinary grass": 0.6, "Rough grazing or dry range": 0.2}
"""Growth against the measured curves, which are all from well-managed grass."""
STAYS = {3: "Every 3 days", 7: "Every week", 14: "Every 2 weeks", 21: "Every 3 weeks", None: "When it pays"}
USUAL_LAND = (50.0, 20)


class Stock(NamedTuple):
    head: int
    units: float
    intake_kg: float


class Kind(NamedTuple):
    stock: Mapping[str, Stock]
    """By class. Livestock units are Eurostat's."""
    stay_days: int
    calving: str | None = None
    """North of the equator."""
    half_months_to_weaning: int = 0
    is_dairy: bool = False


_HEIFERS, _BULLS = Stock(18, 0.7, 8), Stock(2, 1, 14)
KINDS = {
    "Suckler cows": Kind(
        {
            "Cows": Stock(40, 0.8, 11),
            "Calves": Stock(38, 0.4, 3.5),
            "Heifers": _HEIFERS,
            "Steers": Stock(20, 0.7, 8.5),
            "Bulls": _BULLS,
        },
        stay_days=14,
        calving="03-15",
        half_months_to_weaning=16,
    ),
    "Dairy": Kind(
        {"Cows": Stock(60, 1, 15), "Calves": Stock(18, 0.4, 3.5), "Heifers": _HEIFERS, "Bulls": Stock(0, 1, 14)},
        stay_days=3,
        calving="02-15",
        half_months_to_weaning=5,
        is_dairy=True,
    ),
    "Growing cattle": Kind({"Heifers": Stock(55, 0.7, 8), "Steers": Stock(60, 0.7, 8.5)}, stay_days=7),
}
USUAL_KIND = next(iter(KINDS))


class Breeding(NamedTuple):
    calving: str
    weaning: str
    bull_in: str
    bull_out: str


@dataclass(frozen=True)
class Answers:
    place: str
    kind: str
    head: Mapping[str, int]
    """By class. An uploaded herd takes its place."""
    housed: Span | None
    breeding: Breeding | None
    stay_days: int | None
    name: str = "My farm"
    grassland: str = next(iter(GRASSLAND))
    makes_silage: bool = True
    made_up_land: tuple[float, int] | None = USUAL_LAND
    """Hectares and fields. Uploaded land takes its place; with neither, the fields are still to be drawn."""
    uploaded: Imported = field(default_factory=Imported)


def usual_answers(place: str = USUAL_PLACE, kind: str = USUAL_KIND) -> Answers:
    where, what = PLACES[place], KINDS[kind]
    return Answers(
        place,
        kind,
        head={name: stock.head for name, stock in what.stock.items()},
        housed=where.winter if where.houses else None,
        breeding=usual_breeding(kind, _later(what.calving, 12 * where.is_southern)) if what.calving else None,
        stay_days=what.stay_days,
    )


def usual_breeding(kind: str, calving: str) -> Breeding:
    """A cow carries for nine and a half months, so the bull goes in two and a half after calving begins."""
    return Breeding(calving, *(_later(calving, halves) for halves in (KINDS[kind].half_months_to_weaning, 5, 10)))


def _later(day: str, half_months: int) -> str:
    return DAYS[(DAYS.index(day) + half_months) % len(DAYS)]

"""Measured grass growth, January to December, in kg of dry matter a hectare a day. All of it, not the usable share."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lrp_core.estimates.facts import FarmFacts
from lrp_core.estimates.stocking import YEAR_DAYS, usable_growth
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.calendar import Calendar

Readings = tuple[float | None, ...]
"""Monthly means. None was not measured."""
_: None = None
_IRISH_DAIRY: tuple[float, ...] = Assumptions().growth_by_month


class Curve(NamedTuple):
    source: str
    years: dict[str, Readings]
    """A curve that is one mean has a single year with no name."""
    winter_grows: bool = True

    def months(self, year: str = "") -> tuple[float, ...]:
        """With the gaps filled."""
        stand_ins = _IRISH_DAIRY if self.winter_grows else (0,) * 12
        return tuple(
            float(gap if read is None else read) for read, gap in zip(self.years[year], stand_ins, strict=True)
        )

    @property
    def is_run(self) -> bool:
        return len(self.years) > 1

    @property
    def mean(self) -> tuple[float, ...]:
        return tuple(np.mean([self.months(year) for year in self.years], axis=0).round(1).tolist())

    @property
    def filling(self) -> str:
        """How the gaps were filled, in a sentence."""
        if not any(None in readings for readings in self.years.values()):
            return ""
        stand_in = "take the figures of Irish dairy farms" if self.winter_grows else "are taken to grow nothing"
        return f"Winter months that were not measured {stand_in}."


_CLIMAG = "through github.com/ClimAg/data"
USUAL_CURVE, SOUTHERN_CURVE = "Ireland, beef and sheep farms", "Stratford, New Zealand"
CURVES = {
    USUAL_CURVE: Curve(
        f"Teagasc Grass10 readings on drystock farms, 2021-22, {_CLIMAG}",
        {"": (_, _, 17, 30, 58, 54, 50, 51, 53, 32, 16, 10)},
    ),
    "Ireland, dairy farms": Curve(
        f"Teagasc Grass10 readings on dairy farms, {_CLIMAG}", {"": tuple(map(int, _IRISH_DAIRY))}
    ),
    "Northern Ireland": Curve(
        f"GrassCheck (AgriSearch) readings, 2017-22, {_CLIMAG}", {"": (_, _, 16, 38, 69, 69, 59, 59, 49, 32, _, _)}
    ),
    "Co. Down, 2017 to 2022": Curve(
        f"GrassCheck (AgriSearch) readings, {_CLIMAG}",
        {
            "2017": (_, _, _, 40, 59, 73, 74, 69, 64, 33, _, _),
            "2018": (_, _, 8, 36, 75, 61, 20, 64, 59, 33, _, _),
            "2019": (_, _, 23, 48, 71, 77, 70, 62, 54, 29, _, _),
            "2020": (_, _, 15, 40, 59, 51, 66, 66, 40, 28, _, _),
            "2021": (_, _, 28, 33, 61, 63, 33, 53, 52, 34, _, _),
            "2022": (_, _, 20, 42, 75, 59, 55, 39, 44, 34, _, _),
        },
    ),
    "Posieux, Switzerland, 2013 to 2022": Curve(
        "readings at 650 m, through github.com/kuadrat/growR",
        {
            "2013": (_, _, _, 47, 67, 30, 27, 23, 26, 28, 7, _),
            "2014": (_, _, _, 64, 40, 59, 49, 76, 60, 32, _, _),
            "2015": (_, _, 7, 44, 92, 46, 8, 3, 22, 20, 4, _),
            "2016": (_, _, 7, 61, 67, 47, 37, 59, 44, 14, _, _),
            "2017": (_, _, 27, 73, 41, 74, 53, 33, 16, 7, _, _),
            "2018": (_, _, _, 41, 102, 94, 69, 24, 55, 3, _, _),
            "2019": (_, _, 4, 26, 78, 79, 31, 20, 40, 11, 8, _),
            "2020": (_, _, 9, 42, 72, 48, 57, 53, 36, 17, 7, _),
            "2021": (_, _, 7, 31, 61, 58, 60, 59, 14, 20, _, _),
            "2022": (_, _, _, 33, 81, 27, 32, 25, 48, 32, 27, _),
        },
        winter_grows=False,
    ),
    SOUTHERN_CURVE: Curve(
        "means of each season, from the abstract of doi:10.1080/03015521.1984.10421417",
        {"": (41, 41, 25, 25, 25, 12, 12, 12, 54, 54, 54, 41)},
    ),
}


def assuming(months: Sequence[float], assumed: Assumptions) -> Assumptions:
    """The assumptions under which grass grows at these rates. Unchecked."""
    tonnes = round(float(np.mean(months)) * YEAR_DAYS / 1000, 4)
    return assumed.model_copy(update={"growth_by_month": tuple(months), "yield_t_ha": tonnes})


def assumed_months(assumed: Assumptions) -> tuple[float, ...]:
    """The assumed shape, scaled to the assumed yield: the reverse of `assuming`."""
    shape = np.array(assumed.growth_by_month)
    return tuple((shape / shape.mean() * assumed.yield_t_ha * 1000 / YEAR_DAYS).round(2).tolist())


def usable_years(curve: Curve, calendar: Calendar, assumed: Assumptions) -> dict[str, tuple[float, ...]]:
    """For `grass.years`: each year's usable growth at each step."""
    daily = {year: usable_growth(calendar, assuming(curve.months(year), assumed)) for year in curve.years}
    return {year: tuple(kg.round(1).tolist()) for year, kg in daily.items()}


def run_in(farm: FarmFacts) -> str | None:
    """The named run of years that the farm holds unchanged."""
    years = dict(farm.grass.years or {}) if farm.grass else {}
    for name, curve in CURVES.items():
        if years.keys() == curve.years.keys() and years == usable_years(curve, farm.calendar, farm.assumptions):
            return name
    return None

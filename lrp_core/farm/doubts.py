"""Figures that can be used, but are likely on the wrong scale."""

from collections.abc import Iterator

import numpy as np

from lrp_core.basics.errors import Mistake
from lrp_core.basics.schema_errors import item_place
from lrp_core.basics.words import amount
from lrp_core.farm.farm import Farm

MOST_DAILY_GROWTH = 250
"""Kilograms a hectare. Irrigated tropical grass reaches about 200."""
LEAST_PEAK_GROWTH = 0.3
LEAST_COVER, MOST_COVER = 20, 15_000
MOST_INTAKE = 60


def doubts(farm: Farm) -> list[Mistake]:
    """For the user to look at. The farm is planned as it is typed."""
    return list(_grass_doubts(farm))


def _grass_doubts(farm: Farm) -> Iterator[Mistake]:
    if (grass := farm.grass) is None:
        return
    growths = {f'years, "{name}"': growth for name, growth in (grass.years or {}).items()} or {
        "growth": grass.growth or 0
    }
    for key, growth in growths.items():
        peak, cure = float(np.max(growth)), "Give kg of dry matter a hectare a day: 60 is good summer growth."
        if peak > MOST_DAILY_GROWTH:
            yield Mistake(f"grass, {key}", f"{amount(peak)} looks like the growth of a week or a year.", cure)
        elif 0 < peak < LEAST_PEAK_GROWTH:
            yield Mistake(f"grass, {key}", f"It is never above {peak:g}, which looks like tonnes.", cure)
    covers = {f"grass, {key}": getattr(grass, key) for key in ("cover", "residual", "ceiling")}
    covers |= {f"{item_place('locations', n, each.name)}, cover": each.cover for n, each in enumerate(farm.locations)}
    for place, cover in covers.items():
        cure = "Give kg of dry matter on one hectare: a field that is ready to graze has about 2,500."
        if cover and cover < LEAST_COVER:
            yield Mistake(place, f"{cover:g} looks like tonnes, or a height.", cure)
        elif cover and cover > MOST_COVER and place != "grass, ceiling":
            yield Mistake(place, f"{amount(cover)} looks like the grass of a whole field.", cure)
    if LEAST_COVER <= grass.cover < grass.residual / 1.5:
        what = f"{amount(grass.cover)} is far below the residual of {amount(grass.residual)}."
        yield Mistake("grass, cover", what, "If it counts only the grass above the residual, add the residual to it.")
    for position, group in enumerate(farm.herd):
        if (peak := float(np.max(group.intake_kg or 0))) > MOST_INTAKE:
            what = f"{amount(peak)} looks like fresh weight, or the intake of a whole group."
            cure = "Give kg of dry matter a head a day: a suckling cow eats about 12."
            yield Mistake(f"{item_place('herd', position, group.name)}, intake_kg", what, cure)

"""Figures that can be used, but are likely on the wrong scale."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lrp_core.basics.errors import Mistake
from lrp_core.basics.schema_errors import item_place
from lrp_core.estimates.growth_curves import assumed_months
from lrp_core.farm.farm import Farm
from lrp_core.holding.figures import label_of
from lrp_core.holding.grass import Grass
from lrp_core.holding.measures import METRIC, Measures

MOST_DAILY_GROWTH = 250
"""Kilograms a hectare. Irrigated tropical grass reaches about 200."""
LEAST_PEAK_GROWTH = 0.3
LEAST_COVER, MOST_COVER = 20, 15_000
LEAST_INTAKE, MOST_INTAKE = 0.1, 60


@dataclass(frozen=True)
class Doubt(Mistake):
    key: str
    """As in "grass.cover" or "locations.cover"."""
    subject: str
    """The place as a form names it."""


def doubts(farm: Farm, measures: Measures = METRIC) -> list[Doubt]:
    """For the user to look at, in the measures that they typed in. The farm is planned as it is typed."""
    if (grass := farm.grass) is None:
        return []
    return [
        *_growth_doubts(farm, grass, measures),
        *_farm_cover_doubts(grass, measures),
        *_field_doubts(farm, measures),
        *_intake_doubts(farm, measures),
    ]


def growth_cure(measures: Measures) -> str:
    unit = measures.unit("kg of dry matter a hectare a day")
    return f"Give {unit.label}: {unit.figure(60, 0)} is good summer growth."


def _growth_doubts(farm: Farm, grass: Grass, measures: Measures) -> Iterator[Doubt]:
    unit = measures.unit("kg/ha")
    growths = [(f'grass, years, "{name}"', f"Growth in {name}", each) for name, each in (grass.years or {}).items()]
    if grass.growth is not None:
        growths = [("grass, growth", "Growth", grass.growth)]
    by_month = ("assumptions, yield_t_ha", "Growth", assumed_months(farm.assumptions))
    for place, subject, growth in growths or [by_month]:
        peak = float(np.max(growth))
        if peak > MOST_DAILY_GROWTH:
            what = f"{unit.figure(peak)} looks like the growth of a week or a year."
            yield Doubt(place, what, growth_cure(measures), "grass.growth", subject)
        elif 0 < peak < LEAST_PEAK_GROWTH:
            what = f"It is never above {unit.editable(peak):g}, which looks like {measures.words('tonnes')}."
            yield Doubt(place, what, growth_cure(measures), "grass.growth", subject)


def _cover_faults(cover: float | None, measures: Measures, most: float = MOST_COVER) -> Iterator[tuple[str, str]]:
    unit = measures.unit("kg of dry matter on one hectare")
    cure = f"Give {unit.label}: a field that is ready to graze has about {unit.figure(unit.rounded(2500, -2), 0)}."
    if cover and cover < LEAST_COVER:
        yield f"{unit.editable(cover):g} looks like {measures.words('tonnes')}, or a height.", cure
    elif cover and cover > most:
        yield f"{unit.figure(cover)} looks like the grass of a whole field.", cure


def _farm_cover_doubts(grass: Grass, measures: Measures) -> Iterator[Doubt]:
    unit = measures.unit("kg/ha")
    for key, most in (("cover", MOST_COVER), ("residual", MOST_COVER), ("ceiling", np.inf)):
        faults = list(_cover_faults(getattr(grass, key), measures, most))
        if key == "cover" and LEAST_COVER <= grass.cover < grass.residual / 1.5:
            what = f"{unit.figure(grass.cover)} is far below the residual of {unit.figure(grass.residual)}."
            faults.append((what, "If it counts only the grass above the residual, add the residual to it."))
        for what, cure in faults:
            yield Doubt(f"grass, {key}", what, cure, f"grass.{key}", label_of(Grass, key).title)


def _field_doubts(farm: Farm, measures: Measures) -> Iterator[Doubt]:
    for position, field in enumerate(farm.locations):
        if field.kind != "field":
            continue
        faults = [("cover", *fault) for fault in _cover_faults(field.cover, measures)]
        if 0 < field.growth_percent <= 2:
            what = f"{field.growth_percent:g}% of the farm's growth looks like a fraction."
            faults.append(("growth_percent", what, "Give a percentage: 100 is the same as the farm's."))
        if field.area_ha == 0 and field.capacity != 0:
            faults.append(
                ("area_ha", "Its area is 0, so it grows no grass.", measures.words("Give its area in hectares."))
            )
        for key, what, cure in faults:
            place = f"{item_place('locations', position, field.name)}, {key}"
            yield Doubt(place, what, cure, f"locations.{key}", field.name)


def _intake_doubts(farm: Farm, measures: Measures) -> Iterator[Doubt]:
    unit = measures.unit("kg of dry matter a head a day")
    cure = f"Give {unit.label}: a suckling cow eats about {unit.figure(12, 0)}."
    for position, group in enumerate(farm.herd):
        peak, place = float(np.max(group.intake_kg or 0)), f"{item_place('herd', position, group.name)}, intake_kg"
        if peak > MOST_INTAKE:
            what = f"{unit.figure(peak)} looks like fresh weight, or the intake of a whole group."
            yield Doubt(place, what, cure, "herd.intake_kg", group.name)
        elif 0 < peak < LEAST_INTAKE:
            yield Doubt(
                place,
                f"{unit.editable(peak):g} looks like {measures.words('tonnes')}.",
                cure,
                "herd.intake_kg",
                group.name,
            )

"""A farm's grass and its herd's appetite, as arrays. Weights are tonnes of dry matter."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.facts import FarmFacts
from lrp_core.estimates.stocking import usable_growth
from lrp_core.holding.calendar import Mask
from lrp_core.holding.grass import Grass
from lrp_core.policies import Policy
from lrp_core.policies.set_aside import shut_for_silage

Tonnes = NDArray[np.float64]
KG_A_TONNE = 1000


@dataclass(frozen=True, eq=False)
class Pasture:
    """Grass is counted as what is on offer: all that stands above the residual."""

    terms: Grass
    """For its prices and hours. Its `store_t` is less the feed to replace, and may be below zero."""
    is_field: Mask
    hectares: NDArray[np.float64]
    """[location]; 0 for a building."""
    opening: Tonnes
    """[location]"""
    most: Tonnes
    """[location]: on offer at the ceiling."""
    growth: Tonnes
    """[year, step, location]"""
    intake: Tonnes
    """[group, step], for one head."""
    shut: Mask
    """[step, location]: for silage."""
    may_cut: Mask
    """[step, location]: the plan may choose a cut here, if the field is empty."""

    @property
    def must_cut(self) -> Mask:
        """[step, location]: the last step of each spell of being shut."""
        return self.shut & ~np.vstack([self.shut[1:], np.zeros_like(self.shut[:1])])

    def kg_a_hectare(self, tonnes: Tonnes) -> NDArray[np.float64]:
        """By location on the last axis; NaN where there is no grass."""
        return tonnes * KG_A_TONNE / np.where(self.hectares > 0, self.hectares, np.nan)


def pasture_of(farm: FarmFacts, policies: Iterable[Policy] | None = None) -> Pasture | None:
    """Under the farm's enabled policies, or under the given ones. None for a farm without grass."""
    if (grass := farm.grass) is None:
        return None
    holding, calendar = farm.holding(), farm.calendar
    is_field = holding.select_locations(None, "field")
    hectares = holding.hectares * is_field
    covers = np.array([grass.cover if each.cover is None else each.cover for each in farm.locations])
    vigour = np.array([each.growth_percent / 100 for each in farm.locations])
    mowable = np.array([each.mowable for each in farm.locations], dtype=bool)
    shut = shut_for_silage(holding, farm.active_policies() if policies is None else policies) & is_field
    return Pasture(
        terms=grass.model_copy(update={"store_t": grass.store_t - grass.owed_t, "owed_t": 0.0}),
        is_field=is_field,
        hectares=hectares,
        opening=np.maximum(covers - grass.residual, 0) * hectares / KG_A_TONNE,
        most=(grass.ceiling - grass.residual) * hectares / KG_A_TONNE,
        growth=daily_growth(farm)[:, :, None] * (calendar.step_days * vigour * hectares / KG_A_TONNE),
        intake=daily_intake(farm) * calendar.step_days / KG_A_TONNE,
        shut=shut,
        may_cut=np.outer(calendar.steps_touched(grass.cutting), mowable & is_field) & ~shut,
    )


def daily_growth(farm: FarmFacts) -> NDArray[np.float64]:
    """[year, step], in usable kg a hectare a day."""
    grass, calendar = farm.grass or Grass(), farm.calendar
    if grass.years or grass.growth is not None:
        years = grass.years.values() if grass.years else [grass.growth or 0.0]
        return np.array([np.broadcast_to(growth, calendar.steps) for growth in years], dtype=float)
    return usable_growth(calendar, farm.assumptions)[None]


def daily_intake(farm: FarmFacts) -> NDArray[np.float64]:
    """[group, step], in kg a head a day."""
    herd = farm.holding().herd
    intake = np.empty((len(herd), farm.calendar.steps))
    for by_step, group in zip(intake, herd, strict=True):
        by_step[:] = group.units * farm.assumptions.intake_kg if group.intake_kg is None else group.intake_kg
    return intake

"""What kind of farm this is, in the respects that decide what a scheme costs it."""

import re

import numpy as np

from lrp_core.basics.frozen import Frozen
from lrp_core.estimates.pasture import KG_A_TONNE, daily_growth
from lrp_core.estimates.stocking import YEAR_DAYS
from lrp_core.farm.editing.made_up import has_made_up_land
from lrp_core.farm.farm import Farm
from lrp_core.solver.problem import Problem

_MOST_OF_A_YEAR = 330
"""Days. A shorter calendar says nothing of the winter, or of a year's growth."""


class Traits(Frozen):
    """None is not known."""

    hectares: float | None = None
    stocking: float | None = None
    """Livestock units a hectare, counting every animal that is on the farm at any time."""
    growth_t_ha: float | None = None
    """Usable, in a year."""
    housed_days: int | None = None
    """In a year, on which no stock may be out."""
    trip_hours: float | None = None
    """The mean between two fields."""


def traits_of(farm: Farm, problem: Problem) -> Traits:
    holding, calendar = farm.holding(), farm.calendar
    fields = holding.select_locations(None, "field")
    known: dict[str, float] = {}
    if fields.any() and holding.hectares[fields].all():
        hectares = float(holding.hectares[fields].sum())
        known |= {"hectares": hectares, "stocking": float(holding.counts @ holding.units) / hectares}
    if calendar.days >= _MOST_OF_A_YEAR:
        may_be_out = (problem.rules.allowed[:, :, fields].any(axis=2) & holding.present).any(axis=0)
        known["housed_days"] = round((holding.present.any(axis=0) & ~may_be_out).mean() * YEAR_DAYS)
        if farm.grass and "hectares" in known:
            vigour = np.average(
                [each.growth_percent / 100 for each in farm.locations], weights=holding.hectares * fields
            )
            known["growth_t_ha"] = float(daily_growth(farm).mean() * vigour * YEAR_DAYS / KG_A_TONNE)
    trips = problem.hours[np.outer(fields, fields) & ~np.eye(len(fields), dtype=bool) & np.isfinite(problem.hours)]
    if trips.size:
        known["trip_hours"] = float(trips.mean())
    return Traits.model_validate(known)


def is_made_up(farm: Farm) -> bool:
    """As the samples and the drawn farms say of themselves, or by its land."""
    return has_made_up_land(farm) or bool(re.match(r"(a )?made[- ]up\b(?! of)", farm.description, re.IGNORECASE))

"""Every query about a farm and its plan."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from lrp_core.advice.land import SEASON_DAYS, idle_land, stocking_rate, wasted_grass
from lrp_core.advice.query import Query
from lrp_core.advice.roles import role_of
from lrp_core.advice.stock import bulls_with_heifers, young_without_mothers
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.doubts import doubts
from lrp_core.farm.editing.care import with_usual_care
from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.grass_budget import grass_budget
from lrp_core.plan.plan import Plan
from lrp_core.policies.rules import Rules

_PAGES = {"herd.intake_kg": "Herd", "locations.area_ha": "Farm"}


def queries(farm: Farm, plan: Plan | None = None) -> list[Query]:
    """The gravest first. Without a plan, only what the farm itself shows."""
    if not (farm.herd and farm.locations and farm.holding().present.any()):
        return []
    holding, room, roles = farm.holding(), capacities(farm), [role_of(group) for group in farm.herd]
    rules = Rules.of_room(holding.present[:, :, None] & (room > 0), room)
    for policy in farm.active_policies():
        policy.compile(holding, rules)
    routes = routes_of(holding, plan) if plan and plan.workload else None
    stands = routes.head > 0 if routes else np.zeros(holding.shape, dtype=bool)
    found = [
        *bulls_with_heifers(farm, rules, roles, stands),
        *young_without_mothers(farm, rules, roles),
        *_no_care(farm),
        *stocking_rate(farm, rules),
    ]
    if routes:
        budget = grass_budget(farm, routes)
        found += idle_land(farm, rules, stands.sum(axis=0) > 0, budget)
        found += wasted_grass(farm, budget) if budget else ()
    return found


def doubtful_figures(farm: Farm) -> list[Query]:
    """The farm's doubts, as one query for each kind of figure."""
    by_key: dict[str, list[Query]] = {}
    for doubt in doubts(farm, farm.measures):
        page = _PAGES.get(doubt.key, "Grass")
        query = Query(doubt.subject, doubt.what, doubt.cure, doubt.key, f"Open {page}", page, (doubt.subject,))
        by_key.setdefault(doubt.key, []).append(query)
    return [_as_one(alike) for alike in by_key.values()]


def _as_one(alike: list[Query]) -> Query:
    first, *others = alike
    if not others:
        return first
    what = f"{first.what} {len(others)} more like it {'is' if len(others) == 1 else 'are'} in doubt."
    return replace(first, what=what, about=tuple(each.place for each in alike))


def _no_care(farm: Farm) -> Iterator[Query]:
    # A few weeks on fields with no area is an exercise, as in the paper, and not a farm.
    is_exercise = farm.calendar.days < SEASON_DAYS and not farm.holding().hectares.any()
    if not (is_exercise or any(each.care or each.visit for each in farm.locations)):
        what = "The hours leave out checking, feeding and bedding, which are most of the work on most farms."
        cure = "Start from the usual minutes a day for each visit and each head."
        yield Query(
            "No daily care is counted", what, cure, "care", "Count the usual care", partial(with_usual_care, farm)
        )

"""Queries about the land: how heavily it is stocked, what stands idle, and grass that goes to waste."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from lrp_core.advice.query import Query, adding
from lrp_core.basics.words import counted
from lrp_core.estimates.pasture import daily_growth, daily_intake
from lrp_core.estimates.stocking import YEAR_DAYS, rest_cycles
from lrp_core.farm.editing.edits import Edit, change_locations
from lrp_core.farm.editing.grass import with_grass
from lrp_core.farm.editing.resizing import head_of, smallest_herd, with_herd_size
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar, Mask
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.policies import RestAndStay, SetAside
from lrp_core.policies.easing import dates_of
from lrp_core.policies.rules import Rules
from lrp_core.policies.set_aside import makes_silage

LIGHTEST, HEAVIEST = 0.25, 2.0
"""What the stock eat, against the usable grass that the farm grows."""
SEASON_DAYS = 90
"""On a shorter calendar, idle land may only be waiting for its turn."""
MOST_IDLE = 0.4
"""Of the area that is open to stock."""
LONGEST_REST_DAYS = 60
"""Grass left for longer goes to seed. A round that needs more has land to spare."""
MOST_LOST, MOST_BOUGHT = 0.1, 0.05
"""Of the grass grown, and of all that is eaten."""


def stocking_rate(farm: Farm, rules: Rules) -> Iterator[Query]:
    holding, assumed = farm.holding(), farm.assumptions
    fields = _open_fields(farm, rules) | _shut_for_silage(farm)
    hectares = holding.hectares * fields
    if not (fields.any() and hectares[fields].all()):
        return
    here = holding.present.any(axis=0)
    units = float((holding.counts * holding.units) @ holding.present[:, here].mean(axis=1))
    eaten = float(holding.counts @ (daily_intake(farm) * holding.present)[:, here].mean(axis=1))
    # Part of a year may be all summer or all winter, so the stock must be out of line with the whole year's too.
    yearly = assumed.yield_t_ha * 10 * assumed.utilisation_percent / YEAR_DAYS
    typed = farm.grass is not None and (farm.grass.growth is not None or farm.grass.years is not None)
    rates = [float(daily_growth(farm).mean()), *[yearly] * (not typed or farm.calendar.days < 360)]
    growing = hectares * [each.growth_percent / 100 if farm.grass else 1.0 for each in farm.locations]
    room = rules.capacity.max(axis=0) * assumed.intake_kg
    typed_room = np.where([each.capacity is not None for each in farm.locations], room, np.inf)
    least, most = float(np.minimum(min(rates) * growing, typed_room).sum()), max(rates) * float(growing.sum())
    if not (units and most) or LIGHTEST * least <= eaten <= HEAVIEST * most:
        return
    share, area = eaten / (most if eaten > most else min(rates) * float(growing.sum())), float(hectares.sum())
    rate = farm.measures.unit("livestock units a hectare")
    carried, fed = (f"{float(f'{rate.shown(each / area):.2g}'):g}" for each in (units, units / share))
    what = (
        f"The farm carries {carried} {rate.label} on {farm.measures.say(area, 'ha', 0 if area >= 10 else 1)}. "
        f"The grass that it is assumed to grow would feed about {fed}."
    )
    if share > 1:
        head = max(round(head_of(farm) / share), smallest_herd(farm))
        cure = (
            f"Check that all your land is here. If it is, the grass feeds about {head:,} head, not {head_of(farm):,}."
        )
        mend = partial(_resized, farm, head) if head < head_of(farm) else "Farm"
        button = f"Try {head:,} head" if callable(mend) else "Check the areas"
        yield Query("Very heavily stocked", what, cure, "heavy", button, mend)
    # Twice what they eat, and half as much room again as they need, so that a poor month still has a plan.
    elif (percent := float(f"{max(200 * share, 150 * _fullest(farm, rules)):.2g}")) <= 75:
        cure = f"Check that all your stock are here. If so, the land may be poorer: try {percent:g}% of the growth."
        mend = partial(_with_less_growth, farm, percent)
        yield Query("Very lightly stocked", what, cure, "light", "Assume less grass", mend)


def _fullest(farm: Farm, rules: Rules) -> float:
    """Without grass: the most of the fields' room that the stock ever need, given the rests."""
    if farm.grass:
        return 0.0
    holding, (windows, grazed) = farm.holding(), rest_cycles(farm)
    fields = holding.select_locations(None, "field") & rules.allowed.any(axis=0)
    outside = (holding.counts * holding.units) @ (rules.allowed & fields).any(axis=2)
    room = (rules.capacity * grazed / windows * fields).sum(axis=1)
    return float((outside / np.maximum(room, 1e-9)).max())


def _resized(farm: Farm, head: int) -> Edit:
    return Edit(with_herd_size(farm, head), (f"Every group was scaled down, from {head_of(farm):,} head to {head:,}.",))


def _with_less_growth(farm: Farm, percent: float) -> Edit:
    def less(growth: object) -> object:
        return (np.array(growth) * percent / 100).round(4).tolist()

    changed = farm.replace(assumptions=dict(farm.assumptions) | {"yield_t_ha": less(farm.assumptions.yield_t_ha)})
    if farm.grass and farm.grass.years:
        changed = with_grass(changed, years={name: less(growth) for name, growth in farm.grass.years.items()})
    elif farm.grass and farm.grass.growth is not None:
        changed = with_grass(changed, growth=less(farm.grass.growth))
    return Edit(changed, (f"Grass is now assumed to grow at {percent:g}% of the rate that it did.",))


def idle_land(farm: Farm, rules: Rules, occupied: Mask, budget: GrassBudget | None) -> Iterator[Query]:
    """`occupied` is the plan's [step, location]."""
    holding, calendar = farm.holding(), farm.calendar
    hectares = holding.hectares * _open_fields(farm, rules)
    mown = budget.cuts.any(axis=0) if budget else _shut_for_silage(farm)
    fields = hectares > 0
    idle = fields & ~occupied.any(axis=0) & ~mown
    if calendar.days < SEASON_DAYS or hectares[idle].sum() <= MOST_IDLE * hectares.sum():
        return
    what = (
        f"This plan neither grazes nor cuts {idle.sum()} of {counted(int(fields.sum()), 'field')}, "
        f"{hectares[idle].sum() / hectares.sum():.0%} of the land. It moves stock only when it must."
    )
    heading = "Much of the land is never grazed"
    mobs = occupied[:, fields].sum(axis=1)
    if mobs.any() and (longer := _longer_round(calendar, rules, fields, float(mobs[mobs > 0].mean()))):
        stay, rest = longer
        cure = f"Add a rule to graze each field for up to {counted(stay, 'day')}, then rest it for at least {rest}."
        rotation = RestAndStay(name="Graze in rotation", max_stay_days=stay, min_rest_days=rest)
        yield Query(heading, what, cure, "idle", "Graze more fields", adding(farm, rotation))
    else:
        cure = f"If you can spare {holding.name_locations(idle)}, close that land to stock, to let or put in a scheme."
        spare = SetAside(name="Spare land", locations=tuple(farm.locations[each].name for each in np.flatnonzero(idle)))
        yield Query(heading, what, cure, "idle", "Set it aside", adding(farm, spare))


def _longer_round(calendar: Calendar, rules: Rules, fields: Mask, mobs: float) -> tuple[int, int] | None:
    """Days of stay and rest that take the mobs round up to three fields in four. None if the rules ask as much."""
    windows = [rule for rule in rules.windows if rule.locations[fields].any()]
    rests = [rule.length for rule in rules.rests if rule.locations[fields].any()]
    if (resting := int(0.75 * fields.sum() / mobs) - 1) < 1:
        return None
    stay = min([max(round(min(35 / resting, 14) / calendar.step_days), 1), *(rule.most or 1 for rule in windows)])
    rest = max(min(resting * stay, min(calendar.days // 2, LONGEST_REST_DAYS) // calendar.step_days), 1)
    if windows and rest <= max(rests + [rule.length - rule.most for rule in windows]):
        return None
    return stay * calendar.step_days, rest * calendar.step_days


def _open_fields(farm: Farm, rules: Rules) -> Mask:
    """Those that some stock may enter at some time."""
    return np.asarray(farm.holding().select_locations(None, "field") & rules.allowed.any(axis=(0, 1)))


def _shut_for_silage(farm: Farm) -> Mask:
    holding = farm.holding()
    shut = np.zeros(len(farm.locations), dtype=bool)
    for policy in filter(makes_silage, farm.active_policies()):
        shut |= policy.places(holding)
    return shut


def wasted_grass(farm: Farm, budget: GrassBudget) -> Iterator[Query]:
    assert farm.grass
    feed, pasture, calendar = budget.feed(), budget.pasture, farm.calendar
    grown = float(pasture.growth.sum(axis=(1, 2)).mean())
    # Over several years, a wet one's surplus is no cure for a dry one's shortage.
    lost = (budget.lost * (budget.bought > 0)[:, None, None]).mean(axis=0)
    if lost.sum() <= MOST_LOST * grown or feed.bought_t <= MOST_BOUGHT * (feed.grazed_t + feed.fed_t):
        return
    bought, wasted = (farm.measures.say(each, "t", 0 if each >= 10 else 1) for each in (feed.bought_t, feed.lost_t))
    what = f"This plan buys {bought} of feed while {wasted} of grass goes to waste."
    query = partial(Query, "Grass is lost while feed is bought", what, topic="waste")
    mowable = np.array([each.mowable for each in farm.locations])
    # The steps from the first tenth of the loss to the last, a surplus being best cut as it appears.
    so_far = np.cumsum(lost @ mowable)
    surplus = (so_far > 0.1 * so_far[-1]) & (so_far - lost @ mowable < 0.9 * so_far[-1])
    closed = surplus & ~calendar.steps_touched(farm.grass.cutting)
    if lost[:, ~mowable].sum() > lost.sum() / 2:
        fields = ~mowable & (lost.sum(axis=0) > 0)
        cure = (
            f"Most of it is in fields that may not be mown. Let the plan cut {farm.holding().name_locations(fields)}."
        )
        yield query(cure=cure, button="Allow mowing there", mend=partial(_mowable, farm, fields))
    elif closed.sum() > surplus.sum() / 2:
        when, cutting = calendar.name_steps(closed), (*farm.grass.cutting, *dates_of(calendar, closed))
        edit = Edit(with_grass(farm, cutting=cutting), (f"The plan may now cut silage, {when}.",))
        yield query(cure=f"Let the plan cut silage, {when}.", button="Allow cutting", mend=lambda: edit)
    else:
        cure = "It may cut more, but has found no cut that pays. Check the price of feed and the hours for cutting."
        yield query(cure=cure, button="Check the prices", mend="Grass")


def _mowable(farm: Farm, fields: Mask) -> Edit:
    edit = change_locations(farm, {farm.locations[each].name: {"mowable": True} for each in np.flatnonzero(fields)})
    return Edit(edit.farm, (f"The plan may now cut {farm.holding().name_locations(fields)}.",))

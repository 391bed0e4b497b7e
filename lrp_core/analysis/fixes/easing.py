"""Gentler forms of one rule, from the least change to the most."""

import math
from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from lrp_core.basics.words import amount, counted
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar, Mask, runs
from lrp_core.policies import (
    FloatingClosure,
    HoursCap,
    Housing,
    Isolation,
    Limit,
    Nitrogen,
    Pair,
    Policy,
    RestAndStay,
    Rotation,
    SetAside,
    StockingCap,
)

GROWTH = (1.05, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4, 6)
MOST_EXTRA_HOUSING = 4


class Easing(NamedTuple):
    words: str
    """What to do, to be followed by the rule's name."""
    keys: dict[str, Any]


def easings(farm: Farm, policy: Policy, first: int, last: int) -> Iterator[Easing]:
    """`first` and `last` are the indexes of the steps at which the trouble begins."""
    calendar, holding = farm.calendar, farm.holding()
    match policy:
        case SetAside() if holding.select_locations(policy.locations).sum() > 1:
            yield from _reopened(farm, policy, first)
        case Rotation() if policy.max_grazed:
            for window in range(min(policy.window, calendar.steps) - 1, policy.max_grazed, -1):
                rest = calendar.name_length(window - policy.max_grazed)
                yield Easing(f"Shorten the rest to {rest}", {"window": window})
        case RestAndStay():
            yield from _shorter_rests_then_longer_stays(policy, calendar)
        case FloatingClosure() | Isolation():
            for days in _fewer_days(policy.days, calendar):
                yield Easing(f"Ask for {counted(days, 'day')}, not {policy.days},", {"days": days})
        case StockingCap():
            for cap in _larger(policy.units_per_ha):
                yield Easing(f"Allow {counted(cap, 'livestock unit')} a hectare", {"units_per_ha": cap})
        case HoursCap():
            for hours in _larger(policy.max_hours):
                yield Easing(f"Allow {counted(hours, 'hour')} of moving", {"max_hours": hours})
        case Nitrogen() if allowed := policy.allowed_kg(holding):
            kg = math.ceil(policy.kg_per_ha * policy.produced_kg(holding) / allowed)
            yield Easing(f"Allow {amount(kg)} kg a hectare", {"kg_per_ha": kg})
        case Limit() if policy.max and policy.min is None:
            for head in dict.fromkeys(map(math.ceil, _larger(policy.max))):
                yield Easing(f"Allow {head:,} head", {"max": head})
        case Housing() if policy.closed_otherwise and not policy.steps(holding)[first : last + 1].any():
            yield from _longer_housing(farm, policy, first, last)
        case Pair():
            pass  # It holds one range, so no dates can be taken out of its middle.
        case _ if "during" in type(policy).model_fields:
            yield from _fewer_dates(farm, policy, first)


def _reopened(farm: Farm, policy: SetAside, index: int) -> Iterator[Easing]:
    holding = farm.holding()
    shut = holding.select_locations(policy.locations)
    opened = np.zeros_like(shut)
    for place in [place for place in np.argsort(-capacities(farm)[index], kind="stable") if shut[place]][:-1]:
        opened[place] = True
        rest = [farm.locations[each].name for each in np.flatnonzero(shut & ~opened)]
        yield Easing(f"Open {holding.name_locations(opened)}", {"locations": rest})


def _shorter_rests_then_longer_stays(policy: RestAndStay, calendar: Calendar) -> Iterator[Easing]:
    for days in _fewer_days(policy.min_rest_days or 1, calendar):
        yield Easing(f"Shorten the rest to {counted(days, 'day')}", {"min_rest_days": days})
    for extra in (1, 2, 4) if policy.max_stay_days else ():
        days = (policy.stay(calendar) + extra) * calendar.step_days
        yield Easing(f"Allow stays of {counted(days, 'day')}", {"max_stay_days": days})


def _fewer_dates(farm: Farm, policy: Policy, first: int) -> Iterator[Easing]:
    """Lift the rule from where the trouble begins, for ever longer."""
    calendar, steps = farm.calendar, policy.steps(farm.holding())
    for end in range(first, calendar.steps):
        lifted = steps & (np.arange(calendar.steps) >= first) & (np.arange(calendar.steps) <= end)
        if steps[end] and (steps & ~lifted).any():
            yield Easing(
                f"Drop {calendar.name_steps(lifted)} from the dates", {"during": _dates(calendar, steps & ~lifted)}
            )


def _longer_housing(farm: Farm, policy: Housing, first: int, last: int) -> Iterator[Easing]:
    """Let the animals in when the trouble comes, and at last whenever the plan likes."""
    calendar, indexes = farm.calendar, np.arange(farm.calendar.steps)
    for end in range(last, min(last + MOST_EXTRA_HOUSING, calendar.steps)):
        added = (indexes >= first) & (indexes <= end)
        during = _dates(calendar, added | policy.steps(farm.holding()))
        yield Easing(f"Add {calendar.name_steps(added)} to the dates", {"during": during})
    yield Easing("Let animals be inside at other times too", {"closed_otherwise": False})


def _dates(calendar: Calendar, steps: Mask) -> list[tuple[date, date]]:
    return [(calendar.first_day(first), calendar.last_day(last)) for first, last in runs(steps)]


def _fewer_days(days: int, calendar: Calendar) -> range:
    return range((days - 1) // calendar.step_days * calendar.step_days, 0, -calendar.step_days)


def _larger(value: float) -> list[float]:
    """Round figures, as a person would choose them."""
    return sorted({larger for factor in GROWTH if (larger := float(f"{(value or 1) * factor:.2g}")) > value})

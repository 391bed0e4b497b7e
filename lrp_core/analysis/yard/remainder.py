"""What is left of a farm's calendar, as a farm of its own.

Its first step is the one that the farm is in now. Rules hold each group where it really stands for that step, so
no group is cut in two, and the fields in use count towards rotation. Earlier grazing becomes land that is shut,
and, with grass, the covers and the feed that the new farm begins with.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
from numpy.typing import NDArray

from lrp_core.analysis.yard.grass_left import feed_left, with_covers
from lrp_core.analysis.yard.owed_rest import owed_rest
from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.words import day_name
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.editing.redating import Redating
from lrp_core.farm.editing.references import NameChanges, follow_policies
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.holding.calendar import Calendar, Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.plan.plan import Plan
from lrp_core.policies import (
    Confine,
    FloatingClosure,
    Housing,
    Isolation,
    Limit,
    Linear,
    Nitrogen,
    Pair,
    Policy,
    Rotation,
    Separate,
    SetAside,
)
from lrp_core.policies.easing import dates_of
from lrp_core.policies.set_aside import makes_silage
from lrp_core.solver.problem import problem_of

Positions = Mapping[str, Mapping[str, int]]
"""Head by group, then location."""
Head = NDArray[np.int64]


def step_now(calendar: Calendar, today: date) -> int:
    """The index of the last step whose moves are behind us. Today's moves are still to be made."""
    now = calendar.index_of(today - timedelta(days=1))
    if not 0 <= now < calendar.steps - 1:
        what = f"{day_name(today, with_year=True)} leaves {'no past to keep' if now < 0 else 'no moving day to plan'}."
        last = day_name(calendar.first_day(calendar.steps - 1), with_year=True)
        raise InputError(Mistake("Today", what, f"Use a day after the calendar starts, up to {last}."))
    return now


def planned_positions(plan: Plan, now: int) -> dict[str, dict[str, int]]:
    positions: dict[str, dict[str, int]] = defaultdict(dict)
    for stay in plan.occupancy:
        if stay.step == now + 1 and stay.head:
            positions[stay.group][stay.location] = stay.head
    return dict(positions)


def head_with(farm: Farm, plan: Plan, now: int, positions: Positions) -> Head:
    """The plan's [group, step, location], with these groups where they really are at `now`."""
    holding = farm.holding()
    head = routes_of(holding, plan).head
    here = {name: group for name, group in holding.group_index.items() if holding.present[group, now]}
    for name, places in positions.items():
        for word, known in ((name, here), *((place, holding.location_index) for place in places)):
            if word not in known:
                raise InputError(Mistake(name, f'"{word}" is not on the farm today.', suggest(word, known)))
        count, placed = holding.counts[here[name]], sum(places.values())
        if placed != count or min(places.values()) < 0:
            what = f"{placed:,} head are placed, but the group has {count:,}."
            raise InputError(Mistake(name, what, "Say where each of them is."))
        head[here[name], now] = [places.get(location.name, 0) for location in farm.locations]
    return head


def remaining_farm(farm: Farm, head: Head, now: int, budget: GrassBudget | None = None) -> Farm:
    """The farm from `now` on. `head` is from `head_with`. A farm with grass needs the `budget` of its old plan."""
    holding = farm.holding()
    calendar = Calendar(
        start=farm.calendar.first_day(now), step_days=farm.calendar.step_days, steps=head.shape[1] - now
    )
    redating, staying = Redating(farm.calendar, calendar), holding.present[:, now:].sum(axis=1) > 0
    standing = head[staying, now]

    herd = [redating.group(group) for group, stays in zip(farm.herd, staying, strict=True) if stays]
    for number in np.flatnonzero(standing.any(axis=1)):
        whole = herd[number].keep_together and np.count_nonzero(standing[number]) == 1
        herd[number] = herd[number].model_copy(update={"start": None, "keep_together": bool(whole)})
    locations = [redating.location(location) for location in with_estimates_fixed(farm).locations]
    room, load = capacities(farm)[now:], holding.units @ head[:, now]
    for place in np.flatnonzero(load > room[0]):
        locations[place] = locations[place].model_copy(
            update={"capacity": (float(load[place]), *room[1:, place].tolist())}
        )

    grass = None
    if farm.grass:
        assert budget
        locations = with_covers(locations, budget, now)
        grass = redating.grass(farm.grass) | feed_left(budget, now)

    cut = budget.cuts if budget else None
    settled = [each for policy in farm.policies for each in _past_settled(policy, holding, head, cut, now)]
    followed, _ = follow_policies(settled, NameChanges("group", farm.herd, herd, {}), holding)
    left = replace(holding, calendar=calendar, locations=tuple(locations), herd=tuple(herd))
    policies = [
        each
        for policy in filter(None, map(redating.policy, followed))
        for each in _forgiving(policy, left, standing)
        # With no dates left, housing still keeps animals out, and a pair still says whose young they are.
        # A closure for silage that ends with the first step still has its cut to come.
        if isinstance(each, Housing | Pair | Isolation)
        or each.steps(left)[0 if grass and makes_silage(each) else 1 :].any()
    ]
    owed = owed_rest(problem_of(farm).rules, head.sum(axis=0) > 0, now)
    policies += [*_shut("Rest still owed", left, owed[now:]), *_standing(left, standing)]
    name = f"{farm.name.split(' (from ')[0][:160]} (from {day_name(calendar.first_day(1))})"
    return farm.replace(name=name, calendar=calendar, locations=locations, herd=herd, policies=policies, grass=grass)


def _past_settled(policy: Policy, holding: Holding, head: Head, cut: Mask | None, now: int) -> Iterator[Policy]:
    """Rules that look at the whole calendar at once, with the part that is past taken out."""
    if not policy.enabled:
        yield policy
    elif isinstance(policy, Nitrogen):
        # It rests on the year's herd, which has passed it, and not on where anyone stands.
        yield policy.model_copy(update={"enabled": False})
    elif isinstance(policy, FloatingClosure) and any(each.first <= now for each in policy.seasons(holding.calendar)):
        closed = policy.closed_land(holding, head.sum(axis=0) > 0, cut)
        yield from _shut(policy.label, holding, closed)
        closed[: now + 1] = False
        for shut in _shut(policy.label, holding, closed) if policy.no_cutting else ():
            for first, last in dates_of(holding.calendar, shut.steps(holding)):
                keys = {"locations": shut.locations, "during": ((first, last),), "days": (last - first).days + 1}
                yield policy.model_copy(update=keys)
    elif isinstance(policy, Linear):
        past = sum(
            term.weight
            * int(head[holding.group_index[term.group], term.step - 1, holding.location_index[term.location]])
            for term in policy.terms
            if term.step <= now + 1
        )
        bounds = {key: value - past for key in ("min", "max") if (value := getattr(policy, key)) is not None}
        if terms := tuple(term for term in policy.terms if term.step > now + 1):
            yield policy.model_copy(update=bounds | {"terms": terms})
    else:
        yield policy


def _forgiving(policy: Policy, holding: Holding, standing: Head) -> Iterator[Policy]:
    """A rule that the animals are breaking now holds only from the next moving day."""
    if not (policy.enabled and _is_broken_now(policy, holding, standing)):
        yield policy
        return
    coming, steps = np.arange(holding.calendar.steps) > 0, policy.steps(holding)
    during = dates_of(holding.calendar, steps & coming)
    match policy:
        case Housing():
            if during:
                yield policy.model_copy(update={"during": during, "closed_otherwise": False})
            inside = _names(holding.location_index, policy.places(holding))
            if policy.closed_otherwise and inside and (out := dates_of(holding.calendar, ~steps & coming)):
                yield SetAside(name=policy.label, groups=policy.groups, locations=inside, during=out)
        case Isolation():
            for group, spell in policy.spells(holding).items():
                others = _names(holding.group_index, ~holding.family(group))
                if others and (apart := dates_of(holding.calendar, spell & coming)):
                    keys = {"groups": others, "from": [holding.herd[group].name], "during": apart}
                    yield Separate.model_validate(keys | {"name": policy.label})
        case Rotation():  # One step can break it only where it allows no grazing at all.
            yield from _shut(policy.label, holding, np.outer(coming, policy.places(holding)))
        case SetAside(purpose="silage"):  # The fields that no stock have got into keep their crop.
            if untouched := _names(holding.location_index, policy.places(holding) & ~standing.any(axis=0)):
                now = dates_of(holding.calendar, ~coming)
                yield policy.model_copy(update={"locations": untouched, "during": now})
            if during:
                yield policy.model_copy(update={"during": during})
        case Pair():
            yield from (policy.model_copy(update={"during": (dates,)}) for dates in during)
        case _ if during:
            yield policy.model_copy(update={"during": during})


def _is_broken_now(policy: Policy, holding: Holding, standing: Head) -> bool:
    if isinstance(policy, Linear | FloatingClosure):
        return False  # What is left of these lies ahead.
    # Isolation looks up every arrival, so it needs the whole calendar; later steps are left empty.
    if not isinstance(policy, Isolation):
        holding = replace(holding, calendar=holding.calendar.model_copy(update={"steps": 1}))
    head = np.zeros(holding.shape, dtype=np.int64)
    head[:, 0] = standing
    return any(policy.faults(holding, Routes(head, np.empty((0, 5), dtype=np.int64))))


def _standing(holding: Holding, standing: Head) -> Iterator[Policy]:
    during = ((holding.calendar.start, holding.calendar.last_day(0)),)
    name, by_places = "Where they stood", defaultdict(list)
    for group, head in zip(holding.herd, standing, strict=True):
        if places := _names(holding.location_index, head > 0):
            by_places[places].append(group.name)
        for place in places if len(places) > 1 else ():
            there = int(head[holding.location_index[place]])
            yield Limit(name=name, groups=(group.name,), locations=(place,), during=during, min=there, max=there)
    for places, groups in by_places.items():
        yield Confine(name=name, groups=tuple(groups), locations=places, during=during)


def _shut(name: str, holding: Holding, shut: Mask) -> Iterator[SetAside]:
    """One rule for each set of fields that are shut on the same dates."""
    for steps in np.unique(shut, axis=1).T:
        if steps.any():
            places = _names(holding.location_index, (steps == shut.T).all(axis=1))
            yield SetAside(name=name, locations=places, during=dates_of(holding.calendar, steps))


def _names(index: Mapping[str, int], chosen: Mask) -> tuple[str, ...]:
    return tuple(name for name, position in index.items() if chosen[position])

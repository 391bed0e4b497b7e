"""A proof that there is no plan, in a farmer's words."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lrp_core.basics.words import amount, counted, listed
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.solver.infeasibility.counting import Shortfall, worst_shortage
from lrp_core.solver.problem import Problem

MOST_NAMED = 4


class Culprits(NamedTuple):
    """What a proof by the solver may rest on, besides its rules."""

    groups: Mask
    trips: bool
    mobs: bool
    room: bool
    sorting: bool


def name_span(holding: Holding, first: int, last: int) -> str:
    calendar = holding.calendar
    return f"From {calendar.name_step(first)} to {calendar.name_day(calendar.last_day(last))}"


def shortfall_sentences(holding: Holding, problem: Problem, shortfall: Shortfall) -> list[str]:
    explain = {
        "no room": _no_room,
        "no grazing": _no_grazing,
        "no field": _no_field,
        "no way": _no_way,
        "no place": _no_place,
        "no stay": _no_stay,
        "no mob": _no_mob,
        "parted mob": _parted_mob,
    }
    sentences = list(explain[shortfall.kind](holding, problem, shortfall))
    if shortfall.out_of_reach is not None and shortfall.out_of_reach.any():
        where = holding.name_locations(shortfall.out_of_reach)
        out_of_reach = f"They cannot use {where} then, as they could not be moved there and on again when they must."
        sentences.append(_cut_off(holding, problem, shortfall.out_of_reach) or out_of_reach)
    lacks_room = shortfall.kind in ("no room", "no grazing") and not too_few_fields(holding, problem, shortfall)
    worst = worst_shortage(problem) if lacks_room else None
    if worst and worst.need - worst.have > shortfall.need - shortfall.have + 0.5:
        day = holding.calendar.name_step(worst.first)
        sentences.append(f"It is worst from {day}, with {_units(worst.need - worst.have)} too many.")
    return sentences


def span_sentences(
    holding: Holding, problem: Problem, first: int, last: int, culprits: Culprits, rules: int
) -> Iterator[str]:
    steps, groups = slice(first, last + 1), culprits.groups
    places = np.asarray(problem.rules.allowed[groups, steps].any(axis=(0, 1)))
    everyone = groups.sum() > 1 and (groups == problem.present[:, steps].any(axis=1)).all()
    who = "the herd" if everyone else _with_units(holding, groups)
    keeping = {0: "", 1: " and keep the rule below", 2: " and keep both rules below"}.get(
        rules, f" and keep all {rules} rules below"
    )
    yield f"{name_span(holding, first, last)} there is no way to place {who}{keeping}."
    if culprits.room and (limited := places & ~unlimited(holding, problem)).any():
        need = ((problem.counts * problem.units * groups) @ problem.present[:, steps]).max()
        room = _room(holding, problem.rules.capacity[steps].max(axis=0), limited)
        others = "" if (limited == places).all() else " The other fields have no limit."
        yield f"They come to {_units(need)}, and {room}.{others}"
    if culprits.sorting and problem.sort_hours and np.isfinite(problem.rules.most_hours[steps]).any():
        yield f"Parting a mob takes {counted(problem.sort_hours, 'hour')}, which counts towards the hours of moving."
    if culprits.mobs and (mobs := problem.whole & groups).any():
        yield f"{_with_units(holding, mobs)} must {'each ' * int(mobs.sum() > 1)}stay in one mob."
    places[problem.starts[groups & (problem.starts >= 0)]] |= first == 0
    if culprits.trips and (barred := np.isinf(problem.hours) & places & places[:, None]).any():
        alone = (barred.sum(axis=0) == places.sum() - 1) | (barred.sum(axis=1) == places.sum() - 1)
        names = [location.name for location in holding.locations]
        trips = listed((f"from {names[a]} to {names[b]}" for a, b in np.argwhere(barred)), "or", MOST_NAMED)
        yield _cut_off(holding, problem, alone) or f"No trip is possible {trips}."


def unlimited(holding: Holding, problem: Problem) -> Mask:
    """With grass, a field holds any number unless its capacity is typed."""
    untyped = np.array([each.capacity is None for each in holding.locations])
    return untyped & (problem.pasture.is_field if problem.pasture else False)


def too_few_fields(holding: Holding, problem: Problem, shortfall: Shortfall) -> bool:
    """Each field in the rotation would hold the whole herd, so figures of livestock units would mislead."""
    places = shortfall.locations
    return shortfall.kind == "no grazing" and bool(places.any() and unlimited(holding, problem)[places].all())


def _no_room(holding: Holding, problem: Problem, shortfall: Shortfall) -> Iterator[str]:
    _, first, _, groups, locations, need, have, _ = shortfall
    verb = "has" if locations.sum() == 1 else "have"
    yield (
        f"From {holding.calendar.name_step(first)}, {_open_places(holding, locations)} {verb} room for "
        f"{_units(have)}, and {_need(holding, problem, groups, first)} {_number(need)}: "
        f"{_number(need - have)} too many."
    )


def _no_grazing(holding: Holding, problem: Problem, shortfall: Shortfall) -> Iterator[str]:
    _, first, last, groups, locations, need, have, _ = shortfall
    places = _open_places(holding, locations)
    resting = f"{places} must rest part of the time" if locations.sum() == 1 else f"{places} must take turns to rest"
    if too_few_fields(holding, problem, shortfall):
        who = holding.name_groups(groups)
        yield f"{name_span(holding, first, last)}, {resting}, so at times no field is open to {who}."
        return
    yield (
        f"{name_span(holding, first, last)}, {resting}, so the farm carries only {_units(have)} on average, "
        f"and {_need(holding, problem, groups, first)} {_number(need)}: {_number(need - have)} too many."
    )


def _no_field(holding: Holding, problem: Problem, shortfall: Shortfall) -> Iterator[str]:
    _, first, last, groups, locations, need, have, _ = shortfall
    who, length = _with_units(holding, groups), holding.calendar.name_length
    own = "a field each, as they must be apart, which is" if groups.sum() > 1 else "a field, which is"
    yield (
        f"{name_span(holding, first, last)}, {who} need {own} {length(int(need))} of grazing. Between their rests, "
        f"{_open_places(holding, locations)} can give only {length(int(have))}."
    )
    smallest = (problem.counts * problem.units)[groups].min()
    too_small = int((problem.rules.capacity[first : last + 1] < smallest).all(axis=0).sum())
    if problem.whole[groups].all() and too_small:
        yield f"They may not be split, so {counted(too_small, 'other place')} cannot hold them then."


def _no_way(holding: Holding, problem: Problem, shortfall: Shortfall) -> Iterator[str]:
    index, origins = shortfall.first, shortfall.locations
    targets = np.asarray(problem.rules.allowed[shortfall.groups, index].any(axis=0))
    quickest = problem.hours[np.ix_(origins, targets & ~origins)].min(initial=np.inf)
    if problem.rules.closed[index]:
        why = "no move may be made that day"
    elif problem.rules.most_hours[index] < quickest < np.inf:
        why = f"the shortest trip takes {counted(quickest, 'hour')}, which is more than is allowed"
    else:
        why = "no such trip is possible"
    everyone = shortfall.groups.sum() > 1 and (shortfall.groups == problem.present[:, index]).all()
    who = "the herd" if everyone else holding.name_groups(shortfall.groups)
    origin = f" from {holding.name_locations(origins, 'or')}" if origins.sum() <= MOST_NAMED else ""
    target = _open_places(holding, targets, "or")
    yield f"On {holding.calendar.name_step(index)}, {who} must move{origin} to {target}, but {why}."
    if cut_off := _cut_off(holding, problem, targets) or _cut_off(holding, problem, origins):
        yield cut_off


def _no_stay(holding: Holding, problem: Problem, shortfall: Shortfall) -> Iterator[str]:
    _, first, last, groups, locations, need, have, _ = shortfall
    stay = f"{name_span(holding, first, last)} each animal must stay in one place, as none may be moved."
    length = holding.calendar.name_length(last - first + 1)
    if locations.any():
        yield (
            f"{stay} For those {length} there is room for only {_units(have)}, in {_open_places(holding, locations)}, "
            f"and {_need(holding, problem, groups, first)} {_number(need)}."
        )
    else:
        yield f"{stay} No place may be used for those {length} on end."


def _no_mob(holding: Holding, problem: Problem, shortfall: Shortfall) -> Iterator[str]:
    _, first, _, groups, locations, need, have, _ = shortfall
    mob = f"From {holding.calendar.name_step(first)}, {holding.name_groups(groups)} must run as one mob"
    if locations.any():
        largest = holding.locations[int(np.where(locations, problem.rules.capacity[first], -1).argmax())].name
        yield (
            f"{mob} of {_units(need)}. The largest place open to them all, {largest}, has room for "
            f"{_number(have)}: {_number(need - have)} too many."
        )
    else:
        yield f"{mob}, but no field or building is open to them all."


def _parted_mob(holding: Holding, problem: Problem, shortfall: Shortfall) -> Iterator[str]:
    index, mob = shortfall.first, shortfall.groups
    sides = ((mob & one, mob & other) for one, other, steps in problem.rules.conflicts if steps[index])
    one, other = next(map(holding.name_groups, pair) for pair in sides if pair[0].any() and pair[1].any())
    yield (
        f"From {holding.calendar.name_step(index)}, {holding.name_groups(mob)} must run as one mob, "
        f"but {one} must also be kept apart from {other}."
    )


def _no_place(holding: Holding, problem: Problem, shortfall: Shortfall) -> Iterator[str]:
    when = f"From {holding.calendar.name_step(shortfall.first)},"
    if (mobs := shortfall.groups & problem.whole).any():
        yield f"{when} no place open to {_with_units(holding, mobs)} can hold them, and they must stay in one mob."
    else:
        who = holding.name_groups(shortfall.groups)
        yield f"{when} {who} have nowhere to stand: every field and building is closed to them, or too small."


def _cut_off(holding: Holding, problem: Problem, places: Mask) -> str:
    """A sentence if no trip leads in to these places from the rest of the farm, or none leads out."""
    if not places.any() or places.all():
        return ""
    barred = np.isinf(problem.hours)
    no_way_in, no_way_out = barred[np.ix_(~places, places)].all(), barred[np.ix_(places, ~places)].all()
    if not (no_way_in or no_way_out):
        return ""
    way = " or ".join(word for word, holds in (("to", no_way_in), ("from", no_way_out)) if holds)
    verb, them = ("is", "it") if places.sum() == 1 else ("are", "them")
    return f"{holding.name_locations(places)} {verb} cut off: no trip {way} {them} is possible."


def _open_places(holding: Holding, places: Mask, joiner: str = "and") -> str:
    if places.sum() <= MOST_NAMED:
        return holding.name_locations(places, joiner) or "the places within reach"
    kinds = {holding.locations[place].kind for place in np.flatnonzero(places)}
    return f"the {places.sum()} open {listed(f'{kind}s' for kind in sorted(kinds, reverse=True))}"


def _room(holding: Holding, capacity: np.ndarray, places: Mask) -> str:
    if places.sum() <= MOST_NAMED:
        rooms = (f"{_number(capacity[place])} in {holding.locations[place].name}" for place in np.flatnonzero(places))
        return f"there is room for {listed(rooms)}"
    sizes = " to ".join(dict.fromkeys(map(_number, (capacity[places].min(), capacity[places].max()))))
    return f"{_open_places(holding, places)} have room for {sizes} each"


def _need(holding: Holding, problem: Problem, groups: Mask, index: int) -> str:
    everyone = groups.sum() > 1 and (groups >= problem.present[:, index]).all()
    return "the herd is" if everyone else f"{holding.name_groups(groups)} come to"


def _with_units(holding: Holding, groups: Mask) -> str:
    herd = (holding.herd[group] for group in np.flatnonzero(groups))
    return listed(f"{group.name} ({counted(round(group.count * group.units, 2), 'unit')})" for group in herd)


def _number(units: float) -> str:
    return amount(round(units, 1) or units)


def _units(units: float) -> str:
    return f"{_number(units)} livestock unit{'' if units == 1 else 's'}"

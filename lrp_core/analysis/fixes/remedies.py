"""Changes that might give an impossible farm a plan. `FixSearch` finds out which of them do."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from lrp_core.basics.words import counted, listed
from lrp_core.estimates.capacities import MOST_UNITS, capacities
from lrp_core.farm.editing.resizing import head_of, smallest_herd, with_herd_size
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.policies.easing import FACTORS, Trouble
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.infeasibility.reasons import Diagnosis, policies_at
from lrp_core.solver.problem import Problem, problem_of

MOST_RULES = 4
MOST_CANDIDATES = 400


class Candidate(NamedTuple):
    words: str
    farm: Farm


Remedy = list[Callable[[], Candidate]]
"""One kind of change, from the mildest to the strongest. Each is made only if it is to be tried."""


def remedies(farm: Farm, diagnosis: Diagnosis) -> list[Remedy]:
    problem = problem_of(farm, policies_at(farm, diagnosis.policies))
    steps, shortfall = slice(diagnosis.first, diagnosis.last + 1), first_shortfall(problem)
    groups = shortfall.groups if shortfall else np.asarray(problem.present[:, steps].any(axis=1))
    places = np.asarray(problem.rules.allowed[groups, steps].any(axis=(0, 1)))
    if shortfall and shortfall.kind == "no place":
        places = ~places
    elif shortfall and shortfall.kind == "no mob":
        places = shortfall.locations
    found = [_new_trips(farm, problem, diagnosis), _split_mobs(farm, problem.whole & groups)]
    found += [list(_eased_then_off(farm, position, diagnosis)) for position in diagnosis.policies[-MOST_RULES:]]
    if not (shortfall and shortfall.kind in ("no way", "no stay", "no mob", "parted mob") and not shortfall.have):
        found.append(_fewer_head(farm, groups, everyone=bool((groups >= problem.present[:, diagnosis.first]).all())))
        found.append([] if problem.rules.broken else _more_room(farm, places, problem, diagnosis.first))
    return [remedy for remedy in found if remedy]


def _eased_then_off(farm: Farm, position: int, diagnosis: Diagnosis) -> Iterator[Callable[[], Candidate]]:
    def changed(words: str, keys: dict[str, Any]) -> Candidate:
        policies: list[Any] = list(farm.policies)
        policies[position] = dict(policy) | keys
        return Candidate(words, farm.replace(policies=policies))

    policy = farm.policies[position]
    trouble = Trouble(diagnosis.first, diagnosis.last, capacities(farm)[diagnosis.first])
    for words, keys in policy.easings(farm.holding(), trouble):
        yield partial(changed, f'{words} in the rule "{policy.label}"', keys)
    yield partial(changed, f'Turn off the rule "{policy.label}"', {"enabled": False})


def _fewer_head(farm: Farm, groups: Mask, everyone: bool) -> Remedy:
    def changed(head: int) -> Candidate:
        smaller = with_herd_size(farm, head, names)
        reductions = (
            f"{old.name} from {old.count:,} to {new.count:,}"
            for old, new in zip(farm.herd, smaller.herd, strict=True)
            if new.count < old.count
        )
        return Candidate(f"Keep {head_of(farm) - head:,} fewer head: {listed(reductions)}", smaller)

    names = None if everyone else [farm.herd[group].name for group in np.flatnonzero(groups)]
    sizes = range(head_of(farm) - 1, smallest_herd(farm, names) - 1, -1)
    return [partial(changed, head) for head in sizes[:: len(sizes) // MOST_CANDIDATES + 1]]


def _more_room(farm: Farm, places: Mask, problem: Problem, index: int) -> Remedy:
    """The largest building, or the largest of a few fields; else every field, as bought-in feed would."""

    def changed(words: str, chosen: list[int], factor: float, extra: float) -> Candidate:
        locations: list[Any] = list(farm.locations)
        for place in chosen:
            by_step = np.minimum(capacity[:, place] * factor + extra, MOST_UNITS).round(2).tolist()
            locations[place] = dict(locations[place]) | {"capacity": by_step if len(set(by_step)) > 1 else by_step[0]}
        return Candidate(words, farm.replace(locations=locations))

    capacity = capacities(farm)
    limited, is_field = np.isfinite(capacity).all(axis=0), farm.holding().select_locations(None, "field")
    places, fields = places & limited, places & limited & is_field
    if not places.any():
        return []
    if fields.sum() > 2 and (fields == places).all():
        which = "every field" if limited.all() else "every field that has one"
        words = f"Raise the capacity of {which} by {{:.0%}}, with extra feed or more grass"
        every_field = np.flatnonzero(is_field & limited).tolist()
        return [partial(changed, words.format(factor - 1), every_field, factor, 0) for factor in FACTORS[:7]]
    buildings = places & ~fields
    place = int(np.where(buildings if buildings.any() else places, capacity[index], -1).argmax())
    extras = range(1, math.ceil(problem.counts @ problem.units) + 1)
    name = farm.locations[place].name
    return [
        partial(changed, f"Make room for {counted(extra, 'more livestock unit')} in {name}", [place], 1, extra)
        for extra in extras[:: len(extras) // MOST_CANDIDATES + 1]
    ]


def _split_mobs(farm: Farm, mobs: Mask) -> Remedy:
    def changed(chosen: Mask) -> Candidate:
        herd = [
            dict(group) | {"keep_together": False} if split else group
            for group, split in zip(farm.herd, chosen, strict=True)
        ]
        return Candidate(f"Let {holding.name_groups(chosen)} be split between places", farm.replace(herd=herd))

    holding = farm.holding()
    sizes = holding.counts * holding.units
    return [partial(changed, mobs & (sizes >= size)) for size in np.unique(sizes[mobs])[::-1]]


def _new_trips(farm: Farm, problem: Problem, diagnosis: Diagnosis) -> Remedy:
    """Open up the places with the most impossible trips, at the hours of the farm's longest trip."""

    def changed(chosen: Mask) -> Candidate:
        names = {farm.locations[place].name for place in np.flatnonzero(chosen)}
        work = {
            a: {b: longest if hours is None and names & {a, b} else hours for b, hours in row.items()}
            for a, row in farm.work.items()
        }
        where = farm.holding().name_locations(chosen)
        return Candidate(
            f"Make a way to and from {where}, taking {counted(longest, 'hour')} a trip", farm.replace(work=work)
        )

    barred = np.isinf(problem.hours)
    if not (barred.any() and any("trip" in sentence for sentence in diagnosis.sentences)):
        return []
    longest = round(float(problem.hours[~barred].max()), 1) or 1.0
    times = barred.sum(axis=0) + barred.sum(axis=1)
    rank = np.argsort(np.argsort(-times, kind="stable"))
    return [partial(changed, rank <= each) for each in range(np.count_nonzero(times))]

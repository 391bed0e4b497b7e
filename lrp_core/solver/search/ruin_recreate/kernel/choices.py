"""The locations worth weighing for a bundle at each step, and what standing in each would cost."""

import math

from lrp_core.solver.search.chance import uniform
from lrp_core.solver.search.jit import NOWHERE, Array, inlined, kernel
from lrp_core.solver.search.ruin_recreate.kernel.arrays import (
    CENTRE,
    FIRST,
    HIGH,
    LAST,
    LOW,
    MAX_LINKS,
    Herd,
    Land,
    Ledger,
    Patterns,
    Scratch,
    Tallies,
)
from lrp_core.solver.search.ruin_recreate.kernel.bundles import admits, count_groups, is_on_farm
from lrp_core.solver.search.ruin_recreate.kernel.ledger import (
    excess_penalty,
    foes_met,
    is_barred,
    tally_excess,
    trip_work,
)
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS
from lrp_core.solver.search.ruin_recreate.kernel.patterns import added_strain


@inlined
def trip_cost(land: Land, ledger: Ledger, penalty_rate: float, step: int, origin: int, destination: int) -> float:
    """Staying is free, and so is a trip that others already make."""
    if origin == destination or ledger.trips[step, origin, destination]:
        return 0.0
    if is_barred(land, step, origin, destination):
        return penalty_rate * PARAMS.forbidden_weight * ledger.weight[step, destination]
    cost = trip_work(land, step, origin, destination)
    if land.most_hours[step] < math.inf:
        over, grain = ledger.moving[step] - land.most_hours[step], land.typical_trip
        added = excess_penalty(over + land.hours[origin, destination], grain) - excess_penalty(over, grain)
        cost += penalty_rate * ledger.hours_weight[step] * added
    return cost


@kernel
def list_choices(
    herd: Herd,
    land: Land,
    patterns: Patterns,
    tallies: Tallies,
    ledger: Ledger,
    scratch: Scratch,
    job: Array,
    share: float,
    penalty_rate: float,
    noise: float,
) -> None:
    """Fill `choices`, `stand_cost` and `strain` for `share` of a lifted bundle."""
    groups, links, offered = scratch.groups, scratch.links, scratch.offered
    group_count, link_count = count_groups(herd, scratch, job), _list_links(herd, ledger.where, scratch, job)
    nearest, leader = land.nearest[job[CENTRE]], scratch.members[job[LOW]]
    wanted = PARAMS.reroute_choices - PARAMS.infeasible_choices if land.rerouting else PARAMS.feasible_choices
    if land.rerouting:
        strength = PARAMS.reroute_bias * land.typical_trip * uniform(scratch.random)
        for place in range(len(nearest)):
            scratch.bias[place] = strength * uniform(scratch.random)
    for step in range(job[FIRST], job[LAST] + 1):
        head, units = 0.0, 0.0
        for row in range(group_count):
            if is_on_farm(herd, groups[row, 0], step):
                head += share * groups[row, 1]
                units += share * groups[row, 1] * herd.units[groups[row, 0]]
        count, sound = 0, 0
        known = min(link_count, PARAMS.linked_choices) + 1
        for rank in range(-known, len(nearest)):
            if rank >= 0:
                place = int(nearest[rank])
            else:
                place = int(ledger.kept[leader, step] if rank == -1 else links[-rank - 2, 1])
            if place == NOWHERE or offered[place] or not admits(herd, land, groups, group_count, step, place):
                continue
            over = ledger.load[step, place] - land.capacity[step, place]
            penalty = excess_penalty(over + units, land.grain) - excess_penalty(over, land.grain)
            cost, strain = head * land.care[place], 0.0
            if ledger.crowd[step, place]:
                for row in range(group_count):
                    if is_on_farm(herd, groups[row, 0], step) and not ledger.head[step, place, groups[row, 0]]:
                        penalty += foes_met(herd, ledger.head, groups[row, 0], step, place)
            else:
                cost += land.visit[place]
                if patterns.reach[place]:
                    strain = added_strain(patterns, step, place)[0]
            penalty = penalty * ledger.weight[step, place] + strain
            if len(tallies.low):
                penalty += _tally_change(herd, land, tallies, groups, group_count, share, step, place)
            # Leave room in the list for sound places that lie further off.
            if penalty > 0 and rank >= 0 and count - sound >= PARAMS.infeasible_choices:
                continue
            for link in range(link_count):
                if links[link, 0] == step:
                    if links[link, 2] < 0:
                        cost += trip_cost(land, ledger, penalty_rate, step, links[link, 1], place)
                    else:
                        cost += trip_cost(land, ledger, penalty_rate, step + 1, place, links[link, 1])
            scratch.choices[step, count], scratch.strain[step, count] = place, strain
            cost += scratch.bias[place] if land.rerouting else noise * uniform(scratch.random)
            scratch.stand_cost[step, count] = cost + penalty_rate * penalty
            offered[place] = True
            count += 1
            sound += int(penalty <= 0)
            if sound == wanted or count == wanted + PARAMS.infeasible_choices:
                break
        scratch.choice_count[step] = count
        for choice in range(count):
            offered[scratch.choices[step, choice]] = False


@inlined
def _list_links(herd: Herd, where: Array, scratch: Scratch, job: Array) -> int:
    links, count = scratch.links, 0
    for position in range(job[LOW], job[HIGH]):
        atom = scratch.members[position]
        group = herd.group[atom]
        begin, end = max(job[FIRST], herd.first[group]), min(job[LAST], herd.last[group])
        for step, direction in ((begin, -1), (end, 1)):
            place = where[atom, step + direction]
            if begin > end or place == NOWHERE:
                continue
            link = 0
            while link < count and not (
                links[link, 0] == step and links[link, 1] == place and links[link, 2] == direction
            ):
                link += 1
            if link == count and count < MAX_LINKS:
                links[count, 0], links[count, 1], links[count, 2] = step, place, direction
                count += 1
    return count


@inlined
def _tally_change(
    herd: Herd, land: Land, tallies: Tallies, groups: Array, count: int, share: float, step: int, place: int
) -> float:
    change = 0.0
    for settling in (False, True):
        for row in range(count):
            if not is_on_farm(herd, groups[row, 0], step):
                continue
            cell = (groups[row, 0] * land.allowed.shape[1] + step) * land.allowed.shape[2] + place
            for term in range(tallies.terms_from[cell], tallies.terms_from[cell + 1]):
                rule = tallies.rule[term]
                if not settling:
                    tallies.pending[rule] += share * groups[row, 1] * tallies.factor[term]
                    continue
                total, grain = tallies.total[rule], tallies.grain[rule]
                after = excess_penalty(tally_excess(tallies, rule, total + tallies.pending[rule]), grain)
                change += tallies.weight[rule] * (after - excess_penalty(tally_excess(tallies, rule, total), grain))
                tallies.pending[rule] = 0.0
    return change

"""One round: lift a few nearby bundles, put each back, and keep the result as simulated annealing would."""

import math

from lrp_core.solver.search.chance import below, uniform
from lrp_core.solver.search.jit import NOWHERE, Array, inlined, kernel
from lrp_core.solver.search.ruin_recreate.kernel.arrays import (
    BEST,
    BROKEN,
    CENTRE,
    EFFORT,
    FIRST,
    FOCUS_COUNT,
    HIGH,
    LAST,
    LOW,
    MAX_FOCUS,
    MAX_JOBS,
    PENALTY,
    WORK,
    Herd,
    Land,
    Ledger,
    Patterns,
    Scratch,
    Tallies,
)
from lrp_core.solver.search.ruin_recreate.kernel.bundles import count_groups, gather, is_on_farm, take_part
from lrp_core.solver.search.ruin_recreate.kernel.choices import list_choices
from lrp_core.solver.search.ruin_recreate.kernel.ledger import post
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS
from lrp_core.solver.search.ruin_recreate.kernel.review import review
from lrp_core.solver.search.ruin_recreate.kernel.ways import cheapest_way


@kernel
def run_rounds(
    herd: Herd,
    land: Land,
    patterns: Patterns,
    tallies: Tallies,
    ledger: Ledger,
    scratch: Scratch,
    rounds: int,
    temperature: float,
    penalty_rate: float,
    rise: float,
) -> None:
    """Review the plan, then run some rounds. With `rounds` at 0, enter the plan in an empty ledger instead."""
    totals, jobs = ledger.totals, scratch.jobs
    if rounds == 0:
        for atom in range(len(herd.group)):
            scratch.members[atom] = atom
        post(herd, land, patterns, tallies, ledger, scratch.members[: len(herd.group)], 1, len(land.closed) - 2, 1)
        _record_best(ledger)
    review(herd, land, patterns, tallies, ledger, scratch, rise)
    for _ in range(rounds):
        # Weights change between calls, so only differences in penalty mean anything.
        totals[PENALTY] = 0.0
        ceiling = totals[WORK] - temperature * math.log(uniform(scratch.random))
        count = _lift(herd, land, patterns, tallies, ledger, scratch)
        done = 0
        while done < count and (
            done == 0 or totals[WORK] + penalty_rate * totals[PENALTY] <= ceiling or len(tallies.low)
        ):
            _swap_rows(jobs, done, done + below(scratch.random, count - done))
            count = _put_back(herd, land, patterns, tallies, ledger, scratch, done, count, temperature, penalty_rate)
            done += 1
        if done == count and totals[WORK] + penalty_rate * totals[PENALTY] <= ceiling:
            for number in range(count):
                _copy_job(scratch, jobs[number], ledger.where, ledger.kept)
            _record_best(ledger)
            continue
        for number in range(done):
            _post_job(herd, land, patterns, tallies, ledger, scratch, jobs[number], -1)
        for number in range(count):
            _copy_job(scratch, jobs[number], ledger.kept, ledger.where)
            _post_job(herd, land, patterns, tallies, ledger, scratch, jobs[number], 1)


@inlined
def _record_best(ledger: Ledger) -> None:
    if ledger.totals[BROKEN] == 0 and ledger.totals[WORK] < ledger.totals[BEST] - 1e-7:
        ledger.totals[BEST] = ledger.totals[WORK]
        for atom in range(ledger.where.shape[0]):
            for step in range(ledger.where.shape[1]):
                ledger.best[atom, step] = ledger.where[atom, step]


@inlined
def _count_effort(herd: Herd, land: Land, patterns: Patterns, ledger: Ledger, scratch: Scratch, job: Array) -> None:
    width = PARAMS.reroute_beam_width / PARAMS.beam_width if land.rerouting else 1.0
    a_choice = PARAMS.effort_a_choice + PARAMS.effort_a_group * count_groups(herd, scratch, job)
    effort = PARAMS.effort_an_atom * len(herd.group)
    for step in range(job[FIRST], job[LAST] + 1):
        beam = width * (PARAMS.effort_a_label * width + PARAMS.effort_a_rest_step * patterns.reach[scratch.way[step]])
        effort += scratch.choice_count[step] * (a_choice + beam)
        effort += PARAMS.effort_a_member * (job[HIGH] - job[LOW])
    ledger.totals[EFFORT] += effort


@inlined
def _swap_rows(jobs: Array, one: int, other: int) -> None:
    for entry in range(jobs.shape[1]):
        jobs[one, entry], jobs[other, entry] = jobs[other, entry], jobs[one, entry]


@inlined
def _copy_job(scratch: Scratch, job: Array, source: Array, target: Array) -> None:
    for position in range(job[LOW], job[HIGH]):
        atom = scratch.members[position]
        for step in range(job[FIRST], job[LAST] + 1):
            target[atom, step] = source[atom, step]


@inlined
def _post_job(
    herd: Herd,
    land: Land,
    patterns: Patterns,
    tallies: Tallies,
    ledger: Ledger,
    scratch: Scratch,
    job: Array,
    sign: int,
) -> None:
    post(herd, land, patterns, tallies, ledger, scratch.members[job[LOW] : job[HIGH]], job[FIRST], job[LAST], sign)


@kernel
def _lift(herd: Herd, land: Land, patterns: Patterns, tallies: Tallies, ledger: Ledger, scratch: Scratch) -> int:
    """Lift some bundles and return how many jobs that made."""
    random, jobs, where = scratch.random, scratch.jobs, ledger.where
    begin, end = scratch.season[0], scratch.season[1]
    seed, step, centre = _first_seed(herd, ledger, scratch)
    length = 1 + int(uniform(random) ** PARAMS.span_skew * land.longest_span)
    first = max(step - below(random, length), min(begin, step))
    last = min(first + length - 1, max(end, step))
    if land.rerouting:
        first, last = min(begin, step), max(end, step)
    elif uniform(random) < PARAMS.whole_stay_chance:
        # Take in whole stays, so that a shed can be changed for a whole winter.
        while first > begin and where[seed, first - 1] == where[seed, first]:
            first -= 1
        while last < end and where[seed, last + 1] == where[seed, last]:
            last += 1
    count, used = 0, 0
    for number in range(1 + int(uniform(random) * uniform(random) ** PARAMS.lifted_skew * PARAMS.max_lifted)):
        job = jobs[count]
        job[LOW], job[FIRST], job[LAST] = used, first, last
        if number > 0:
            if not land.rerouting and uniform(random) < PARAMS.shift_chance:
                shift = below(random, 2 * land.longest_span) - land.longest_span
                job[FIRST], job[LAST] = min(max(first + shift, begin), end), min(max(last + shift, begin), end)
            step = job[FIRST] + below(random, job[LAST] - job[FIRST] + 1)
            seed = _atom_at(herd, where, random, step, _occupied_near(land, ledger, random, step, centre, NOWHERE))
            if seed < 0:
                continue
        here = int(where[seed, step])
        merging = uniform(random) < PARAMS.merge_chance
        also = _occupied_near(land, ledger, random, step, here, here) if merging else NOWHERE
        job[CENTRE] = centre if number == 0 or uniform(random) < PARAMS.shared_centre_chance else here
        if uniform(random) < PARAMS.random_centre_chance:
            job[CENTRE] = below(random, len(land.care))
        if gather(herd, land, where, scratch, job, seed, step, also):
            _post_job(herd, land, patterns, tallies, ledger, scratch, job, -1)
            count, used = count + 1, job[HIGH]
    return count


@inlined
def _first_seed(herd: Herd, ledger: Ledger, scratch: Scratch) -> tuple[int, int, int]:
    """An atom, a step at which it is on the farm, and a location to look round."""
    random, flagged = scratch.random, min(int(ledger.totals[FOCUS_COUNT]), MAX_FOCUS)
    group, step, place = -1, 0, NOWHERE
    chance = PARAMS.focus_chance + PARAMS.focus_chance_a_breach * min(flagged, PARAMS.focus_max_breaches)
    if ledger.totals[BROKEN] and flagged and uniform(random) < chance:
        row = ledger.focus[below(random, flagged)]
        step, place, group = row[0], row[1], row[2]
        if group < 0 or (ledger.crowd[step, place] and uniform(random) < PARAMS.occupant_chance):
            atom = _atom_at(herd, ledger.where, random, step, place)
            if atom >= 0:
                return atom, step, place
    if group < 0 or not is_on_farm(herd, group, step):
        group, place = below(random, len(herd.units)), NOWHERE
        first = min(max(herd.first[group], scratch.season[0]), herd.last[group])
        last = max(min(herd.last[group], scratch.season[1]), first)
        step = first + below(random, last - first + 1)
    atom = herd.atoms_from[group] + below(random, herd.atoms_from[group + 1] - herd.atoms_from[group])
    return atom, step, int(ledger.where[atom, step]) if place == NOWHERE else place


@inlined
def _occupied_near(land: Land, ledger: Ledger, random: Array, step: int, centre: int, but: int) -> int:
    found = NOWHERE
    for rank in range(len(land.care)):
        place = int(land.nearest[centre, rank])
        if ledger.crowd[step, place] and place != but:
            found = place
            if uniform(random) < PARAMS.nearest_chance:
                break
    return found


@inlined
def _atom_at(herd: Herd, where: Array, random: Array, step: int, place: int) -> int:
    atoms = len(herd.group)
    atom = herd.atoms_from[below(random, len(herd.units))]
    for _ in range(0 if place == NOWHERE else atoms):
        if where[atom, step] == place and herd.first[herd.group[atom]] <= step:
            return atom
        atom = atom + 1 if atom + 1 < atoms else 0
    return -1


@kernel
def _put_back(
    herd: Herd,
    land: Land,
    patterns: Patterns,
    tallies: Tallies,
    ledger: Ledger,
    scratch: Scratch,
    number: int,
    count: int,
    temperature: float,
    penalty_rate: float,
) -> int:
    """Send a job along its cheapest way, or only part of it, with the rest as a new job. Returns the job count."""
    random, job, way = scratch.random, scratch.jobs[number], scratch.way
    divisible = not land.rerouting and job[HIGH] - job[LOW] > 1 and count < MAX_JOBS
    splitting = divisible and uniform(random) < PARAMS.split_chance
    share = PARAMS.least_split_share + PARAMS.split_share_spread * uniform(random) if splitting else 1.0
    cooled = uniform(random) < PARAMS.cooled_noise_chance
    noise = (PARAMS.noise_temperatures * temperature if cooled else land.typical_trip) * uniform(random)
    list_choices(herd, land, patterns, tallies, ledger, scratch, job, share, penalty_rate, noise)
    cheapest_way(land, patterns, ledger, scratch, job[FIRST], job[LAST], penalty_rate)
    _count_effort(herd, land, patterns, ledger, scratch, job)
    if splitting:
        room, ceiling = scratch.cost_to_go[:, 0], math.inf
        if uniform(random) < PARAMS.exact_split_chance:
            ceiling = 0.0
            for row in range(count_groups(herd, scratch, job)):
                ceiling += share * scratch.groups[row, 1] * herd.units[scratch.groups[row, 0]]
        for step in range(job[FIRST], job[LAST] + 1):
            room[step] = min(land.capacity[step, way[step]] - ledger.load[step, way[step]], ceiling)
        middle = take_part(herd, scratch, job, room)
        if middle < job[HIGH]:
            for entry in range(len(job)):
                scratch.jobs[count, entry] = job[entry]
            scratch.jobs[count, LOW] = job[HIGH] = middle
            count += 1
    for position in range(job[LOW], job[HIGH]):
        atom = scratch.members[position]
        group = herd.group[atom]
        for step in range(max(job[FIRST], herd.first[group]), min(job[LAST], herd.last[group]) + 1):
            ledger.where[atom, step] = way[step]
    _post_job(herd, land, patterns, tallies, ledger, scratch, job, 1)
    return count

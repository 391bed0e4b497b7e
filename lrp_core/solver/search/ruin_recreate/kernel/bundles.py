"""Choose the atoms that travel as one bundle, and the steps over which they can."""

from lrp_core.solver.search.chance import below, uniform
from lrp_core.solver.search.jit import NOWHERE, Array, inlined, kernel
from lrp_core.solver.search.ruin_recreate.kernel.arrays import FIRST, HIGH, LAST, LOW, Herd, Land, Scratch
from lrp_core.solver.search.ruin_recreate.kernel.ledger import same_way
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS

_EVERYONE, _SAME_WAY, _SAME_GROUP, _ALONE = range(4)


@kernel
def gather(herd: Herd, land: Land, where: Array, scratch: Scratch, job: Array, seed: int, step: int, also: int) -> bool:
    """Fill a job with a seed atom and some that stand with it, or at location `also`; shorten it to suit them."""
    draw = 0.0 if land.rerouting else uniform(scratch.random)
    everyone, way, group = PARAMS.company_chances
    company = _EVERYONE if draw < everyone else _SAME_WAY if draw < way else _SAME_GROUP if draw < group else _ALONE
    marked, members, found = scratch.marked, scratch.members, 0
    for atom in range(len(herd.group)):
        place = where[atom, step]
        if place == NOWHERE or (place != also and place != where[seed, step]) or step < herd.first[herd.group[atom]]:
            continue
        if (
            place == also
            or company == _EVERYONE
            or atom == seed
            or (company == _SAME_GROUP and herd.group[atom] == herd.group[seed])
            or (company == _SAME_WAY and same_way(where, atom, seed, job[FIRST], job[LAST]))
        ):
            marked[atom] = True
            scratch.spare[found] = atom
            found += 1
    _mark_partners(herd, scratch, 0, found, step, step, job[FIRST], job[LAST])
    high = job[LOW]
    for atom in range(len(herd.group)):
        if marked[atom]:
            members[high] = atom
            high += 1
    job[HIGH] = high
    _shorten(herd, land, where, scratch, job, step)
    for position in range(job[LOW], high):
        marked[members[position]] = False
    return job[FIRST] <= step <= job[LAST]


@inlined
def _mark_partners(
    herd: Herd, scratch: Scratch, done: int, found: int, begin: int, end: int, first: int, last: int
) -> int:
    """Extend the list in `spare` with all that are tied to it from `begin` to `end`.

    A partner that is off the farm then comes too, if it is tied at any time from `first` to `last`.
    """
    while done < found:
        atom = scratch.spare[done]
        done += 1
        for entry in range(herd.ties_from[atom], herd.ties_from[atom + 1]):
            partner, tied_from, tied_to = herd.ties[entry, 0], herd.ties[entry, 1], herd.ties[entry, 2]
            group = herd.group[partner]
            away = herd.first[group] > end or herd.last[group] < begin
            tied = (tied_from <= last and tied_to >= first) if away else (tied_from <= end and tied_to >= begin)
            if tied and not scratch.marked[partner]:
                scratch.marked[partner] = True
                scratch.spare[found] = partner
                found += 1
    return found


@inlined
def _exclude(job: Array, step: int, begin: int, end: int) -> None:
    """Cut a job's span back, so that it holds `step` but nothing from `begin` to `end`."""
    if end < step:
        job[FIRST] = max(job[FIRST], end + 1)
    else:
        job[LAST] = min(job[LAST], begin - 1)


@kernel
def _shorten(herd: Herd, land: Land, where: Array, scratch: Scratch, job: Array, step: int) -> None:
    count = count_groups(herd, scratch, job)
    earliest, latest = step, step
    for row in range(count):
        group = scratch.groups[row, 0]
        earliest, latest = min(earliest, herd.first[group]), max(latest, herd.last[group])
    job[FIRST], job[LAST] = max(job[FIRST], earliest), min(job[LAST], latest)
    for position in range(job[LOW], job[HIGH]):
        atom = scratch.members[position]
        for entry in range(herd.ties_from[atom], herd.ties_from[atom + 1]):
            if not scratch.marked[herd.ties[entry, 0]]:
                _exclude(job, step, herd.ties[entry, 1], herd.ties[entry, 2])
        if job[LOW] > 0:
            group = herd.group[atom]
            for other in range(max(job[FIRST], herd.first[group]), min(job[LAST], herd.last[group]) + 1):
                if where[atom, other] == NOWHERE:
                    _exclude(job, step, other, other)
    for other in range(job[FIRST], job[LAST] + 1):
        if other <= job[LAST] and not _can_stand_together(herd, land, scratch, count, other):
            _exclude(job, step, other, other)


@inlined
def _can_stand_together(herd: Herd, land: Land, scratch: Scratch, count: int, step: int) -> bool:
    groups = scratch.groups
    for row in range(count):
        for entry in range(herd.foes_from[groups[row, 0]], herd.foes_from[groups[row, 0] + 1]):
            if herd.conflict_steps[herd.foes[entry, 1], step]:
                for other in range(row):
                    foe = groups[other, 0]
                    if (
                        foe == herd.foes[entry, 0]
                        and is_on_farm(herd, foe, step)
                        and is_on_farm(herd, groups[row, 0], step)
                    ):
                        return False
    for place in range(len(land.care)):  # noqa: SIM110 (Numba has no any)
        if admits(herd, land, groups, count, step, place):
            return True
    return False


@inlined
def is_on_farm(herd: Herd, group: int, step: int) -> bool:
    return herd.first[group] <= step <= herd.last[group]


@inlined
def admits(herd: Herd, land: Land, groups: Array, count: int, step: int, place: int) -> bool:
    for row in range(count):
        if not land.allowed[groups[row, 0], step, place] and is_on_farm(herd, groups[row, 0], step):
            return False
    return True


@inlined
def count_groups(herd: Herd, scratch: Scratch, job: Array) -> int:
    """List a job's groups and their head in `scratch.groups`. Its atoms are in order, so each group is one run."""
    count = 0
    for position in range(job[LOW], job[HIGH]):
        atom = scratch.members[position]
        if count == 0 or scratch.groups[count - 1, 0] != herd.group[atom]:
            scratch.groups[count, 0], scratch.groups[count, 1] = herd.group[atom], 0
            count += 1
        scratch.groups[count - 1, 1] += herd.head[atom]
    return count


@kernel
def take_part(herd: Herd, scratch: Scratch, job: Array, room: Array) -> int:
    """Move to the front of a job as many families as fit in `room`, by step; return where the rest begin."""
    members, marked, spare = scratch.members, scratch.marked, scratch.spare
    low, size = job[LOW], job[HIGH] - job[LOW]
    # Begin at the edge of a group, so that few groups are divided.
    offset, direction = below(scratch.random, size), 1 if uniform(scratch.random) < 0.5 else -1
    group = herd.group[members[low + offset]]
    while 0 <= offset - direction < size and herd.group[members[low + offset - direction]] == group:
        offset -= direction
    taken, refused = 0, -1
    for turn in range(size):
        atom = members[low + (offset + direction * turn + size) % size]
        if marked[atom] or herd.group[atom] == refused:
            continue
        marked[atom], spare[taken] = True, atom
        found = _mark_partners(herd, scratch, taken, taken + 1, job[FIRST], job[LAST], job[FIRST], job[LAST])
        if _use_room(herd, spare[taken:found], job, room, 1.0) or taken == 0:
            taken = found
        else:
            _use_room(herd, spare[taken:found], job, room, -1.0)
            for position in range(taken, found):
                marked[spare[position]] = False
            refused = herd.group[atom]
    front, back = low, 0
    for position in range(low, low + size):
        atom = members[position]
        if marked[atom]:
            members[front], marked[atom] = atom, False
            front += 1
        else:
            spare[back] = atom
            back += 1
    for position in range(back):
        members[front + position] = spare[position]
    return front


@inlined
def _use_room(herd: Herd, atoms: Array, job: Array, room: Array, sign: float) -> bool:
    fits = True
    for position in range(len(atoms)):
        group = herd.group[atoms[position]]
        for step in range(max(job[FIRST], herd.first[group]), min(job[LAST], herd.last[group]) + 1):
            room[step] -= sign * herd.units[group] * herd.head[atoms[position]]
            fits &= room[step] > -1e-9
    return fits

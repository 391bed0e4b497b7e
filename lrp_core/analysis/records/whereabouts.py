"""Follow one mob through its entries, which may overlap, leave gaps or part it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import groupby, pairwise
from typing import NamedTuple

from lrp_core.analysis.records.diary import Entry, midnight
from lrp_core.analysis.records.flows import shared_out
from lrp_core.holding.calendar import Calendar


class Spell(NamedTuple):
    """A time in which a mob stood still."""

    start: datetime
    end: datetime
    head: dict[str, int]
    """By field."""
    arrivals: tuple[Entry, ...]
    """The entries that begin it."""
    overruled: tuple[Entry, ...] = ()
    """Those that put the same animals somewhere else."""


def spells_of(entries: Sequence[Entry], size: int | None = None, start: str | None = None) -> list[Spell]:
    """`entries` are one mob's, in order. `size` is its head on the farm, and `start` where it stood before."""
    size = max([size or _most_at_once(entries), 1, *(entry.head or 0 for entry in entries)])
    if any(entry.end for entry in entries):
        return list(_from_stays(entries, size))
    return list(_from_moves(entries, size, {start: size} if start else {}))


def _most_at_once(entries: Sequence[Entry]) -> int:
    """Two fields that are entered and left together, each with the head of the whole mob, hold it once."""
    moments = [list({each.field: each for each in same}.values()) for _, same in groupby(entries, lambda e: e.start)]
    alone = {same[0].head for same in moments if len(same) == 1}
    parted = (same for same in moments if len({(e.head, e.end) for e in same}) > 1 or same[0].head not in alone)
    return max((sum(each.head or 0 for each in same) for same in parted), default=1)


def _from_stays(entries: Sequence[Entry], size: int) -> Iterator[Spell]:
    """Stays that overlap are parts of the mob if it is large enough for both. If not, the later one holds."""
    starting = {moment: list(same) for moment, same in groupby(entries, lambda entry: entry.start)}
    moments = sorted({*starting, *(entry.end for entry in entries if entry.end), datetime.max})
    current: list[Entry] = []
    for moment, until in pairwise(moments):
        current = [each for each in (*starting.get(moment, ()), *current) if (each.end or datetime.max) > moment]
        head, overruled = Counter[str](), []
        for entry in list(current):
            is_spread = entry.start == current[0].start and entry.field not in head
            if is_spread or head.total() + (entry.head or size) <= size:
                head[entry.field] += entry.head or size
            elif entry.end is None:
                current.remove(entry)
            elif entry.field not in head:
                overruled.append(entry)
        if head:
            counts = shared_out(size, head) if head.total() > size > len(head) else dict(head)
            yield Spell(moment, until, counts, tuple(starting.get(moment, ())), tuple(overruled))


def _from_moves(entries: Sequence[Entry], size: int, standing: dict[str, int]) -> Iterator[Spell]:
    starting: dict[datetime, tuple[Entry, ...]] = {}
    for moment, same in groupby(entries, lambda entry: entry.start):
        moves = tuple(same)
        if all(2 * (move.head or size) > size for move in moves) and _are_in_turn(moves):
            starting |= {moment + timedelta(seconds=turn): (move,) for turn, move in enumerate(moves)}
        else:
            starting[moment] = moves
    done = 0
    for moment, until in pairwise([*starting, datetime.max]):
        moves = starting[moment]
        done += len(moves)
        standing = _after(standing, moves, size, entries[done:])
        yield Spell(moment, until, standing, moves)


def _are_in_turn(moves: Sequence[Entry]) -> bool:
    """Not the parts of a mob, each from a field of its own."""
    return all(one.head or not one.origin or then.origin == one.field for one, then in pairwise(moves))


def _after(before: dict[str, int], moves: Sequence[Entry], size: int, later: Sequence[Entry]) -> dict[str, int]:
    total, left, after = sum(before.values()) or size, Counter(before), Counter[str]()
    if sum(move.head or total for move in moves) > size:
        moves = list(dict.fromkeys(moves))
    for move in moves:
        same_head = [name for name in left if left[name] == move.head and name != move.field]
        sources = [move.origin] if left[move.origin] else same_head[:1] or [name for name, _ in left.most_common()]
        wanted = move.head or left[move.origin] or total
        after[move.field] += wanted
        for name in sources:
            taken = min(wanted, left[name])
            left[name], wanted = left[name] - taken, wanted - taken
    for name, rest in (+left).items():
        # A few that do not come along were sold or died, unless the diary speaks of them again.
        if 2 * rest >= before[name] or any(each.origin == name or each.head in (rest, total) for each in later[:12]):
            after[name] += rest
    return dict(after)


def by_step(spells: Sequence[Spell], calendar: Calendar) -> list[Spell | None]:
    """The spell in which the mob spent most of each step; of two as long, the later. None where there is none."""
    zero, length = midnight(calendar.start), timedelta(days=calendar.step_days)
    times: list[dict[frozenset[str], tuple[timedelta, Spell]]] = [{} for _ in range(calendar.steps)]
    for spell in spells:
        first, last = max((spell.start - zero) // length, 0), min((spell.end - zero) // length, calendar.steps - 1)
        for index in range(first, last + 1):
            if spent := min(spell.end, zero + (index + 1) * length) - max(spell.start, zero + index * length):
                earlier, _ = times[index].pop(frozenset(spell.head), (timedelta(), spell))
                times[index][frozenset(spell.head)] = earlier + spent, spell
    return [max(reversed(step.values()), key=lambda pair: pair[0])[1] if step else None for step in times]


def trips_in(spells: Sequence[Spell]) -> Iterator[tuple[datetime, str, str]]:
    """The moment, origin and destination of each move, however short the stay that follows."""
    for first in spells[0].arrivals if spells else ():
        if first.origin and first.origin != first.field:
            yield first.start, first.origin, first.field
    for before, after in pairwise(spells):
        losing = [name for name in before.head if after.head.get(name, 0) < before.head[name]]
        stated = {
            (each.origin, each.field)
            for each in after.arrivals
            if each.origin in before.head and each.field in after.head
        }
        gaining = [name for name in after.head if after.head[name] > before.head.get(name, 0)]
        for origin, field in stated or {(origin, field) for origin in losing for field in gaining}:
            if origin != field:
                yield after.start, origin, field

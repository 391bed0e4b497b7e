"""Turn a diary into a plan of the farm and cost it, whatever rules it breaks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lrp_core.analysis.records import remarks
from lrp_core.analysis.records.diary import Diary
from lrp_core.analysis.records.flows import moves_between, shared_out
from lrp_core.analysis.records.matching import in_farm_spelling, match_mobs
from lrp_core.analysis.records.whereabouts import Spell, by_step, spells_of
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.editing.edits import delete_groups
from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.building import plan_of
from lrp_core.plan.check import route_faults
from lrp_core.plan.plan import Plan
from lrp_core.policies.housing import Housing


@dataclass(frozen=True)
class Replay:
    farm: Farm
    """Without the groups that the diary gives no place, so that a plan of it is of the same animals."""
    plan: Plan
    faults: tuple[str, ...]
    notes: tuple[str, ...]
    spells: dict[str, list[Spell]]
    """Of each mob that was replayed, as the diary has them."""

    def to_dict(self) -> dict[str, Any]:
        return self.plan.to_dict() | {"faults": list(self.faults), "notes": list(self.notes)}


def replay(farm: Farm, diary: Diary, changes: Sequence[str] = ()) -> Replay:
    """On the farm's own calendar, and with its own head: the diary says only where they were.

    `changes` are notes on how the farm was fitted to the diary.
    """
    diary = in_farm_spelling(farm, diary)
    match, known = match_mobs(farm, diary), farm.holding().location_index
    notes = [*changes, *remarks.on_names(farm, diary, match)]
    spells = {mob: _spells(farm, diary, match.mobs, mob) for mob in dict.fromkeys(match.mobs.values())}
    placed = {mob: _on_the_farm(each, known) for mob, each in spells.items()}
    steps = {mob: by_step(each, farm.calendar) for mob, each in placed.items()}
    mob_of = {group: mob for group, mob in (match.mobs | match.followers).items() if any(steps[mob])}
    if not mob_of:
        what = " ".join(["None of its entries is of this farm's stock, in its fields and within its calendar.", *notes])
        raise InputError(Mistake("The diary", what, "Check that it is this farm's, and that the names agree."))
    notes += remarks.on_absent_groups(farm, mob_of)
    farm = delete_groups(farm, [each.name for each in farm.herd if not (each.name in mob_of or each.start)]).farm

    tracing = _Tracing(farm)
    for number, group in enumerate(farm.herd):
        mob = mob_of.get(group.name)
        tracing.follow(number, placed[mob] if mob else [], steps[mob] if mob else [None] * farm.calendar.steps)
    cuts = {(farm.calendar.index_of(day), known[name]) for day, name in diary.cuts if name in known}
    routes = tracing.routes([cut for cut in sorted(cuts) if farm.grass and 0 <= cut[0] < farm.calendar.steps])
    notes += remarks.on_dates(farm, diary.only(spells))
    notes += remarks.on_spells(farm, spells, match, tracing.housed)
    notes += remarks.on_short_stays(farm, placed, routes)
    notes += remarks.on_cuts(farm, diary, len(cuts) - len(routes.cuts))
    if match.followers:
        notes.append(f"Not in the diary, and taken to be with their mothers: {listed(match.followers)}.")
    return Replay(farm, plan_of(farm, routes), tuple(route_faults(farm, routes)), (*notes, *diary.notes), spells)


def _spells(farm: Farm, diary: Diary, mob_of: dict[str, str], mob: str) -> list[Spell]:
    holding = farm.holding()
    groups = np.flatnonzero([mob_of.get(group.name) == mob for group in farm.herd])
    size = int((holding.counts[groups] @ holding.present[groups]).max())
    return spells_of(diary.of(mob), size, farm.herd[groups[0]].start)


def _on_the_farm(spells: list[Spell], known: dict[str, int]) -> list[Spell]:
    """In a field that the farm lacks, a mob is taken to be where it last was."""
    kept: list[Spell] = []
    for spell in spells:
        head = {name: number for name, number in spell.head.items() if name in known}
        if head or kept:
            kept.append(spell._replace(head=head or kept[-1].head))
    return kept


class _Tracing:
    """Routes, built a group at a time."""

    def __init__(self, farm: Farm) -> None:
        self._farm, self._holding = farm, farm.holding()
        self._head = np.zeros(self._holding.shape, dtype=np.int64)
        self._moves: list[tuple[int, int, int, int, int]] = []
        self._capacities = capacities(farm)
        self._housing = [policy for policy in farm.active_policies() if isinstance(policy, Housing)]
        self.housed: dict[str, None] = {}
        """The groups that were put indoors while the diary was silent."""

    def follow(self, number: int, spells: list[Spell], steps: list[Spell | None]) -> None:
        holding, group = self._holding, self._farm.herd[number]
        places, indoors = holding.location_index, dict(self._indoors(number) if spells else ())
        before = {places[group.start]: group.count} if group.start else {}
        last = None
        for index in np.flatnonzero(holding.present[number]).tolist():
            spell = steps[index]
            after = self._head_in(spell, group.count) if spell else before or self._first_place(spells, index, number)
            if spell is None and index in indoors and not after.keys() <= set(indoors[index]):
                after = {max(indoors[index], key=lambda place: self._room(index, place)): group.count}
                self.housed[group.name] = None
            stated = [
                (places[each.origin], places[each.field], each.head or group.count)
                for each in (spell.arrivals if spell and spell is not last else ())
                if each.origin in places and each.field in places
            ]
            moves = moves_between(before, after, stated, holding.trip_hours) if before else {}
            self._moves += [(number, index, *way, head) for way, head in moves.items()]
            self._head[number, index, list(after)] = list(after.values())
            before, last = after, spell

    def routes(self, cuts: list[tuple[int, int]]) -> Routes:
        moves = np.array(self._moves, dtype=np.int64).reshape(-1, 5)
        return Routes(self._head, moves, np.array(cuts, dtype=np.int64).reshape(-1, 2))

    def _head_in(self, spell: Spell, count: int) -> dict[int, int]:
        return shared_out(count, {self._holding.location_index[name]: head for name, head in spell.head.items()})

    def _first_place(self, spells: list[Spell], index: int, number: int) -> dict[int, int]:
        day, count = self._farm.calendar.first_day(index), self._farm.herd[number].count
        if earlier := [spell for spell in spells if spell.start.date() < day]:
            return self._head_in(earlier[-1], count)
        origins = {each.origin: 1 for each in spells[0].arrivals if each.origin in self._holding.location_index}
        return self._head_in(spells[0]._replace(head=origins or spells[0].head), count)

    def _indoors(self, number: int) -> Iterator[tuple[int, list[int]]]:
        """A grazing diary seldom records the winter."""
        for rule in self._housing:
            places = np.flatnonzero(rule.places(self._holding)).tolist()
            if places and self._holding.select_groups(rule.groups)[number]:
                yield from ((index, places) for index in np.flatnonzero(rule.steps(self._holding)).tolist())

    def _room(self, index: int, place: int) -> float:
        return float(self._capacities[index, place] - self._holding.units @ self._head[:, index, place])

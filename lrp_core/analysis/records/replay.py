"""Turn a diary into a plan of the farm and cost it, whatever rules it breaks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lrp_core.analysis.records import remarks
from lrp_core.analysis.records.diary import Diary
from lrp_core.analysis.records.matching import in_farm_spelling, match_mobs
from lrp_core.analysis.records.tracing import Tracing
from lrp_core.analysis.records.whereabouts import Spell, by_step, spells_of
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.farm.editing.edits import delete_groups
from lrp_core.farm.farm import Farm
from lrp_core.plan.building import plan_of
from lrp_core.plan.check import route_faults
from lrp_core.plan.plan import Plan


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

    tracing = Tracing(farm)
    for number, group in sorted(enumerate(farm.herd), key=lambda each: each[1].name in match.followers):
        mob = mob_of.get(group.name)
        silent: list[Spell | None] = [None] * farm.calendar.steps
        tracing.follow(number, placed[mob] if mob else [], steps[mob] if mob else silent, group.name in match.followers)
    cuts = {(farm.calendar.index_of(day), known[name]) for day, name in diary.cuts if name in known}
    routes = tracing.routes([cut for cut in sorted(cuts) if farm.grass and 0 <= cut[0] < farm.calendar.steps])
    notes += remarks.on_dates(farm, diary.only(spells))
    notes += remarks.on_spells(farm, spells, match, tracing.housed)
    notes += remarks.on_short_stays(farm, placed, routes)
    notes += remarks.on_cuts(farm, diary, len(cuts) - len(routes.cuts))
    if parted := tracing.in_doubt():
        notes.append(f"The parts of {listed(parted)} are taken to go the ways of least work. A column From settles it.")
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

"""The herd that a diary shows: its mobs, their comings and goings, and which were kept apart."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, count, pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from lrp_core.analysis.records.diary import Diary
from lrp_core.analysis.records.names import Names
from lrp_core.analysis.records.whereabouts import Spell, by_step, spells_of
from lrp_core.basics.words import amount, listed, name_span
from lrp_core.farm.editing.edits import Edit, set_herd
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar, runs
from lrp_core.holding.group import Group
from lrp_core.policies import Pair, Policy
from lrp_core.policies.separate import Separate
from lrp_core.policies.together import Together

_ABSENCE_DAYS = 21
"""A mob with no entry for longer than this had left the farm, or joined another mob."""
_APART_DAYS = 28
_AS_IN_THE_DIARY = "as in the diary"


def with_diary_herd(farm: Farm, diary: Diary) -> Edit:
    """In place of the farm's own. A mob whose head changes is several groups, each tagged with its name."""
    calendar, old, names = (
        farm.calendar,
        {group.name: group for group in farm.herd},
        Names(each.name for each in farm.herd),
    )
    kept = [each for each in farm.policies if not (isinstance(each, Pair) or each.label.endswith(_AS_IN_THE_DIARY))]
    is_housed = any(each.type == "housing" for each in farm.active_policies())
    herd: list[Group] = []
    rules: list[Policy] = []
    steps_of, told, uncounted, unweighed = {}, [], [], []
    for mob in diary.mobs:
        entries, own = diary.of(mob), old.get(names.find(mob) or "")
        is_counted = any(entry.head for entry in entries)
        steps = by_step(spells_of(entries, None if is_counted else own.count if own else 1), calendar)
        if not any(steps):
            continue
        name, weighed = own.name if own else mob, [entry.units for entry in entries if entry.units]
        units = own.units if own else round(median(weighed), 2) if weighed else 1.0
        head = _head_by_step(steps, calendar, is_counted, np.inf if is_housed else _ABSENCE_DAYS)
        is_whole = all(len(spell.head) == 1 for spell in steps if spell)
        layers = list(_layers(head))
        tags = tuple(dict.fromkeys([*(own.tags if own else ()), *([name] if len(layers) > 1 else [])]))
        taken = {*diary.mobs, *(group.name for group in herd)}
        free = (each for number in count(2) if (each := f"{name} ({number})") not in taken)
        for position, (first, last, number) in enumerate(layers):
            days = {"arrives": calendar.first_day(first)} if first else {}
            days |= {"leaves": calendar.last_day(last)} if last < calendar.steps - 1 else {}
            keys = {"name": next(free) if position else name, "count": number, "units": units, "tags": tags}
            herd.append(Group.model_validate(keys | days | {"keep_together": is_whole}))
        if is_whole and len(layers) > 1:
            rules.append(Together(name=f"{name} as one mob, {_AS_IN_THE_DIARY}", groups=(name,)))
        steps_of[name] = steps
        told.append(f"{name} ({name_span(head[head > 0])} head, {amount(units)} units each)")
        uncounted += [name] * (not (is_counted or own))
        unweighed += [name] * (not (weighed or own))
    apart = list(_kept_apart(steps_of, calendar))
    edit = set_herd(farm.replace(policies=kept), herd)
    clear = [each for each in (*rules, *apart) if not _clashes(edit.farm, each)]
    notes = [f"The herd is the diary's: {listed(told, most=20)}."]
    if len(herd) > len(told):
        notes.append("Where a mob's head changes, the animals that come or go are a group of their own within it.")
    if apart:
        notes.append(f"Mobs that did not meet for {_APART_DAYS} days or more are kept apart on the same dates.")
    if uncounted:
        notes.append(f"The diary gives no head for {listed(uncounted)}, so each is 1. Set it on the Herd page.")
    if unweighed:
        notes.append(f"Nothing shows the size of {listed(unweighed)}, so each is 1 livestock unit a head.")
    return Edit(edit.farm.with_policies(*clear), (*notes, *edit.notes))


def _clashes(farm: Farm, rule: Policy) -> bool:
    holding, others = farm.holding(), farm.active_policies()
    return any(
        [
            *rule.mistakes(holding),
            *rule.clashes(holding, others),
            *(m for each in others for m in each.clashes(holding, [rule])),
        ]
    )


def _head_by_step(
    steps: list[Spell | None], calendar: Calendar, is_counted: bool, absence_days: float
) -> NDArray[np.int64]:
    """Through a short gap, a mob keeps its head."""
    total = sum if is_counted else max
    head = np.array([total(spell.head.values()) if spell else 0 for spell in steps], dtype=np.int64)
    for first, last in list(runs(head == 0)):
        is_inside = first > 0 and last < len(head) - 1
        if absence_days == np.inf or (is_inside and (last - first + 1) * calendar.step_days <= absence_days):
            head[first : last + 1] = head[first - 1] if first else head[last + 1]
    return head


def _layers(head: NDArray[np.int64]) -> Iterator[tuple[int, int, int]]:
    """The first step, last step and head of groups that add up to this, the longest staying first."""
    layers: dict[tuple[int, int], int] = defaultdict(int)
    levels = np.unique(np.append(head, 0)).tolist()
    for below, level in pairwise(levels):
        for run in runs(head >= level):
            layers[run] += level - below
    for first, last in sorted(layers, key=lambda run: run[0] - run[1]):
        yield first, last, layers[first, last]


def _kept_apart(steps_of: dict[str, list[Spell | None]], calendar: Calendar) -> Iterator[Separate]:
    """Or a plan would save its work by running the bulls with the heifers, and the goats with both."""
    others: dict[tuple[str, tuple[tuple[int, int], ...]], list[str]] = defaultdict(list)
    for one, other in combinations(steps_of, 2):
        pairs = list(zip(steps_of[one], steps_of[other], strict=True))
        both = np.array([bool(a and b) for a, b in pairs])
        met = np.array([bool(a and b and a.head.keys() & b.head.keys()) for a, b in pairs])
        spans = tuple((a, b) for a, b in runs(~met) if both[a : b + 1].sum() * calendar.step_days >= _APART_DAYS)
        if spans:
            others[one, spans].append(other)
    for (one, spans), names in others.items():
        during = [(calendar.first_day(first), calendar.last_day(last)) for first, last in spans]
        keys = {"name": f"{one[:100]} kept apart, {_AS_IN_THE_DIARY}", "groups": [one], "from": names}
        yield Separate.model_validate(keys if spans == ((0, calendar.steps - 1),) else keys | {"during": during})

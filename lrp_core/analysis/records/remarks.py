"""Notes on all that a replay could not take from the diary as it stood."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from datetime import date, datetime, timedelta
from itertools import pairwise

import numpy as np

from lrp_core.analysis.records.diary import DAY, Diary, midnight
from lrp_core.analysis.records.matching import Match
from lrp_core.analysis.records.names import Names
from lrp_core.analysis.records.whereabouts import Spell, by_step, trips_in
from lrp_core.basics.words import counted, day_name, listed, name_span
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import runs
from lrp_core.holding.routes import Routes
from lrp_core.plan.answer import rounded

Spells = Mapping[str, list[Spell]]


def name_dates(first: date, last: date) -> str:
    return f"{day_name(first, with_year=True)} to {day_name(last, with_year=True)}"


def on_names(farm: Farm, diary: Diary, match: Match) -> Iterator[str]:
    groups, places = Names(group.name for group in farm.herd), farm.holding().location_index
    if strangers := [groups.with_hint(mob) for mob in diary.mobs if mob not in match.mobs.values()]:
        yield f"The farm has no group called {listed(strangers, 'or', most=20)}, so those entries are left out."
    if unknown := Counter(each.field for each in diary.only(match.mobs.values()).entries if each.field not in places):
        names = listed((Names(places).with_hint(name) for name, _ in unknown.most_common()), "or", most=20)
        yield (
            f"The farm has no field called {names}. For {counted(unknown.total(), 'stay')} there, "
            "the stock are taken to be where they last were, and no move is costed."
        )


def on_absent_groups(farm: Farm, placed: Collection[str]) -> Iterator[str]:
    absent = [group for group in farm.herd if group.name not in placed]
    if still := [f"{group.name} in {group.start}" for group in absent if group.start]:
        yield f"Not in the diary, and taken to stay where they start: {listed(still)}."
    if dropped := [group.name for group in absent if not group.start]:
        yield f"Not in the diary, and left out of the hours and feed: {listed(dropped)}."


def on_dates(farm: Farm, diary: Diary) -> Iterator[str]:
    first, last = farm.calendar.start, farm.calendar.end
    outside = [each for each in diary.entries if each.start.date() > last or (each.end or each.start) < midnight(first)]
    if outside:
        named = listed(f"{each.mob} in {each.field} on {day_name(each.start, with_year=True)}" for each in outside)
        yield f"Outside the calendar of {name_dates(first, last)}, and not costed: {named}."
    began, ended = diary.span()
    if max((began - first).days, (last - ended).days) > max(farm.calendar.days / 4, 28):
        yield f"The diary runs from {name_dates(began, ended)}, but the whole calendar is costed."


def on_spells(farm: Farm, spells: Spells, match: Match, housed: Collection[str]) -> Iterator[str]:
    holding, day = farm.holding(), farm.calendar.name_day
    gaps, heads, overlaps = [], [], []
    for mob, each in spells.items():
        groups = np.array([match.mobs.get(group.name) == mob for group in farm.herd])
        on_farm = holding.counts[groups] @ holding.present[groups]
        gaps += [
            (days, f"{mob} for {counted(days, 'day')} from {day(start)}") for start, days in _gaps(farm, each, on_farm)
        ]
        steps = zip(by_step(each, farm.calendar), on_farm.tolist(), strict=True)
        pairs = [
            (sum(spell.head.values()), head) for spell, head in steps if spell and (head or spell.end < datetime.max)
        ]
        if any(written != head for written, head in pairs) and any(e.head for spell in each for e in spell.arrivals):
            written, counts = zip(*pairs, strict=True)
            heads.append(f"{mob} ({name_span(written)} in the diary, {name_span(counts)} on the farm)")
        for spell in each:
            for entry in spell.overruled:
                overlaps.append(f"{mob} in {entry.field} and {listed(spell.head)} on {day(spell.start)}")
    if gaps:
        named = listed(words for _, words in sorted(gaps, reverse=True))
        yield f"The diary has {counted(len(gaps), 'gap')}, in which stock are taken to stand still: {named}."
    if housed:
        yield f"Where the diary is silent and the farm's rule houses them, these are taken to be in: {listed(housed)}."
    if overlaps:
        yield f"Stays overlap, and the one that began later is taken: {listed(dict.fromkeys(overlaps))}."
    if heads:
        yield f"The head changes or differs from the farm's, and the farm's is costed: {listed(heads, most=20)}."


def _gaps(farm: Farm, spells: list[Spell], on_farm: np.ndarray) -> Iterator[tuple[date, int]]:
    """Of a day or more, while the farm has the animals."""
    calendar = farm.calendar
    unrecorded = np.repeat(on_farm > 0, calendar.step_days)
    for spell in spells:
        first, last = (spell.start.date() - calendar.start).days, (spell.end - midnight(calendar.start)) / DAY
        unrecorded[max(first, 0) : max(int(np.ceil(last)), 0)] = False
    for first, last in runs(unrecorded):
        yield calendar.start + timedelta(days=first), last - first + 1


def on_short_stays(farm: Farm, spells: Spells, routes: Routes) -> Iterator[str]:
    holding, calendar, lost = farm.holding(), farm.calendar, set()
    for each in spells.values():
        kept = by_step(each, calendar)
        for before, spell in pairwise(each):
            if calendar.start <= spell.start.date() <= calendar.end and spell.head.keys() != before.head.keys():
                index = calendar.index_of(spell.start.date())
                if not any(step and step.head.keys() == spell.head.keys() for step in kept[index : index + 2]):
                    lost.add((spell.start, listed(spell.head)))
    if not lost:
        return
    places, finite = holding.location_index, np.nan_to_num(holding.trip_hours, posinf=0.0)
    trips = {trip for each in spells.values() for trip in trips_in(each) if set(trip[1:]) <= places.keys()}
    hours = sum(finite[places[a], places[b]] for at, a, b in trips if calendar.start <= at.date() <= calendar.end)
    more = hours - finite[tuple(routes.trips().T[1:])].sum()
    named = listed((f"{name} on {calendar.name_day(moment)}" for moment, name in sorted(lost)), most=4)
    yield (
        f"Each step of {calendar.name_length(1)} is given to the field in which a mob spent most of it, which leaves "
        f"out {counted(len(lost), 'shorter stay')}: {named}."
        + (f" With every trip, the work would be about {rounded(more)} h more." if more > 1e-6 else "")
    )


def on_cuts(farm: Farm, diary: Diary, unused: int) -> Iterator[str]:
    places = farm.holding().location_index
    if unknown := dict.fromkeys(name for _, name in diary.cuts if name not in places):
        yield f"The cuts of {listed(unknown)} are left out, as the farm has no such field."
    if unused:
        why = "outside the calendar" if farm.grass else "as this farm does not count its grass"
        yield f"Left out {counted(unused, 'cut')} of silage, {why}."
    if farm.grass and farm.grass.cutting and not diary.cuts:
        yield "The diary records no cuts, so it makes no silage but from fields that a rule shuts for it."

"""Fit a farm to a diary: its dates, its fields, its herd, and the stays and rests that it kept."""

import math
from typing import NamedTuple

import numpy as np

from lrp_core.analysis.records.diary import Diary
from lrp_core.analysis.records.diary_herd import with_diary_herd
from lrp_core.analysis.records.habits import habits_of_diary
from lrp_core.analysis.records.matching import in_farm_spelling, match_mobs
from lrp_core.analysis.records.remarks import name_dates
from lrp_core.analysis.records.whereabouts import spells_of
from lrp_core.basics.errors import InputError
from lrp_core.basics.words import counted, listed
from lrp_core.estimates.stocking import YEAR_DAYS
from lrp_core.farm.editing.calendars import change_calendar, move_calendar
from lrp_core.farm.editing.edits import Edit, add_locations, set_herd
from lrp_core.farm.editing.redating import years_later
from lrp_core.farm.editing.starting import with_usual_work
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.location import Location
from lrp_core.policies.housing import Housing
from lrp_core.policies.rest_and_stay import RestAndStay
from lrp_core.policies.rotation import Rotation

PARTS = ("dates", "fields", "herd", "rests")
"""What can be taken from a diary."""
_KEPT = 0.9
"""The share of a diary's stays and rests that a proposed rule allows. The extremes would allow anything."""
_MOST_STEPS, _MOST_DAYS = 2000, 3660


class StayAndRest(NamedTuple):
    stay: int | None
    rest: int | None
    """Days."""


def parts_needed(farm: Farm, diary: Diary) -> set[str]:
    """Those without which the diary could not be replayed on this farm."""
    parts = set() if match_mobs(farm, diary).mobs else {"herd"}
    if _years_off(farm, diary) is None or not farm.herd:
        parts.add("dates")
    return set(PARTS) if not farm.herd else parts


def parts_advised(farm: Farm, diary: Diary) -> set[str]:
    """Those that a fair comparison needs as well."""
    parts, diary = parts_needed(farm, diary), in_farm_spelling(farm, diary)
    own, its = _in_diary_year(farm, diary).farm.calendar, _calendar_for(farm, diary)
    days_unrecorded = max((its.start - own.start).days, 0) + max((own.end - its.end).days, 0)
    is_housed = any(isinstance(policy, Housing) for policy in farm.active_policies())
    if days_unrecorded > own.days * (0.6 if is_housed else 0.1):
        parts.add("dates")
    return parts | ({"fields"} if _new_fields(farm, diary) else set())


def fitted(farm: Farm, diary: Diary, parts: set[str], rule: StayAndRest | None = None) -> Edit:
    """`rule` stands in for the proposed stay and rest. A farm that keeps its dates still moves to the diary's year."""
    diary = in_farm_spelling(farm, diary)
    edits = [_with_dates(farm, diary) if "dates" in parts else _in_diary_year(farm, diary)]
    if "fields" in parts:
        edits.append(_with_fields(edits[-1].farm, diary))
    if "herd" in parts:
        edits.append(with_diary_herd(edits[-1].farm, diary))
    if "rests" in parts:
        edits.append(_with_rule(edits[-1].farm, rule or usual_stay_and_rest(farm, diary)))
    return Edit(edits[-1].farm, tuple(note for edit in edits for note in edit.notes))


def usual_stay_and_rest(farm: Farm, diary: Diary) -> StayAndRest:
    diary = in_farm_spelling(farm, diary)
    _, stays, rests = habits_of_diary(farm, (spells_of(diary.of(mob)) for mob in diary.mobs))
    # Passing back through a field soon after is part of one grazing, and says nothing of the rest that it is given.
    rests = [days for days in rests if days >= np.median(rests) / 4]
    stay = math.ceil(np.quantile(stays, _KEPT, method="higher") - 0.25) if stays else None
    rest = math.floor(np.quantile(rests, 1 - _KEPT, method="lower") + 0.25) if rests else None
    return StayAndRest(*(None if days is None else min(max(days, 1), _MOST_DAYS) for days in (stay, rest)))


def _years_off(farm: Farm, diary: Diary) -> int | None:
    """How many years later the farm's calendar would best hold the diary. None if in no year does it."""
    (first, last), calendar = diary.span(), farm.calendar

    def days_shared(years: int) -> int:
        start, end = years_later(calendar.start, years), years_later(calendar.end, years)
        return (min(last, end) - max(first, start)).days + 1

    enough, near = min((last - first).days + 1, calendar.days), first.year - calendar.start.year
    if days_shared(0) >= enough / 2:
        return 0
    best = max((near - 1, near, near + 1), key=days_shared)
    return best if days_shared(best) >= enough * 3 / 4 else 0 if days_shared(0) > 0 else None


def _in_diary_year(farm: Farm, diary: Diary) -> Edit:
    if not (years := _years_off(farm, diary)):
        return Edit(farm)
    moved = move_calendar(farm, years).farm
    dates = name_dates(moved.calendar.start, moved.calendar.end)
    return Edit(moved, (f"The diary is of another year than the farm's calendar, which is moved to {dates}.",))


def _with_dates(farm: Farm, diary: Diary) -> Edit:
    calendar = _calendar_for(farm, diary)
    try:
        return _with_calendar(farm, calendar)
    except InputError:
        # Two rules that met between the old steps can clash within a new one, but never within a day.
        if calendar.step_days == 1 or calendar.days > _MOST_STEPS:
            raise
        return _with_calendar(farm, Calendar(start=calendar.start, step_days=1, steps=calendar.days))


def _with_calendar(farm: Farm, calendar: Calendar) -> Edit:
    farm = move_calendar(farm, round((calendar.start - farm.calendar.start).days / YEAR_DAYS)).farm
    holding = farm.holding()
    days = [[farm.calendar.first_day(index) for index in np.flatnonzero(steps)] for steps in holding.present]
    # A group that came and went on other dates than the diary's has no place in its calendar.
    herd = [
        group
        for group, there in zip(farm.herd, days, strict=True)
        if (group.arrives is None or there[0] <= calendar.end) and (group.leaves is None or there[-1] >= calendar.start)
    ]
    notes = [
        f"The calendar is the diary's: {name_dates(calendar.start, calendar.end)}, "
        f"in steps of {counted(calendar.step_days, 'day')}."
    ]
    if gone := [group.name for group in farm.herd if group not in herd]:
        notes.append(f"Not on the farm between those dates: {listed(gone)}.")
    return Edit(change_calendar(set_herd(farm, herd).farm, calendar).farm, tuple(notes))


def _calendar_for(farm: Farm, diary: Diary) -> Calendar:
    """In the farm's own steps if few stays are shorter, and otherwise in days."""
    first, last = diary.span()
    stays = habits_of_diary(farm, (spells_of(diary.of(mob)) for mob in diary.mobs)).stays
    days = (last - first).days + 1
    if stays and not any(entry.end for entry in diary.entries):
        days += max(round(float(np.median(stays))) - 1, 0)  # The last move began a stay too.
    is_slow = bool(stays) and np.quantile(stays, 1 - _KEPT, method="lower") >= farm.calendar.step_days
    step = max(farm.calendar.step_days if is_slow else 1, math.ceil(days / _MOST_STEPS))
    return Calendar(start=first, step_days=step, steps=min(math.ceil(days / step), _MOST_STEPS))


def _new_fields(farm: Farm, diary: Diary) -> list[Location]:
    known = farm.holding().location_index
    used = sorted({entry.field for entry in diary.entries if entry.field not in known})
    return [Location(name=name, area_ha=round(diary.hectares[name], 4)) for name in used if diary.hectares.get(name)]


def _with_fields(farm: Farm, diary: Diary) -> Edit:
    if not (new := _new_fields(farm, diary)):
        return Edit(farm)
    edit = add_locations(farm, [with_usual_work(farm, location) for location in new])
    names = listed((location.name for location in new), most=20)
    return Edit(edit.farm, (f"Added {counted(len(new), 'field')} with the diary's areas: {names}.", *edit.notes))


def _with_rule(farm: Farm, rule: StayAndRest) -> Edit:
    if rule == (None, None):
        return Edit(farm, ("The diary is too short to show a longest stay or a shortest rest.",))
    new = RestAndStay(name="Stays and rests of the diary", max_stay_days=rule.stay, min_rest_days=rule.rest)
    old = [each for each in farm.policies if isinstance(each, Rotation | RestAndStay) and each.locations is None]
    changed = farm.replace(policies=[*(each for each in farm.policies if each not in old), new])
    labels = listed(dict.fromkeys(f'"{each.label}"' for each in old))
    return Edit(changed, (new.sentence(changed.holding()) + f" This takes the place of {labels}." * bool(old),))

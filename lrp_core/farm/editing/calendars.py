"""Give a farm another calendar, and say what else that changed."""

from collections.abc import Iterator, Sequence
from typing import Any

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import day_name, listed
from lrp_core.estimates.growth_curves import CURVES, run_in, usable_years
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.redating import Redating, ranges_years_later, years_later
from lrp_core.farm.editing.references import name_policies, removal_notes
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.group import Group


def change_calendar(farm: Farm, calendar: Calendar) -> Edit:
    """Everything dated stays on its dates; what is counted in steps is rescaled to the new step."""
    if calendar == farm.calendar:
        return Edit(farm)
    redating = Redating(farm.calendar, calendar)
    herd = [redating.group(group) for group in farm.herd]
    if mistakes := list(_absences(herd, calendar)):
        raise InputError(*mistakes)
    policies = [redating.policy(policy) for policy in farm.policies]
    changed = farm.replace(
        calendar=calendar,
        locations=[redating.location(location) for location in farm.locations],
        herd=herd,
        policies=[policy for policy in policies if policy is not None],
        grass=farm.grass and redating.grass(farm.grass) | _named_years(farm, calendar),
    )
    removed = [old for old, new in zip(farm.policies, policies, strict=True) if new is None]
    notes = removal_notes(removed, farm.holding(), "its dates are outside the calendar")
    return Edit(changed, (*_calendar_notes(farm, changed), *_rate_notes(changed), *_grass_notes(farm, changed), *notes))


def move_calendar(farm: Farm, years: int) -> Edit:
    """The same farm in another year: the calendar and every date in the farm move together."""
    herd = [
        dict(group) | {key: years_later(getattr(group, key), years) for key in ("arrives", "leaves")}
        for group in farm.herd
    ]
    policies = [
        dict(policy) | {"during": ranges_years_later(during, years)}
        if (during := getattr(policy, "during", None))
        else policy
        for policy in farm.policies
    ]
    calendar = farm.calendar.model_copy(update={"start": years_later(farm.calendar.start, years)})
    grass = farm.grass and dict(farm.grass) | {"cutting": ranges_years_later(farm.grass.cutting, years)}
    changed = farm.replace(
        calendar=dict(calendar), herd=herd, policies=policies, grass=grass and grass | _named_years(farm, calendar)
    )
    note = "Policies, arrivals, departures and capacities moved with the calendar."
    return Edit(changed, (note, *_grass_notes(farm, changed)))


def _named_years(farm: Farm, calendar: Calendar) -> dict[str, Any]:
    """A named run of years is read afresh, since it has the seasons that the old calendar left out."""
    name = run_in(farm)
    return {"years": usable_years(CURVES[name], calendar, farm.assumptions)} if name else {}


def _absences(herd: Sequence[Group], calendar: Calendar) -> Iterator[Mistake]:
    cure = "Choose a calendar that includes that day, or first change the group on the Herd page."
    for group in herd:
        if group.arrives is not None and calendar.index_of(group.arrives) >= calendar.steps:
            day = day_name(calendar.fixed_dates(group.arrives, group.arrives)[0], with_year=True)
            yield Mistake(group.name, f"The group arrives on {day}, after this calendar ends.", cure)
        elif group.leaves is not None and calendar.index_of(group.leaves) < 0:
            day = day_name(calendar.fixed_dates(group.leaves, group.leaves)[1], with_year=True)
            yield Mistake(group.name, f"The group leaves on {day}, before this calendar begins.", cure)


def _calendar_notes(old: Farm, new: Farm) -> Iterator[str]:
    holding = new.holding()
    dated = [policy for policy in new.policies if getattr(policy, "during", None)]
    if dated or any(group.arrives or group.leaves for group in new.herd):
        yield "Policies, arrivals and departures stay on their dates."
    if idle := [policy for policy in dated if not policy.steps(holding).any()]:
        yield f"No step of the new calendar falls within {name_policies(idle)}."
    if by_date := [location.name for location in new.locations if isinstance(location.capacity, tuple)]:
        yield (
            f"The capacities of {listed(by_date)} stay on their dates. A step that spans several takes the lowest, "
            "and new dates copy the nearest time of year."
        )
    if new.calendar.step_days == old.calendar.step_days:
        return
    if any(location.care or location.visit for location in new.locations):
        yield f"Hours of care and of visits were rescaled to a step of {new.calendar.name_length(1)}."
    for policy in new.policies:
        if hasattr(policy, "window"):
            yield f'"{policy.label}" was rescaled to whole steps: {policy.sentence(holding)}'


def _rate_notes(farm: Farm) -> Iterator[str]:
    by_step = [f"the intake of {group.name}" for group in farm.herd if isinstance(group.intake_kg, tuple)]
    if farm.grass and not run_in(farm):
        growths = (farm.grass.growth, *(farm.grass.years or {}).values())
        by_step[:0] = ["grass growth"] * any(isinstance(growth, tuple) for growth in growths)
    if by_step:
        yield (
            f"The figures for {listed(by_step)} stay on their dates. A step that spans several takes their mean, "
            "and new dates copy the nearest time of year."
        )


def _grass_notes(old: Farm, new: Farm) -> Iterator[str]:
    if new.grass is None:
        return
    if new.grass.cutting and not new.calendar.steps_touched(new.grass.cutting).any():
        yield "No step of the new calendar falls within the cutting season."
    if new.calendar.start != old.calendar.start:
        yield f"The opening covers now stand for {day_name(new.calendar.start, True)}. Check them on the Grass page."

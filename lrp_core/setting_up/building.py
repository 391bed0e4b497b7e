"""From the answers to an ordinary farm."""

from dataclasses import replace
from datetime import date

from lrp_core.basics.words import listed
from lrp_core.estimates.growth_curves import CURVES, assuming
from lrp_core.farm.editing.calendars import change_calendar
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.grass import capped_fields, turn_grass_on, unmeasured_fields, with_grass, with_months
from lrp_core.farm.editing.made_up import made_up_fields
from lrp_core.farm.editing.starting import with_usual_hours
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import Imported
from lrp_core.formats.merging import add_to_farm
from lrp_core.formats.new_calendar import year_from
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.group import Group
from lrp_core.setting_up.answers import GRASSLAND, KINDS, Answers
from lrp_core.setting_up.herd import typed_herd, uploaded_herd
from lrp_core.setting_up.places import PLACES
from lrp_core.setting_up.rules import bull_rules, calf_rules, with_grazing_round
from lrp_core.setting_up.seasons import seasons_of
from lrp_core.setting_up.wintering import with_housing

_USUAL_FIGURES = (
    "Daily care (Farm page), intakes and sorting (Herd page), and the wage and price of feed (Grass page) start at "
    "usual figures, the prices being British. Milking and calving are not counted as work."
)


def farm_from(answers: Answers, today: date) -> Edit:
    """The notes say what was assumed. Raises `InputError` for answers that cannot all hold."""
    farm, uploading = _uploaded_or_made_up(answers, today)
    seasons, is_dairy = seasons_of(answers, farm.calendar), KINDS[answers.kind].is_dairy
    herd = uploaded_herd(answers, farm, seasons) if farm.herd else typed_herd(answers, farm.calendar, seasons)
    farm = farm.replace(herd=_kept_whole(herd.groups, farm, answers.uploaded))
    mixing = [*calf_rules(farm, herd, is_dairy), *bull_rules(farm, herd, seasons, is_dairy)]
    farm, housing = with_housing(farm, herd, seasons, is_dairy)
    farm, grazing = with_grazing_round(farm.with_policies(*mixing), herd, answers.stay_days)
    farm, grass = _with_grass(farm, answers)
    return Edit(with_usual_hours(farm), (*uploading, *herd.notes, *housing, *grazing, *grass, _USUAL_FIGURES))


def with_upload(earlier: Imported, found: Imported) -> Imported:
    """A later file's land takes the place of the earlier land, and its herd of the earlier herd."""
    land = found if found.locations else replace(earlier, work=found.work or earlier.work)
    herd = found if found.herd else earlier
    return replace(land, herd=herd.herd, policies=herd.policies, classes=herd.classes, calendar=herd.calendar)


def _uploaded_or_made_up(answers: Answers, today: date) -> Edit:
    found = answers.uploaded
    weeks = found.calendar or year_from(today)
    made_up = made_up_fields(*answers.made_up_land) if answers.made_up_land and not found.locations else ()
    measures = PLACES[answers.place].measures
    farm = Farm(name=answers.name, calendar=weeks, locations=tuple(made_up), herd=(), measures=measures)
    # The answers give the seasons and the rule on rest.
    farm, notes = add_to_farm(farm, replace(found, is_southern=False), grass=False, rotation=False)
    if answers.stay_days and answers.stay_days < weeks.step_days:
        days = Calendar(start=weeks.start, step_days=answers.stay_days, steps=weeks.days // answers.stay_days)
        farm = change_calendar(farm, days).farm
    return Edit(farm, notes)


def _kept_whole(groups: list[Group], farm: Farm, found: Imported) -> list[Group]:
    """Unless a list says otherwise, or a field's capacity might be too small for one."""
    if capped_fields(farm) or unmeasured_fields(farm):
        return groups
    stated = {each.name for each in found.herd if "keep_together" in each.model_fields_set}
    return [each if each.name in stated else each.model_copy(update={"keep_together": True}) for each in groups]


def _with_grass(farm: Farm, answers: Answers) -> Edit:
    months = [GRASSLAND[answers.grassland] * growth for growth in CURVES[PLACES[answers.place].curve].mean]
    if unmeasured := unmeasured_fields(farm):
        note = f"Grass and feed are not counted, since no area is given for {listed(unmeasured)}."
        return Edit(farm.replace(assumptions=dict(assuming(months, farm.assumptions))), (note,))
    farm = with_months(turn_grass_on(farm).farm, [round(growth, 1) for growth in months]).farm
    return Edit(farm if answers.makes_silage else with_grass(farm, cutting=()))

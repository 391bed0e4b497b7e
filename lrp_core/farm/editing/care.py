"""Set the daily care of every field, or every building, at once."""

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.editing.edits import Edit, set_locations
from lrp_core.farm.editing.starting import usual_work
from lrp_core.farm.farm import Farm

Minutes = dict[str, tuple[float | None, float | None]]
"""By kind of location, minutes a day: for the visit, and for each ten animals. None leaves a figure as it is."""


def with_usual_care(farm: Farm) -> Edit:
    edit = set_locations(farm, [each.model_copy(update=usual_work(farm, each)) for each in farm.locations])
    return Edit(edit.farm, ("Daily care is counted, at the usual figures. You can give your own on the Farm page.",))


def with_daily_care(farm: Farm, minutes: Minutes) -> Edit:
    hours_a_step = farm.calendar.step_days / 60
    changes = {
        kind: {
            key: round(value * hours_a_step / head, 6)
            for key, value, head in (("visit", visit, 1), ("care", care, 10))
            if value is not None
        }
        for kind, (visit, care) in minutes.items()
    }
    if not any(changes.values()):
        raise InputError(Mistake("Daily care", "Every box is empty.", "Fill in at least one."))
    return set_locations(farm, [each.model_copy(update=changes.get(each.kind)) for each in farm.locations])

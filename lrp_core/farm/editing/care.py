"""Set the daily care of every field, or every building, at once."""

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.editing.edits import Edit, set_locations
from lrp_core.farm.farm import Farm

Minutes = dict[str, tuple[float | None, float | None]]
"""By kind of location, minutes a day: for the visit, and for each ten animals. None leaves a figure as it is."""

USUAL_CARE: Minutes = {"field": (10, 2), "building": (10, 8)}
"""The visit is an assumption. The minutes a head were measured on Swedish farms: see docs/advice.md."""
USUAL_CARE_IN_WORDS = "10 minutes a day for each place with stock in it, plus 2 for each 10 head at grass and 8 indoors"


def with_usual_care(farm: Farm) -> Edit:
    note = f"Daily care is now {USUAL_CARE_IN_WORDS}. Set daily care, on the Farm page, takes your own figures."
    return Edit(with_daily_care(farm, USUAL_CARE).farm, (note,))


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

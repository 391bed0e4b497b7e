"""Who runs with whom, and how the mobs go round the fields."""

from collections.abc import Iterator

import numpy as np

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.starting import USUAL_REST_DAYS
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar, Mask
from lrp_core.policies import Policy
from lrp_core.policies.confine import Confine
from lrp_core.policies.lengths import steps_covering
from lrp_core.policies.pair import Pair
from lrp_core.policies.rest_and_stay import RestAndStay
from lrp_core.policies.separate import Separate
from lrp_core.policies.together import Together
from lrp_core.setting_up.herd import Herd
from lrp_core.setting_up.seasons import Seasons, yearly


def calf_rules(farm: Farm, herd: Herd, is_dairy: bool) -> Iterator[Policy]:
    calendar, counts = farm.calendar, {group.name: group.count for group in farm.herd}
    if not herd.cows:
        return
    indexes, holding = np.arange(calendar.steps), farm.holding()

    def weaning(name: str, last: int) -> Iterator[Policy]:
        return _apart(f"{name} weaned"[:200], [name], [*herd.cows, *herd.bulls], calendar, indexes > last)

    for pair in farm.policies:
        if isinstance(pair, Pair) and pair.young in herd.calves:
            yield from weaning(pair.young, int(indexes[pair.steps(holding)].max(initial=-1)))
    if is_dairy:
        yield from _apart("Milkers on their own", herd.cows, [*herd.growing, *herd.unweaned])
        return
    for name, (first, last) in herd.unweaned.items():
        label, during = f"{name} at foot"[:200], yearly(calendar, (indexes >= first) & (indexes <= last))
        sucking = sum(counts[other] for other, steps in herd.unweaned.items() if steps == (first, last))
        if len(herd.cows) == 1 and sucking == counts[name] <= counts[herd.cows[0]]:
            yield Pair(name=label, mothers=herd.cows[0], young=name, during=during)
        else:  # Twins, or nothing says whose they are.
            yield Together(name=label, groups=(*herd.cows, name), during=during)
        yield from weaning(name, last)


def bull_rules(farm: Farm, herd: Herd, seasons: Seasons, is_dairy: bool) -> Iterator[Policy]:
    young = [*herd.growing, *(herd.unweaned if is_dairy or not herd.cows else ())]
    yield from _apart("Bulls away from young stock", herd.bulls, young)
    yield from _apart("Bulls away from the cows", herd.sires, herd.cows, farm.calendar, ~seasons.bulling)
    yield from _apart(
        "Young bulls away from the cows", [each for each in herd.bulls if each not in herd.sires], herd.cows
    )
    # Cows whose list has them calving then are elsewhere.
    holding = farm.holding()
    calving = [each for each in farm.policies if isinstance(each, Confine) and each.steps(holding) @ seasons.bulling]
    cows = [name for name in herd.cows if not any(name in (policy.groups or ()) for policy in calving)]
    if herd.sires and cows and seasons.bulling.any():
        during = yearly(farm.calendar, seasons.bulling)
        yield Together(name="Bulls with the cows", groups=(*herd.sires, *cows), during=during)


def with_grazing_round(farm: Farm, herd: Herd, stay_days: int | None) -> Edit:
    """Each mob needs a field to stand in and others at rest. Too few fields mean longer stays, or no rest."""
    calendar, fields = farm.calendar, len(farm.fields())
    mobs = max(sum(map(bool, (herd.cows, herd.growing or herd.calves, herd.bulls))), 1)
    rest = steps_covering(USUAL_REST_DAYS, calendar)
    asked = stay_days // calendar.step_days if stay_days else rest

    def fields_for(stay: int) -> int:
        return mobs * (1 + -(-rest // stay))

    def resting(days: int | None) -> Farm:
        return farm.with_policies(RestAndStay(name="Rest the grass", max_stay_days=days, min_rest_days=USUAL_REST_DAYS))

    if not fields:
        return Edit(resting(stay_days), (f"Draw at least {fields_for(asked)} fields, or ease the rule on rest.",))
    if fields < mobs:
        what = f"Cows, young stock and bulls are kept apart, so these stock need {mobs} fields."
        raise InputError(Mistake(counted(fields, "field"), what, "Give more fields, or leave out the bulls."))
    too_few = f"With {counted(fields, 'field')} for up to {counted(mobs, 'mob')}"
    stay = next((stay for stay in range(asked, rest + 1) if fields_for(stay) <= fields), None)
    if stay is None:
        return Edit(farm, (f"{too_few}, fields cannot be rested in turn, so no rule makes stock move.",))
    if stay == asked:
        return Edit(resting(stay_days))
    note = f"{too_few}, a mob may stay up to {calendar.name_length(stay)}, so that each field gets its rest."
    return Edit(resting(stay * calendar.step_days), (note,))


def _apart(
    name: str, some: list[str], others: list[str], calendar: Calendar | None = None, steps: Mask | None = None
) -> Iterator[Policy]:
    if some and others and (steps is None or steps.any()):
        during = yearly(calendar, steps) if calendar and steps is not None and not steps.all() else None
        yield Separate.model_validate({"name": name, "groups": some, "from": others, "during": during})

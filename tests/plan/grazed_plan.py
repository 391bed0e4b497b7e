"""A plan with grass and sorting, small enough to work by hand. Steps are 10 days, so 10 kg a day a hectare is 0.1 t.

Top offers 0.7 t, then 0.2, of the 1.2 and 1 that are wanted. Low stands at 4.2 t, loses 0.2, and is cut.
"""

from lrp_core import Farm, Plan
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.building import plan_of

PATHS = {"Cows": ("Top", "Top", "Shed"), "Bull": ("Top", "Low", "Low")}


def grazed_farm(grass=(), **keys):
    data = {
        "name": "Grazed farm",
        "calendar": {"start": "2027-05-01", "step_days": 10, "steps": 3},
        "locations": [
            {"name": "Top", "area_ha": 1, "visit": 0.5},
            {"name": "Low", "area_ha": 2, "cover": 3400},
            {"name": "Shed", "kind": "building", "capacity": 20},
        ],
        "herd": [{"name": "Cows", "count": 10, "intake_kg": 10}, {"name": "Bull", "count": 1, "intake_kg": 20}],
        "assumptions": {"trip_hours": 1},
        "sort_hours": 0.75,
        "grass": {"growth": 20, "cutting": [[1, 2]], "feed_price": 150} | dict(grass),
    }
    return Farm.model_validate(data | keys)


def grazed_plan(farm=None, paths=PATHS, cuts=((1, "Low"),)):
    farm = farm or grazed_farm()
    stays, moves = [], []
    for group in farm.herd:
        path, who = paths[group.name], {"group": group.name, "head": group.count}
        for step, (before, place) in enumerate(zip((path[0], *path), path, strict=False), start=1):
            stays.append(who | {"step": step, "location": place})
            moves += [who | {"step": step, "from": before, "to": place}] * (before != place)
    rows = {"occupancy": stays, "moves": moves, "cuts": [{"step": step, "location": place} for step, place in cuts]}
    return plan_of(farm, routes_of(farm.holding(), Plan.model_validate(rows)))

"""A farm and a plan small enough to check by eye.

Week     1     2     3     4     5
Cows     Shed  Top   Top   Low   Low
Calves   Shed  Top   Top   Top*  Low     * the rotation allows Top three weeks in five
"""

from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan

WHERE = {"Cows": ["Shed", "Top", "Top", "Low", "Low"], "Calves": ["Shed", "Top", "Top", "Top", "Low"]}
HEAD = {"Cows": 10, "Calves": 8}


def square(x, y, side=200):
    return [[[[x, y], [x + side, y], [x + side, y + side], [x, y + side]]]]


def small_farm(step_days=7, shapes=None):
    shapes = shapes or {}
    names = ["Top", "Low", "Meadow", "Shed"]
    locations = [{"name": name, "capacity": 20, "shape": shapes.get(name)} for name in names]
    locations[3] |= {"kind": "building", "care": 0.5}
    return Farm(
        name="Small farm",
        calendar={"start": "2027-04-05", "step_days": step_days, "steps": 5},
        locations=locations,
        work={a: {b: 2.0 if a == "Shed" else 1.0 for b in names if b != a} for a in names},
        herd=[{"name": "Cows", "count": 10}, {"name": "Calves", "count": 8, "units": 0.5}],
        policies=[
            {"type": "housing", "during": [[1, 1]]},
            {"type": "rotation", "window": 5, "max_grazed": 3},
            {"type": "set_aside", "locations": ["Meadow"], "during": [[3, 4]], "purpose": "silage"},
            {"type": "set_aside", "locations": ["Meadow"], "during": [[5, 5]], "groups": ["Calves"]},
        ],
    )


def small_plan(**changes):
    stays, moves = [], []
    for group, places in WHERE.items():
        for step, place in enumerate(places, start=1):
            row = {"step": step, "group": group, "head": HEAD[group]}
            stays.append(row | {"location": place})
            if step > 1 and places[step - 2] != place:
                moves.append(row | {"from": places[step - 2], "to": place})
    workload = {"total": 13.0, "moving": 4.0, "care": 9.0}
    return Plan.model_validate({"workload": workload, "occupancy": stays, "moves": moves} | changes)


NO_PLAN = Plan(status="infeasible", occupancy=(), reasons=("The shed is too small.",))

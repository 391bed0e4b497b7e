"""Farms for tests: one small enough to check by hand, and seeded random ones."""

import random

from lrp_core.farm.farm import Farm


def small_farm(**changes):
    """Three fields and a shed over four weeks. Every trip takes an hour, unless `work` is given."""
    data = {
        "name": "Small farm",
        "calendar": {"start": "2027-01-04", "step_days": 7, "steps": 4},
        "locations": [
            {"name": "Top", "capacity": 10},
            {"name": "Mid", "capacity": 10},
            {"name": "Low", "capacity": 10, "tags": ["wet"]},
            {"name": "Shed", "kind": "building", "capacity": 20, "care": 0.5},
        ],
        "herd": [{"name": "Cows", "count": 4}, {"name": "Calves", "count": 3, "units": 0.5}],
    } | changes
    names = [location["name"] for location in data["locations"]]
    data.setdefault("work", {a: {b: 1 for b in names if b != a} for a in names})
    return Farm.model_validate(data)


def random_farm(seed, most_head=3):
    """A farm that the animal-by-animal model can solve, with a random mix of every feature and policy."""
    chance = random.Random(seed)
    steps = chance.randint(2, 5)
    names = [f"L{number}" for number in range(chance.randint(3, 4))]

    def sometimes(odds, **keys):
        return keys if chance.random() < odds else {}

    def span():
        return sorted(chance.choices(range(1, steps + 1), k=2))

    def places():
        return chance.sample(names, chance.randint(1, 2))

    locations = [
        {"name": name, "capacity": chance.randint(2, 3 * most_head), "care": chance.choice([0, 0, 0.1, 1])}
        | sometimes(0.3, capacity=[chance.randint(1, 3 * most_head) for _ in range(steps)])
        | sometimes(0.15, visit=0.7)
        for name in names
    ]
    locations[-1] |= {"kind": "building", "capacity": 4 * most_head}
    herd = [
        {"name": f"G{number}", "count": chance.randint(1, most_head)}
        | sometimes(0.3, units=chance.choice([0.4, 0.7]))
        | sometimes(0.25, start=chance.choice(names))
        | sometimes(0.25, **dict(zip(("arrives", "leaves"), span(), strict=True)))
        | sometimes(0.2, keep_together=True)
        for number in range(chance.randint(2, 4))
    ]
    for group in herd[1:]:
        group["count"] = min(group["count"], 4 // (len(herd) - 1))
    groups = [group["name"] for group in herd]
    young, mothers = sorted(chance.sample(herd, 2), key=lambda group: group["count"])
    one, other = chance.sample(groups, 2)
    window = chance.randint(2, 5)
    terms = [
        {
            "group": chance.choice(groups),
            "step": chance.randint(1, steps),
            "location": chance.choice(names),
            "weight": weight,
        }
        for weight in (1, chance.choice([-2, -1, 1]))
    ]
    policies = [
        {"type": "rotation", "window": window, "max_grazed": chance.randint(1, window - 1)}
        | sometimes(0.3, locations=places()),
        {"type": "rotation", "window": 3, "max_grazed": 2, "locations": names},
        {"type": "set_aside", "locations": places()[:1], "during": [span()]} | sometimes(0.5, groups=[one]),
        {"type": "housing", "during": [span()], "closed_otherwise": chance.random() < 0.5}
        | sometimes(0.5, groups=[other]),
        {"type": "separate", "groups": [one], "from": [other], "during": [span()]},
        *(
            {"type": "confine", "groups": [group], "locations": places(), "during": [span()[:1] * 2]}
            for group in groups
        ),
        {"type": "pair", "mothers": mothers["name"], "young": young["name"], "during": [span()]},
        {"type": "no_moves", "during": [span()[:1] * 2]},
        {
            "type": "limit",
            "locations": places(),
            "during": [span()],
            chance.choice(["min", "max"]): chance.randint(0, 2),
        }
        | sometimes(0.5, groups=[one]),
        {"type": "linear", "terms": terms} | chance.choice([{"min": 1}, {"max": 0}, {"min": 1, "max": 1}]),
    ]
    return Farm.model_validate(
        {
            "name": f"Random farm {seed}",
            "calendar": {"start": "2027-01-04", "step_days": 7, "steps": steps},
            "locations": locations,
            "work": {a: {b: chance.choice([None, 0, *range(1, 10)]) for b in names if b != a} for a in names},
            "herd": herd,
            "policies": [policy for policy in policies if chance.random() < 0.35],
        }
    )

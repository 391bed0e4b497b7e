"""Made-up farms that are hard for their size, the same for the same seed."""

import random

from lrp_core.bench.farms import Json, laid_out, scatter
from lrp_core.farm.farm import Farm


def mixed_farm(seed: int = 0) -> Farm:
    """A few cattle of four kinds that must leave each of five small fields after a week, and end in the shed."""
    chance = random.Random(f"mixed {seed}")
    fields = [f"Field {number}" for number in range(1, 6)]
    locations: list[Json] = [
        {"name": name, "capacity": chance.randint(4, 7), "care": chance.choice([0, 0.1, 0.5])} for name in fields
    ]
    locations.append({"name": "Shed", "kind": "building", "capacity": 13, "care": 1})
    names = [location["name"] for location in locations]
    herd = [
        {"name": "Cows", "count": chance.randint(3, 4), "start": chance.choice(fields)},
        {"name": "Calves", "count": chance.randint(2, 3), "units": 0.4},
        {"name": "Heifers", "count": chance.randint(1, 2), "units": 0.7, "keep_together": True},
        {"name": "Bull", "count": 1, "start": chance.choice(fields)},
    ]
    policies = [
        {"type": "rotation", "window": 2, "max_grazed": 1},
        {"type": "set_aside", "locations": [chance.choice(fields)], "during": [[3, 5]]},
        {"type": "housing", "during": [[6, 6]]},
        {"type": "pair", "mothers": "Cows", "young": "Calves", "during": [[1, chance.randint(2, 4)]]},
    ]
    return Farm.model_validate(
        {
            "name": f"Mixed cattle, seed {seed}",
            "description": "Made up.",
            "calendar": {"start": "2027-01-04", "step_days": 7, "steps": 6},
            "locations": locations,
            "work": {a: {b: chance.randint(1, 9) for b in names if b != a} for a in names},
            "herd": herd,
            "policies": policies,
        }
    )


def paddock_ranch(seed: int = 0, winter_share: float = 1.0) -> Farm:
    """Four whole mobs on 75 paddocks by the day for a year. In winter a paddock holds this share of its usual stock."""
    chance = random.Random(f"paddock ranch {seed}")
    points = scatter(chance, "Paddock ", 75)
    season = [winter_share if 150 <= day < 250 else 1.0 for day in range(365)]
    sizes = {name: chance.lognormvariate(4.1, 0.55) for name in points}
    locations = [{"name": name, "capacity": [round(size * day) for day in season]} for name, size in sizes.items()]
    herd: list[Json] = [
        {"name": "Cows", "count": 41},
        {"name": "Heifers", "count": 9, "units": 0.7},
        {"name": "Stores", "count": 31, "units": 0.7, "arrives": 260, "leaves": 350},
        {"name": "Bulls", "count": 2, "units": 1.2},
    ]
    policies = [
        {"type": "rest_and_stay", "max_stay_days": 5, "min_rest_days": 56},
        {"type": "separate", "from": ["Bulls"]},
    ]
    calendar = {"start": "2027-07-01", "step_days": 1, "steps": 365}
    herd = [group | {"keep_together": True} for group in herd]
    return laid_out("Ranch by the day", calendar, chance, points, locations=locations, herd=herd, policies=policies)

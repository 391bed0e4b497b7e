"""Mid-size farms that are known to have a plan: the plan is made first, and the rules are fitted tightly round it."""

import random

import numpy as np

from lrp_core.farm.farm import Farm


def planted_farm(seed, steps=30, places=14, stay=2, windows=(5, 12)):
    chance = random.Random(seed)
    names = [f"L{number}" for number in range(places)]
    cows, stores = chance.randint(25, 45), chance.randint(15, 30)
    calves = cows - chance.randint(0, 4)
    herd = [
        {"name": "Cows", "count": cows},
        {"name": "Calves", "count": calves, "units": 0.4, "arrives": 4},
        {"name": "Stores", "count": stores, "units": 0.7, "leaves": steps - 3},
        {"name": "Bulls", "count": 2, "keep_together": True},
    ]
    head = np.zeros((4, steps, places), dtype=int)
    closed, used, before = [], set(), None
    for first in range(0, steps, stay):
        # Four mobs go round the farm, and the cows are divided unevenly between two of them.
        now = [(first // stay * 4 + mob) % places for mob in range(4)]
        share = cows * 2 // 3
        span = slice(first, first + stay)
        head[0, span, now[0]], head[0, span, now[1]] = share, cows - share
        head[1, span, now[0]], head[1, span, now[1]] = share, calves - share
        head[2, span, now[2]], head[3, span, now[3]] = stores, 2
        used.update((a, b) for a in before or () for b in now)
        closed += [step + 1 for step in range(first + 1, min(first + stay, steps)) if chance.random() < 0.2]
        before = now
    head[1, :3], head[2, steps - 3 :] = 0, 0
    load, occupied = np.einsum("g,gsl->sl", [1, 0.4, 0.7, 1], head), head.sum(axis=0) > 0
    capacity = np.maximum(np.ceil(load), [[chance.randint(5, cows // 2) for _ in names] for _ in range(steps)])

    def most_grazed(window):
        return max(int(occupied[first : first + window].sum(axis=0).max()) for first in range(steps))

    watched, middle = chance.sample(range(places), 4), steps // 2
    counted = head[:, middle : middle + 4][:, :, watched].sum(axis=(0, 2))
    empty = int(np.flatnonzero(~occupied[2:5].any(axis=0))[0])
    policies = [
        *({"type": "rotation", "window": window, "max_grazed": most_grazed(window)} for window in windows),
        {"type": "pair", "mothers": "Cows", "young": "Calves", "during": [[1, steps - 5]]},
        {"type": "separate", "groups": ["Bulls"], "from": ["Stores"]},
        {"type": "set_aside", "locations": [names[empty]], "during": [[3, 5]]},
        {
            "type": "confine",
            "groups": ["Bulls"],
            "locations": [names[head[3, middle].argmax()]],
            "during": [[middle + 1] * 2],
        },
        {
            "type": "limit",
            "locations": [names[place] for place in watched],
            "during": [[middle + 1, middle + 4]],
            "min": int(counted.min()),
            "max": int(counted.max()),
        },
        *({"type": "no_moves", "during": [[step, step]]} for step in closed),
    ]

    def hours(a, b):
        return None if (a, b) not in used and chance.random() < 0.15 else chance.randint(5, 30) / 10

    return Farm.model_validate(
        {
            "calendar": {"start": "2027-01-04", "step_days": 1, "steps": steps},
            "locations": [
                {"name": name, "capacity": capacity[:, place].tolist(), "care": chance.choice([0.01, 0.03])}
                for place, name in enumerate(names)
            ],
            "work": {names[a]: {names[b]: hours(a, b) for b in range(places) if b != a} for a in range(places)},
            "herd": herd,
            "policies": policies,
        }
    )

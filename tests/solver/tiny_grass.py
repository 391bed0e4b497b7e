"""Seeded farms with grass, sorting and mobs, and their optimum by trying every plan."""

import random
from collections import Counter
from itertools import chain, combinations, combinations_with_replacement, product

import numpy as np

from lrp_core.estimates.pasture import pasture_of
from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.check import route_faults
from lrp_core.plan.workload import costs_of


def grass_farm(seed, steps=3, places=2, counts=(2, 1)):
    """Appetites, covers and growth are of one size, so that grass runs out, overflows and is worth cutting."""
    chance = random.Random(seed)
    names = [f"L{number}" for number in range(places)]

    def sometimes(odds, **keys):
        return keys if chance.random() < odds else {}

    def span():
        return sorted(chance.choices(range(1, steps + 1), k=2))

    def by_step(most):
        return [chance.randint(0, most) for _ in range(steps)]

    locations = [
        {"name": name, "area_ha": chance.choice([0.5, 1]), "care": chance.choice([0, 0, 0.3])}
        | sometimes(0.4, visit=0.7)
        | sometimes(0.3, capacity=chance.randint(max(counts), sum(counts)))
        | sometimes(0.5, cover=chance.choice([1000, 1600, 3000]))
        | sometimes(0.15, mowable=False)
        for name in names
    ]
    locations[-1] |= sometimes(0.3, kind="building", capacity=sum(counts), cover=None, mowable=True)
    herd = [
        {"name": f"G{number}", "count": count}
        | sometimes(0.6, intake_kg=chance.choice([30, by_step(60)]))
        | sometimes(0.4, start=chance.choice(names))
        | sometimes(0.2, **dict(zip(("arrives", "leaves"), span(), strict=True)))
        | sometimes(0.3, keep_together=True)
        for number, count in enumerate(counts)
    ]
    groups = [group["name"] for group in herd]
    one, other = chance.sample(groups, 2)
    policies = [
        chance.choice(
            [
                {"type": "together", "groups": chance.choice([[one], [one, other]]), "during": [span()]},
                {"type": "separate", "groups": [one], "from": [other], "during": [span()]},
            ]
        ),
        {"type": "rest_and_stay", "max_stay_days": chance.choice([7, 14]), "min_rest_days": chance.choice([7, 14])}
        | sometimes(0.3, during=[span()]),
        {"type": "set_aside", "locations": names[:1], "during": [span()], "purpose": "silage"}
        | sometimes(0.3, groups=[one]),
        {"type": "confine", "groups": [other], "locations": [chance.choice(names)], "during": [span()[:1] * 2]},
        {"type": "hours_cap", "max_hours": chance.randint(1, 3 * len(counts))},
        {"type": "limit", "locations": names[:1], "during": [span()], "max": sum(counts) - 1},
        {"type": "pair", "mothers": groups[0], "young": groups[-1], "during": [span()]},
    ]
    grass = (
        chance.choice([{"growth": by_step(60)}, {"years": {"Wet": by_step(90), "Dry": by_step(25)}}])
        | {"ceiling": chance.choice([1900, 2600]), "cut_hours": chance.choice([0, 1, 3])}
        | {"carry_hours": chance.choice([0, 1, 8]), "feed_price": chance.choice([30, 300])}
        | sometimes(0.7, cutting=[span()])
        | sometimes(0.3, store_t=0.4)
    )
    odds = (0.8, 0.4, 0.3, 0.3, 0.3, 0.15, 0.15)
    return Farm.model_validate(
        {
            "calendar": {"start": "2027-04-05", "step_days": 7, "steps": steps},
            "locations": locations,
            "work": {a: {b: chance.choice([0, 0.5, 1, 2]) for b in names if b != a} for a in names},
            "herd": herd,
            "policies": [policy for policy, odd in zip(policies, odds, strict=True) if chance.random() < odd],
        }
        | sometimes(0.7, sort_hours=chance.choice([0.5, 2]))
        | sometimes(0.85, grass=grass)
    )


def with_every_choice_of_cuts(farm, routes):
    pasture = pasture_of(farm)
    cells = np.argwhere(pasture.may_cut & ~routes.head.any(axis=0)).tolist() if pasture else []
    for cuts in chain.from_iterable(combinations(cells, size) for size in range(len(cells) + 1)):
        yield Routes(routes.head, routes.moves, np.array(cuts, dtype=np.int64).reshape(-1, 2))


def _every_way(holding, group):
    """Each choice of a path for each of its animals, as the group's head and moves."""
    steps, count = np.flatnonzero(holding.present[group]).tolist(), int(holding.counts[group])
    paths = list(product(range(holding.shape[2]), repeat=len(steps)))
    whole = holding.herd[group].keep_together
    for chosen in ([path] * count for path in paths) if whole else combinations_with_replacement(paths, count):
        head, moves = np.zeros(holding.shape[1:], dtype=np.int64), Counter()
        for path in chosen:
            head[steps, path] += 1
            legs = zip(steps, (holding.starts[group], *path), path, strict=False)
            moves.update((group, step, a, b) for step, a, b in legs if a not in (-1, b))
        yield head, [(*move, moved) for move, moved in moves.items()]


def least_by_brute_force(farm):
    """The least objective of any plan that passes the check; None if none does."""
    holding, costs = farm.holding(), []
    for ways in product(*(_every_way(holding, group) for group in range(len(farm.herd)))):
        moves = np.array([move for _, moves in ways for move in moves], dtype=np.int64).reshape(-1, 5)
        routes = Routes(np.array([head for head, _ in ways]), moves)
        if not any(route_faults(farm, routes)):
            choices = with_every_choice_of_cuts(farm, routes)
            if any(getattr(policy, "no_cutting", False) for policy in farm.policies):
                choices = (each for each in choices if not any(route_faults(farm, each)))
            costs += [costs_of(farm, each).objective for each in choices]
    return min(costs, default=None)

"""Made-up full-size farms, the same for the same seed."""

import math
import random
from typing import Any

from lrp_core.farm.farm import Farm

_WEEKS = 52
_WINTER = [[1, 13], [44, 52]]
_WEANING = 44
_COWS, _CALVES = 52, 50
Json = dict[str, Any]
Points = dict[str, tuple[float, float]]


def laid_out(name: str, calendar: Json, chance: random.Random, points: Points, **keys: Any) -> Farm:
    """A trip takes the time to gather stock where they are, plus the walk; far ones need a trailer."""
    gathering = {place: chance.uniform(0.3, 0.8) for place in points}

    def hours(origin: str, destination: str) -> float:
        kilometres = math.dist(points[origin], points[destination])
        return round(gathering[origin] + min(1.8 * kilometres, 3.5 + 0.2 * kilometres), 1)

    work = {a: {b: hours(a, b) for b in points if b != a} for a in points}
    return Farm.model_validate({"name": name, "description": "Made up.", "calendar": calendar, "work": work, **keys})


def scatter(chance: random.Random, prefix: str, count: int, corner: tuple[float, float] = (0, 0)) -> Points:
    """Fields about 200 m apart, the last fifth of them on an out-farm."""
    across, home = math.ceil(math.sqrt(count)), count - count // 5
    return {
        f"{prefix}{number + 1}": (
            corner[0] + 0.2 * (number % across + chance.uniform(-0.3, 0.3)) + 2.5 * (number >= home),
            corner[1] + 0.2 * (number // across + chance.uniform(-0.3, 0.3)),
        )
        for number in range(count)
    }


def suckler_farm(holdings: int = 1, seed: int = 0, whole_mobs: bool = False, single_cows: bool = False) -> Farm:
    """Each holding has 150 cattle, 16 fields and 3 sheds, over 52 weeks."""
    chance = random.Random(f"suckler {seed}")
    season = [1 + 0.45 * math.exp(-(((week - 21) / 9) ** 2)) for week in range(_WEEKS)]
    locations: list[Json] = []
    points: Points = {}
    herd: list[Json] = []
    policies: list[Json] = []
    for unit in range(1, holdings + 1):
        corner = (0.9 * (unit % 3), 0.9 * (unit // 3))
        fields = scatter(chance, f"Field {unit}.", 16, corner)
        points |= fields
        for number, name in enumerate(fields, start=1):
            size = chance.uniform(38, 80)
            care, tags = chance.choice([0.01, 0.012, 0.02, 0.025]), ["silage"] * (number % 4 == 2)
            locations.append(
                {"name": name, "capacity": [round(size * week) for week in season], "care": care, "tags": tags}
            )
        for number, capacity in enumerate((75, 45, 30), start=1):
            name = f"Shed {unit}.{number}"
            locations.append({"name": name, "kind": "building", "capacity": capacity, "care": 0.05})
            points[name] = (corner[0] - 0.1, corner[1] + 0.04 * number)
        groups, rules = _single_cows(chance, unit) if single_cows else _cow_mob(unit)
        herd += [
            *groups,
            {"name": f"Heifers {unit}", "count": 21, "units": 0.7, "start": f"Shed {unit}.2", "tags": ["heifer"]},
            {"name": f"Stores {unit}", "count": 25, "units": 0.7, "start": f"Shed {unit}.2", "leaves": 39},
            {"name": f"Bulls {unit}", "count": 2, "start": f"Shed {unit}.3", "tags": ["bull"]},
        ]
        policies += [
            *rules,
            {"type": "separate", "groups": [f"cow {unit}"], "from": [f"calf {unit}"], "during": [[_WEANING, 52]]},
        ]
    policies += [
        {"type": "rotation", "window": 5, "max_grazed": 2},
        {"type": "housing", "during": _WINTER},
        {"type": "set_aside", "locations": ["silage"], "during": [[14, 25]], "purpose": "silage"},
        {"type": "separate", "groups": ["bull"], "from": ["heifer"]},
        {"type": "no_moves", "during": [[24, 24], [31, 31]]},
    ]
    calendar = {"start": "2027-01-04", "step_days": 7, "steps": _WEEKS}
    herd = [group | {"keep_together": whole_mobs} for group in herd]
    return laid_out(
        f"{150 * holdings} suckler cattle", calendar, chance, points, locations=locations, herd=herd, policies=policies
    )


def _cow_mob(unit: int) -> tuple[list[Json], list[Json]]:
    cows = {"name": f"Cows {unit}", "count": _COWS, "start": f"Shed {unit}.1", "tags": [f"cow {unit}"]}
    calves = {"name": f"Calves {unit}", "count": _CALVES, "units": 0.3, "arrives": 9, "tags": [f"calf {unit}"]}
    return [cows, calves], [
        {"type": "pair", "mothers": cows["name"], "young": calves["name"], "during": [[1, _WEANING - 1]]}
    ]


def _single_cows(chance: random.Random, unit: int) -> tuple[list[Json], list[Json]]:
    """Each cow has her own calving week, in the small shed, and her own calf."""
    groups: list[Json] = []
    rules: list[Json] = []
    for number in range(1, _COWS + 1):
        cow, calf, week = f"Cow {unit}.{number}", f"Calf {unit}.{number}", chance.randint(4, 13)
        groups += [
            {"name": cow, "count": 1, "start": f"Shed {unit}.1", "tags": [f"cow {unit}"]},
            {"name": calf, "count": 1, "units": 0.3, "arrives": week, "tags": [f"calf {unit}"]},
        ]
        rules += [
            {"type": "confine", "groups": [cow], "locations": [f"Shed {unit}.3"], "during": [[week, week]]},
            {"type": "pair", "mothers": cow, "young": calf, "during": [[week, _WEANING - 1]]},
        ]
    return groups, rules


def dairy_farm(seed: int = 0) -> Farm:
    """Three whole mobs on 40 paddocks for 180 days, with no moves on Sundays."""
    chance = random.Random(f"dairy {seed}")
    points = scatter(chance, "Paddock ", 40)
    locations = [
        {
            "name": name,
            "capacity": 80 if number % 4 == 0 else chance.randint(175, 230),
            "care": chance.choice([0.002, 0.003, 0.005]),
            "tags": ["platform"] * (number <= 32) + ["silage"] * (number % 6 == 0),
        }
        for number, name in enumerate(points, start=1)
    ]
    herd = [
        {"name": name, "count": count, "units": units, "keep_together": True}
        for name, count, units in (("Milkers", 170, 1), ("Heifers", 48, 0.7), ("Calves", 55, 0.3))
    ]
    policies = [
        {"type": "rotation", "window": 21, "max_grazed": 3},
        {"type": "confine", "groups": ["Milkers"], "locations": ["platform"]},
        {"type": "separate", "from": ["Milkers"]},
        {"type": "set_aside", "locations": ["silage"], "during": [[12, 66]], "purpose": "silage"},
        {"type": "no_moves", "during": [[day, day] for day in range(7, 181, 7)]},
    ]
    calendar = {"start": "2027-04-05", "step_days": 1, "steps": 180}
    return laid_out("Dairy by the day", calendar, chance, points, locations=locations, herd=herd, policies=policies)


def continuous_farm(head: int = 10_000, fields: int = 200, seed: int = 0) -> Farm:
    """The case of the paper's Theorem 1: capacities and care, and no other rule."""
    chance = random.Random(f"continuous {seed}")
    points = scatter(chance, "Field ", fields)
    locations = [
        {
            "name": name,
            "capacity": round(head / fields * chance.uniform(1, 1.6)),
            "care": round(chance.uniform(0.01, 0.05), 4),
        }
        for name in points
    ]
    calendar = {"start": "2027-01-04", "step_days": 7, "steps": _WEEKS}
    return laid_out(
        "Continuous grazing", calendar, chance, points, locations=locations, herd=[{"name": "Cattle", "count": head}]
    )

"""Made-up full-size farms that count their grass, the same for the same seed."""

import random

from lrp_core.bench.farms import Json, Points, laid_out, scatter
from lrp_core.farm.farm import Farm

_USABLE = {"yield_t_ha": 11.0}


def beef_farm(holdings: int = 1, seed: int = 0, whole_mobs: bool = True, stocking: float = 1.0) -> Farm:
    """Each holding has about 140 cattle, 18 fields and 3 sheds, over 52 weeks."""
    chance = random.Random(f"beef {seed}")
    locations: list[Json] = []
    points: Points = {}
    herd: list[Json] = []
    policies: list[Json] = []
    for unit in range(1, holdings + 1):
        corner = (1.1 * (unit % 3), 1.1 * (unit // 3))
        fields = scatter(chance, f"Field {unit}.", 18, corner)
        points |= fields
        for number, name in enumerate(fields, start=1):
            field = _field(chance, name, (1.5, 4.2), visit=0.8)
            locations.append(field | {"mowable": number % 5 > 0, "tags": ["silage"] * (number % 6 == 2)})
        for number, capacity in enumerate((70, 55, 8), start=1):
            name = f"Shed {unit}.{number}"
            locations.append({"name": name, "kind": "building", "capacity": capacity * stocking, "care": 0.07})
            points[name] = (corner[0] - 0.1, corner[1] + 0.04 * number)
        groups: dict[str, Json] = {
            "Cows": {"count": 48, "intake_kg": 11, "start": f"Shed {unit}.1"},
            "Calves": {"count": 46, "units": 0.3, "intake_kg": 3.5, "arrives": 10},
            "Heifers": {"count": 20, "units": 0.7, "start": f"Shed {unit}.2"},
            "Steers": {"count": 23, "units": 0.7, "start": f"Shed {unit}.2", "leaves": 42},
            "Bulls": {"count": 2, "start": f"Shed {unit}.3"},
        }
        for kind, keys in groups.items():
            count = round(keys["count"] * stocking)
            herd.append(keys | {"name": f"{kind} {unit}", "count": count, "tags": [kind], "keep_together": whole_mobs})
        policies += [
            {"type": "pair", "mothers": f"Cows {unit}", "young": f"Calves {unit}", "during": [[1, 45]]},
            {"type": "together", "groups": [f"Cows {unit}", f"Bulls {unit}"], "during": [[23, 32]]},
        ]
    policies += [
        {"type": "housing", "during": [[1, 12], [46, 52]], "closed_otherwise": False},
        {"type": "rest_and_stay", "max_stay_days": 14, "min_rest_days": 21},
        {"type": "set_aside", "locations": ["silage"], "during": [[15, 23]], "purpose": "silage"},
        {"type": "separate", "groups": ["Bulls"], "from": ["Heifers"]},
        {"type": "separate", "groups": ["Cows"], "from": ["Calves"], "during": [[46, 52]]},
    ]
    calendar = {"start": "2027-01-04", "step_days": 7, "steps": 52}
    keys = {"sort_hours": 1.5, "grass": {"cover": 1800, "cutting": [["05-15", "09-15"]]}, "assumptions": _USABLE}
    return laid_out("Beef", calendar, chance, points, locations=locations, herd=herd, policies=policies, **keys)


def grazing_dairy_farm(seed: int = 0) -> Farm:
    """Three whole mobs on 36 paddocks for 200 days."""
    chance = random.Random(f"grazing dairy {seed}")
    points = scatter(chance, "Paddock ", 36)
    locations = [
        _field(chance, name, (1.3, 2.8), visit=0.15)
        | {"cover": chance.randint(1800, 2800), "tags": ["platform"] * (n < 29)}
        for n, name in enumerate(points)
    ]
    herd = [
        {"name": name, "count": count, "intake_kg": intake, "keep_together": True}
        for name, count, intake in (("Milkers", 150, 16), ("Heifers", 40, 8), ("Calves", 42, 4))
    ]
    policies = [
        {"type": "rest_and_stay", "max_stay_days": 3, "min_rest_days": 17},
        {"type": "confine", "groups": ["Milkers"], "locations": ["platform"]},
        {"type": "separate", "from": ["Milkers"]},
    ]
    calendar = {"start": "2027-03-29", "step_days": 1, "steps": 200}
    keys = {"sort_hours": 1, "grass": {"cutting": [["05-10", "09-01"]]}, "assumptions": {"yield_t_ha": 13.5}}
    return laid_out("Dairy", calendar, chance, points, locations=locations, herd=herd, policies=policies, **keys)


def ranch(holdings: int = 1, seed: int = 0) -> Farm:
    """Each holding has three whole mobs on 75 paddocks of slow grass, by the day for a year."""
    chance = random.Random(f"ranch {seed}")
    points = scatter(chance, "Paddock ", 75 * holdings)
    locations = [_field(chance, name, (1.5, 7), visit=0.2) for name in points]
    herd = [
        {"name": f"{kind} {unit}", "count": count, "intake_kg": intake, "tags": [kind], "keep_together": True}
        for unit in range(1, holdings + 1)
        for kind, count, intake in (("Cows", 60, 14), ("Yearlings", 30, 9), ("Bulls", 3, 16))
    ]
    policies = [
        {"type": "rest_and_stay", "max_stay_days": 6, "min_rest_days": 55},
        {"type": "separate", "groups": ["Bulls"], "from": ["Yearlings"]},
        {"type": "together", "groups": ["Bulls 1", "Cows 1"], "during": [["06-01", "07-31"]]},
    ]
    calendar = {"start": "2027-01-01", "step_days": 1, "steps": 365}
    keys = {"sort_hours": 1, "grass": {"cover": 1500, "residual": 1100}, "assumptions": {"yield_t_ha": 2.0}}
    return laid_out("Ranch", calendar, chance, points, locations=locations, herd=herd, policies=policies, **keys)


def _field(chance: random.Random, name: str, hectares: tuple[float, float], visit: float) -> Json:
    area, growth = round(chance.uniform(*hectares), 1), chance.choice([80, 100, 100, 115])
    return {"name": name, "area_ha": area, "growth_percent": growth, "visit": visit}

"""Made-up suckler farms with grass, the same for the same seed. They are drawn from no survey."""

import math
import random
from dataclasses import dataclass
from functools import partial
from typing import Any

from lrp_core.analysis.schemes.evaluation import Entrant
from lrp_core.basics.words import counted
from lrp_core.estimates.growth_curves import CURVES, USUAL_CURVE
from lrp_core.farm.farm import Farm
from lrp_core.holding.measures import METRIC, Measures

Json = dict[str, Any]
_ORDINARY_YIELDS, _MEASURED_YIELDS = (4.7, 7.5), (9.2, 11.0)
"""Tonnes of dry matter a hectare a year, on British farms and on those that measure their grass (GrassCheckGB)."""
_SHARE_MEASURING, _USUAL_YIELD = 0.3, 7.2
_CURVES = (USUAL_CURVE, "Northern Ireland", "Co. Down, 2017 to 2022")
_WINTERS = (("10-25", "05-02"), ("11-08", "04-11"), ("12-06", "03-07"))
_BREEDING_HERD = ("Cows", "Calves", "Bulls")
_SHARE_MOWABLE = 0.75
_AWAY = "out-farm"
_BULLING = [["06-07", "08-15"]]
_METRES_A_HECTARE_SIDE = 100


def how_drawn(measures: Measures) -> str:
    unit = measures.unit("t of dry matter a hectare a year")
    ordinary, measured = (
        " to ".join(f"{round(unit.shown(end), 1):g}" for end in ends) for ends in (_ORDINARY_YIELDS, _MEASURED_YIELDS)
    )
    return (
        "Made-up farms are drawn from no survey, so they show how a scheme works and not what a country would pay. "
        f"Seven in ten grow {ordinary} {unit.label} and the rest {measured} {measures.words('t')} (ranges reported of "
        "GrassCheckGB farms), on seasonal curves measured in Ireland and Northern Ireland. All else is assumed: they "
        "house stock for three to six months, graze a field for up to 3 weeks in any 6, and may cut silage from "
        "mid-May to mid-September."
    )


@dataclass(frozen=True)
class Population:
    """Each farm varies round these figures. More `farms` adds to the list, and changes none already in it."""

    farms: int = 20
    head: int = 150
    stocking: float = 1.3
    """Livestock units a hectare."""
    fragmentation: float = 0.2
    """The share of fields that lie a trailer ride from the yard."""
    seed: int = 1
    outwintering: float = 0.3
    """The share of farms whose cows stay out all winter."""

    def sentence(self, measures: Measures = METRIC) -> str:
        return (
            f"{counted(self.farms, 'made-up suckler farm')} of about {self.head:,} cattle, at about "
            f"{measures.say(self.stocking, 'livestock units a hectare')}, "
            f"with about {self.fragmentation:.0%} of their fields away from the yard, "
            f"and the cows out all winter on about {self.outwintering:.0%} of them (seed {self.seed})"
        )

    def entrants(self) -> list[Entrant]:
        return [Entrant(_name(number), partial(self.farm, number)) for number in range(self.farms)]

    def farm(self, number: int) -> Farm:
        chance = random.Random(f"population {self.seed} {number}")
        head = max(round(self.head * _spread(chance, 0.3)), 10)
        grown = chance.uniform(*(_MEASURED_YIELDS if chance.random() < _SHARE_MEASURING else _ORDINARY_YIELDS))
        # Farms that grow more keep more, though not in full proportion.
        stocking = self.stocking * (grown / _USUAL_YIELD) ** 0.6 * _spread(chance, 0.2)
        away = min(self.fragmentation * chance.uniform(0, 2), 0.8)
        herd, curve = _herd(chance, head), CURVES[chance.choice(_CURVES)]
        count = min(max(round(chance.uniform(0.9, 1.5) * math.sqrt(head)), 8), 40)
        fields = _fields(chance, count, _units(herd) / stocking, away)
        winter, stay_out = chance.choice(_WINTERS), chance.random() < self.outwintering
        young = [group for group in herd if group["name"] not in _BREEDING_HERD]
        sheds = [_shed("Young stock shed", _units(young), 30)]
        if not stay_out:
            sheds.append(_shed("Cow shed", _units(herd) - _units(young), 0))
        else:
            herd = [group | {"start": None} if group["name"] in _BREEDING_HERD else group for group in herd]
        policies: list[Json] = [
            *_wintering(winter, [group["name"] for group in young] if stay_out else None),
            {"type": "rotation", "name": "Rest the grass", "window": 6, "max_grazed": 3},
            {"type": "pair", "mothers": "Cows", "young": "Calves", "during": [["03-15", "10-24"]]},
            {"type": "together", "name": "Bulls with the cows", "groups": ["Bulls", "Cows"], "during": _BULLING},
            {"type": "separate", "name": "Bulls away from heifers", "groups": ["Bulls"], "from": ["Heifers"]},
        ]
        return Farm.model_validate(
            {
                "name": _name(number),
                "description": "Made up.",
                "calendar": {"start": "2027-01-04", "step_days": 7, "steps": 52},
                "locations": fields + sheds,
                "layout": {"tracks": _lanes(fields)},
                "herd": herd,
                "policies": policies,
                "assumptions": {"yield_t_ha": round(grown, 1), "growth_by_month": curve.mean},
                "sort_hours": 2,
                "grass": {"cutting": [["05-17", "09-19"]], "cover": 1750},
            }
        )


def _units(groups: list[Json]) -> float:
    return float(sum(group["count"] * group["units"] for group in groups))


def _shed(name: str, units: float, north: float) -> Json:
    room = math.ceil(1.15 * units) + 1
    return {"name": name, "kind": "building", "capacity": room, "care": 0.08, "visit": 0.5, "position": (-30, north)}


def _wintering(winter: tuple[str, str], housed: list[str] | None) -> list[Json]:
    """`housed` is None for all stock. The rest have no shed."""
    rules: list[Json] = [{"type": "housing", "name": "Winter housing", "during": [winter], "groups": housed}]
    if housed:
        rules.append(
            {"type": "set_aside", "name": "Out all winter", "groups": _BREEDING_HERD, "locations": ["Young stock shed"]}
        )
    return rules


def _name(number: int) -> str:
    return f"Made-up farm {number + 1}"


def _spread(chance: random.Random, deviation: float) -> float:
    """A factor that averages about 1, with no wild values."""
    return math.exp(min(max(chance.gauss(0, 1), -2), 2) * deviation - deviation**2 / 2)


def _herd(chance: random.Random, head: int) -> list[Json]:
    """Livestock units are Eurostat's. Seven farms in ten buy in stock."""
    cows, bought = round(0.36 * head), max(round(chance.uniform(0.05, 0.12) * head), 1) * (chance.random() < 0.7)
    bulls, heifers, arrival = math.ceil(cows / 40), max(round(0.1 * head), 1), chance.randint(19, 38)
    herd: list[Json] = [
        {"name": "Cows", "count": cows, "units": 0.8, "start": "Cow shed"},
        {"name": "Calves", "count": cows - 1, "units": 0.4, "arrives": "2027-03-15"},
        {"name": "Bulls", "count": bulls, "units": 1.0, "start": "Cow shed"},
        {"name": "Heifers", "count": heifers, "units": 0.7, "start": "Young stock shed"},
        {"name": "Bought-in stores", "count": bought, "units": 0.7, "arrives": arrival},
    ]
    steers = head - sum(group["count"] for group in herd)
    herd.append({"name": "Steers", "count": steers, "units": 0.7, "start": "Young stock shed", "leaves": "2027-10-10"})
    return [group for group in herd if group["count"] > 0]


def _fields(chance: random.Random, count: int, hectares: float, away: float) -> list[Json]:
    """Blocks of fields in rows: one at the yard, and up to three more some kilometres off."""
    sizes = [chance.uniform(0.6, 1.4) for _ in range(count)]
    side, across = _METRES_A_HECTARE_SIDE * math.sqrt(hectares / count), math.ceil(math.sqrt(count))
    bearings = [(chance.uniform(2500, 5000), 2.1 * block) for block in range(3)]
    corners = [(0.0, 0.0), *((far * math.cos(angle), far * math.sin(angle)) for far, angle in bearings)]
    home = count - round(away * count)
    tagged = {_AWAY: set(range(home, count))}
    for tag, odds in (("riverside", 0.75), ("habitat", 0.8)):
        first, length = chance.randrange(count), math.ceil(chance.uniform(0.1, 0.35) * count)
        tagged[tag] = {(first + step) % count for step in range(length)} if chance.random() < odds else set()
    fields = []
    for number, size in enumerate(sizes):
        block, place = (0, number) if number < home else (1 + (number - home) // 4 % 3, number - home)
        east, north = corners[block]
        fields.append(
            {
                "name": f"Field {number + 1}",
                "area_ha": round(hectares * size / sum(sizes), 2),
                "care": 0.01,
                "visit": 2.0 if block else 1.2,
                "growth_percent": chance.randrange(80, 121, 5),
                "mowable": chance.random() < _SHARE_MOWABLE,
                "tags": [tag for tag, numbers in tagged.items() if number in numbers],
                "position": (round(east + side * (place % across + 0.5)), round(north + side * (place // across))),
            }
        )
    return fields


def _lanes(fields: list[Json]) -> list[Json]:
    """One along each row of the home block, all joined to the yard."""
    home = [field["position"] for field in fields if _AWAY not in field["tags"]]
    rows = sorted({north for _, north in home})
    ends = [[(0, north), max(point for point in home if point[1] == north)] for north in rows]
    return [{"points": points} for points in ([(0, -10), (0, rows[-1] + 40)], *ends)]

"""Made-up suckler farms, the same for the same seed. They are drawn from no survey."""

import math
import random
from dataclasses import dataclass
from functools import partial
from typing import Any

from lrp_core.analysis.schemes.evaluation import Entrant
from lrp_core.basics.words import amount, counted
from lrp_core.farm.farm import Farm

Json = dict[str, Any]
_WINTER = [["10-25", "05-02"]]
_METRES_A_HECTARE_SIDE = 100


@dataclass(frozen=True)
class Population:
    """Each farm varies round these figures. More `farms` adds to the list, and changes none already in it."""

    farms: int = 12
    head: int = 150
    stocking: float = 1.6
    """Livestock units a hectare."""
    fragmentation: float = 0.2
    """The share of fields that lie a trailer ride from the yard."""
    seed: int = 1

    def sentence(self) -> str:
        return (
            f"{counted(self.farms, 'made-up suckler farm')} of about {self.head:,} cattle, at about "
            f"{amount(self.stocking)} livestock units a hectare, with about {self.fragmentation:.0%} of their fields "
            f"away from the yard, and all stock housed from late October to early May (seed {self.seed})"
        )

    def entrants(self) -> list[Entrant]:
        return [Entrant(_name(number), partial(self.farm, number)) for number in range(self.farms)]

    def farm(self, number: int) -> Farm:
        chance = random.Random(f"population {self.seed} {number}")
        head = max(round(self.head * _spread(chance, 0.3)), 10)
        stocking = self.stocking * _spread(chance, 0.15)
        away = min(self.fragmentation * chance.uniform(0.3, 1.7), 0.8)
        herd = _herd(chance, head)
        units = sum(group["count"] * group["units"] for group in herd)
        fields = _fields(chance, min(max(round(1.2 * math.sqrt(head)), 6), 40), units / stocking, away)
        sheds = [
            {"name": name, "kind": "building", "capacity": math.ceil(units * share) + 1, "care": 0.05, "position": at}
            for name, share, at in (("Cow shed", 0.8, (-60, 0)), ("Young stock shed", 0.5, (-60, 40)))
        ]
        policies: list[Json] = [
            {"type": "housing", "name": "Winter housing", "during": _WINTER},
            {"type": "rotation", "name": "Rest the grass", "window": 6, "max_grazed": 3},
            {"type": "pair", "mothers": "Cows", "young": "Calves", "during": [["03-15", "10-24"]]},
            {"type": "separate", "name": "Bulls away from heifers", "groups": ["Bulls"], "from": ["Heifers"]},
            {"type": "set_aside", "locations": ["silage"], "during": [["05-17", "07-04"]], "purpose": "silage"},
        ]
        return Farm.model_validate(
            {
                "name": _name(number),
                "description": "Made up.",
                "calendar": {"start": "2027-01-04", "step_days": 7, "steps": 52},
                "locations": fields + sheds,
                "herd": herd,
                "policies": policies,
                "assumptions": {"yield_t_ha": 11.0, "intake_kg": 10.5},
            }
        )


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
    tagged = {"silage": set(chance.sample(range(count), max(count // 6, 1)))}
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
                "care": 0.03 if block else 0.02,
                "tags": [tag for tag, numbers in tagged.items() if number in numbers],
                "position": (round(east + side * (place % across + 0.5)), round(north + side * (place // across))),
            }
        )
    return fields

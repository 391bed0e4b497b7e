"""The paper's three families of random farms (its sections 4.1 to 4.3), and its results for them."""

import random
from collections.abc import Iterator
from typing import Any, NamedTuple

from lrp_core.farm.farm import Farm

FAMILIES = {"silage": "Table 3", "rotation": "Table 4", "calving": "Table 5"}
LOCATIONS = range(3, 11)
HEAD = range(10, 101, 10)
INSTANCES = 10
_FIELD_CAPACITY = 10

# Corcoran and Lewis (2024), CC BY 4.0. A row for each m, and in it "proven/mean seconds" for each n up to the dashes.
_PUBLISHED = {
    "silage": """
        10/1
        10/1 10/1
        10/1 10/1 10/1
        10/1 10/1 10/1 10/6
        10/1 10/1 10/2 10/8 10/7
        10/1 10/2 10/4 10/7 10/10 10/17
        10/1 10/5 10/13 10/23 10/42 10/54 9/123
        10/1 10/6 10/9 10/51 10/44 10/211 9/296 9/140""",
    "rotation": """
        10/1 10/1
        10/1 10/1
        10/1 10/3 10/63
        10/1 10/47 0/ 0/
        10/2 10/96 0/ 0/
        10/1 10/215 0/ 0/ 0/
        10/4 0/ 0/ 0/ 0/ 0/
        9/ 0/ 0/ 0/ 0/ 0/""",
    "calving": """
        10/1 10/1
        10/1 10/1 10/1
        10/1 10/1 10/1 10/1
        10/1 10/1 10/1 10/2 10/4
        10/1 10/1 10/1 10/5 10/18 10/21
        10/1 10/2 10/4 10/7 10/22 10/36 10/98
        10/1 10/3 10/6 10/10 10/31 10/49 10/115 8/553
        10/1 10/4 10/6 10/14 10/38 10/56 10/130 0/ 0/""",
}


class Cell(NamedTuple):
    family: str
    locations: int
    head: int

    def published(self) -> tuple[int, int | None] | None:
        """How many of ten the paper proved and their mean seconds; None where it has a dash."""
        row = _PUBLISHED[self.family].strip().splitlines()[LOCATIONS.index(self.locations)].split()
        if HEAD.index(self.head) >= len(row):
            return None
        proven, seconds = row[HEAD.index(self.head)].split("/")
        return int(proven), int(seconds) if seconds else None


def cells() -> Iterator[Cell]:
    return (Cell(family, locations, head) for family in FAMILIES for locations in LOCATIONS for head in HEAD)


def family_farm(cell: Cell, seed: int) -> Farm:
    """The same farm for the same cell and seed. There are as many steps as locations."""
    chance = random.Random(f"{cell.family} {cell.locations} {cell.head} {seed}")
    steps = cell.locations
    names = [f"L{number + 1}" for number in range(cell.locations)]
    work = {a: {b: chance.randint(3, 10) for b in names if b != a} for a in names}
    locations: list[dict[str, Any]] = [{"name": name, "capacity": _FIELD_CAPACITY} for name in names]
    herd = [{"name": "Cattle", "count": cell.head}]
    policies: list[dict[str, Any]]
    if cell.family == "silage":
        building, shut = chance.sample(locations, 2)
        building.update(kind="building", capacity=cell.head)
        policies = [
            {"type": "set_aside", "locations": [shut["name"]], "during": [[1, 1]], "purpose": "silage"},
            {"type": "housing", "during": [[steps, steps]]},
        ]
    elif cell.family == "rotation":
        for location in locations:
            location["care"] = chance.uniform(1, 2)
        policies = [{"type": "rotation", "window": 3, "max_grazed": 2}]
    else:
        locations[-1]["capacity"] = 1
        calving = range(1, steps + 1)
        others = [{"name": "Cattle", "count": cell.head - steps}] if cell.head > steps else []
        herd = [{"name": f"Cow {step}", "count": 1} for step in calving] + others
        policies = [
            {"type": "confine", "groups": [f"Cow {step}"], "locations": names[-1:], "during": [[step, step]]}
            for step in calving
        ]
    return Farm.model_validate(
        {
            "name": f"{FAMILIES[cell.family]}, m = {cell.locations}, n = {cell.head}, seed {seed}",
            "calendar": {"start": "2027-01-04", "step_days": 7, "steps": steps},
            "locations": locations,
            "work": work,
            "herd": herd,
            "policies": policies,
        }
    )

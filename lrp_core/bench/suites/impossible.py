"""How soon an impossible farm gets its reason, and then a fix that works."""

import math
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from lrp_core.analysis.fixes.verified import FixSearch
from lrp_core.bench.farms import dairy_farm, suckler_farm
from lrp_core.bench.measure import Measure
from lrp_core.bench.timing import get_warm
from lrp_core.farm.editing.resizing import with_herd_size
from lrp_core.farm.farm import Farm
from lrp_core.solver.job import solve

TARGET_SECONDS = 10


class Case(NamedTuple):
    farm: Callable[[], Farm]
    rules: set[str]
    """The rules at fault, by name."""
    words: str
    """Something that the reasons must say."""


def _with_location(farm: Farm, name: str, **keys: Any) -> Farm:
    return farm.replace(locations=[dict(each) | keys if each.name == name else each for each in farm.locations])


def _no_moves(first: int, last: int) -> dict[str, Any]:
    return {"type": "no_moves", "name": "Away", "during": [[first, last]]}


def _overstocked() -> Farm:
    """The sheds have grown with the herd, but not the land."""
    farm = with_herd_size(suckler_farm(), 900)
    return farm.replace(
        locations=[dict(each) | {"capacity": 400} if each.kind == "building" else each for each in farm.locations]
    )


def _cut_off() -> Farm:
    farm = suckler_farm().with_policies(
        {"type": "confine", "name": "Bulling", "groups": ["Cows 1"], "locations": ["Field 1.9"], "during": [[27, 28]]}
    )
    work = {
        a: {b: None if "Field 1.9" in (a, b) else hours for b, hours in row.items()} for a, row in farm.work.items()
    }
    return farm.replace(work=work)


def _too_much_nitrogen() -> Farm:
    farm = suckler_farm()
    farm = farm.replace(locations=[dict(each) | {"area_ha": 2.8} for each in farm.locations])
    return farm.with_policies({"type": "nitrogen", "kg_per_ha": 170})


def _no_shed_to_isolate_in() -> Farm:
    farm = _with_location(suckler_farm(), "Shed 1.1", capacity=50)
    bought = {"name": "Bought heifers", "count": 3, "arrives": 11}
    return farm.replace(herd=[*farm.herd, bought]).with_policies({"type": "isolation", "days": 6})


def _three_fields(herd: list[dict[str, Any]], *policies: dict[str, Any]) -> Farm:
    """Each holds 10 livestock units. The rule on Top in the last week is never at fault."""
    names = ("Top", "Mid", "Low")
    return Farm.model_validate(
        {
            "calendar": {"start": "2027-04-05", "step_days": 7, "steps": 6},
            "locations": [{"name": name, "capacity": 10, "area_ha": 4} for name in names],
            "assumptions": {"trip_hours": 1},
            "herd": herd,
            "policies": [*policies, {"type": "limit", "locations": ["Top"], "max": 50, "during": [[6, 6]]}],
        }
    )


def _mobs_that_do_not_pack() -> Farm:
    return _three_fields(
        [{"name": name, "count": 6, "keep_together": True} for name in ("Reds", "Blues", "Duns", "Roans")]
    )


def _nowhere_to_isolate() -> Farm:
    herd = [{"name": "Cows", "count": 22}, {"name": "Bought heifers", "count": 3, "arrives": 3}]
    return _three_fields(herd, {"type": "isolation", "days": 6})


def _stocking_cap() -> Farm:
    return _three_fields(
        [{"name": "Cows", "count": 20}], {"type": "stocking_cap", "units_per_ha": 1, "during": [[2, 4]]}
    )


CASES = {
    "Overstocked": Case(_overstocked, {"Housing", "Rotational grazing"}, "too many"),
    "Shed too small": Case(lambda: _with_location(suckler_farm(), "Shed 1.1", capacity=20), {"Housing"}, "Shed 1.1"),
    "No moves at turnout": Case(
        lambda: suckler_farm().with_policies(_no_moves(14, 14)), {"Housing", "Away"}, "5 April"
    ),
    "Field cut off": Case(_cut_off, {"Bulling"}, "Field 1.9 is cut off"),
    "Too much nitrogen": Case(_too_much_nitrogen, {"Nitrogen limit"}, "44.8 ha"),
    "Away for longer than a stay": Case(
        lambda: suckler_farm().with_policies(_no_moves(35, 36)), {"Housing", "Rotational grazing", "Away"}, "23 August"
    ),
    "Milkers too many for a paddock": Case(lambda: with_herd_size(dairy_farm(), 400), set(), "one mob"),
    "Mobs that do not pack": Case(_mobs_that_do_not_pack, set(), "one mob"),
    "Nowhere to isolate": Case(_nowhere_to_isolate, {"Isolate new stock"}, "19 April"),
    "No shed to isolate in": Case(_no_shed_to_isolate_in, {"Housing", "Isolate new stock"}, "15 March"),
    "Stocking cap": Case(_stocking_cap, {"Stocking cap"}, "room for 12 livestock units"),
}


def run(quick: bool) -> list[Measure]:
    measures = []
    for name, case in list(CASES.items())[1:3] if quick else CASES.items():
        farm = case.farm()
        get_warm()
        began = time.perf_counter()
        plan = solve(farm, 30)
        explained = time.perf_counter()
        is_right = plan.status == "infeasible" and case.words in " ".join(plan.reasons)
        fixes = FixSearch(farm, plan).wait(enough=1)
        fixing = time.perf_counter() - explained if fixes else math.inf
        measures += [
            Measure(f"{name}: the reason", explained - began if is_right else math.inf, "s", TARGET_SECONDS),
            Measure(f"{name}: then a first fix", fixing, "s", TARGET_SECONDS),
        ]
    return measures

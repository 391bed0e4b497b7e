"""Made-up farms of 150 to 1,500 head: hours, bound, first plan and memory."""

from lrp_core.bench.farms import dairy_farm, suckler_farm
from lrp_core.bench.full_farms import solve_all
from lrp_core.bench.measure import Measure, Table


def run(quick: bool) -> list[Measure | Table]:
    farms = {
        "Suckler, 150 head": suckler_farm(),
        "The same, in whole mobs": suckler_farm(whole_mobs=True),
        "Dairy, 180 days": dairy_farm(),
        "Estate, 750 head": suckler_farm(5),
    }
    return solve_all(farms if quick else farms | {"Estate, 1,500 head": suckler_farm(10)}, {}, quick)

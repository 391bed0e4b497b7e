"""Made-up farms with grass, up to ten times the usual size: objective, bound, first plan and memory."""

from lrp_core.bench.full_farms import solve_all
from lrp_core.bench.grass_farms import beef_farm, grazing_dairy_farm, ranch
from lrp_core.bench.measure import Measure, Table


def run(quick: bool) -> list[Measure | Table]:
    farms = {
        "Beef, in whole mobs": beef_farm(),
        "The same, free to split": beef_farm(whole_mobs=False),
        "Dairy, 200 days": grazing_dairy_farm(),
        "Ranch, 365 days": ranch(),
        "Ten beef farms as one": beef_farm(10),
    }
    return solve_all(farms, {}, quick)

"""Made-up farms with little room or awkward numbers, beside the cohort model in HiGHS and CP-SAT."""

import math
from collections.abc import Mapping

from lrp_core.bench.families import Cell, family_farm
from lrp_core.bench.farms import dairy_farm
from lrp_core.bench.measure import Measure, Table
from lrp_core.bench.tight import Case, Run, measure_all
from lrp_core.bench.tight_farms import mixed_farm, paddock_ranch
from lrp_core.farm.editing.resizing import with_herd_size
from lrp_core.farm.farm import Farm
from lrp_core.resources import sample_farm
from lrp_core.solver.problem import problem_of
from lrp_core.solver.strategy import is_small

SHORT_RUNS = Run(2, excess=3), Run(8, excess=1)
BEST_KNOWN = {
    "Suckler, 150 head": 526.04,
    "Suckler, 180 head": 650.63,
    "Suckler, 204 head": 767.3,
    "Ranch, 75 paddocks": 130.0,
    "Dairy, 180 days": 228.89,
}
"""From longer solves. Measure again after changing a farm."""


def run(quick: bool) -> list[Measure | Table]:
    suckler = sample_farm("suckler")
    sizes = (180,) if quick else (150, 180, 204)
    cases = [Case(f"Suckler, {head} head", with_herd_size(suckler, head), SHORT_RUNS) for head in sizes]
    small = [
        mixed_farm(0),
        family_farm(Cell("rotation", 9, 53), 0),
        mixed_farm(1),
        family_farm(Cell("calving", 9, 73), 0),
    ]
    cases += [Case(farm.name, farm, ()) for farm in small[: 2 if quick else None]]
    cases += [Case("Ranch, 75 paddocks", paddock_ranch(), [Run(8, excess=2, gap=50)])]
    if not quick:
        cases += [
            Case("The same, short of room", paddock_ranch(winter_share=0.45), [Run(8, seeds=1)]),
            Case("Dairy, 180 days", dairy_farm(), [Run(5, gap=25, seeds=1), Run(60, gap=10, seeds=1)]),
        ]
    return measure_all([case._replace(best_known=BEST_KNOWN.get(case.name, math.inf)) for case in cases], quick)


def run_on(farms: Mapping[str, Farm], known: Mapping[str, tuple[float, float]], quick: bool) -> list[Measure | Table]:
    """Small farms are to be proven. The others get short runs, with no targets."""
    runs = [Run(run.limit) for run in SHORT_RUNS]
    cases = [
        Case(name, farm, () if is_small(problem_of(farm)) else runs, known.get(name, (math.inf,))[0])
        for name, farm in farms.items()
    ]
    return measure_all(cases, quick)

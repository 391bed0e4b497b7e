"""The paper's three families, ten instances a cell, beside its own results."""

from statistics import mean, median

from lrp_core.bench.families import FAMILIES, HEAD, INSTANCES, LOCATIONS, Cell, cells, family_farm
from lrp_core.bench.measure import Measure, Table
from lrp_core.bench.timing import Timing, get_warm, timed_solve

LIMIT = 60


def run(quick: bool) -> list[Measure | Table]:
    get_warm()
    seeds = range(1 if quick else INSTANCES)
    timings = {cell: [timed_solve(family_farm(cell, seed), LIMIT) for seed in seeds] for cell in cells()}
    feasible = [each for cell in timings if cell.published() for each in timings[cell]]
    dashes = [each for cell in timings if not cell.published() for each in timings[cell]]
    unproven = sum(each.plan.status != "optimal" for each in feasible)
    unrefuted = sum(each.plan.status != "infeasible" for each in dashes)
    return [
        Measure(f"Instances of {len(feasible):,} not proven optimal in {LIMIT} s", unproven, "", 5),
        Measure("Median time", median(each.seconds for each in feasible), "s", 0.3),
        Measure("Longest time", max(each.seconds for each in feasible), "s"),
        Measure(f"Instances of {len(dashes):,} in cells with a dash not proven infeasible", unrefuted, "", 0),
        Measure("Longest proof of infeasibility", max(each.seconds for each in dashes), "s", 1),
        *(_table(family, timings) for family in FAMILIES),
    ]


def _table(family: str, timings: dict[Cell, list[Timing]]) -> Table:
    def entry(cell: Cell) -> str:
        published, ours = cell.published(), timings[cell]
        if not published:
            return "-" if all(each.plan.status == "infeasible" for each in ours) else "?"
        proven, seconds = sum(each.plan.status == "optimal" for each in ours), mean(each.seconds for each in ours)
        theirs = ", ".join(str(figure) for figure in published if figure is not None)
        return f"{proven}, {seconds:.2f} ({theirs})"

    heads = [head for head in HEAD if Cell(family, LOCATIONS[-1], head).published()]
    title = f"{FAMILIES[family]} ({family}): instances proven, mean seconds; the paper's figures in brackets."
    rows = [[str(m), *(entry(Cell(family, m, head)) for head in heads)] for m in LOCATIONS]
    return Table(title, ["m \\ n", *map(str, heads)], rows)

"""Solve full-size farms at the limits that suit their size."""

from collections.abc import Mapping

from lrp_core.bench.measure import Measure, Table
from lrp_core.bench.timing import get_warm, timed_solve
from lrp_core.farm.farm import Farm


def _limits(farm: Farm, quick: bool) -> tuple[int, ...]:
    if quick or farm.grass:
        return (5,) if quick else (5, 60)
    return (5, 60) if len(farm.locations) <= 50 else (60,) if len(farm.locations) <= 100 else (120,)


def solve_all(
    farms: Mapping[str, Farm], known: Mapping[str, tuple[float, float]], quick: bool
) -> list[Measure | Table]:
    """`known` holds the best known objective and a floor, or 0, of any farm that has them."""
    rows, overruns = [], []
    for name, farm in farms.items():
        for limit in _limits(farm, quick):
            get_warm()
            timing = timed_solve(farm, limit, watch_memory=True)
            total, bound = timing.total, timing.plan.objective.bound or 0.0
            overruns.append(timing.seconds - limit)
            row = [name, str(len(farm.locations)), f"{limit} s", f"{total:,.2f}", f"{bound:,.2f}"]
            row += [
                f"{1 - bound / total:.1%}" if total else "",
                f"{timing.first_plan_seconds:.2f} s",
                f"{timing.megabytes:,.0f} MB",
            ]
            if known:
                best, floor = known.get(name, (0.0, 0.0))
                row += [f"{best:,.2f}", f"{(total - best) / (best - floor):+.1%}"] if best > floor else ["", ""]
            rows.append(row)
    header = ["Farm", "Locations", "Limit", "Objective", "Bound", "Gap", "First plan", "Memory"]
    return [
        Measure("Longest overrun of a limit", max(0.0, *overruns), "s", 2),
        Table("One run each, seed 0.", header + ["Best known", "Excess"] * bool(known), rows),
    ]

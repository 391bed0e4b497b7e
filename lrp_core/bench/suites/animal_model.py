"""The paper's animal-by-animal model in the same CBC, beside ours, on one instance of each cell with m >= 6."""

import math
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from statistics import geometric_mean

from lrp_core.bench.families import FAMILIES, Cell, cells, family_farm
from lrp_core.bench.measure import Measure, Table
from lrp_core.bench.timing import get_warm, timed_solve
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.animal_model import solve_animal_model
from lrp_core.solver.processes.pool import Worker, WorkerLost

LIMIT = 60


def run(quick: bool) -> list[Measure | Table]:
    get_warm()
    chosen = [cell for cell in cells() if cell.locations >= 6 and cell.published()][:: 18 if quick else 1]
    ours = {cell: timed_solve(family_farm(cell, 0), LIMIT) for cell in chosen}
    with ThreadPoolExecutor(2) as pool:
        theirs = dict(zip(chosen, pool.map(_time_animal_model, chosen), strict=True))

    def row(name: str, part: list[Cell]) -> list[str]:
        slow = geometric_mean(theirs[cell][0] for cell in part)
        fast = geometric_mean(ours[cell].seconds for cell in part)
        proven = (
            sum(theirs[cell][1] is not None for cell in part),
            sum(ours[cell].plan.status == "optimal" for cell in part),
        )
        return [name, str(len(part)), f"{proven[0]}, {slow:.1f}", f"{proven[1]}, {fast:.3f}", f"{slow / fast:.0f}"]

    parts = {table: [cell for cell in chosen if cell.family == family] for family, table in FAMILIES.items()}
    optima = [(total, ours[cell].total) for cell, (_, total) in theirs.items() if total is not None]
    share = 100 * geometric_mean(ours[cell].seconds / theirs[cell][0] for cell in chosen)
    return [
        Measure("Our time as a share of the animal-by-animal model's", share, "%", 1),
        Measure(
            f"Proven optima of {len(optima)} that differ",
            sum(not math.isclose(*pair, rel_tol=1e-6) for pair in optima),
            "",
            0,
        ),
        Table(
            f"Instances proven, and the geometric mean of seconds, with time-outs counted at {LIMIT} s.",
            ["Family", "Cells", "Animal by animal", "Cohorts", "Times faster"],
            [row(name, part) for name, part in (parts | {"All": chosen}).items() if part],
        ),
    ]


def _time_animal_model(cell: Cell) -> tuple[float, float | None]:
    """Processor seconds, so that other work on the machine cannot flatter us, and the optimum if it was proven."""
    worker, finished = Worker(), threading.Event()
    unlimited = Budget(1, None)
    # A trivial solve first, so that starting the worker is not counted.
    worker.call(solve_animal_model, (family_farm(Cell("silage", 3, 10), 0), unlimited), print)
    before = latest = worker.processor_seconds()

    def used() -> float:
        nonlocal latest
        latest = max(latest, worker.processor_seconds())  # A process that has ended shows none.
        return latest - before

    def watch() -> None:
        while not finished.wait(0.2):
            if used() > LIMIT:
                worker.kill()
                return

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        total, proven = worker.call(solve_animal_model, (family_farm(cell, 0), unlimited), print)
    except WorkerLost:
        total, proven = None, False
    finished.set()
    watcher.join()
    # A crash counts as the time that it took.
    seconds = min(max(used(), 0.01), LIMIT)
    worker.close()
    print(f"{cell.family}, m = {cell.locations}, n = {cell.head}: {seconds:.1f} s", file=sys.stderr, flush=True)
    return seconds, total if proven else None

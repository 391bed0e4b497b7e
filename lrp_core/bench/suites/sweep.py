"""Ten-point herd-size sweeps of the suckler and beef samples, as the Herd size page runs them."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.sweep import SECONDS_A_RUN, Sweep, spread_sizes
from lrp_core.bench.families import Cell, family_farm
from lrp_core.bench.measure import Measure
from lrp_core.bench.timing import get_warm
from lrp_core.farm.editing.resizing import head_of
from lrp_core.farm.farm import Farm
from lrp_core.resources import sample_farm


def run(quick: bool) -> list[Measure]:
    get_warm()
    return [*_without_grass(quick), *_with_grass(quick)]


def _sizes(farm: Farm, quick: bool) -> list[int]:
    today = head_of(farm)
    return spread_sizes(today * 3 // 5, today * 6 // 5, 3 if quick else 10, [today, today * 6 // 5])


def _with_grass(quick: bool) -> list[Measure]:
    farm = sample_farm("beef")
    sweep, first, whole, _ = _timed(farm, _sizes(farm, quick))
    [curve] = sweep.curves()
    spreads = [100 * (point.answer.spread or 0.0) / point.answer.cost for point in curve.points]
    unplanned = sum(not (point.answer.found or point.answer.settled) for point in curve.points)
    return [
        Measure("Sweep of the beef sample: first point", first, "s", 3),
        Measure(f"Sweep of the beef sample: {len(sweep.sizes)} points and both largest herds", whole, "s", 45),
        Measure("Sweep of the beef sample: sizes left with no answer", unplanned, "sizes", 0),
        Measure("Sweep of the beef sample: widest variation between runs", max(spreads), "%"),
    ]


def _without_grass(quick: bool) -> list[Measure]:
    farm = sample_farm("suckler")
    sizes = _sizes(farm, quick)
    sweep, first, whole, _ = _timed(farm, sizes)
    spreads = [point.answer.spread or 0.0 for point in sweep.curves()[0].points]
    table_4, _, proving, _ = _timed(family_farm(Cell("rotation", 9, 10), 0), [10])
    largest = table_4.curves()[0].largest
    assert largest
    *_, stopping = _timed(farm, sizes, after_first=Study.stop)
    return [
        Measure("Sweep of the suckler sample: first point", first, "s", 3),
        Measure(f"Sweep of the suckler sample: {len(sizes)} points and the largest herd", whole, "s", 30),
        Measure("Sweep of the suckler sample: time to stop", stopping, "s", 1),
        Measure("Sweep of the suckler sample: widest variation between runs", max(spreads), "hours"),
        Measure("Table 4 with 9 fields: largest herd", largest.head or 0, "head"),
        Measure("Table 4 with 9 fields: largest herd left unproven", not largest.proven, "farms", 0),
        Measure("Table 4 with 9 fields: time to find it", proving, "s"),
    ]


def _timed(
    farm: Farm, sizes: list[int], after_first: Callable[[Study], None] | None = None
) -> tuple[Sweep, float, float, float]:
    """The sweep, with the seconds to its first point, to its end, and between the two. Nothing is cached."""
    began = time.monotonic()
    with ThreadPoolExecutor(1) as thread, Runner(workers=2) as runner:
        sweep = Sweep(Study(runner, SECONDS_A_RUN, effort=SECONDS_A_RUN), {farm.name: farm}, sizes, asked=max(sizes))
        running = thread.submit(sweep.run)
        while not (running.done() or any(point.answer.found for point in sweep.curves()[0].points)):
            time.sleep(0.02)
        first = time.monotonic() - began
        if after_first:
            after_first(sweep.study)
        running.result()
    whole = time.monotonic() - began
    return sweep, first, whole, whole - first

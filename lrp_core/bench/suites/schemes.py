"""A scheme on 100 farms with grass, here and through Dask; how much of a cost is luck; how a batch's time grows."""

import math
import random
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.schemes.costing import Allowance
from lrp_core.analysis.schemes.evaluation import Entrant, Evaluation, SchemeQuery
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.population import Population
from lrp_core.analysis.schemes.scheme import Scheme, shipped_schemes
from lrp_core.bench.measure import Measure
from lrp_core.bench.timing import get_warm
from lrp_core.farm.farm import Farm
from lrp_core.resources import sample_farm
from lrp_core.workspace import Workspace

CORES = 2
EFFORT_A_SOLVE = 1.0
"""Fixed, so that a cluster can be held to the same answers."""
IDLE_SCHEME = Scheme.read(
    {"name": "What they do anyway", "policies": [{"type": "rotation", "window": 6, "max_grazed": 3}]}
)
"""A rule that every made-up farm already has."""
_SUMMER_CLOSURE = Scheme.read(
    {"name": "Summer", "policies": [{"type": "set_aside", "locations": ["riverside"], "during": [["04-01", "07-31"]]}]}
)
"""The shipped schemes cost the beef sample little, which is easy to agree on."""
_STEADY_EFFORT, _SEEDS = 5.0, 5


def run(quick: bool) -> list[Measure]:
    get_warm()
    return [*(_many_farms(4, None) if quick else _many_farms(100, 300)), *_luck(quick), *_growth(10 if quick else 100)]


def _many_farms(count: int, target: float | None) -> list[Measure]:
    question = SchemeQuery(
        shipped_schemes()["england_gs4"], Population(count).entrants(), Allowance(effort=EFFORT_A_SOLVE)
    )
    seconds, outcomes = _timed(question)
    unanswered = sum(outcome.verdict in (Verdict.UNKNOWN, Verdict.BAD_INPUT) for outcome in outcomes)
    measures = [
        Measure(f"{count} farms with grass, with and without a scheme", seconds, "s", target),
        Measure("Of those, farms with no answer", unanswered, "farms", 0),
    ]
    if find_spec("distributed") is None:
        return [*measures, Measure("The same through Dask, which is not installed", math.inf, "s", target)]
    with _cluster() as address:
        seconds, remote = _timed(question, address)
    differing = sum(here != there for here, there in zip(outcomes, remote, strict=True))
    return [
        *measures,
        Measure("The same through Dask", seconds, "s", target),
        Measure("Farms whose answers differ", differing, "farms", 0),
    ]


def _luck(quick: bool) -> list[Measure]:
    farms = Population(2 if quick else 20).entrants()
    _, idle = _timed(SchemeQuery(IDLE_SCHEME, farms, Allowance(effort=EFFORT_A_SOLVE)))
    costly = sum((outcome.extra_hours, outcome.extra_feed_t) != (0, 0) for outcome in idle)
    measures = [
        Measure(f"Of {len(farms)} farms, those that a scheme with no effect costs anything", costly, "farms", 0)
    ]
    beef, effort = [Entrant.of(sample_farm("beef"))], EFFORT_A_SOLVE if quick else _STEADY_EFFORT
    schemes = shipped_schemes() | {"A summer closure": _SUMMER_CLOSURE}
    for name in ("england_gs4",) if quick else ("england_gs4", "england_sw10", "A summer closure"):
        questions = (SchemeQuery(schemes[name], beef, Allowance(effort=effort, seed=seed)) for seed in range(_SEEDS))
        outcomes = [_timed(question)[1][0] for question in questions]
        costs = [math.inf if each.extra_cost is None else each.extra_cost for each in outcomes]
        allowed = max(fmean(costs) / 10, fmean(map(_objective, outcomes)) / 100)
        measures += [
            Measure(f"{name} on the beef sample: mean cost over {_SEEDS} seeds", fmean(costs), "hours"),
            Measure(
                "From the least of those to the most",
                max(costs) - min(costs),
                "hours",
                None if quick else round(allowed, 1),
            ),
        ]
    return measures


def _objective(outcome: SchemeEffect) -> float:
    feed, prices = outcome.feed_without, outcome.prices
    return (outcome.hours_without or 0) + (feed.bought_t * prices.feed / prices.wage if feed and prices else 0)


def _growth(few: int) -> list[Measure]:
    measures = []
    for count in (few, 10 * few):
        small = [Entrant(str(seed), partial(_small_farm, seed)) for seed in range(count)]
        seconds, _ = _timed(SchemeQuery(shipped_schemes()["england_sw10"], small, Allowance()))
        measures.append(Measure(f"{count:,} small farms", seconds, "s"))
    ratio = measures[1].value / measures[0].value
    return [*measures, Measure(f"{10 * few:,} small farms against {few}", ratio, "times", 11 if few >= 100 else None)]


def _timed(question: SchemeQuery, scheduler: str | None = None) -> tuple[float, list[SchemeEffect]]:
    """Results are saved as they come, as for a user, to an empty workspace."""
    with tempfile.TemporaryDirectory() as folder, Runner(CORES, scheduler) as runner:
        batch = Evaluation(question, runner, Workspace(Path(folder)))
        began = time.perf_counter()
        batch.run()
        return time.perf_counter() - began, batch.outcomes()


@contextmanager
def _cluster() -> Iterator[str]:
    """The address of a Dask cluster that only this computer can reach."""
    import distributed

    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=CORES,
        host="127.0.0.1",
        protocol="tcp://",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        yield cluster.scheduler_address


def _small_farm(seed: int) -> Farm:
    """One mob on three fields, for the four weeks round the start of October."""
    chance, names = random.Random(f"small {seed}"), ("Top", "Mid", "Low")
    fields = [
        {
            "name": name,
            "capacity": 20,
            "care": round(chance.uniform(0.01, 0.1), 3),
            "tags": ["riverside"] * (name == "Low"),
        }
        for name in names
    ]
    return Farm.model_validate(
        {
            "name": f"Small farm {seed}",
            "calendar": {"start": "2027-09-13", "step_days": 7, "steps": 4},
            "locations": fields,
            "work": {a: {b: round(chance.uniform(0.5, 2), 1) for b in names if b != a} for a in names},
            "herd": [{"name": "Cattle", "count": chance.randint(8, 20), "start": "Low", "keep_together": True}],
        }
    )

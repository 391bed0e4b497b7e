"""How soon the first valid plan comes: from nothing, after an edit, for single cows, and for Theorem 1."""

import math

from lrp_core.bench.farms import continuous_farm, suckler_farm
from lrp_core.bench.measure import Measure
from lrp_core.bench.timing import get_warm, timed_solve
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan


def run(quick: bool) -> list[Measure]:
    farms = [suckler_farm(seed=seed) for seed in range(1 if quick else 5)]
    singles = [suckler_farm(seed=seed, single_cows=True) for seed in range(len(farms))]
    get_warm()
    plan = timed_solve(farms[0], 3).plan
    edits = _small_edits(farms[0], plan)[: 1 if quick else None]
    continuous = timed_solve(continuous_farm(), 10)
    return [
        Measure(f"First plan for 150 head, slowest of {len(farms)}", max(map(_first_plan, farms)), "s", 1),
        Measure(
            f"First plan after an edit that breaks the last, slowest of {len(edits)}",
            max(_first_plan(edit, plan) for edit in edits),
            "s",
            1,
        ),
        Measure(
            f"First plan with 52 cows listed singly, slowest of {len(singles)}", max(map(_first_plan, singles)), "s", 10
        ),
        Measure(
            "Proof for 10,000 head on 200 fields with care alone",
            continuous.seconds if continuous.plan.status == "optimal" else math.inf,
            "s",
            2,
        ),
    ]


def _first_plan(farm: Farm, start: Plan | None = None) -> float:
    get_warm()
    return timed_solve(farm, 30, start, first_only=True).first_plan_seconds


def _small_edits(farm: Farm, plan: Plan) -> list[Farm]:
    move = plan.moves[len(plan.moves) // 2]
    cows, *others = farm.herd
    return [
        farm.with_policies({"type": "set_aside", "locations": [move.to], "during": [[move.step, move.step + 5]]}),
        farm.replace(herd=[cows.model_copy(update={"count": cows.count + 5}), *others]),
        farm.replace(work={**farm.work, move.from_: {**farm.work[move.from_], move.to: None}}),
    ]

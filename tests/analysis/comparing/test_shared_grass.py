"""What may be shared between farms with grass and sorting, and how their differences are worded."""

import random
from collections import Counter
from itertools import pairwise, permutations

import numpy as np
import pytest

from lrp_core.analysis.comparing.dominance import least_extra, no_harder
from lrp_core.analysis.comparing.shared_plans import Case, cost_of
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.curve import hours_columns
from lrp_core.analysis.schemes.findings import farm_answer
from lrp_core.analysis.schemes.outcome import Verdict, outcome_of
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.farm.editing.resizing import with_herd_size
from lrp_core.holding.routes import Routes
from lrp_core.plan.building import plan_of, with_bound
from lrp_core.plan.check import check
from lrp_core.solver.problem import problem_of
from tests.analysis.studies import ScriptedRunner
from tests.made_farms import small_farm

GRASS = {"growth": 10, "cover": 1700, "cutting": [[2, 3]], "feed_price": 150}
FARM = small_farm(
    locations=[
        {"name": "Top", "area_ha": 1, "care": 0.1},
        {"name": "Low", "area_ha": 3, "care": 0.2},
        {"name": "Shed", "kind": "building", "capacity": 20, "care": 0.05},
    ],
    work={},
    assumptions={"trip_hours": 1},
    herd=[{"name": "Cows", "count": 4, "start": "Top"}, {"name": "Steers", "count": 2}],
    grass=GRASS,
    sort_hours=0.5,
)
CLOSURE = {"type": "set_aside", "locations": ["Low"], "during": [[2, 3]]}
VARIANTS = {
    "fewer head": with_herd_size(FARM, 3),
    "closed": FARM.with_policies(CLOSURE),
    "together": FARM.with_policies({"type": "together", "groups": ["Steers"], "during": [[1, 1]]}),
    "dearer sorting": FARM.replace(sort_hours=2),
    "silage": FARM.with_policies(CLOSURE | {"purpose": "silage"}),
    "less growth": FARM.replace(grass=GRASS | {"growth": 2}),
    "dearer feed": FARM.replace(grass=GRASS | {"feed_price": 300}),
    "hungrier": FARM.replace(herd=[dict(group) | {"intake_kg": 20} for group in FARM.herd]),
    "no grass": FARM.replace(grass=None),
}


def random_plan(farm, chance):
    """Each animal wanders over the places that it may use, and some of the empty fields are cut."""
    problem = problem_of(farm)
    head, moves = np.zeros(problem.shape, dtype=np.int64), Counter()
    for group in np.repeat(range(len(farm.herd)), problem.counts):
        way = [chance.choice(np.flatnonzero(places)) for places in problem.rules.allowed[group]]
        head[group, range(len(way)), way] += 1
        trips = enumerate(pairwise([problem.starts[group], *way]))
        moves.update((group, index, *trip) for index, trip in trips if trip[0] not in (-1, trip[1]))
    empty = np.argwhere(problem.pasture.may_cut & (head.sum(axis=0) == 0))
    rows = np.array([(*move, count) for move, count in moves.items()], dtype=np.int64).reshape(-1, 5)
    return plan_of(farm, Routes(head, rows, empty[: chance.randint(0, 2)]))


def test_bounds_pass_only_between_farms_with_the_same_grass():
    base, problems = problem_of(FARM), {name: problem_of(farm) for name, farm in VARIANTS.items()}
    assert [name for name, each in problems.items() if no_harder(each, base)] == ["fewer head"]
    assert [name for name, each in problems.items() if no_harder(base, each)] == [
        "closed",
        "together",
        "dearer sorting",
    ]


def test_any_plan_for_a_harder_farm_gives_one_that_costs_no_more():
    chance, tried, cut = random.Random(1), 0, 0
    for one, other in permutations(map(Case, (FARM, *VARIANTS.values())), 2):
        plans = [random_plan(other.farm, chance) for _ in range(12 * no_harder(one.problem, other.problem))]
        for plan in (plan for plan in plans if check(other.farm, plan).valid):
            adopted = one.adopt(plan)
            assert check(one.farm, adopted).valid and adopted.cuts == plan.cuts
            assert cost_of(adopted) + least_extra(one.problem, other.problem) <= cost_of(plan) + 1e-6
            tried, cut = tried + 1, cut + bool(plan.cuts)
    assert tried > 40 and cut > 5


def standing(farm, place):
    head = np.zeros(farm.holding().shape, dtype=np.int64)
    head[:, :, farm.holding().location_index[place]] = 6
    plan = plan_of(farm, Routes(head, np.empty((0, 5), dtype=np.int64)))
    return with_bound(plan, cost_of(plan), 1.0)


def test_less_work_with_more_feed_is_not_a_saving_and_the_words_say_what_is_counted():
    """Out on Low: 4.8 hours of care and 0.66 t carried and bought. Indoors: 1.2 hours and all 2.1 t bought."""
    free = FARM.replace(herd=[{"name": "Cows", "count": 6}])
    housed = free.with_policies({"type": "housing"})
    study = Study(ScriptedRunner(lambda job: standing(job.farm, "Shed" if job.farm.policies else "Low")), 1)
    cases = [study.add(free), study.add(housed)]
    study.solve(cases)
    out, indoors = map(study.answer, cases)
    assert (out.hours, out.cost, indoors.hours, indoors.cost) == pytest.approx((5.46, 12.06, 1.2, 22.2))
    assert study.difference(*cases).against("today") == "takes 10.1 hours more than today, counting bought feed as work"
    assert hours_columns(out)["No plan takes under"] == pytest.approx(1)

    effect = outcome_of(out, indoors).model_copy(update={"name": "Hill", "days": 28})
    assert effect.verdict == Verdict.EXTRA_WORK
    assert (effect.extra_hours, effect.extra_feed_t, effect.extra_cost) == pytest.approx((-4.26, 1.44, 10.14))
    assert farm_answer(effect, Payment(), 15)[:2] == [
        "On Hill, this scheme costs £152 over 28 days in work and feed.",
        "That is 4.3 hours less work and 1.4 t more feed bought.",
    ]

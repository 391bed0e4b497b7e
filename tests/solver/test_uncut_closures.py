"""A floating closure that forbids cutting, through each part that chooses cuts."""

import json
from dataclasses import replace

import numpy as np
import pytest

from lrp_core import check, save_farm, solve
from lrp_core.analysis.yard.remainder import head_with, remaining_farm
from lrp_core.cli import main
from lrp_core.plan.check import route_faults
from lrp_core.plan.grass_figures import budget_of
from lrp_core.solver import tasks
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.cohort_model import build_model, solve_model
from lrp_core.solver.mip.cutout import Cutout
from lrp_core.solver.mip.neighbourhoods import Neighbourhood
from lrp_core.solver.problem import problem_of
from tests.made_farms import small_farm
from tests.solver.test_grass_tasks import AMPLE, valid_cost
from tests.solver.test_grazing_search import searched
from tests.solver.tiny_grass import grass_farm, least_by_brute_force


def closure(days, *locations, **keys):
    return {"type": "floating_closure", "days": days, "locations": locations, "no_cutting": True} | keys


def meadow(*policies):
    """Hay fills to its ceiling of 0.7 t in a week, and the cows need it all: each cut missed costs 7 hours."""
    return small_farm(
        calendar={"start": "2027-05-03", "step_days": 7, "steps": 6},
        locations=[{"name": "Hay", "area_ha": 1}, {"name": "Shed", "kind": "building", "capacity": 10}],
        herd=[{"name": "Cows", "count": 10, "intake_kg": 10}],
        grass={"growth": 100, "cover": 1500, "ceiling": 2200, "cutting": [[1, 6]], "cut_hours": 0}
        | {"kept_percent": 100, "feed_price": 150},
        policies=[{"type": "housing", "during": [[1, 6]]}, *policies],
    )


@pytest.mark.parametrize(
    ("rule", "hours"),
    [
        (closure(14, "Hay", no_cutting=False), 0),
        (closure(14, "Hay"), 14),
        (closure(21, "Hay", during=[[2, 4]]), 21),
        (closure(21, "Hay", during=[[2, 5]]), 21),
    ],
)
def test_each_week_uncut_costs_its_crop(rule, hours):
    farm = meadow(rule)
    plan = solve(farm, cores=1)
    assert (plan.status, plan.objective.value) == ("optimal", pytest.approx(hours))
    assert valid_cost(farm, searched(farm, 0.05)) == pytest.approx(hours)
    assert check(farm, solve(meadow(), cores=1)).valid == (hours == 0)


def test_the_cut_that_ends_a_closure_for_silage_counts_though_it_is_not_listed():
    silage = {"type": "set_aside", "locations": ["Hay"], "during": [[1, 3]], "purpose": "silage"}
    farm = meadow(silage, closure(28, "Hay"))
    routes = solve_model(build_model(problem_of(meadow(silage)))).routes
    assert "Hay is cut on 23 May" in next(route_faults(farm, replace(routes, cuts=routes.cuts[:0])))
    plan = solve(farm, cores=1)
    assert plan.status == "infeasible" and "leaves no room for 4 weeks uncut" in " ".join(plan.reasons)


@pytest.mark.parametrize("seed", range(12))
def test_the_model_agrees_with_trying_every_plan(seed):
    farm = grass_farm(seed, steps=3, counts=(1, 1)).with_policies(closure(7 + seed % 2 * 7, "L0"))
    routes, least = solve_model(build_model(problem_of(farm))).routes, least_by_brute_force(farm)
    assert (routes and valid_cost(farm, routes)) == (least and pytest.approx(least))


@pytest.mark.parametrize("first", range(5))
def test_choosing_cuts_again_keeps_the_closure(first, monkeypatch):
    farm = meadow(closure(14, "Hay"))
    best = solve_model(build_model(problem := problem_of(farm))).routes
    rough = replace(best, cuts=best.cuts[:0])
    free = Neighbourhood(slice(first, first + 1), np.ones(2, dtype=bool), np.ones(1, dtype=bool))
    assert valid_cost(farm, Cutout(problem, best, free).solve(AMPLE).routes) == pytest.approx(14)
    monkeypatch.setattr(tasks, "MOST_CUTS_PROVEN", first * 5)
    assert valid_cost(farm, tasks.choose_cuts(print, problem, rough, AMPLE)) == pytest.approx(14)


def test_repair_moves_the_cuts_out_of_the_closure():
    farm, broken = meadow(closure(14, "Hay")), solve_model(build_model(problem_of(meadow()))).routes
    mended = tasks.repair(print, problem_of(farm), tasks.Searched(None, broken, [0]), 0, Budget(3, None))
    assert valid_cost(farm, mended) >= 14 - 1e-6


def test_planning_again_leaves_the_rest_of_a_closure_uncut():
    farm = meadow(closure(21, "Hay", during=[[2, 4]]))
    plan = solve(farm, cores=1)
    left = remaining_farm(farm, head_with(farm, plan, 1, {}), 1, budget_of(farm, plan))
    assert {cut.step for cut in solve(left, cores=1).cuts}.isdisjoint({2, 3})


@pytest.mark.parametrize(("no_cutting", "words"), [(True, "this scheme costs"), (False, "Why so little?")])
def test_a_scheme_costs_the_crop_or_says_why_it_costs_nothing(no_cutting, words, tmp_path, capsys):
    save_farm(meadow(), tmp_path / "farm.json")
    scheme = {"format": 1, "name": "Rest", "policies": [closure(14, "Hay", no_cutting=no_cutting)]}
    (tmp_path / "scheme.json").write_text(json.dumps(scheme))
    assert main(["scheme", str(tmp_path / "scheme.json"), str(tmp_path / "farm.json")]) == 0
    out = capsys.readouterr().out
    assert words in out and ("Why so little?" in out) != no_cutting

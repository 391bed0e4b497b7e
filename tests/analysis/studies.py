"""Run what-if questions in tests, and find optima by a model that shares no code with them."""

from concurrent.futures import Future
from itertools import combinations, product

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.plan.check import check
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.animal_model import solve_animal_model
from tests.made_farms import small_farm
from tests.plan.grazed_plan import grazed_plan

AMPLE_SECONDS = 60


def answered(kind, *arguments, **keys):
    with Runner(2) as runner:
        question = kind(Study(runner, AMPLE_SECONDS), *arguments, **keys)
        question.run()
    return question


def optimum(farm):
    """By the paper's animal-by-animal model. None if the farm is impossible."""
    total, proven = solve_animal_model(None, farm, Budget.of_seconds(AMPLE_SECONDS))
    assert proven
    return total


def grazing_farm(**changes):
    """Two cows and a calf, on fields that hold 3, 2 and 2 units and are grazed for two weeks in three."""
    data = {
        "locations": [
            {"name": "Top", "capacity": 3, "care": 0.1, "visit": 0.5},
            {"name": "Mid", "capacity": 2, "care": 0.2},
            {"name": "Low", "capacity": 2, "care": 0.3, "tags": ["wet"]},
        ],
        "calendar": {"start": "2027-01-04", "step_days": 7, "steps": 3},
        "herd": [{"name": "Cows", "count": 2}, {"name": "Calves", "count": 1, "units": 0.5}],
        "policies": [
            {"type": "rotation", "name": "Rest", "window": 3, "max_grazed": 2},
            {"type": "pair", "mothers": "Cows", "young": "Calves"},
            {"type": "set_aside", "name": "Silage", "locations": ["Mid"], "during": [[3, 3]]},
        ],
    }
    return small_farm(**data | changes)


class ScriptedRunner(Runner):
    """Answers each job at once with `script(job)`, as a solver with good or bad luck might."""

    def __init__(self, script):
        super().__init__(1)
        self.script, self.jobs = script, []

    def submit(self, job):
        self.jobs.append(job)
        future = Future()
        future.set_result(self.script(job))
        return future


def grass_farm(grass=(), **changes):
    """Four cows, housed for the first of three steps of 10 days, eat 0.4 t a step. Each field grows 0.3 t a step."""
    data = {
        "calendar": {"start": "2027-05-01", "step_days": 10, "steps": 3},
        "locations": [
            {"name": "Top", "area_ha": 1, "care": 0.1},
            {"name": "Low", "area_ha": 1, "care": 0.1},
            {"name": "Shed", "kind": "building", "capacity": 9, "care": 1},
        ],
        "herd": [{"name": "Cows", "count": 4, "intake_kg": 10, "keep_together": True}],
        "policies": [{"type": "housing", "name": "Winter", "during": [[1, 1]]}],
        "grass": {"growth": 30, "cover": 1500, "cutting": [[1, 3]], "feed_price": 200, "wage": 10} | dict(grass),
    }
    return small_farm(**data | changes)


def every_plan(farm):
    """Of a `grass_farm`, by brute force."""
    chances = list(product((1, 2, 3), ("Top", "Low")))
    for path in product(("Top", "Low", "Shed"), repeat=3):
        if check(farm, grazed_plan(farm, {"Cows": path}, ())).valid:
            empty = [(step, field) for step, field in chances if path[step - 1] != field]
            for cuts in (cuts for count in range(len(empty) + 1) for cuts in combinations(empty, count)):
                if check(farm, plan := grazed_plan(farm, {"Cows": path}, cuts)).valid:
                    yield plan


def least_money(farm):
    grass = farm.grass
    return min(plan.workload.total * grass.wage + plan.feed.bought_t * grass.feed_price for plan in every_plan(farm))

"""Worker tasks that try each part of the solver on a tiny farm. Each says what it found, or raises."""

from importlib import import_module

from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.check import route_faults
from lrp_core.solver.bounds.relaxations import raise_bound
from lrp_core.solver.budget import Budget
from lrp_core.solver.problem import problem_of
from lrp_core.solver.search.compiled import machine_code
from lrp_core.solver.search.interface import Style
from lrp_core.solver.tasks import solve_whole

_TWO_FIELDS = {
    "calendar": {"start": "2000-01-01", "step_days": 7, "steps": 3},
    "locations": [{"name": "Top", "capacity": 2}, {"name": "Bottom", "capacity": 2}],
    "work": {"Top": {"Bottom": 1}, "Bottom": {"Top": 2}},
    "herd": [{"name": "Cows", "count": 2}],
    "policies": [{"type": "rotation", "window": 2, "max_grazed": 1}],
}
_LEAST_HOURS = 3
"""The cows must change fields every week: down, and up again."""
_WITH_GRASS = _TWO_FIELDS | {
    "locations": [{"name": "Top", "area_ha": 1}, {"name": "Bottom", "area_ha": 1}],
    "grass": {"growth": 40},
}
_TINY_FARMS = (_TWO_FIELDS, _WITH_GRASS)
"""Each search plans those that the catalogue gives it."""
_EFFORT = Budget(0.2, None)


class WrongAnswer(Exception):
    pass


def try_cbc(report: object) -> str:
    farm = Farm.model_validate(_TWO_FIELDS)
    routes, proven, _ = solve_whole(lambda _: None, problem_of(farm), None, _EFFORT)
    hours = _checked_cost(farm, routes)
    if not proven or abs(hours - _LEAST_HOURS) > 1e-6:
        raise WrongAnswer(f"CBC gave {hours} hours, {'proven' if proven else 'unproven'}, and not {_LEAST_HOURS}.")
    return "It proved the best plan for a tiny farm."


def try_bound(report: object) -> str:
    bounds: list[float] = []
    raise_bound(bounds.append, problem_of(Farm.model_validate(_TWO_FIELDS)), _EFFORT)
    if not 0 < max(bounds, default=0) <= _LEAST_HOURS + 1e-6:
        raise WrongAnswer(f"The bounds were {bounds}, where the best plan takes {_LEAST_HOURS} hours.")
    return "It gave a true lower bound for a tiny farm."


def search_names(report: object) -> list[str]:
    from lrp_core.solver.search.catalogue import SEARCHES

    return list(SEARCHES)


def try_search(report: object, name: str) -> str:
    from lrp_core.solver.search.catalogue import SEARCHES, search_for

    search = SEARCHES[name]
    if not (kernel := machine_code(search)):
        raise WrongAnswer(f"The search {name} has no machine code.")
    search.try_out(kernel)
    farms = [farm for farm in map(Farm.model_validate, _TINY_FARMS) if search_for(problem_of(farm)) is search]
    for farm in farms:
        _checked_cost(farm, search.run(lambda _: None, problem_of(farm), None, Style(0), _EFFORT).best)
    return "It is compiled, and found a valid plan for a tiny farm." if farms else "It is compiled, and runs."


def try_loading(report: object, modules: list[str]) -> str:
    for module in modules:
        import_module(module)
    return "Its libraries load."


def _checked_cost(farm: Farm, routes: Routes | None) -> float:
    if routes is None:
        raise WrongAnswer("No plan was found for the tiny farm.")
    if fault := next(route_faults(farm, routes), None):
        raise WrongAnswer(fault)
    return problem_of(farm).cost(routes)

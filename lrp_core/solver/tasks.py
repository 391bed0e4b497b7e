"""What a worker can be asked to do. Each task takes a function by which it reports plans and bounds."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.budget import Budget
from lrp_core.solver.excerpt import excerpt
from lrp_core.solver.mip.cohort_model import Answer, answer_of, build_model, solve_model
from lrp_core.solver.mip.cutout import Cutout
from lrp_core.solver.mip.equal_fields import EqualFields, field_size
from lrp_core.solver.mip.highs import PROVING, solve_with_highs
from lrp_core.solver.mip.neighbourhoods import Neighbourhood, neighbourhood, scope_around, scope_of
from lrp_core.solver.mip.silage import best_schedules
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.interface import Searched, Style

Report = Callable[[Routes | float], None]
MOST_CUTS_PROVEN = 60


def solve_whole(report: Report, problem: Problem, start: Routes | None, budget: Budget) -> Answer:
    model = build_model(problem)
    return solve_model(model, budget.seconds, start, nodes=budget.nodes, reined=True)


def solve_whole_in_highs(report: Report, problem: Problem, budget: Budget) -> Answer:
    if not (size := field_size(problem)):
        model = build_model(problem)
        return answer_of(model, solve_with_highs(model.programme, budget.seconds, budget.nodes, **PROVING))
    mobs = EqualFields(problem, size)
    values, proven, bound = solve_with_highs(mobs.programme, budget.seconds, budget.nodes, **PROVING)
    if values is None:
        return Answer(None, proven)
    model = build_model(problem, mobs.scope(values))
    routes = answer_of(model, solve_with_highs(model.programme)).routes
    return Answer(routes, proven and routes is not None, bound)


def solve_standing_still(report: Report, problem: Problem, budget: Budget) -> Answer:
    """The paper's Theorem 1: where every step is like the first, the best first step serves for all."""
    routes, proven, bound = solve_whole(report, excerpt(problem, 0, 0), None, budget)
    steps = problem.shape[1]
    return Answer(routes and Routes(np.repeat(routes.head, steps, axis=1), routes.moves), proven, bound * steps)


def search(report: Report, problem: Problem, guide: Routes | None, style: Style, budget: Budget) -> Searched:
    # Imported here, so that small farms never wait for Numba.
    from lrp_core.solver.search.catalogue import search_for

    return search_for(problem).run(report, problem, guide, style, budget)


def recombine(report: Report, problem: Problem, plans: Sequence[Routes], budget: Budget) -> Routes | None:
    """The best plan that uses only the places and trips of the given ones, starting from the first."""
    model = build_model(problem, scope_of(problem, plans))
    return solve_model(model, budget.seconds, plans[0], nodes=budget.nodes).routes


def polish(report: Report, problem: Problem, routes: Routes, seed: int, budget: Budget) -> Routes:
    """Have CBC improve one window of steps and cluster of locations after another."""
    # Sorting and grass make each flow harder, and grass would give the rest of the calendar columns too.
    cuts_out = not problem.is_papers
    chance, size, rounds = np.random.default_rng(seed), 100.0 if cuts_out else 1000.0, 0
    while budget.left > (0.1 if budget.timed else rounds / 2):
        rounds += 1
        index = int(chance.choice(routes.moves[:, 1])) if len(routes.moves) else 0
        # With grass a node takes ten times as long, and nearly all the gain comes at the root.
        part = budget.part(1, most=0.1 if cuts_out and not budget.timed else 2.0)
        if cuts_out:
            found, proven, _ = Cutout(problem, routes, neighbourhood(problem, routes, index, size, chance)).solve(part)
        else:
            model = build_model(problem, scope_around(problem, routes, index, size, chance))
            found, proven, _ = solve_model(model, part.seconds, routes, nodes=part.nodes)
        size *= 1.15 if proven else 0.6
        if found and problem.cost(found) < problem.cost(routes) - 1e-7:
            routes = found
            report(routes)
    return routes


def choose_cuts(report: Report, problem: Problem, routes: Routes, budget: Budget) -> Routes | None:
    """The same moves with better cuts, or None. Where there are few to choose from, they are proven the best."""
    if not (pasture := problem.pasture) or not (choices := (pasture.may_cut & ~routes.head.any(axis=0)).sum()):
        return None
    best = best_schedules(replace(pasture, may_cut=problem.open_to_cut(routes)), routes, budget) or routes
    if choices <= MOST_CUTS_PROVEN:
        nobody = Neighbourhood(slice(0, problem.shape[1]), pasture.is_field, np.zeros(problem.shape[0], dtype=bool))
        if found := Cutout(problem, best, nobody).solve(budget).routes:
            best = min(best, replace(routes, cuts=found.cuts), key=problem.cost)
    return best if problem.cost(best) < problem.cost(routes) - 1e-7 else None


def repair(report: Report, problem: Problem, searched: Searched, seed: int, budget: Budget) -> Routes | None:
    """Have CBC mend a plan that the search left broken, setting ever more free round the trouble."""
    chance, size, rounds = np.random.default_rng(seed), 1000.0, 0
    scope = scope_of(problem, [searched.last])
    cuts = searched.last.cuts
    # Grass makes a plan invalid only by a cut in an uncut gap.
    if not any(gap.uncut for gap in problem.rules.gaps):
        problem = replace(problem, pasture=None)
    while budget.left > (0.1 if budget.timed else rounds):
        for index in searched.suspects[: 3 + rounds]:
            more = scope_around(problem, searched.last, index, size, chance)
            scope.places[more.places] = True
            for trips, others in zip(scope.trips, more.trips, strict=True):
                trips |= others
        part = budget.part(0.5)
        if found := solve_model(build_model(problem, scope), part.seconds, nodes=part.nodes).routes:
            return found if problem.pasture else replace(found, cuts=cuts[found.head.sum(axis=0)[tuple(cuts.T)] == 0])
        size, rounds = size * 2, rounds + 1
    return None

"""Reach a valid plan, cool it, and then let groups that may be split try that."""

import math
from collections.abc import Callable

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.budget import Budget
from lrp_core.solver.problem import Problem, least_problem
from lrp_core.solver.search.compiled import machine_code, start_compiling, wait_until_compiled
from lrp_core.solver.search.grazing.annealer import Annealer
from lrp_core.solver.search.grazing.kernel.metropolis import try_changes
from lrp_core.solver.search.grazing.parameters import Parameters
from lrp_core.solver.search.grazing.parts import pieces_needed
from lrp_core.solver.search.interface import Kernel, Search, Searched, Style
from lrp_core.solver.search.progress import Progress


def _search(
    report: Callable[[Routes], None], problem: Problem, guide: Routes | None, style: Style, budget: Budget
) -> Searched:
    if not budget.timed:
        wait_until_compiled(names=[GRAZING.name])
    start_compiling([GRAZING.name])
    progress, chance, parameters, tries = Progress(budget, report), np.random.default_rng(style.seed), Parameters(), 0
    annealer = Annealer(problem, guide, pieces_needed(problem, 3), machine_code(GRAZING), parameters)
    progress.report_if_due(annealer)
    while (spent := progress.spent(tries / parameters.tries_an_effort)) < 1:
        if math.isinf(annealer.best_cost) and style.gives_up and annealer.compiled and spent > 0.5:
            break
        annealer.compiled = annealer.compiled or machine_code(GRAZING)
        temperature = parameters.hot * (parameters.cold / parameters.hot) ** (1 - style.heat * (1 - spent))
        count = parameters.tries_a_review if annealer.compiled else parameters.uncompiled_tries
        annealer.advance(count, temperature, parameters.breach + parameters.breach_a_degree * temperature, chance)
        tries += count
        progress.report_if_due(annealer)
    return Searched(annealer.best(), annealer.current(), annealer.suspects())


def _try_out(kernel: Kernel) -> Annealer:
    return Annealer(least_problem(), None, np.ones(1, dtype=np.int64), kernel, Parameters())


GRAZING = Search("grazing", _search, try_changes, _try_out)

"""The searches, and which suits a problem."""

from lrp_core.solver.problem import Problem
from lrp_core.solver.search.compiled import machine_code
from lrp_core.solver.search.grazing.schedule import GRAZING
from lrp_core.solver.search.interface import Search
from lrp_core.solver.search.ruin_recreate.anneal import RUIN_AND_RECREATE

SEARCHES = {search.name: search for search in (RUIN_AND_RECREATE, GRAZING)}
LONG_CYCLE, MOST_GROUPS = 30, 40


def search_for(problem: Problem) -> Search:
    """Ruin and recreate packs animals best, but counts no grass or sorting, and is slow round a long rotation."""
    is_slow = problem.longest_cycle() > LONG_CYCLE and problem.shape[0] <= MOST_GROUPS
    return RUIN_AND_RECREATE if problem.is_papers and not is_slow else GRAZING


def load_compiled() -> None:
    """Have the machine code of each search in memory before a solve needs it."""
    for search in SEARCHES.values():
        if kernel := machine_code(search):
            search.try_out(kernel)

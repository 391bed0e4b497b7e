"""The searches, and which suits a problem."""

from lrp_core.solver.problem import Problem
from lrp_core.solver.search.compiled import machine_code
from lrp_core.solver.search.grazing.schedule import GRAZING
from lrp_core.solver.search.interface import Search
from lrp_core.solver.search.ruin_recreate.anneal import RUIN_AND_RECREATE

SEARCHES = {search.name: search for search in (RUIN_AND_RECREATE, GRAZING)}


def search_for(problem: Problem) -> Search:
    return RUIN_AND_RECREATE if problem.is_papers else GRAZING


def load_compiled() -> None:
    """Have the machine code of each search in memory before a solve needs it."""
    for search in SEARCHES.values():
        if kernel := machine_code(search):
            search.try_out(kernel)

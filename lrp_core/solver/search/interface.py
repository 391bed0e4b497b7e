"""What the strategy asks of any search, and what it gets back."""

from collections.abc import Callable
from typing import NamedTuple

from lrp_core.holding.routes import Routes
from lrp_core.solver.budget import Budget
from lrp_core.solver.problem import Problem

Kernel = Callable[..., None]


class Style(NamedTuple):
    """How one run of a search is to go."""

    seed: int
    heat: float = 1.0
    """Below 1, it begins that far from the end of the cooling, to keep more of its guide."""
    gives_up: bool = False
    """It ends early if it finds no valid plan, so that CBC can look for the reason."""
    hurries: bool = True
    """It first makes for any valid plan, so that there is one to show. A search beside one that does need not."""
    repairs_until: float = 0.0
    """The share of its budget for which it goes on making for that plan, even while it gains nothing."""


class Searched(NamedTuple):
    best: Routes | None
    last: Routes
    """Where the search ended, which may break rules."""
    suspects: list[int]
    """The steps at which rules were hardest to keep, worst first."""


class Search(NamedTuple):
    name: str
    """That of its package, whose `kernel` folder holds all that is compiled."""
    run: Callable[[Callable[[Routes], None], Problem, Routes | None, Style, Budget], Searched]
    """Takes a function by which it reports each better plan, and a plan to be guided by."""
    kernel: Kernel
    try_out: Callable[[Kernel], object]
    """Calls the compiled kernel on a tiny farm, which makes Numba compile or load it."""

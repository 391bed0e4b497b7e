"""Cool the search from free wandering to a tight, valid plan; then rework one stretch of the calendar after another."""

import math
from collections.abc import Callable

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.budget import ROUNDS_PER_EFFORT, Budget
from lrp_core.solver.problem import Problem, least_problem
from lrp_core.solver.search.compiled import machine_code, start_compiling, wait_until_compiled
from lrp_core.solver.search.interface import Kernel, Search, Searched, Style
from lrp_core.solver.search.progress import Progress
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS
from lrp_core.solver.search.ruin_recreate.kernel.rounds import run_rounds
from lrp_core.solver.search.ruin_recreate.mobs import MobSearch


class _Run:
    """A search with its budget."""

    def __init__(self, search: MobSearch, budget: Budget, report: Callable[[Routes], None]) -> None:
        self.search, self._progress = search, Progress(budget, report)

    @property
    def spent(self) -> float:
        return self._progress.spent(self.search.rounds / ROUNDS_PER_EFFORT)

    def report_if_due(self) -> None:
        self._progress.report_if_due(self.search)


def anneal(
    report: Callable[[Routes], None], problem: Problem, guide: Routes | None, style: Style, budget: Budget
) -> MobSearch:
    if not budget.timed:
        wait_until_compiled(names=[RUIN_AND_RECREATE.name])
    start_compiling([RUIN_AND_RECREATE.name])
    run = _Run(MobSearch(problem, guide, style.seed, compiled_rounds()), budget, report)
    _cool(run, style)
    if math.isfinite(run.search.best_cost):
        _keep_reworking(run, np.random.default_rng(style.seed))
    return run.search


def _search(
    report: Callable[[Routes], None], problem: Problem, guide: Routes | None, style: Style, budget: Budget
) -> Searched:
    search = anneal(report, problem, guide, style, budget)
    return Searched(search.best(), search.current(), search.suspects())


RUIN_AND_RECREATE = Search("ruin_recreate", _search, run_rounds, lambda code: MobSearch(least_problem(), None, 0, code))


def compiled_rounds() -> Kernel | None:
    return machine_code(RUIN_AND_RECREATE)


def _cool(run: _Run, style: Style) -> None:
    search, last_valid, rounds_with_no_plan = run.search, -math.inf, 0
    most_infeasible = PARAMS.max_infeasible_rounds * max(search.problem.shape[0] / 10, 1)
    # Uncompiled, it is too slow to become valid again.
    relaxes_penalties = style.relaxes_penalties and search.compiled is not None
    penalty = PARAMS.relaxed_penalty if relaxes_penalties else PARAMS.initial_penalty
    while True:
        run.report_if_due()
        if has_no_plan := math.isinf(search.best_cost):
            rounds_with_no_plan = search.rounds
        progress = max(
            run.spent, (search.rounds - rounds_with_no_plan) / (PARAMS.cooling_rounds_an_atom * search.atoms)
        )
        hopeless = has_no_plan and (search.rounds >= PARAMS.give_up_rounds or progress > PARAMS.give_up_share)
        if progress >= 1 or (hopeless and style.gives_up and search.compiled):
            return
        search.compiled = search.compiled or compiled_rounds()
        if not search.broken:
            last_valid = search.rounds
        relaxed = relaxes_penalties and not has_no_plan and progress < PARAMS.relaxed_share
        overdue = search.rounds - last_valid > most_infeasible and not relaxed
        if search.broken and (overdue or progress > 1 - PARAMS.closing_share / 2):
            search.repair()
        else:
            rounds = PARAMS.relaxed_rounds_a_breach * min(search.broken, PARAMS.relaxed_max_breaches)
            search.advance(*_schedule(progress, style.heat, penalty), rounds if relaxes_penalties else 0)


def _schedule(progress: float, heat: float, penalty: float) -> tuple[float, float]:
    """The temperature and the penalty, each on a geometric schedule."""
    cooled = 1 - heat * (1 - progress)
    closing = max(progress - (1 - PARAMS.closing_share), 0) / PARAMS.closing_share
    temperature = PARAMS.initial_temperature * (PARAMS.final_temperature / PARAMS.initial_temperature) ** cooled
    return temperature, penalty * (PARAMS.final_penalty / penalty) ** cooled * PARAMS.closing_factor**closing


def _keep_reworking(run: _Run, chance: np.random.Generator) -> None:
    """A gain in one stretch is kept whatever happens in the others, which one cooling of the whole cannot do."""
    search, steps = run.search, run.search.problem.shape[1]
    where, cost = search.ledger.best.copy(), search.best_cost
    while run.spent < 1:
        if search.compiled and chance.random() < PARAMS.reroute_chance:
            search.go_back(where, *_stretch(chance.uniform(*PARAMS.reroute_shares) * steps, steps, chance))
            search.reroute()
        else:
            first, last = _stretch(chance.uniform(*PARAMS.reheat_spans) * search.land.longest_span, steps, chance)
            search.go_back(where, first, last)
            _reheat(run, last - first + 1)
        run.report_if_due()
        threshold = chance.exponential(PARAMS.acceptance_threshold * search.land.typical_trip) * (1 - run.spent)
        if search.cost < cost + threshold:
            where, cost = search.ledger.where.copy(), search.cost


def _stretch(wanted: float, steps: int, chance: np.random.Generator) -> tuple[int, int]:
    """Its first and last index."""
    length = min(max(int(wanted), 1), steps)
    overhang = length // 3  # or the ends of the calendar would seldom be reached
    first = int(np.clip(chance.integers(-overhang, steps - length + overhang + 1), 0, steps - length))
    return first, first + length - 1


def _reheat(run: _Run, length: int) -> None:
    reviews = max(PARAMS.reheat_rounds_a_step * length // PARAMS.rounds_a_review, 2)
    schedule = [np.geomspace(*ends, reviews) for ends in (PARAMS.reheat_temperatures, PARAMS.reheat_penalties)]
    for number, (temperature, penalty_rate) in enumerate(zip(*schedule, strict=True), start=1):
        if run.spent < 1:
            run.search.advance(temperature, penalty_rate * (PARAMS.reheat_closing_factor if number == reviews else 1))

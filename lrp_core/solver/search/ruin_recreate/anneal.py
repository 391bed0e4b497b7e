"""Cool the search from free wandering to a tight, valid plan; then rework one stretch of the calendar after another."""

import math
from collections.abc import Callable

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.budget import Budget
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
        return self._progress.spent(self.search.effort)

    def report_if_due(self) -> None:
        self._progress.report_if_due(self.search)


def anneal(
    report: Callable[[Routes], None], problem: Problem, guide: Routes | None, style: Style, budget: Budget
) -> MobSearch:
    if not budget.timed:
        wait_until_compiled(names=[RUIN_AND_RECREATE.name])
    start_compiling([RUIN_AND_RECREATE.name])
    run = _Run(MobSearch(problem, guide, style.seed, compiled_rounds()), budget, report)
    search = run.search
    _wait_for_machine_code(run)
    if style.hurries:
        _repair_while_it_gains(run, style.repairs_until)
        if not search.has_plan:
            _cool(run, style.heat, PARAMS.trial_share if style.gives_up else 1, PARAMS.trial_rounds_an_atom)
        elif guide is None and budget.amount >= PARAMS.preview_from:
            _cool(run, style.heat, PARAMS.preview_share, PARAMS.trial_rounds_an_atom)
        if style.gives_up and not search.has_plan:
            return search
    if run.spent < PARAMS.cooling_until or not search.has_plan:
        _cool(run, style.heat, 1, PARAMS.cooling_rounds_an_atom)
    while not search.has_plan and run.spent < 1:
        search.repair()
    if search.has_plan:
        _keep_reworking(run, np.random.default_rng(style.seed))
    return search


def _search(
    report: Callable[[Routes], None], problem: Problem, guide: Routes | None, style: Style, budget: Budget
) -> Searched:
    search = anneal(report, problem, guide, style, budget)
    return Searched(search.best(), search.current(), search.suspects())


RUIN_AND_RECREATE = Search("ruin_recreate", _search, run_rounds, lambda code: MobSearch(least_problem(), None, 0, code))


def compiled_rounds() -> Kernel | None:
    return machine_code(RUIN_AND_RECREATE)


def _wait_for_machine_code(run: _Run) -> None:
    """Uncompiled, the search is too slow to cool, so it only repairs and takes gains."""
    while not run.search.compiled and run.spent < 1:
        run.report_if_due()
        run.search.repair()
        run.search.compiled = compiled_rounds()


def _repair_while_it_gains(run: _Run, least_share: float) -> None:
    """The quickest way to a plan on most farms, though a poor one."""
    search, fewest, last_gain = run.search, math.inf, 0
    patience = PARAMS.repair_patience * max(search.problem.shape[0] / 10, 1)
    while not search.has_plan and run.spent < 1 and (search.rounds - last_gain <= patience or run.spent < least_share):
        search.repair()
        if search.broken < fewest:
            fewest, last_gain = search.broken, search.rounds


def _cool(run: _Run, heat: float, until: float, rounds_an_atom: int) -> None:
    """From the very start, since repair leaves the herd in scraps that seldom rejoin.

    It ends at the share `until` of the budget, or after so many rounds if that is sooner.
    """
    search, began = run.search, run.spent
    if began >= until:
        return
    search.begin_again()
    first_round, progress = search.rounds, 0.0
    most_rounds = max(rounds_an_atom * search.atoms, PARAMS.least_cooling_rounds)
    while progress < 1:
        run.report_if_due()
        rounds, before = search.rounds - first_round, progress
        progress = min(max((run.spent - began) / (until - began), rounds / most_rounds), 1)
        rounds_left = rounds * (1 - progress) / progress if progress > PARAMS.repair_from else math.inf
        if rounds_left < PARAMS.closing_rounds_a_breach * search.broken:
            search.repair()
        else:
            rise = min(math.exp(PARAMS.cooling_rise * (progress - before)), PARAMS.weight_rise)
            search.advance(*_schedule(progress, heat), rise)
    run.report_if_due()


def _schedule(progress: float, heat: float) -> tuple[float, float]:
    """The temperature and the penalty, each on a geometric schedule."""
    cooled = 1 - heat * (1 - progress)
    closing = max(progress - (1 - PARAMS.closing_share), 0) / PARAMS.closing_share
    temperature = PARAMS.initial_temperature * (PARAMS.final_temperature / PARAMS.initial_temperature) ** cooled
    penalty = PARAMS.initial_penalty * (PARAMS.final_penalty / PARAMS.initial_penalty) ** cooled
    return temperature, penalty * PARAMS.closing_factor**closing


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

"""Cool the search from free wandering to a tight, valid plan; then rework one stretch of the calendar after another."""

import math
import time
from collections.abc import Callable

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.budget import ROUNDS_PER_EFFORT, Budget
from lrp_core.solver.problem import Problem, least_problem
from lrp_core.solver.search.compiled import machine_code, start_compiling, wait_until_compiled
from lrp_core.solver.search.interface import Kernel, Search, Searched, Style
from lrp_core.solver.search.ruin_recreate.kernel.rounds import run_rounds
from lrp_core.solver.search.ruin_recreate.mobs import ROUNDS_PER_REVIEW, MobSearch

HOT, COLD = 0.7, 0.05
MOLTEN, LENIENT, STRICT = 0.15, 0.5, 1.0
MOLTEN_SHARE = 0.6
"""The first of the cooling, in which a search that melts its plan is never made to mend it."""
ROUNDS_A_BROKEN_RULE = 10
"""Between reviews of a molten plan, or its many broken rules would grow dear before the search had tried them."""
LEASH = 2_000
"""Rounds, for each ten groups, that the search may spend among broken plans before it must mend one."""
CLOSING_SHARE = 0.04
"""The last of the cooling, in which broken rules become dear so that it ends on a valid plan."""
COOLING_ROUNDS_AN_ATOM = 4_000
"""Slower cooling than this gains little, so a herd of a few whole mobs has time left for reworking."""
REHEAT_TEMPERATURES, REHEAT_STRICTNESS = (0.4, 0.08), (0.7, 1.2)
REHEAT_ROUNDS_A_STEP = 25
REHEAT_SPANS = (1.5, 3.5)
"""The shortest and longest stretch, in the search's longest spans."""
ROAMING_CHANCE = 0.95
"""Roaming is quick, so this gives it about as much time as reheating."""
ROAMING_SHARES = (0.2, 0.7)
"""The least and most of the calendar."""
SETBACK = 2.0
"""In typical trips: how much worse a reworked plan may usually be, at first, and still be built on."""
SECONDS_BETWEEN_REPORTS = 0.5
PATIENCE = 15_000
"""Rounds without a valid plan after which a search that may give up does."""


class _Run:
    """A search with its budget."""

    def __init__(self, search: MobSearch, budget: Budget, report: Callable[[Routes], None]) -> None:
        self.search, self._budget, self._span, self._report = search, budget, max(budget.left, 1e-9), report
        self._reported, self._last_report = math.inf, -math.inf

    @property
    def spent(self) -> float:
        if self._budget.timed:
            return 1 - self._budget.left / self._span if self._budget.left > 0 else 1.0
        return self.search.rounds / ROUNDS_PER_EFFORT / self._span

    def report_if_due(self) -> None:
        if self.search.best_cost < self._reported and time.monotonic() - self._last_report > SECONDS_BETWEEN_REPORTS:
            best = self.search.best()
            assert best is not None
            self._report(best)
            self._reported, self._last_report = self.search.best_cost, time.monotonic()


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
    leash = LEASH * max(search.problem.shape[0] / 10, 1)
    # Uncompiled, it is too slow to become valid again.
    relaxes_penalties = style.relaxes_penalties and search.compiled is not None
    while True:
        run.report_if_due()
        if has_no_plan := math.isinf(search.best_cost):
            rounds_with_no_plan = search.rounds
        progress = max(run.spent, (search.rounds - rounds_with_no_plan) / (COOLING_ROUNDS_AN_ATOM * search.atoms))
        hopeless = has_no_plan and (search.rounds >= PATIENCE or progress > 0.5)
        if progress >= 1 or (hopeless and style.gives_up and search.compiled):
            return
        search.compiled = search.compiled or compiled_rounds()
        if not search.broken:
            last_valid = search.rounds
        molten = relaxes_penalties and not has_no_plan and progress < MOLTEN_SHARE
        strayed = search.rounds - last_valid > leash and not molten
        if search.broken and (strayed or progress > 1 - CLOSING_SHARE / 2):
            search.mend()
        else:
            rounds = ROUNDS_A_BROKEN_RULE * min(search.broken, 200) if relaxes_penalties else 0
            search.advance(*_schedule(progress, style.heat, MOLTEN if relaxes_penalties else LENIENT), rounds)


def _schedule(progress: float, heat: float, lenient: float) -> tuple[float, float]:
    cooled = 1 - heat * (1 - progress)
    closing = max(progress - (1 - CLOSING_SHARE), 0) / CLOSING_SHARE
    return HOT * (COLD / HOT) ** cooled, lenient * (STRICT / lenient) ** cooled * 30**closing


def _keep_reworking(run: _Run, chance: np.random.Generator) -> None:
    """A gain in one stretch is kept whatever happens in the others, which one cooling of the whole cannot do."""
    search, steps = run.search, run.search.problem.shape[1]
    where, cost = search.ledger.best.copy(), search.best_cost
    while run.spent < 1:
        if search.compiled and chance.random() < ROAMING_CHANCE:
            search.go_back(where, *_stretch(chance.uniform(*ROAMING_SHARES) * steps, steps, chance))
            search.roam()
        else:
            first, last = _stretch(chance.uniform(*REHEAT_SPANS) * search.land.longest_span, steps, chance)
            search.go_back(where, first, last)
            _reheat(run, last - first + 1)
        run.report_if_due()
        if search.cost < cost + chance.exponential(SETBACK * search.land.typical_trip) * (1 - run.spent):
            where, cost = search.ledger.where.copy(), search.cost


def _stretch(wanted: float, steps: int, chance: np.random.Generator) -> tuple[int, int]:
    """Its first and last index."""
    length = min(max(int(wanted), 1), steps)
    overhang = length // 3  # or the ends of the calendar would seldom be reached
    first = int(np.clip(chance.integers(-overhang, steps - length + overhang + 1), 0, steps - length))
    return first, first + length - 1


def _reheat(run: _Run, length: int) -> None:
    reviews = max(REHEAT_ROUNDS_A_STEP * length // ROUNDS_PER_REVIEW, 2)
    schedule = zip(np.geomspace(*REHEAT_TEMPERATURES, reviews), np.geomspace(*REHEAT_STRICTNESS, reviews), strict=True)
    for number, (temperature, strictness) in enumerate(schedule, start=1):
        if run.spent < 1:
            run.search.advance(temperature, strictness * (4 if number == reviews else 1))

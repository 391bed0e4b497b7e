"""Plan again from today, changing few of the coming moves."""

from collections import Counter
from collections.abc import Mapping
from datetime import date
from statistics import fmean
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lrp_core.analysis.yard.job import Cutting, Trip, YardJob
from lrp_core.analysis.yard.jobs import jobs_of
from lrp_core.analysis.yard.remainder import Positions, head_with, remaining_farm, step_now
from lrp_core.analysis.yard.splicing import spliced, standing_still, with_cuts
from lrp_core.analysis.yard.walked import walked
from lrp_core.basics.words import counted
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import runs
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.building import plan_of, with_bound
from lrp_core.plan.check import route_faults
from lrp_core.plan.grass_figures import budget_of
from lrp_core.plan.plan import Plan
from lrp_core.plan.tables import hours_table
from lrp_core.plan.workload import costs_of
from lrp_core.solver.job import SolveJob, steady_cores

NOVELTY_IN_TRIPS = 2
"""A change must save the hours of this many average trips."""
LONGEST_WAIT = 8
"""Steps for which strays may stay where they are before they rejoin the old plan."""
MOST_FAMILIES = 12
"""Put back on their old routes one by one, which is slow for a herd of very many groups."""


class Changes(NamedTuple):
    """What becomes of the coming moves and cuts. Sorting and feeding follow from those."""

    same: list[YardJob]
    other_animals: list[YardJob]
    dropped: list[YardJob]
    added: list[YardJob]

    def sentence(self) -> str:
        same, altered, added = (
            Counter(job.noun for job in jobs) for jobs in (self.same, self.other_animals + self.dropped, self.added)
        )
        coming = counted(altered["move"] + same["move"], "coming move")
        parts = [f"{altered['move']} of {coming} changed" if altered["move"] else "No coming move changed"]
        parts += [f"{counted(altered['cut'], 'cut')} dropped"] * bool(altered["cut"])
        parts += [f"{counted(number, f'new {noun}')} added" for noun, number in added.items()]
        return f"{'; '.join(parts)}."


class Replan:
    """Starts at once. `farm` is the rest of the calendar, and the new plan is a plan of that farm.

    Often the strays can simply rejoin the old plan. Only where that breaks a rule, or a walk has found new
    `covers`, is there a search.
    """

    def __init__(
        self,
        farm: Farm,
        plan: Plan,
        today: date,
        positions: Positions,
        effort: float,
        covers: Mapping[str, float] = {},
    ) -> None:
        now, holding = step_now(farm.calendar, today), farm.holding()
        head = head_with(farm, plan, now, positions)
        budget = budget_of(farm, plan)
        self.walk = walked(farm, budget, today, covers) if budget else None
        self.farm = remaining_farm(farm, head, now, budget)
        if self.walk:
            self.farm = self.walk.applied_to(self.farm)
        jobs, start = jobs_of(farm, plan, break_at=now), self.farm.calendar.start
        # The rest of the step that today is in, with its feeding and its cuts, belongs to the new farm.
        self.done = [job for job in jobs if (job.day, not job.opens_step) <= (start, False)]
        self._coming = jobs[len(self.done) :]
        self._first_step_is_over = self.farm.calendar.last_day(0) < today
        self.old_hours = float(hours_table(farm, plan)["total"][now + 1 :].sum())
        self._novelty = NOVELTY_IN_TRIPS * (fmean([job.hours for job in jobs if isinstance(job, Trip)] or [0]) or 1.0)

        whole, staying = routes_of(holding, plan), holding.present[:, now:].any(axis=1)
        moves = whole.moves[whole.moves[:, 1] > now] - np.array([0, now, 0, 0, 0])
        moves[:, 0] = (np.cumsum(staying) - 1)[moves[:, 0]]
        self._old = Routes(whole.head[staying, now:], moves, whole.cuts[whole.cuts[:, 0] >= now] - np.array([now, 0]))
        real = standing_still(Routes(head[staying, now:], moves, self._old.cuts))
        strays = (real.head[:, 0] != self._old.head[:, 0]).any(axis=1)
        self.strayed = bool(strays.any())

        waits = range(1, min(LONGEST_WAIT, self.farm.calendar.steps) + 1)
        rejoined = [spliced(self._old, real, strays, 0, wait) for wait in waits]
        best = self._best(rejoined)
        self.carried_on = plan_of(self.farm, best) if best else None
        """The old plan, rejoined and costed on the grass as it is now. None if it would break a rule."""
        self._plan = None if self.walk else self.carried_on
        self.search: SolveJob | None = None
        if self._plan is None:
            begin = self.carried_on or plan_of(self.farm, rejoined[0])
            self.search = SolveJob(self.farm, effort=effort, cores=steady_cores(), start=begin, novelty=self._novelty)

    def plan(self) -> Plan:
        """Waits for the search."""
        if self._plan is None:
            assert self.search
            found = self.search.wait()
            self._plan = self._restored(found) if found.workload else self.carried_on or found
        return self._plan

    def new_hours(self) -> float:
        """From the next moving day on, like `old_hours`."""
        return float(hours_table(self.farm, self.plan())["total"][1:].sum())

    def changes(self) -> Changes:
        old, new = (
            {job.identity: job for job in jobs if isinstance(job, Trip | Cutting)}
            for jobs in (self._coming, jobs_of(self.farm, self.plan()))
        )
        return Changes(
            same=[job for trip, job in new.items() if trip in old and old[trip].who == job.who],
            other_animals=[job for trip, job in new.items() if trip in old and old[trip].who != job.who],
            dropped=[job for trip, job in old.items() if trip not in new],
            added=[job for trip, job in new.items() if trip not in old],
        )

    def _restored(self, found: Plan) -> Plan:
        """The search pays nothing to drop a trip or to change who makes it, so undo that wherever rules allow."""
        holding, steps = self.farm.holding(), self.farm.calendar.steps
        routes, groups = routes_of(holding, found), len(self.farm.herd)
        if self._first_step_is_over:
            cuts = [self._old.cuts[self._old.cuts[:, 0] == 0], routes.cuts[routes.cuts[:, 0] > 0]]
            routes = with_cuts(routes, np.vstack(cuts))
        families = np.unique([holding.family(group) for group in range(groups)], axis=0)
        for chosen in (np.ones(groups, dtype=bool), *families[:MOST_FAMILIES]):
            tails = (spliced(routes, self._old, chosen, first, steps) for first in range(1, steps))
            routes = self._best([routes, *tails]) or routes
            for first, last in runs((routes.head != self._old.head)[chosen].any(axis=(0, 2))):
                routes = self._best([routes, spliced(routes, self._old, chosen, max(first, 1), last + 1)]) or routes
        unchanged = [routes_of(holding, self.carried_on)] if self.carried_on else []
        routes = self._best([*unchanged, routes, with_cuts(routes, self._old.cuts)]) or routes
        return with_bound(plan_of(self.farm, routes), found.objective.bound or 0.0, found.bound or 0.0)

    def _best(self, candidates: list[Routes]) -> Routes | None:
        """The valid one with the lowest objective, counting each changed trip or cut as `_novelty` hours."""
        old, old_cuts = _rows(self._old.moves), _rows(self._old.cuts)

        def price(routes: Routes) -> float:
            changed = {move[1:4] for move in old ^ _rows(routes.moves)}
            costs = costs_of(self.farm, routes)
            cuts = _rows(np.argwhere(costs.budget.cuts) if costs.budget else routes.cuts)
            return costs.objective + self._novelty * (len(changed) + len(old_cuts ^ cuts))

        return next((each for each in sorted(candidates, key=price) if not any(route_faults(self.farm, each))), None)


def _rows(table: NDArray[np.int64]) -> set[tuple[int, ...]]:
    return set(map(tuple, table.tolist()))

"""Variants of one farm, each of which is offered the plans, and given the sound bounds, of all the others."""

import hashlib
from dataclasses import dataclass
from itertools import groupby

from lrp_core.analysis.comparing.dominance import least_extra, no_harder
from lrp_core.analysis.comparing.thinning import thinned
from lrp_core.farm.editing.resizing import head_of
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.holding.measures import METRIC
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.building import plan_of, with_bound
from lrp_core.plan.check import route_faults
from lrp_core.plan.plan import Plan
from lrp_core.solver.problem import problem_of

KNOWN = -1
"""In place of a seed, for a plan that was found before the question was asked."""
_TIE_HOURS = 1e-7


def cost_of(plan: Plan | None) -> float:
    """The objective, by which plans are ranked. Infinite where there is no plan."""
    return float("inf") if plan is None or (value := plan.objective.value) is None else value


class Case:
    """One variant, and what has been found for it alone."""

    def __init__(self, farm: Farm) -> None:
        self.farm, self.problem, self.head = farm, problem_of(farm), head_of(farm)
        self.counts = {group.name: group.count for group in farm.herd}
        self.places = [location.name for location in farm.locations]
        uncounted = tuple(group.model_copy(update={"count": 1}) for group in farm.herd)
        unlabelled = {"name": "Farm", "description": "", "measures": METRIC}
        bare = with_estimates_fixed(farm).model_copy(update=unlabelled | {"herd": uncounted})
        self.family = _digest(bare.fingerprint().encode() + self.problem.hours.tobytes())
        """Equal for cases that differ only in head."""
        self.key = _digest(self.family.encode() + self.problem.counts.tobytes())
        self.runs: dict[int, Plan] = {}
        """The solver's answers, by seed."""

    @property
    def searches(self) -> list[Plan]:
        """The runs that were made for this question."""
        return [run for seed, run in sorted(self.runs.items()) if seed != KNOWN]

    def adopt(self, plan: Plan) -> Plan | None:
        """Another variant's plan, thinned to this herd, if it is valid here. It claims no bound."""
        if not {stay.location for stay in plan.occupancy} <= set(self.places):
            return None
        routes = thinned(routes_of(self.farm.holding(), plan), self.problem)
        return None if routes is None or next(route_faults(self.farm, routes), None) else plan_of(self.farm, routes)


@dataclass(frozen=True)
class Answer:
    """The best that is known for a case, from whichever variant it came."""

    farm: Farm
    plan: Plan
    spread: float | None = None
    """Hours between its own best plan and the worst of its whole searches; None with fewer than two of those."""
    cut_short: str | None = None
    """Why one of its searches did less work than it was meant to, unless it is settled."""

    @property
    def found(self) -> bool:
        return self.plan.workload is not None

    @property
    def hours(self) -> float:
        """Of work, to show. Answers are compared by `cost`, which with grass also counts the feed bought."""
        return self.plan.workload.total if self.plan.workload else float("inf")

    @property
    def least_hours(self) -> float:
        return self.plan.bound or 0.0

    @property
    def cost(self) -> float:
        return cost_of(self.plan)

    @property
    def bound(self) -> float:
        """On the cost."""
        return self.plan.objective.bound or 0.0

    @property
    def settled(self) -> bool:
        return self.plan.status in ("optimal", "infeasible")


class SharedPlans:
    """The answers depend on the cases and their runs, and not on the order in which those came."""

    def __init__(self) -> None:
        self.cases: dict[str, Case] = {}
        self._offers: dict[tuple[int, str], tuple[Plan, Plan | None]] = {}
        self._easier: dict[tuple[str, str], bool] = {}

    def add(self, farm: Farm) -> Case:
        case = Case(farm)
        return self.cases.setdefault(case.key, case)

    def is_no_harder(self, one: Case, other: Case) -> bool:
        if (one.key, other.key) not in self._easier:
            alike = one.places == other.places and list(one.counts) == list(other.counts)
            self._easier[one.key, other.key] = one is other or (alike and no_harder(one.problem, other.problem))
        return self._easier[one.key, other.key]

    def answers(self) -> dict[str, Answer]:
        """By key, for each case that has been searched or has been handed a plan."""
        best = self._best_plans()
        return {key: self._answer(case, best[key]) for key, case in self.cases.items() if case.runs or best[key]}

    def _best_plans(self) -> dict[str, Plan | None]:
        best = {key: min(_plans(case), key=cost_of, default=None) for key, case in self.cases.items()}
        cases = sorted(self.cases.values(), key=lambda case: (case.family, case.head, case.key))
        families = [list(members) for _, members in groupby(cases, lambda case: case.family)]
        unproven = [case for case in cases if not any(run.status == "optimal" for run in case.runs.values())]
        improved = True
        while improved:
            improved = False
            for case in sorted(unproven, key=lambda case: -case.head):
                for family in families:
                    plan = self._nearest_offer(case, family, best)
                    if cost_of(plan) < cost_of(best[case.key]) - _TIE_HOURS:
                        best[case.key], improved = plan, True
        return best

    def _nearest_offer(self, case: Case, family: list[Case], best: dict[str, Plan | None]) -> Plan | None:
        """From the smallest herd whose plan serves, which has itself been offered the plans of larger ones."""
        for source in family:
            if source is case or any(source.counts.get(name, 0) < count for name, count in case.counts.items()):
                continue
            # Its best may break a rule here that one of its poorer plans keeps.
            for plan in filter(None, (best[source.key], *sorted(_plans(source), key=cost_of))):
                if (id(plan), case.key) not in self._offers:
                    self._offers[id(plan), case.key] = plan, case.adopt(plan)  # holding the plan keeps its id in use
                if adopted := self._offers[id(plan), case.key][1]:
                    return adopted
        return None

    def _answer(self, case: Case, plan: Plan | None) -> Answer:
        easier = sorted(self.cases.values(), key=lambda other: (other is not case, -other.head, other.key))
        runs = [(each, run) for each in easier if self.is_no_harder(each, case) for _, run in sorted(each.runs.items())]
        bounds = (low + least_extra(each.problem, case.problem) for each, run in runs if (low := run.objective.bound))
        bound = max(bounds, default=0.0)
        cut_short = next(filter(None, (run.cut_short for run in case.searches)), None)
        if plan is None:
            for source, run in runs:
                if run.status == "infeasible":
                    smaller = [f"Not even {source.head:,} head fit."] if source.head < case.head else []
                    return Answer(case.farm, run.model_copy(update={"reasons": (*smaller, *run.reasons)}))
            plan = runs[0][1].model_copy(update={} if case.farm.grass else {"bound": bound})
            return Answer(case.farm, plan, cut_short=cut_short)
        plan = with_bound(plan, bound, max((run.bound or 0.0 for run in _plans(case)), default=0.0))
        if plan.status == "optimal":
            return Answer(case.farm, plan, 0.0)
        # A run that was cut short shows how busy the computer was, and not how much is luck.
        whole = [cost_of(run) for run in case.searches if run.workload and not run.cut_short]
        spread = max(whole) - min(map(cost_of, _plans(case))) if len(whole) > 1 else None
        return Answer(case.farm, plan, spread, cut_short)


def _plans(case: Case) -> list[Plan]:
    return [run for _, run in sorted(case.runs.items()) if run.workload]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()

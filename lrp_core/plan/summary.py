"""What a plan's figures mean to the person who does the work."""

import math

from lrp_core.basics.failures import DOCTOR, Failure
from lrp_core.basics.log import see_log
from lrp_core.basics.words import counted
from lrp_core.holding.calendar import Calendar
from lrp_core.plan.plan import NearestMiss, Plan

FULL_TIME_HOURS_A_YEAR = 1900
FAULTS_SHOWN = 4


def full_time_equivalents(hours: float, calendar: Calendar) -> float:
    """How many full-time workers these hours would keep busy for the length of the calendar."""
    return hours / (FULL_TIME_HOURS_A_YEAR * calendar.days / 365)


def trip_count(plan: Plan) -> int:
    return len({(move.step, move.from_, move.to) for move in plan.moves})


_FAILED = "The planner failed, so it is not known whether this farm has a plan."


def failed_plan(*failures: Failure, bound: float | None = None) -> Plan:
    """The answer when the planner, and not the farm or the clock, is why there is no plan."""
    causes = sorted({failure.cause for failure in failures if failure.cause})
    reasons = (_FAILED, *causes, DOCTOR if causes else "Try again.", see_log())
    return Plan(status="unknown", bound=bound, occupancy=(), reasons=reasons)


def what_it_breaks(miss: NearestMiss) -> tuple[str, ...]:
    shown, more = miss.faults[:FAULTS_SHOWN], len(miss.faults) - FAULTS_SHOWN
    rest = [f"It has at least {counted(more, 'other fault')}."] if more > 0 else []
    return "The nearest attempt is not a valid plan. This is what it breaks:", *shown, *rest


def has_failed(plan: Plan) -> bool:
    return _FAILED in plan.reasons


def why_no_plan(plan: Plan) -> tuple[str, ...]:
    """A headline, then the reasons."""
    if has_failed(plan):
        return plan.reasons
    return "No plan can keep every rule." if plan.status == "infeasible" else "No plan was found.", *plan.reasons


def how_good(plan: Plan, queries: int = 0) -> str:
    """Whether the plan is proven best, or how far from best it can be. Rounding never flatters it.

    With `queries` about it, the words must not read as a clean bill.
    """
    kept = "This plan keeps every rule."
    if queries:
        kept = f"This plan keeps the rules that it was given, but there {'is' if queries == 1 else 'are'} "
        kept += f"{counted(queries, 'thing')} to look at before you rely on it."
    value, bound = plan.objective.value, plan.objective.bound
    if value is None:
        return why_no_plan(plan)[0]
    if plan.status == "optimal":
        less = "costs less in work and bought feed together" if plan.feed else "takes less work"
        return f"{f'{kept} ' * bool(queries)}Proven best: no plan that keeps your rules {less}."
    if not bound or not value:
        return f"{kept} It is not proven best, and it is not yet known how much less could do."
    spare = max(value - bound, 0)
    hours, percent = (max(math.ceil(each * 10 - 1e-9), 1) / 10 for each in (spare, 100 * spare / value))
    saving = f"{hours:,.1f} hours ({percent:g}%)"
    if plan.feed:
        saving = f"{percent:g}% on work and bought feed"
    return f"{kept} It is not proven best, but no plan can save more than {saving}."

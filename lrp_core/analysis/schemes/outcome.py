"""What one scheme does to one farm."""

from collections.abc import Iterable
from enum import StrEnum
from math import inf

from lrp_core.analysis.comparing.differences import WITH_FEED, Difference
from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.basics.errors import InputError
from lrp_core.basics.frozen import Frozen
from lrp_core.plan.plan import Status, Workload
from lrp_core.plan.summary import trip_count

LUCK = 0.01
"""An unproven extra below this share of a farm's hours is put down to the search, and not to the scheme."""
_NO_HOURS = 1e-6


class Verdict(StrEnum):
    NOT_AFFECTED = "not_affected"
    NO_COST = "no_cost"
    TOO_CLOSE = "too_close_to_call"
    EXTRA_WORK = "extra_work"
    CANNOT_COMPLY = "cannot_comply"
    IMPOSSIBLE_ANYWAY = "impossible_anyway"
    UNKNOWN = "unknown"
    BAD_INPUT = "bad_input"

    @property
    def label(self) -> str:
        return _LABELS[self]


_LABELS = {
    Verdict.NOT_AFFECTED: "Not affected",
    Verdict.NO_COST: "No extra work",
    Verdict.TOO_CLOSE: "Too close to call",
    Verdict.EXTRA_WORK: "Extra work",
    Verdict.CANNOT_COMPLY: "Cannot comply",
    Verdict.IMPOSSIBLE_ANYWAY: "Impossible even without it",
    Verdict.UNKNOWN: "No answer",
    Verdict.BAD_INPUT: "Could not be used",
}


class SchemeEffect(Frozen):
    name: str = ""
    verdict: Verdict
    status: Status = "unknown"
    """Of the plan with the scheme, but `optimal` only if the plan without it is too."""
    work_without: Workload | None = None
    work_with: Workload | None = None
    trips_without: int | None = None
    trips_with: int | None = None
    least_extra_hours: float | None = None
    most_extra_hours: float | None = None
    """The true `extra_cost` is proven to lie between these two."""
    extra_feed_t: float | None = None
    extra_feed_hours: float = 0.0
    """With grass: the feed bought beyond that without the scheme, and the hours that it counts as."""
    reasons: tuple[str, ...] = ()
    head: int | None = None
    days: int | None = None
    paid_hectares: float | None = None

    @property
    def hours_without(self) -> float | None:
        return self.work_without.total if self.work_without else None

    @property
    def hours_with(self) -> float | None:
        return self.work_with.total if self.work_with else None

    @property
    def extra_hours(self) -> float | None:
        if not (self.work_without and self.work_with):
            return None
        same = self.verdict == Verdict.NO_COST and self.extra_feed_t is None
        return 0.0 if same else round(self.work_with.total - self.work_without.total, 9)

    @property
    def extra_cost(self) -> float | None:
        """The rise in the objective, in hours. Schemes are judged, ranked and priced by this."""
        return None if self.extra_hours is None else round(self.extra_hours + self.extra_feed_hours, 9)

    @property
    def complies(self) -> bool:
        """Whether the scheme touches the farm, and a plan keeps its rules as they are modelled."""
        return self.verdict in (Verdict.NO_COST, Verdict.TOO_CLOSE, Verdict.EXTRA_WORK)

    @property
    def affected(self) -> bool:
        return self.complies or self.verdict == Verdict.CANNOT_COMPLY

    @property
    def years(self) -> int:
        """The payments that fall in the calendar. A grazing season counts as its year."""
        return max(round((self.days or 0) / 365), 1)

    def payment(self, terms: Payment) -> float | None:
        """None where the farm cannot take part, or the payment needs an area that is not given."""
        if not self.complies or (terms.per_hectare and self.paid_hectares is None):
            return None
        return self.years * (terms.per_farm + terms.per_hectare * (self.paid_hectares or 0))

    def labour_cost(self, wage: float) -> float | None:
        return (self.extra_cost or 0) * wage if self.complies else None

    def break_even(self, wage: float, by_hectare: bool) -> float | None:
        """The yearly payment, a hectare or a farm, that would alone cover the extra labour."""
        cost, units = self.labour_cost(wage), self.paid_hectares if by_hectare else 1
        return cost / units / self.years if cost is not None and units else None


def basis(outcomes: Iterable[SchemeEffect]) -> str:
    """To end any claim that is made of their `extra_cost`."""
    return WITH_FEED * any(outcome.extra_feed_t is not None for outcome in outcomes)


def refusal(error: InputError) -> SchemeEffect:
    return SchemeEffect(verdict=Verdict.BAD_INPUT, reasons=tuple(map(str, error.mistakes[:5])))


def outcome_of(without: Answer, with_: Answer | None) -> SchemeEffect:
    """`with_` is None where the scheme touches nothing. The two must have been offered each other's plans."""
    before, after = without.plan, (with_ or without).plan
    known: dict[str, object] = {
        "work_without": before.workload,
        "work_with": after.workload,
        "trips_without": trip_count(before) if before.workload else None,
        "trips_with": trip_count(after) if after.workload else None,
    }
    if before.feed and after.feed:
        under = with_ or without
        known["extra_feed_t"] = round(after.feed.bought_t - before.feed.bought_t, 9)
        known["extra_feed_hours"] = (under.cost - under.hours) - (without.cost - without.hours)
    if before.status == "infeasible":
        known |= {"verdict": Verdict.IMPOSSIBLE_ANYWAY, "status": "infeasible", "reasons": before.reasons}
    elif not before.workload:
        # With no plan to compare, even a proof of impossibility cannot be laid at the scheme's door.
        reasons = tuple(dict.fromkeys(before.reasons + after.reasons))
        known |= {"verdict": Verdict.UNKNOWN, "status": after.status, "reasons": reasons}
    elif not after.workload:
        verdict = Verdict.CANNOT_COMPLY if after.status == "infeasible" else Verdict.UNKNOWN
        known |= {"verdict": verdict, "status": after.status, "reasons": after.reasons}
    elif with_ is None:
        known |= {"verdict": Verdict.NOT_AFFECTED, "status": before.status}
        known |= {"least_extra_hours": 0.0, "most_extra_hours": 0.0}
    else:
        least = -inf if before.feed else 0.0  # A closure for silage may pay for itself.
        extra = Difference(
            with_.cost - without.cost,
            low=round(max(with_.bound - without.cost, least), 9),
            high=round(max(with_.cost - without.bound, least), 9),
            variation=max(with_.spread or 0.0, LUCK * without.cost),
        )
        verdict = (
            Verdict.NO_COST if extra.hours < _NO_HOURS else Verdict.TOO_CLOSE if extra.noise else Verdict.EXTRA_WORK
        )
        known |= {"verdict": verdict, "status": "optimal" if without.settled and with_.settled else "feasible"}
        known |= {"least_extra_hours": extra.low, "most_extra_hours": extra.high}
    return SchemeEffect.model_validate(known)

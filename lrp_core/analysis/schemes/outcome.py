"""What one scheme does to one farm."""

from collections.abc import Iterable
from enum import StrEnum
from math import inf

from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.analysis.schemes.traits import Traits
from lrp_core.basics.errors import InputError
from lrp_core.basics.frozen import Frozen
from lrp_core.estimates.pasture import pasture_of
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Feed, Status, Workload
from lrp_core.plan.summary import trip_count

LUCK = 0.01
"""An unproven extra below this share of a farm's objective is put down to the search, and not to the scheme."""
_NO_HOURS = 1e-6
_LEAST_TONNES = 0.05


class Verdict(StrEnum):
    NOT_AFFECTED = "not_affected"
    NO_COST = "no_cost"
    TOO_CLOSE = "too_close_to_call"
    EXTRA_WORK = "extra_work"
    CANNOT_COMPLY = "cannot_comply"
    IMPOSSIBLE_ANYWAY = "impossible_anyway"
    UNKNOWN = "unknown"
    BAD_INPUT = "bad_input"

    def label(self, with_feed: bool = False) -> str:
        return _LABELS[self].replace("work", "cost") if with_feed else _LABELS[self]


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


class Prices(Frozen):
    wage: float
    feed: float
    """A tonne of dry matter."""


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
    variation_hours: float | None = None
    """An unproven `extra_cost` may be out by this much through luck in the search."""
    feed_without: Feed | None = None
    feed_with: Feed | None = None
    prices: Prices | None = None
    """Those that it was planned at. None without grass."""
    head_to_shed: int | None = None
    """To buy no more feed than without the scheme."""
    reasons: tuple[str, ...] = ()
    cut_short: bool = False
    """Whether a search that it rests on did less work than it was meant to. `reasons` then says why."""
    head: int | None = None
    days: int | None = None
    paid_hectares: float | None = None
    made_up: bool = False
    traits: Traits = Traits()

    @property
    def label(self) -> str:
        return "Saves money" if self.saves else self.verdict.label(with_feed=self.prices is not None)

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
    def extra_feed_t(self) -> float | None:
        if not (self.feed_without and self.feed_with):
            return None
        return round(self.feed_with.bought_t - self.feed_without.bought_t, 9)

    @property
    def extra_cost(self) -> float | None:
        """The rise in the objective, in hours. Schemes are judged, ranked and priced by this."""
        feed_hours = (self.extra_feed_t or 0) * self.prices.feed / self.prices.wage if self.prices else 0
        return None if self.extra_hours is None else round(self.extra_hours + feed_hours, 9)

    @property
    def saves(self) -> bool:
        return self.verdict == Verdict.NO_COST and (self.extra_cost or 0) < -_NO_HOURS

    @property
    def only_swings(self) -> bool:
        """Whether hours and tonnes may have traded places with no clear change in their sum, which is no finding."""
        return self.verdict == Verdict.TOO_CLOSE and self.prices is not None

    @property
    def buys_more(self) -> bool:
        return self.verdict == Verdict.EXTRA_WORK and (self.extra_feed_t or 0) >= _LEAST_TONNES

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
        """`wage` is for a farm without grass. One with grass was planned at its own prices, and is costed at them."""
        return self.in_money(self.extra_hours or 0, wage) if self.complies else None

    @property
    def feed_cost(self) -> float | None:
        return (self.extra_feed_t or 0) * self.prices.feed if self.complies and self.prices else None

    def cost(self, wage: float) -> float | None:
        """Of the extra work and feed together."""
        return self.in_money(self.extra_cost or 0, wage) if self.complies else None

    def in_money(self, hours: float, wage: float) -> float:
        return hours * (self.prices.wage if self.prices else wage)

    def break_even(self, wage: float, by_hectare: bool) -> float | None:
        """The yearly payment, a hectare or a farm, that would alone cover the cost."""
        cost, units = self.cost(wage), self.paid_hectares if by_hectare else 1
        return cost / units / self.years if cost is not None and units else None


def counts_feed(outcomes: Iterable[SchemeEffect]) -> bool:
    return any(outcome.prices for outcome in outcomes)


def refusal(error: InputError) -> SchemeEffect:
    return SchemeEffect(verdict=Verdict.BAD_INPUT, reasons=tuple(map(str, error.mistakes[:5])))


def outcome_of(without: Answer, with_: Answer | None, variation: float = 0.0) -> SchemeEffect:
    """`with_` is None where the scheme touches nothing. The two must have been offered each other's plans.

    `variation` is how much of the difference the searches showed to be luck.
    """
    before, after, grass = without.plan, (with_ or without).plan, without.farm.grass
    if grass and with_ and abs(with_.cost - without.cost) < _NO_HOURS:
        before = after  # Of two plans that cost the same, one may have more work and less feed. That is no effect.
    known: dict[str, object] = {
        "work_without": before.workload,
        "work_with": after.workload,
        "trips_without": trip_count(before) if before.workload else None,
        "trips_with": trip_count(after) if after.workload else None,
        "feed_without": before.feed,
        "feed_with": after.feed,
        "prices": grass and Prices(wage=grass.wage, feed=grass.feed_price),
    }
    why_short = tuple(dict.fromkeys(filter(None, (without.cut_short, with_ and with_.cut_short))))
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
        least = -inf if may_save(without.farm, with_.farm) else 0.0
        proven = without.settled and with_.settled
        # Searches that had unequal work can differ by any amount.
        variation = max(variation, abs(with_.cost - without.cost)) if why_short else variation
        extra = Difference(
            with_.cost - without.cost,
            low=round(max(with_.bound - without.cost, least), 9),
            high=round(max(with_.cost - without.bound, least), 9),
            variation=0.0 if proven else max(variation, LUCK * without.cost),
        )
        if abs(extra.hours) >= _NO_HOURS and extra.noise:
            verdict = Verdict.TOO_CLOSE
        else:
            verdict = Verdict.NO_COST if extra.hours < _NO_HOURS else Verdict.EXTRA_WORK
        known |= {"verdict": verdict, "status": "optimal" if proven else "feasible", "variation_hours": extra.variation}
        known |= {"least_extra_hours": extra.low, "most_extra_hours": extra.high}
    effect = SchemeEffect.model_validate(known)
    if why_short and effect.verdict != Verdict.CANNOT_COMPLY:
        return effect.model_copy(update={"cut_short": True, "reasons": (*effect.reasons, *why_short)})
    return effect


def may_save(without: Farm, with_: Farm) -> bool:
    """Only a closure for silage can, by letting grass stand above the ceiling or be cut out of season."""
    before, after = pasture_of(without), pasture_of(with_)
    return bool(before and after and (before.shut != after.shut).any())

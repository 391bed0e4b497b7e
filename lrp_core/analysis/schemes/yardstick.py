"""The unit in which costs are compared: hours where only work is counted, and money where feed is too."""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.outcome import SchemeEffect, counts_feed
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.holding.measures import METRIC, Measures


def by_hectare(outcomes: Sequence[SchemeEffect], payment: Payment) -> bool:
    """Whether to speak of payments a hectare, and not a farm."""
    wanted = bool(payment.per_hectare) or (counts_feed(outcomes) and not payment.per_farm)
    return wanted and all(outcome.paid_hectares for outcome in outcomes if outcome.complies)


class Yardstick(NamedTuple):
    payment: Payment = Payment()
    wage: float = 0.0
    in_money: bool = False
    """Money is for one year, as payments are. Hours are for the farm's whole calendar."""
    by_hectare: bool = False
    """Or by the acre, if that is what `measures` has."""
    measures: Measures = METRIC

    @classmethod
    def suiting(
        cls, outcomes: Sequence[SchemeEffect], payment: Payment, wage: float, measures: Measures = METRIC
    ) -> "Yardstick":
        feed = counts_feed(outcomes)
        return cls(payment, wage, feed, feed and by_hectare(outcomes, payment), measures)

    @property
    def each(self) -> str:
        return self.measures.words("a hectare entered") if self.by_hectare else "a farm"

    @property
    def title(self) -> str:
        return f"Yearly cost, {self.payment.currency} {self.each}" if self.in_money else "Extra hours"

    def of(self, outcome: SchemeEffect) -> float:
        return self.scaled(outcome.extra_cost or 0.0, outcome)

    def scaled(self, hours: float, outcome: SchemeEffect) -> float:
        """Hours of that farm's objective, in this unit."""
        if not self.in_money:
            return hours
        return outcome.in_money(hours, self.wage) / outcome.years / self._weight(outcome)

    def mean(self, outcomes: Sequence[SchemeEffect]) -> float:
        """Over hectares where it is by the hectare, so that a farm with one small field does not sway it."""
        return fmean(map(self.of, outcomes), [self._weight(outcome) for outcome in outcomes])

    def say(self, value: float, roughly: bool = False) -> str:
        return f"{self.payment.money(value, roughly)} {self.each}" if self.in_money else in_hours(value)

    def _weight(self, outcome: SchemeEffect) -> float:
        return self.measures.unit("ha").shown(outcome.paid_hectares or 1.0) if self.by_hectare else 1.0

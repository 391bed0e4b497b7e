"""Counts and shares over the outcomes of many farms."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.analysis.schemes.yardstick import Yardstick, by_hectare


def tally(outcomes: Sequence[SchemeEffect]) -> Counter[Verdict]:
    return Counter(outcome.verdict for outcome in outcomes)


def able(outcomes: Sequence[SchemeEffect]) -> list[SchemeEffect]:
    """The farms that are affected and can comply."""
    return [outcome for outcome in outcomes if outcome.complies]


def all_proven(outcomes: Sequence[SchemeEffect]) -> bool:
    return all(outcome.status == "optimal" for outcome in able(outcomes))


def hardest_hit(outcomes: Sequence[SchemeEffect], yardstick: Yardstick) -> list[SchemeEffect]:
    return sorted((each for each in outcomes if each.verdict == Verdict.EXTRA_WORK), key=yardstick.of, reverse=True)


def is_covered(outcome: SchemeEffect, payment: Payment, wage: float) -> bool:
    """Whether its payment is at least its cost."""
    paid = outcome.payment(payment)
    return paid is not None and paid >= (outcome.cost(wage) or 0) - 1e-9


def covered(outcomes: Sequence[SchemeEffect], payment: Payment, wage: float) -> int:
    return sum(is_covered(outcome, payment, wage) for outcome in outcomes)


def cover_curve(outcomes: Sequence[SchemeEffect], payment: Payment, wage: float) -> dict[float, float]:
    """For each rate at which it rises, the share of affected farms covered. Those that cannot comply never are.

    A payment by the hectare is varied with any payment by the farm held as it is.
    """
    affected, hectare = sum(outcome.affected for outcome in outcomes), by_hectare(outcomes, payment)
    rates = sorted(
        max(rate - (payment.per_farm / (outcome.paid_hectares or 1) if hectare else 0), 0.0)
        for outcome in outcomes
        if (rate := outcome.break_even(wage, hectare)) is not None
    )
    return {0.0: 0.0} | {rate: count / affected for count, rate in enumerate(rates, 1)}


class TermPoint(NamedTuple):
    value: float
    extra_cost: float | None
    cannot_comply: int
    unknown: int


def term_curve(by_value: Mapping[float, Sequence[SchemeEffect]], yardstick: Yardstick) -> tuple[list[TermPoint], int]:
    """The points, and how many farms their costs are averaged over.

    They are the same farms at every point, or the curve would fall as the hardest hit dropped out. A value that
    under half of the farms can meet has no cost.
    """
    planned = {
        value: {at for at, outcome in enumerate(outcomes) if outcome.extra_cost is not None}
        for value, outcomes in by_value.items()
    }
    touched = {at for outcomes in by_value.values() for at, outcome in enumerate(outcomes) if outcome.complies}
    shown = [value for value, farms in planned.items() if 2 * len(farms & touched) >= len(touched)]
    steady = touched.intersection(*(planned[value] for value in shown))
    points = [
        TermPoint(
            value,
            yardstick.mean([outcomes[at] for at in steady]) if steady and value in shown else None,
            tally(outcomes)[Verdict.CANNOT_COMPLY],
            tally(outcomes)[Verdict.UNKNOWN],
        )
        for value, outcomes in by_value.items()
    ]
    return points, len(steady)

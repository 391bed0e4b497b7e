"""Counts, shares and tables over the outcomes of many farms."""

from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

import pandas as pd

from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict, basis
from lrp_core.analysis.schemes.scheme import Payment


def tally(outcomes: Sequence[SchemeEffect]) -> Counter[Verdict]:
    return Counter(outcome.verdict for outcome in outcomes)


def mean_extra(outcomes: Sequence[SchemeEffect]) -> float | None:
    """Over the farms that are affected and can comply."""
    extras = [outcome.extra_cost or 0.0 for outcome in outcomes if outcome.complies]
    return fmean(extras) if extras else None


def hardest_hit(outcomes: Sequence[SchemeEffect]) -> list[SchemeEffect]:
    hit = (outcome for outcome in outcomes if outcome.verdict == Verdict.EXTRA_WORK)
    return sorted(hit, key=lambda outcome: -(outcome.extra_cost or 0))


def by_hectare(outcomes: Sequence[SchemeEffect], payment: Payment) -> bool:
    """Whether to speak of payments a hectare, and not a farm."""
    return bool(payment.per_hectare) and all(outcome.paid_hectares for outcome in outcomes if outcome.complies)


def covered(outcomes: Sequence[SchemeEffect], payment: Payment, wage: float) -> int:
    """The farms whose payment is at least the cost of their extra labour."""
    sums = ((outcome.payment(payment), outcome.labour_cost(wage) or 0) for outcome in outcomes)
    return sum(paid is not None and paid >= cost - 1e-9 for paid, cost in sums)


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


def term_curve(by_value: Mapping[float, Sequence[SchemeEffect]]) -> tuple[list[TermPoint], int]:
    """The points, and how many farms their hours are averaged over.

    They are the same farms at every point, or the curve would fall as the hardest hit dropped out. A value that
    under half of the farms can meet has no hours.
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
            fmean(outcomes[at].extra_cost or 0.0 for at in steady) if steady and value in shown else None,
            tally(outcomes)[Verdict.CANNOT_COMPLY],
            tally(outcomes)[Verdict.UNKNOWN],
        )
        for value, outcomes in by_value.items()
    ]
    return points, len(steady)


def farm_table(outcomes: Sequence[SchemeEffect], payment: Payment, wage: float) -> pd.DataFrame:
    """One row a farm, in their order."""
    hectare, currency = by_hectare(outcomes, payment), payment.currency
    note = basis(outcomes)
    return pd.DataFrame(
        {
            "Farm": outcome.name,
            "Result": outcome.verdict.label,
            "Extra hours": outcome.extra_hours,
            **(
                {"Extra feed bought, t": outcome.extra_feed_t, f"Extra hours{note}": outcome.extra_cost} if note else {}
            ),
            "Hours without": outcome.hours_without,
            "Hours with": outcome.hours_with,
            "Head": outcome.head,
            "Hectares in scheme": outcome.paid_hectares,
            f"Labour {'and feed ' * bool(note)}cost, {currency}": outcome.labour_cost(wage),
            f"Payment, {currency}": outcome.payment(payment),
            f"Break-even, {currency} a {'hectare' if hectare else 'farm'}": outcome.break_even(wage, hectare),
            "Extra, proven at least": outcome.least_extra_hours,
            "Extra, proven at most": outcome.most_extra_hours,
            "Why": " ".join(outcome.reasons),
        }
        for outcome in outcomes
    ).round(2)

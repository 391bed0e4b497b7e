"""The outcomes of many farms, a row for each."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from lrp_core.analysis.schemes.outcome import SchemeEffect, counts_feed
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.analysis.schemes.yardstick import by_hectare
from lrp_core.holding.measures import METRIC, Measures

Row = dict[str, Any]


def farm_table(
    outcomes: Sequence[SchemeEffect], payment: Payment, wage: float, whole: bool = True, measures: Measures = METRIC
) -> pd.DataFrame:
    """In their order. A table that is not `whole` fits on a page."""
    hectare, feed = by_hectare(outcomes, payment), counts_feed(outcomes)
    break_even = f"Break-even, {payment.currency} a {'hectare' if hectare else 'farm'}"
    made_up = whole and any(outcome.made_up for outcome in outcomes)
    rows = []
    for outcome in outcomes:
        rate = {break_even: outcome.break_even(wage, hectare)}
        row: Row = {"Farm": outcome.name, "Result": outcome.label}
        if feed:
            row |= rate | _work_and_feed(outcome, payment, wage) | (_details(outcome, payment, wage) if whole else {})
        else:
            row |= _work(outcome, payment, wage) | rate
            row["Extra, proven at least"], row["Extra, proven at most"] = _proven(outcome)
        row["Why"] = " ".join(outcome.reasons)
        rows.append(row | ({"Made up": "Yes" * outcome.made_up} if made_up else {}))
    table = measures.table(pd.DataFrame(rows)).round(2)
    return table if whole or table["Why"].any() else table.drop(columns="Why")


def _work(outcome: SchemeEffect, payment: Payment, wage: float) -> Row:
    return {
        "Extra hours": outcome.extra_hours,
        "Hours without": outcome.hours_without,
        "Hours with": outcome.hours_with,
        "Head": outcome.head,
        "Hectares in scheme": outcome.paid_hectares,
        f"Labour cost, {payment.currency}": outcome.labour_cost(wage),
        f"Payment, {payment.currency}": outcome.payment(payment),
    }


def _work_and_feed(outcome: SchemeEffect, payment: Payment, wage: float) -> Row:
    luck = outcome.variation_hours
    return {
        f"Cost, {payment.currency}": outcome.cost(wage),
        f"Give or take, {payment.currency}": None if luck is None else outcome.in_money(luck, wage),
        f"Payment, {payment.currency}": outcome.payment(payment),
        "Extra hours": None if outcome.only_swings else outcome.extra_hours,
        "Extra feed, t": None if outcome.only_swings else outcome.extra_feed_t,
        "Or head to shed": outcome.head_to_shed,
        "Head": outcome.head,
        "Hectares in scheme": outcome.paid_hectares,
    }


def _details(outcome: SchemeEffect, payment: Payment, wage: float) -> Row:
    least, most = (None if hours is None else outcome.in_money(hours, wage) for hours in _proven(outcome))
    traits, prices, currency = outcome.traits, outcome.prices, payment.currency
    return {
        f"Cost, proven at least, {currency}": least,
        f"Cost, proven at most, {currency}": most,
        "Hours without": outcome.hours_without,
        "Hours with": outcome.hours_with,
        "Feed bought without, t": outcome.feed_without and outcome.feed_without.bought_t,
        "Feed bought with, t": outcome.feed_with and outcome.feed_with.bought_t,
        f"Wage, {currency} an hour": prices.wage if prices else wage,
        f"Feed, {currency} a tonne": prices and prices.feed,
        "Livestock units a hectare": traits.stocking,
        "Usable grass, t a hectare": traits.growth_t_ha,
        "Days with all stock housed": traits.housed_days,
        "Hours a trip": traits.trip_hours,
    }


def _proven(outcome: SchemeEffect) -> tuple[float | None, float | None]:
    return outcome.least_extra_hours, outcome.most_extra_hours

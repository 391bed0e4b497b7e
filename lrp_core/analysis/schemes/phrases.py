"""Pieces of sentences that the answers for one farm and for many have in common."""

from collections.abc import Sequence

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.basics.words import counted, name_span
from lrp_core.holding.calendar import A_YEAR
from lrp_core.holding.measures import Measures
from lrp_core.plan.answer import more_feed

WHY_APART = {
    Verdict.NOT_AFFECTED: "none of the land or animals that the scheme touches",
    Verdict.UNKNOWN: "no answer yet",
    Verdict.IMPOSSIBLE_ANYWAY: "no possible plan even without the scheme",
    Verdict.BAD_INPUT: "a mistake or a gap in the data",
}


def about(exact: bool) -> str:
    return "" if exact else "about "


def extra_work(outcome: SchemeEffect) -> str:
    extra, before = outcome.extra_hours or 0, outcome.hours_without
    return f"{about(outcome.status == 'optimal')}{in_hours(extra)} more{f' ({extra / before:+.1%})' if before else ''}"


def work_and_feed(hours: float, tonnes: float, measures: Measures) -> str:
    """For example "4 hours less work and 1.4 t more feed bought"."""
    work = f"{in_hours(round(abs(hours), 1), roughly=True)} {'more' if hours > 0 else 'less'} work"
    feed = more_feed(tonnes, measures)
    return f"{work if round(hours, 1) else 'the same work'} and {feed if round(tonnes, 2) else 'no more feed bought'}"


def prices(outcomes: Sequence[SchemeEffect], payment: Payment, wage: float, measures: Measures) -> str:
    wages = {each.prices.wage if each.prices else wage for each in outcomes if each.work_without} or {wage}
    weight = measures.unit("a tonne of dry matter")
    feeds = {weight.shown(each.prices.feed) for each in outcomes if each.prices}
    feed = f", and feed at {name_span(feeds, payment.money)} {weight.label}" if feeds else ""
    return f"Work is priced at {name_span(wages, payment.money)} an hour{feed}."


def other_currency(payment: Payment, measures: Measures) -> list[str]:
    """A line if the scheme and the farm count in different money."""
    if measures.counts_in(payment.currency):
        return []
    return [
        f"This scheme pays in {payment.currency}, and the farm counts in {measures.currency}. Nothing is converted, "
        f"so the cost of an hour and of feed are taken to be in {payment.currency} too."
    ]


def feed_not_counted(outcomes: Sequence[SchemeEffect]) -> list[str]:
    """A line if some of the farms that can comply have no grass budget."""
    able = [outcome for outcome in outcomes if outcome.complies]
    bare = sum(outcome.prices is None for outcome in able)
    if not bare:
        return []
    which = "the farm has" if len(outcomes) == 1 else "these farms have"
    where = f": {which}" if bare == len(able) else f" on {counted(bare, 'farm')} with"
    return [f"Feed is not counted{where} no grass budget, so the cost of lost grazing is missing."]


def period(outcomes: Sequence[SchemeEffect]) -> str:
    lengths = {outcome.days for outcome in outcomes if outcome.complies and outcome.days}
    if all(days in A_YEAR for days in lengths):
        return " a year"
    return f" over {counted(lengths.pop(), 'day')}" if len(lengths) == 1 else " over each farm's calendar"

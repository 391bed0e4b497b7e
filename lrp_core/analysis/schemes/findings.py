"""The answer in plain sentences. None says that a farm keeps the law: only that a plan keeps the rules as modelled."""

from collections.abc import Sequence

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.evaluation import Evaluation, HerdLoss
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.overview import many_answer
from lrp_core.analysis.schemes.phrases import (
    WHY_APART,
    about,
    extra_work,
    feed_not_counted,
    other_currency,
    period,
    prices,
    work_and_feed,
)
from lrp_core.analysis.schemes.scheme import Payment, Scheme
from lrp_core.analysis.schemes.yardstick import Yardstick, by_hectare
from lrp_core.basics.words import counted
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.policies import FloatingClosure

_A_CHOSEN_REST = (
    "Why so little? A farm chooses when to shut each field, so the closure can fall in a rest between grazings or cuts "
    "while the stock are on other land. What grows meanwhile is used afterwards, and its poorer quality is not counted."
)


def answer(evaluation: Evaluation, wage: float) -> list[str]:
    """The first sentence can stand alone."""
    question, outcomes = evaluation.question, evaluation.outcomes()
    payment, measures = question.scheme.payment, question.measures
    if len(question.farms) == 1 and outcomes:
        sentences = farm_answer(outcomes[0], payment, wage, evaluation.herd_loss, measures)
    else:
        sentences = many_answer(outcomes, payment, wage, measures)
        if short := sum(outcome.cut_short for outcome in outcomes):
            sentences.append(f"The search was cut short on {counted(short, 'farm')}, so the figures may be far out.")
    sentences += other_currency(payment, measures) * any(each.complies for each in outcomes)
    return [*sentences, *_why_so_little(question.scheme, outcomes)]


def _why_so_little(scheme: Scheme, outcomes: Sequence[SchemeEffect]) -> list[str]:
    costly = [each.verdict == Verdict.EXTRA_WORK for each in outcomes if each.complies and each.affected]
    floats = all(isinstance(policy, FloatingClosure) for policy in scheme.active_policies())
    return [_A_CHOSEN_REST] if floats and costly and sum(costly) <= len(costly) / 2 else []


def farm_answer(
    outcome: SchemeEffect, payment: Payment, wage: float, loss: HerdLoss | None = None, measures: Measures = METRIC
) -> list[str]:
    name = outcome.name + " (made up)" * (outcome.made_up and "made-up" not in outcome.name.lower())
    if outcome.verdict == Verdict.NOT_AFFECTED:
        return [
            f"{name} is not affected: it has none of the land or animals that this scheme touches on its dates.",
            "Schemes find land and animals by their tags, such as riverside or habitat.",
        ]
    if outcome.verdict == Verdict.CANNOT_COMPLY:
        return [f"{name} cannot comply with this scheme as it stands.", *_loss(outcome, loss), *outcome.reasons]
    if not outcome.complies:
        return [f"No cost can be given for {name}, which has {WHY_APART[outcome.verdict]}.", *outcome.reasons]
    first, *rest = (_work_and_feed if outcome.prices else _work)(outcome, payment, wage, measures)
    return [f"On {name}, {first}.", *outcome.reasons, *rest]


def _work(outcome: SchemeEffect, payment: Payment, wage: float, measures: Measures) -> list[str]:
    if outcome.verdict == Verdict.EXTRA_WORK:
        hectare = by_hectare([outcome], payment)
        even = outcome.break_even(wage, hectare) or 0
        rate = payment.name_rate(even, hectare, measures) if hectare else payment.money(even)
        sentences = [
            f"this scheme takes {extra_work(outcome)}{period([outcome])}",
            f"At {payment.money(wage)} an hour that costs {payment.money(outcome.cost(wage) or 0)}, so it breaks "
            f"even at a payment of {rate} each year.",
        ]
    elif outcome.verdict == Verdict.TOO_CLOSE:
        found = in_hours(outcome.extra_cost or 0)
        sentences = [f"this scheme adds no clear work: the {found} found may be luck in the search"]
    else:
        exact = outcome.status == "optimal"
        sentences = ["this scheme adds no work" if exact else "no extra work was found for this scheme"]
    return [*sentences, *_paid(outcome, payment, wage, measures), *feed_not_counted([outcome])]


def _work_and_feed(outcome: SchemeEffect, payment: Payment, wage: float, measures: Measures) -> list[str]:
    exact, yardstick = outcome.status == "optimal", Yardstick.suiting([outcome], payment, wage, measures)
    cost = payment.money(abs(outcome.cost(wage) or 0), roughly=not exact)
    if outcome.verdict == Verdict.EXTRA_WORK or outcome.saves:
        verb = "saves" if outcome.saves else "costs"
        first = f"this scheme {verb} {about(exact)}{cost}{period([outcome])} in work and feed"
        if yardstick.by_hectare and not outcome.saves:
            first += f", and breaks even at {yardstick.say(yardstick.of(outcome), roughly=not exact)}"
        split = work_and_feed(outcome.extra_hours or 0, outcome.extra_feed_t or 0, measures)
        unsure = " Work and feed trade against each other, so these are less sure than the cost." * (not exact)
        sentences = [first, f"That is {split}.{unsure}", *_shedding(outcome)]
    elif outcome.verdict == Verdict.TOO_CLOSE:
        sentences = [
            f"this scheme has no clear cost in work and feed: the difference of {cost} may be luck in the search"
        ]
    else:
        sentences = [f"{'this scheme has no cost' if exact else 'no cost was found for this scheme'} in work or feed"]
        sentences.append("The best plan found keeps the scheme's rules anyway.")
    sentences += _paid(outcome, payment, wage, measures)
    if luck := outcome.variation_hours:
        each = f", or {yardstick.say(yardstick.scaled(luck, outcome), roughly=True)}" * yardstick.by_hectare
        sum_ = payment.money(outcome.in_money(luck, wage), roughly=True)
        sentences.append(f"Luck in the search may move the cost by {sum_}{each}.")
    return [*sentences, prices([outcome], payment, wage, measures)]


def _shedding(outcome: SchemeEffect) -> list[str]:
    if not outcome.buys_more:
        return []
    if outcome.head_to_shed is None:
        return ["No smaller herd was found that buys no more feed."]
    return [
        f"To buy no more feed, it could keep {outcome.head_to_shed:,} fewer of its {outcome.head:,} animals, taken "
        "from each group in proportion. What they would have earned is not counted."
    ]


def _paid(outcome: SchemeEffect, payment: Payment, wage: float, measures: Measures) -> list[str]:
    cost, paid = outcome.cost(wage) or 0, outcome.payment(payment)
    if paid is None:
        return ["The payment is not known, since some of the land has no area."]
    if not payment.pays:
        return []
    balance = f"{payment.money(abs(paid - cost))} {'more' if paid >= cost else 'less'}"
    spent = "work and feed cost" if outcome.prices else "labour costs"
    against = f", which is {balance} than the extra {spent}" * (outcome.verdict == Verdict.EXTRA_WORK)
    rate = (
        f" ({payment.rates(measures)} on {measures.say(outcome.paid_hectares or 0, 'ha', 1)})"
        if outcome.prices and payment.per_hectare and not payment.per_farm
        else ""
    )
    return [f"The scheme would pay {payment.money(paid)}{rate}{against}."]


def _loss(outcome: SchemeEffect, loss: HerdLoss | None) -> list[str]:
    if loss is None:
        return []
    if loss.head is None:
        return ["No smaller herd could either." if loss.proven else "No smaller herd was found that could."]
    fewer = f"{loss.head:,} of its {outcome.head:,} animals, taken from each group in proportion"
    return [f"It would have to lose {fewer}." if loss.proven else f"It could if it lost {fewer}. Fewer may do."]

"""The answer in plain sentences. None says that a farm keeps the law: only that a plan keeps the rules as modelled."""

from collections.abc import Sequence

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.evaluation import Evaluation, HerdLoss, SchemeQuery
from lrp_core.analysis.schemes.figures import by_hectare, covered, hardest_hit, mean_extra, tally
from lrp_core.analysis.schemes.outcome import LUCK, SchemeEffect, Verdict, basis
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.basics.words import counted, listed

NOT_THE_LAW = (
    "This is a model of a simplified scheme. It cannot tell anyone that a farm meets the real scheme or the law."
)
_LEFT_OUT = {
    Verdict.NOT_AFFECTED: "none of the land or animals that the scheme touches",
    Verdict.UNKNOWN: "no answer yet",
    Verdict.IMPOSSIBLE_ANYWAY: "no possible plan even without the scheme",
    Verdict.BAD_INPUT: "a mistake or a gap in the data",
}


def answer(evaluation: Evaluation, wage: float) -> list[str]:
    """The first sentence can stand alone."""
    question, outcomes = evaluation.question, evaluation.outcomes()
    if len(question.farms) == 1 and outcomes:
        return farm_answer(outcomes[0], question.scheme.payment, wage, evaluation.herd_loss)
    return many_answer(outcomes, question.scheme.payment, wage, question.made_up)


def many_answer(outcomes: Sequence[SchemeEffect], payment: Payment, wage: float, made_up: bool = False) -> list[str]:
    counts, mean, noun = tally(outcomes), mean_extra(outcomes), "made-up farm" if made_up else "farm"
    affected, unable = sum(outcome.affected for outcome in outcomes), counts[Verdict.CANNOT_COMPLY]
    hit, able = hardest_hit(outcomes), affected - unable
    those = f"the {counted(affected, noun)} that it affects"
    if not affected:
        some = counts[Verdict.NOT_AFFECTED]
        sentences = [
            f"This scheme affects none of the {counted(some, noun)} planned." if some else "No farm could be compared."
        ]
    elif mean is None:
        sentences = [f"Of {those}, none can comply with this scheme."]
    else:
        exact = all(outcome.status == "optimal" for outcome in outcomes if outcome.complies)
        if hit:
            cost = f"this scheme adds {'' if exact else 'about '}{in_hours(mean)} of work{_period(outcomes)} on average"
        else:
            cost = (
                "this scheme adds no work" if exact else "this scheme adds no work that the search could clearly find"
            )
        sentences = [
            f"Of {those}, {unable:,} cannot comply, and on the other {able:,} {cost}{basis(outcomes)}."
            if unable
            else f"On {those}, {cost}{basis(outcomes)}."
        ]
    if unknown := counts[Verdict.UNKNOWN]:
        sentences[0] = f"{sentences[0][:-1]} (leaving out {counted(unknown, 'farm')} with no answer yet)."
    if hit:
        sentences.append(
            f"It clearly adds work on {counted(len(hit), 'farm')}. Hardest hit is {hit[0].name}, with {_extra(hit[0])}."
        )
    elif most := max((outcome.extra_cost or 0 for outcome in outcomes if outcome.complies), default=0):
        sentences.append(f"The most found on any farm is {in_hours(most)}, which may be luck in the search.")
    if able and payment.pays:
        unpriced = sum(outcome.complies and outcome.payment(payment) is None for outcome in outcomes)
        sentences.append(
            f"At {payment.money(wage)} an hour, the payment covers the extra labour on "
            f"{covered(outcomes, payment, wage):,} of the {counted(affected, 'farm')} affected."
            + f" It is not known for {unpriced:,}, whose land has no area."
            * bool(unpriced)
        )
    elif hit:
        dearest = max(outcome.break_even(wage, False) or 0 for outcome in outcomes)
        sentences.append(
            f"At {payment.money(wage)} an hour, {payment.money(dearest)} a farm each year would cover the extra labour "
            "on every farm that can comply."
        )
    if apart := [f"{counts[verdict]:,} with {why}" for verdict, why in _LEFT_OUT.items() if counts[verdict]]:
        sentences.append(f"Counted apart, of {counted(len(outcomes), 'farm')} in all: {listed(apart)}.")
    return sentences


def farm_answer(outcome: SchemeEffect, payment: Payment, wage: float, loss: HerdLoss | None = None) -> list[str]:
    name, period = outcome.name, _period([outcome])
    if outcome.verdict == Verdict.NOT_AFFECTED:
        return [
            f"{name} is not affected: it has none of the land or animals that this scheme touches on its dates.",
            "Schemes find land and animals by their tags, such as riverside or habitat.",
        ]
    if outcome.verdict == Verdict.CANNOT_COMPLY:
        return [f"{name} cannot comply with this scheme as it stands.", *_loss(outcome, loss), *outcome.reasons]
    if not outcome.complies:
        return [f"No cost can be given for {name}, which has {_LEFT_OUT[outcome.verdict]}.", *outcome.reasons]
    exact = outcome.status == "optimal"
    if outcome.verdict == Verdict.EXTRA_WORK:
        first = f"On {name}, this scheme takes {_extra(outcome)}{period}"
    elif outcome.verdict == Verdict.TOO_CLOSE:
        found = in_hours(outcome.extra_cost or 0)
        first = f"On {name}, this scheme adds no clear work: the {found} found may be luck in the search"
    else:
        first = f"On {name}, {'this scheme adds no work' if exact else 'no extra work was found for this scheme'}"
    sentences = [f"{first}{basis([outcome])}."]
    if outcome.extra_feed_t is not None:
        work, feed = outcome.extra_hours, outcome.extra_feed_t
        sentences.append(f"The work changes by {work:+,.1f} hours, and the feed bought by {feed:+,.1f} tonnes.")
    return [*sentences, *_money(outcome, payment, wage)]


def assumptions(question: SchemeQuery, wage: float) -> list[str]:
    limit, effort, _, stretch = question.allowance
    work = counted(limit, "second") if effort is None else f"a fixed effort of {effort:g}"
    work += f", or {stretch:g} times that on a farm that had no answer at first" * (stretch > 1)
    farms = [f"The farms: {question.about_farms}."] if question.about_farms else []
    if question.made_up:
        farms.append(
            "Made-up farms are drawn from no survey, so they show how a scheme works and not what a country would "
            "pay. They graze a field for up to 3 weeks in any 6."
        )
    return [
        *farms,
        "Work is the person-hours of moving stock and of daily care, in the best plan found. Most farms' hours for "
        "these are assumptions. Fencing, paperwork and lost output are not counted, and a payment is meant to "
        "cover those too. Feed is counted only on a farm with a grass budget, as the hours of wages that it costs.",
        f"An hour of work is assumed to cost {question.scheme.payment.money(wage)}. Payments are yearly, and hours "
        "are for each farm's own calendar, which may be only a grazing season.",
        "A scheme is added to each farm's own rules, and does not change how much grass grows.",
        f"Each search had {work}. Unless a plan is proven best, the extra hours are an estimate, and a small cost can "
        f"be missed. An unproven extra below {LUCK:.0%} of a farm's hours, or below what a second search saved, is "
        'marked "too close to call". "Cannot comply" is always proven.',
        NOT_THE_LAW,
    ]


def _money(outcome: SchemeEffect, payment: Payment, wage: float) -> list[str]:
    sentences, cost, paid = [], outcome.labour_cost(wage) or 0, outcome.payment(payment)
    if outcome.verdict == Verdict.EXTRA_WORK:
        hectare = by_hectare([outcome], payment)
        sentences.append(
            f"At {payment.money(wage)} an hour that costs {payment.money(cost)}, so it breaks even at a payment of "
            f"{payment.money(outcome.break_even(wage, hectare) or 0)} {'a hectare ' * hectare}each year."
        )
    if paid is None:
        sentences.append("The payment is not known, since some of the land has no area.")
    elif payment.pays:
        balance = f"{payment.money(abs(paid - cost))} {'more' if paid >= cost else 'less'}"
        spent = "labour costs" if outcome.extra_feed_t is None else "labour and feed cost"
        against = f", which is {balance} than the extra {spent}" * (outcome.verdict == Verdict.EXTRA_WORK)
        sentences.append(f"The scheme would pay {payment.money(paid)}{against}.")
    return sentences


def _loss(outcome: SchemeEffect, loss: HerdLoss | None) -> list[str]:
    if loss is None:
        return []
    if loss.head is None:
        return ["No smaller herd could either." if loss.proven else "No smaller herd was found that could."]
    fewer = f"{loss.head:,} of its {outcome.head:,} animals, taken from each group in proportion"
    return [f"It would have to lose {fewer}." if loss.proven else f"It could if it lost {fewer}. Fewer may do."]


def _extra(outcome: SchemeEffect) -> str:
    extra, before = outcome.extra_cost or 0, outcome.hours_without
    share = f" ({extra / before:+.1%})" if before and outcome.extra_feed_t is None else ""
    return f"{'' if outcome.status == 'optimal' else 'about '}{in_hours(extra)} more{share}"


def _period(outcomes: Sequence[SchemeEffect]) -> str:
    lengths = {outcome.days for outcome in outcomes if outcome.complies and outcome.days}
    if all(360 <= days <= 371 for days in lengths):
        return " a year"
    return f" over {counted(lengths.pop(), 'day')}" if len(lengths) == 1 else " over each farm's calendar"

"""What a scheme does to many farms, in plain sentences."""

from collections.abc import Sequence
from statistics import fmean, median

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.figures import able, all_proven, cover_curve, covered, hardest_hit, tally
from lrp_core.analysis.schemes.kinds import kind_sentence
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.phrases import (
    WHY_APART,
    about,
    extra_work,
    feed_not_counted,
    period,
    prices,
    work_and_feed,
)
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.analysis.schemes.yardstick import Yardstick
from lrp_core.basics.words import amount, counted, listed, name_span
from lrp_core.holding.measures import METRIC, Measures

Outcomes = Sequence[SchemeEffect]
_SHARES = {0.5: "half of the farms", 0.9: "nine in ten", 1.0: "all that can comply"}


def many_answer(outcomes: Outcomes, payment: Payment, wage: float, measures: Measures = METRIC) -> list[str]:
    yardstick, counts = Yardstick.suiting(outcomes, payment, wage, measures), tally(outcomes)
    sentences = [_headline(outcomes, yardstick)]
    if able(outcomes):
        sentences += (_work_and_feed if yardstick.in_money else _work)(outcomes, yardstick)
    if apart := [f"{counts[verdict]:,} with {why}" for verdict, why in WHY_APART.items() if counts[verdict]]:
        sentences.append(f"Counted apart, of {counted(len(outcomes), 'farm')} in all: {listed(apart)}.")
    return [*filter(None, sentences), *feed_not_counted(outcomes)]


def made_up_note(outcomes: Outcomes) -> str:
    """To stand beside a figure that is drawn from these farms."""
    made_up, known = sum(each.made_up for each in outcomes), sum(each.head is not None for each in outcomes)
    if not made_up:
        return ""
    if made_up < known:
        return f"{made_up:,} of the {len(outcomes):,} farms {'is' if made_up == 1 else 'are'} made up."
    return "The farm is made up." if len(outcomes) == 1 else "The farms are made up."


def _headline(outcomes: Outcomes, yardstick: Yardstick) -> str:
    counts, complying = tally(outcomes), len(able(outcomes))
    unable = counts[Verdict.CANNOT_COMPLY]
    made_up = [each.made_up for each in outcomes if each.head is not None]
    noun = "made-up farm" if made_up and all(made_up) else "farm"
    those = f"the {counted(complying + unable, noun)} that it affects"
    if complying and unable:
        sentence = f"Of {those}, {unable:,} cannot comply, and on the other {complying:,} {_mean(outcomes, yardstick)}"
    elif complying:
        sentence = f"On {those}, {_mean(outcomes, yardstick)}"
    elif unable:
        sentence = f"Of {those}, none can comply with this scheme"
    elif untouched := counts[Verdict.NOT_AFFECTED]:
        sentence = f"This scheme affects none of the {counted(untouched, noun)} planned"
    else:
        sentence = "No farm could be compared"
    if unknown := counts[Verdict.UNKNOWN]:
        sentence += f" (leaving out {counted(unknown, 'farm')} with no answer yet)"
    return f"{sentence}. {made_up_note(outcomes)}" if any(made_up) and not all(made_up) else f"{sentence}."


def _mean(outcomes: Outcomes, yardstick: Yardstick) -> str:
    exact, mean = all_proven(outcomes), yardstick.mean(able(outcomes))
    if not any(each.verdict == Verdict.EXTRA_WORK or each.saves for each in outcomes):
        nothing = "has no cost in work or feed" if yardstick.in_money else "adds no work"
        return f"this scheme {nothing}{'' if exact else ' that the search could clearly find'}"
    if not yardstick.in_money:
        return f"this scheme adds {about(exact)}{in_hours(mean)} of work{period(outcomes)} on average"
    size = f"{about(exact)}{yardstick.say(abs(mean), roughly=not exact)}"
    return f"this scheme {'saves' if mean < 0 else 'costs'} {size} each year in work and feed, on average"


def _work(outcomes: Outcomes, yardstick: Yardstick) -> list[str]:
    payment, wage, hit, sentences = yardstick.payment, yardstick.wage, hardest_hit(outcomes, yardstick), []
    if hit:
        sentences.append(
            f"It clearly adds work on {counted(len(hit), 'farm')}. "
            f"Hardest hit is {hit[0].name}, with {extra_work(hit[0])}."
        )
    elif most := max(map(yardstick.of, able(outcomes))):
        sentences.append(f"The most found on any farm is {in_hours(most)}, which may be luck in the search.")
    if payment.pays:
        affected = counted(sum(outcome.affected for outcome in outcomes), "farm")
        sentences.append(
            f"At {payment.money(wage)} an hour, the payment covers the extra labour on "
            f"{covered(outcomes, payment, wage):,} of the {affected} affected.{_unpriced(outcomes, payment)}"
        )
    elif hit:
        dearest = max(outcome.break_even(wage, False) or 0 for outcome in outcomes)
        sentences.append(
            f"At {payment.money(wage)} an hour, {payment.money(dearest)} a farm each year would cover the extra labour "
            "on every farm that can comply."
        )
    return [*sentences, kind_sentence(outcomes, yardstick)]


def _work_and_feed(outcomes: Outcomes, yardstick: Yardstick) -> list[str]:
    payment, wage, hit, sentences = yardstick.payment, yardstick.wage, hardest_hit(outcomes, yardstick), []
    if payment.pays:
        gaining, affected = covered(outcomes, payment, wage), sum(outcome.affected for outcome in outcomes)
        sentences.append(
            f"At a payment of {payment.rates(yardstick.measures)}, {gaining:,} of the {counted(affected, 'farm')} "
            f"affected ({gaining / affected:.0%}) would gain, counting work and feed alone."
            f"{_unpriced(outcomes, payment)}"
        )
    if hit:
        split = work_and_feed(
            fmean(each.extra_hours or 0 for each in hit),
            fmean(each.extra_feed_t or 0 for each in hit),
            yardstick.measures,
        )
        dearest = yardstick.say(yardstick.of(hit[0]), roughly=hit[0].status != "optimal")
        sentences += [
            _break_evens(outcomes, yardstick),
            f"The cost is clear on {counted(len(hit), 'farm')}, with {split}{' on average' * (len(hit) > 1)}. "
            f"Hardest hit is {hit[0].name}, at {dearest}.",
            kind_sentence(outcomes, yardstick),
            _shedding(outcomes),
        ]
    if free := sum(each.verdict == Verdict.NO_COST and not each.saves for each in outcomes):
        sentences.append(f"On {counted(free, 'farm')}, the best plan found keeps the scheme's rules anyway.")
    if lucks := [yardstick.scaled(each.variation_hours, each) for each in able(outcomes) if each.variation_hours]:
        luck = yardstick.say(median(lucks), roughly=True)
        sentences.append(f"Luck in the search may move a typical farm's cost by {luck}.")
    return [*sentences, prices(outcomes, payment, wage, yardstick.measures)]


def _break_evens(outcomes: Outcomes, yardstick: Yardstick) -> str:
    curve = cover_curve(able(outcomes), yardstick.payment, yardstick.wage)
    unit = yardstick.measures.unit("a hectare" * yardstick.by_hectare)
    # Of shares that need the same rate, the largest is named.
    rates = {
        yardstick.payment.money(
            unit.shown(min(rate for rate, reached in curve.items() if reached >= share - 1e-9)), roughly=True
        ): who
        for share, who in _SHARES.items()
    }
    steps = listed(f"{rate} for {who}" for rate, who in rates.items())
    return f"The payment {yardstick.each} that would cover the cost is {steps}."


def _shedding(outcomes: Outcomes) -> str:
    if not (shedding := [each for each in outcomes if each.head_to_shed]):
        return ""
    heads = [each.head_to_shed or 0 for each in shedding]
    fewer = name_span(heads, amount)
    share = sum(heads) / sum(each.head or 0 for each in shedding)
    return (
        f"In place of buying more feed, {counted(len(shedding), 'farm')} could keep {fewer} fewer head: "
        f"{share:.1%} of {'their' if len(shedding) > 1 else 'its'} stock."
    )


def _unpriced(outcomes: Outcomes, payment: Payment) -> str:
    unpriced = sum(outcome.payment(payment) is None for outcome in able(outcomes))
    return f" It is not known for {unpriced:,}, whose land has no area." * bool(unpriced)

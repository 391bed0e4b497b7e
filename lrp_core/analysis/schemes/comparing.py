"""Tables and sentences that set outcomes side by side: with and without, rule by rule, and two schemes."""

from collections.abc import Sequence
from math import hypot
from statistics import fmean

import pandas as pd

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.farm_table import farm_table
from lrp_core.analysis.schemes.figures import able, covered, hardest_hit, tally
from lrp_core.analysis.schemes.outcome import Prices, SchemeEffect, Verdict, counts_feed
from lrp_core.analysis.schemes.phrases import about, work_and_feed
from lrp_core.analysis.schemes.scheme import Payment, Scheme
from lrp_core.analysis.schemes.wording import rule_sentence
from lrp_core.analysis.schemes.yardstick import Yardstick
from lrp_core.basics.words import amount, counted
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.plan.plan import Feed, Workload


def side_by_side(outcome: SchemeEffect, payment: Payment, measures: Measures = METRIC) -> pd.DataFrame:
    without = _figures(
        outcome.work_without, outcome.trips_without, outcome.feed_without, outcome.prices, payment, measures
    )
    with_ = _figures(outcome.work_with, outcome.trips_with, outcome.feed_with, outcome.prices, payment, measures)
    rows = ([figure, value, with_.get(figure, "No plan")] for figure, value in without.items())
    return pd.DataFrame(rows, columns=["Figure", "Without the scheme", "With the scheme"])


def _figures(
    work: Workload | None,
    trips: int | None,
    feed: Feed | None,
    prices: Prices | None,
    payment: Payment,
    measures: Measures,
) -> dict[str, str]:
    if not work:
        return {}
    care = "Care, cutting and feeding" if feed else "Daily care"
    sizes = {
        "All work, hours": work.total,
        "Moving, hours": work.moving,
        f"{care}, hours": work.care,
        "Trips": trips or 0,
    }
    total = {}
    if feed and prices:
        sizes |= {"Feed bought, t": feed.bought_t, "Silage made, t": feed.made_t, "Grass grazed, t": feed.grazed_t}
        total["Cost of work and feed"] = payment.money(work.total * prices.wage + feed.bought_t * prices.feed)
    units = zip(map(measures.unit, sizes), sizes.values(), strict=True)
    return total | {unit.label: amount(round(unit.shown(size), 1)) for unit, size in units}


def rule_table(evaluation: Evaluation, wage: float) -> pd.DataFrame:
    yardstick = _for_whole_farms(evaluation, wage)
    return pd.DataFrame(
        {
            "Rule": rule.label,
            "Result": outcome.label,
            yardstick.title: None if outcome.extra_cost is None else yardstick.of(outcome),
            "It says": rule_sentence(rule, yardstick.measures),
        }
        for rule, outcome in evaluation.by_rule()
    ).round(1)


def rival_table(evaluation: Evaluation, wage: float) -> pd.DataFrame:
    scheme, rival = evaluation.question.scheme, evaluation.question.rival
    assert rival
    both = (scheme, evaluation.outcomes()), (rival, evaluation.rival_outcomes())
    first, second = (_summary(*each, wage, evaluation.question.measures) for each in both)
    headings = ["Figure", scheme.name, rival.name + " (second)" * (rival.name == scheme.name)]
    return pd.DataFrame(
        ([figure, first.get(figure, ""), second.get(figure, "")] for figure in first | second), columns=headings
    )


def rival_currency_note(evaluation: Evaluation) -> str:
    scheme, rival = evaluation.question.scheme, evaluation.question.rival
    assert rival
    first, second = scheme.payment.currency, rival.payment.currency
    if METRIC.model_copy(update={"currency": first}).counts_in(second):
        return ""
    return f"The second pays in {second}, but its cost is at the same prices, in {first}. Nothing is converted."


def rival_sentence(evaluation: Evaluation, wage: float) -> str:
    """Only farms with a plan under both count, so that a scheme does not look cheap for shutting farms out."""
    scheme, rival = evaluation.question.scheme, evaluation.question.rival
    assert rival
    both = zip(evaluation.outcomes(), evaluation.rival_outcomes(), strict=True)
    pairs = [(one, other) for one, other in both if one.work_with and other.work_with]
    if not pairs:
        return "No farm has a plan under both schemes, so their costs cannot be compared."
    yardstick = _for_whole_farms(evaluation, wage)
    gap = fmean(yardstick.of(one) - yardstick.of(other) for one, other in pairs)
    exact = all(outcome.status == "optimal" for pair in pairs for outcome in pair)
    # Luck partly cancels out over many farms.
    lucks = (yardstick.scaled(max(one.variation_hours or 0, other.variation_hours or 0), one) for one, other in pairs)
    luck = max(hypot(*lucks) / len(pairs), 1e-3)
    where = (
        f"On the {counted(len(pairs), 'farm')} with a plan under both" if len(pairs) > 1 else f"On {pairs[0][0].name}"
    )
    if abs(gap) <= luck:
        same = f"{'' if exact else 'much '}the same"
        return f"{where}, the two schemes {f'cost {same}' if yardstick.in_money else f'take {same} work'}."
    dearer, cheaper = (scheme, rival) if gap > 0 else (rival, scheme)
    size = scheme.payment.money(abs(gap), roughly=not exact) if yardstick.in_money else in_hours(abs(gap))
    verb = "costs" if yardstick.in_money else "takes"
    each = " a farm" * (len(pairs) > 1)
    return f'{where}, "{dearer.name}" {verb} {about(exact)}{size}{each} more than "{cheaper.name}".'


def full_table(evaluation: Evaluation, wage: float) -> pd.DataFrame:
    """One row for each farm under each scheme or value that was asked about."""
    question = evaluation.question
    variants = [(question.scheme.name, question.scheme, evaluation.outcomes())]
    if question.rival:
        variants.append((question.rival.name, question.rival, evaluation.rival_outcomes()))
    if term := question.term:
        by_value = evaluation.by_value().items()
        unit = term.unit(question.measures)
        variants += [(f"{unit.label}: {unit.figure(value)}", question.scheme, outcomes) for value, outcomes in by_value]
    tables = [
        farm_table(outcomes, scheme.payment, wage, measures=question.measures).assign(Scheme=name)
        for name, scheme, outcomes in variants
    ]
    table = pd.concat(tables, ignore_index=True)
    return table[["Scheme", *table.columns.drop("Scheme")]]


def _for_whole_farms(evaluation: Evaluation, wage: float) -> Yardstick:
    """Two rules or schemes may take in different land, so their costs a hectare could not be compared."""
    question = evaluation.question
    return Yardstick(question.scheme.payment, wage, counts_feed(evaluation.outcomes()), measures=question.measures)


def _summary(scheme: Scheme, outcomes: Sequence[SchemeEffect], wage: float, measures: Measures) -> dict[str, str]:
    payment, feed = scheme.payment, counts_feed(outcomes)
    if len(outcomes) == 1:
        return _farm_summary(outcomes[0], payment, wage, measures)
    yardstick = Yardstick.suiting(outcomes, payment, wage, measures)
    counts, complying, hit = tally(outcomes), able(outcomes), hardest_hit(outcomes, yardstick)
    affected = sum(outcome.affected for outcome in outcomes)
    paid_enough = f"{covered(outcomes, payment, wage):,}" if payment.pays else "No payment"
    mean = yardstick.say(yardstick.mean(complying), roughly=True) if complying else "None can"
    return {
        "Farms affected": f"{affected:,}",
        "Farms that cannot comply": f"{counts[Verdict.CANNOT_COMPLY]:,}",
        f"Farms with {'a clear cost' if feed else 'clear extra work'}": f"{len(hit):,}",
        "Average extra, where it can be met": mean,
        "Hardest hit": yardstick.say(yardstick.of(hit[0]), roughly=True) if hit else "None",
        f"Farms whose payment covers the {'work and feed' if feed else 'labour'}": paid_enough,
        "Farms not affected": f"{counts[Verdict.NOT_AFFECTED]:,}",
        "Farms with no answer": f"{len(outcomes) - affected - counts[Verdict.NOT_AFFECTED]:,}",
    }


def _farm_summary(outcome: SchemeEffect, payment: Payment, wage: float, measures: Measures) -> dict[str, str]:
    hours, cost, paid = outcome.extra_hours, outcome.cost(wage), outcome.payment(payment)
    if outcome.prices:
        clear = hours is not None and not outcome.only_swings
        extra = {"Made up of": work_and_feed(hours or 0, outcome.extra_feed_t or 0, measures) if clear else ""}
    else:
        extra = {"Extra work": "" if hours is None else in_hours(hours)}
    return {
        "Result": outcome.label,
        "Cost of work and feed" if outcome.prices else "Labour cost": "" if cost is None else payment.money(cost),
        **extra,
        "Payment": "" if paid is None else payment.money(paid),
    }

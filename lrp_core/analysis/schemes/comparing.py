"""Tables and sentences that set outcomes side by side: with and without, rule by rule, and two schemes."""

from collections.abc import Sequence

import pandas as pd

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.figures import covered, farm_table, hardest_hit, mean_extra, tally
from lrp_core.analysis.schemes.outcome import LUCK, SchemeEffect, Verdict, basis
from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.analysis.schemes.wording import rule_sentence
from lrp_core.basics.words import amount, counted


def side_by_side(outcome: SchemeEffect) -> pd.DataFrame:
    table = pd.DataFrame({"Figure": ["All work, hours", "Moving, hours", "Daily care, hours", "Trips"]})
    for heading, work, trips in (
        ("Without the scheme", outcome.work_without, outcome.trips_without),
        ("With the scheme", outcome.work_with, outcome.trips_with),
    ):
        table[heading] = [*(amount(round(hours, 1)) for _, hours in work), f"{trips:,}"] if work else "No plan"
    return table


def rule_table(evaluation: Evaluation) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Rule": rule.label,
            "Result": outcome.verdict.label,
            f"Extra hours{basis(evaluation.outcomes())}": outcome.extra_cost,
            "It says": rule_sentence(rule),
        }
        for rule, outcome in evaluation.by_rule()
    ).round(1)


def rival_table(evaluation: Evaluation, wage: float) -> pd.DataFrame:
    scheme, rival = evaluation.question.scheme, evaluation.question.rival
    assert rival
    first, second = _summary(scheme, evaluation.outcomes(), wage), _summary(rival, evaluation.rival_outcomes(), wage)
    headings = ["Figure", scheme.name, rival.name + " (second)" * (rival.name == scheme.name)]
    return pd.DataFrame(([figure, first[figure], second[figure]] for figure in first), columns=headings)


def rival_sentence(evaluation: Evaluation) -> str:
    """Only farms with a plan under both count, so that a scheme does not look cheap for shutting farms out."""
    scheme, rival = evaluation.question.scheme, evaluation.question.rival
    assert rival
    both = zip(evaluation.outcomes(), evaluation.rival_outcomes(), strict=True)
    pairs = [(one, other) for one, other in both if one.work_with and other.work_with]
    if not pairs:
        return "No farm has a plan under both schemes, so their hours cannot be compared."
    gap = sum((one.extra_cost or 0) - (other.extra_cost or 0) for one, other in pairs) / len(pairs)
    exact = all(outcome.status == "optimal" for pair in pairs for outcome in pair)
    # Luck partly cancels out over many farms.
    luck = 1e-3 if exact else LUCK * sum(one.hours_without or 0 for one, _ in pairs) / len(pairs) ** 1.5
    where = (
        f"On the {counted(len(pairs), 'farm')} with a plan under both" if len(pairs) > 1 else f"On {pairs[0][0].name}"
    )
    if abs(gap) <= luck:
        return f"{where}, the two schemes take {'' if exact else 'much '}the same work{basis(evaluation.outcomes())}."
    dearer, cheaper = (scheme, rival) if gap > 0 else (rival, scheme)
    hours = f"{'' if exact else 'about '}{in_hours(abs(gap))}{' a farm' * (len(pairs) > 1)}"
    return f'{where}, "{dearer.name}" takes {hours} more than "{cheaper.name}"{basis(evaluation.outcomes())}.'


def full_table(evaluation: Evaluation, wage: float) -> pd.DataFrame:
    """One row for each farm under each scheme or value that was asked about."""
    question = evaluation.question
    variants = [(question.scheme.name, question.scheme, evaluation.outcomes())]
    if question.rival:
        variants.append((question.rival.name, question.rival, evaluation.rival_outcomes()))
    if term := question.term:
        by_value = evaluation.by_value().items()
        variants += [(f"{term.label}: {amount(value)}", question.scheme, outcomes) for value, outcomes in by_value]
    tables = [farm_table(outcomes, scheme.payment, wage).assign(Scheme=name) for name, scheme, outcomes in variants]
    table = pd.concat(tables, ignore_index=True)
    return table[["Scheme", *table.columns.drop("Scheme")]]


def _summary(scheme: Scheme, outcomes: Sequence[SchemeEffect], wage: float) -> dict[str, str]:
    if len(outcomes) == 1:
        [outcome], money = outcomes, scheme.payment.money
        extra, cost, paid = outcome.extra_cost, outcome.labour_cost(wage), outcome.payment(scheme.payment)
        return {
            "Result": outcome.verdict.label,
            "Extra work": "" if extra is None else in_hours(extra),
            "Labour cost": "" if cost is None else money(cost),
            "Payment": "" if paid is None else money(paid),
        }
    counts, mean, hit = tally(outcomes), mean_extra(outcomes), hardest_hit(outcomes)
    affected = sum(outcome.affected for outcome in outcomes)
    paid_enough = f"{covered(outcomes, scheme.payment, wage):,}" if scheme.payment.pays else "No payment"
    return {
        "Farms affected": f"{affected:,}",
        "Farms that cannot comply": f"{counts[Verdict.CANNOT_COMPLY]:,}",
        "Farms with clear extra work": f"{len(hit):,}",
        "Average extra, where it can be met": "None can" if mean is None else in_hours(mean),
        "Hardest hit": in_hours(hit[0].extra_cost or 0) if hit else "None",
        "Farms whose payment covers the labour": paid_enough,
        "Farms not affected": f"{counts[Verdict.NOT_AFFECTED]:,}",
        "Farms with no answer": f"{len(outcomes) - affected - counts[Verdict.NOT_AFFECTED]:,}",
    }

"""The parts of an answer, in order. The page and the report both show these."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pandas as pd
import plotly.graph_objects as go

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.comparing import (
    rival_currency_note,
    rival_sentence,
    rival_table,
    rule_table,
    side_by_side,
)
from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.farm_table import farm_table
from lrp_core.analysis.schemes.figures import term_curve
from lrp_core.analysis.schemes.kinds import kind_sentence, kind_table
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.overview import made_up_note
from lrp_core.analysis.schemes.yardstick import Yardstick
from lrp_core.basics.words import amount, counted, listed
from lrp_core.charts.schemes.plots import cover_figure, spread_figure, stamped, term_figure, verdict_figure
from lrp_core.holding.measures import Unit

_WORST_FIRST = [Verdict.CANNOT_COMPLY, Verdict.EXTRA_WORK, Verdict.TOO_CLOSE, Verdict.NO_COST]


class Section(NamedTuple):
    title: str
    note: str
    content: go.Figure | pd.DataFrame


def sections(evaluation: Evaluation, wage: float) -> list[Section]:
    question, outcomes = evaluation.question, evaluation.outcomes()
    yardstick, found = Yardstick.suiting(outcomes, question.scheme.payment, wage, question.measures), []
    if question.rival:
        note = f"{rival_sentence(evaluation, wage)} {rival_currency_note(evaluation)}".strip()
        found.append(Section("The two schemes", note, rival_table(evaluation, wage)))
    if question.term:
        found.append(_term_section(evaluation, question.term.unit(question.measures), yardstick))
    found += _one_farm(evaluation, yardstick) if len(question.farms) == 1 else _many_farms(outcomes, yardstick)
    made_up = made_up_note(outcomes)
    return [
        Section(title, f"{note} {made_up}".strip(), content)
        if isinstance(content, pd.DataFrame)
        else Section(title, note, stamped(content, made_up))
        for title, note, content in found
    ]


def _term_section(evaluation: Evaluation, unit: Unit, yardstick: Yardstick) -> Section:
    points, averaged = term_curve(evaluation.by_value(), yardstick)
    points = [point._replace(value=unit.editable(point.value)) for point in points]
    farms = len(evaluation.question.farms)
    note = f"Each point is the average of the same {counted(averaged, 'affected farm')}. " * (averaged > 1)
    note += "Days are rounded to each farm's whole steps, and a small rise may be luck in the search."
    if gaps := [f"{point.unknown:,} at {amount(point.value)}" for point in points if point.unknown]:
        note += f" Farms with no answer: {listed(gaps)}."
    return Section("As the term varies", note, term_figure(points, unit.label, farms, yardstick.title))


def _one_farm(evaluation: Evaluation, yardstick: Yardstick) -> Iterator[Section]:
    [outcome] = evaluation.outcomes()
    if not outcome.work_without or outcome.verdict == Verdict.NOT_AFFECTED:
        return
    yield Section(
        "With and without", _proof(outcome, yardstick), side_by_side(outcome, yardstick.payment, yardstick.measures)
    )
    if evaluation.by_rule():
        note = "Each rule on its own. Rules can overlap or clash, so these need not add up to the whole."
        yield Section("By rule", note, rule_table(evaluation, yardstick.wage))


def _proof(outcome: SchemeEffect, yardstick: Yardstick) -> str:
    if not outcome.complies:
        return ""
    if outcome.status == "optimal":
        return "Both plans are proven best."
    low, high = (
        yardstick.payment.money(outcome.in_money(hours or 0, yardstick.wage))
        if outcome.prices
        else in_hours(hours or 0)
        for hours in (outcome.least_extra_hours, outcome.most_extra_hours)
    )
    swing = " The two cost much the same, so the other differences between them mean nothing." * outcome.only_swings
    return f"These are the best plans found. The true extra is proven only to lie between {low} and {high}.{swing}"


def _many_farms(outcomes: Sequence[SchemeEffect], yardstick: Yardstick) -> Iterator[Section]:
    payment, wage, feed = yardstick.payment, yardstick.wage, yardstick.in_money
    yield Section("How farms fare", "", verdict_figure(outcomes))
    if any(outcome.extra_cost for outcome in outcomes):
        if feed:
            title, note = (
                "What it costs each farm",
                "In work and feed. This is also the payment at which the farm breaks even.",
            )
        else:
            title, note = "Extra hours", "On the affected farms that can comply."
        figure = spread_figure(outcomes, yardstick)
        note += " A thin line shows how far luck in the search may move it." * any(
            each.type == "bar" and each.error_x.visible for each in figure.data
        )
        yield Section(title, note, figure)
        spent = "work and feed" if feed else "labour"
        note = f"The share of affected farms whose extra {spent} it covers. Those that cannot comply are never covered."
        yield Section("What payment would cover it", note, cover_figure(outcomes, payment, wage, yardstick.measures))
    hurt = any(outcome.verdict in (Verdict.EXTRA_WORK, Verdict.CANNOT_COMPLY) for outcome in outcomes)
    if hurt and not (table := kind_table(outcomes, yardstick)).empty:
        note = (
            "The affected farms, parted in two by one trait at a time, with the clearest gap first. Traits go together"
        )
        doubt = ", and no gap here is wider than chance could make it" * (not kind_sentence(outcomes, yardstick))
        yield Section("Which kinds of farm lose", f"{note}{doubt}.", table)
    ranks = {verdict: rank for rank, verdict in enumerate(dict.fromkeys([*_WORST_FIRST, *Verdict]))}
    ranked = sorted(outcomes, key=lambda outcome: (ranks[outcome.verdict], -yardstick.of(outcome)))
    note = "The hardest hit first."
    if any(outcome.only_swings for outcome in outcomes):
        note += yardstick.measures.words(
            " Hours and tonnes trade against each other, so they are left blank where their sum is too close to call."
        )
    table = farm_table(ranked, payment, wage, whole=False, measures=yardstick.measures)
    yield Section(
        "Farm by farm", note, table.round({name: 0 if feed and payment.currency in name else 1 for name in table})
    )

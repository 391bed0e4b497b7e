"""The parts of an answer, in order. The page and the report both show these."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd
import plotly.graph_objects as go

from lrp_core.analysis.comparing.differences import in_hours
from lrp_core.analysis.schemes.comparing import rival_sentence, rival_table, rule_table, side_by_side
from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.figures import farm_table, term_curve
from lrp_core.analysis.schemes.outcome import Verdict, basis
from lrp_core.basics.words import amount, counted, listed
from lrp_core.charts.schemes.plots import cover_figure, spread_figure, term_figure, verdict_figure

_WORST_FIRST = [Verdict.CANNOT_COMPLY, Verdict.EXTRA_WORK, Verdict.TOO_CLOSE, Verdict.NO_COST]


class Section(NamedTuple):
    title: str
    note: str
    content: go.Figure | pd.DataFrame


def sections(evaluation: Evaluation, wage: float) -> list[Section]:
    question = evaluation.question
    found = []
    if question.rival:
        found.append(Section("The two schemes", rival_sentence(evaluation), rival_table(evaluation, wage)))
    if question.term:
        found.append(_term_section(evaluation, question.term.label))
    return [*found, *(_one_farm(evaluation) if len(question.farms) == 1 else _many_farms(evaluation, wage))]


def _term_section(evaluation: Evaluation, label: str) -> Section:
    points, averaged = term_curve(evaluation.by_value())
    farms = len(evaluation.question.farms)
    note = f"Hours are the average of the same {counted(averaged, 'affected farm')} at each point. " * (averaged > 1)
    note += "Days are rounded to each farm's whole steps, and a small rise may be luck in the search."
    if gaps := [f"{point.unknown:,} at {amount(point.value)}" for point in points if point.unknown]:
        note += f" Farms with no answer: {listed(gaps)}."
    return Section("As the term varies", note, term_figure(points, label, farms))


def _one_farm(evaluation: Evaluation) -> Iterator[Section]:
    [outcome] = evaluation.outcomes()
    if not outcome.work_without or outcome.verdict == Verdict.NOT_AFFECTED:
        return
    note = ""
    if outcome.complies:
        low, high = in_hours(outcome.least_extra_hours or 0), in_hours(outcome.most_extra_hours or 0)
        unproven = f"These are the best plans found. The true extra is proven only to lie between {low} and {high}"
        note = ("Both plans are proven best" if outcome.status == "optimal" else unproven) + f"{basis([outcome])}."
    yield Section("With and without", note, side_by_side(outcome))
    if evaluation.by_rule():
        note = "Each rule on its own. Rules can overlap or clash, so these need not add up to the whole."
        yield Section("By rule", note, rule_table(evaluation))


def _many_farms(evaluation: Evaluation, wage: float) -> Iterator[Section]:
    outcomes, payment = evaluation.outcomes(), evaluation.question.scheme.payment
    yield Section("How farms fare", "", verdict_figure(outcomes))
    if any(outcome.extra_cost for outcome in outcomes):
        yield Section(
            "Extra hours", f"On the affected farms that can comply{basis(outcomes)}.", spread_figure(outcomes)
        )
        note = "The share of affected farms whose extra labour it covers. Those that cannot comply are never covered."
        yield Section("What payment would cover it", note, cover_figure(outcomes, payment, wage))
    ranks = {verdict: rank for rank, verdict in enumerate(dict.fromkeys([*_WORST_FIRST, *Verdict]))}
    ranked = sorted(outcomes, key=lambda outcome: (ranks[outcome.verdict], -(outcome.extra_cost or 0)))
    yield Section("Farm by farm", "The hardest hit first.", farm_table(ranked, payment, wage).round(1))

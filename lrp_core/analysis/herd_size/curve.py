"""What a herd-size curve shows, in sentences and as a table."""

from collections.abc import Sequence
from statistics import median_low

import pandas as pd

from lrp_core.analysis.bills import A_TRIFLE, Extra, bill_columns, bill_in_words, extra_of, name_money, wage_of
from lrp_core.analysis.comparing.differences import Difference, in_hours
from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.herd_size.seasons import FED, HOURS, extra_by_step, season_of
from lrp_core.analysis.herd_size.sweep import Curve, Point
from lrp_core.basics.words import amount, listed

STATUS_WORDS = {
    "optimal": "Proven best",
    "feasible": "Best found",
    "infeasible": "Proven impossible",
    "unknown": "No plan found",
}
_STEEP = 1.5
"""A step is at least this many times as steep as the curve usually is."""
_ALIKE = 0.05


def per_added_head(point: Point) -> float | None:
    """In hours or, with grass, in money."""
    return point.added.hours * unit_price(point.answer) / point.added_head if point.added else None


def unit_price(answer: Answer) -> float:
    """What an hour of the objective is shown as: its wage with grass, and otherwise itself."""
    return wage_of(answer) if answer.farm.grass else 1.0


def steps_of(curve: Curve) -> list[Point]:
    """The points that end a rise which is much steeper than usual, by more than luck in the search could make it."""
    rises = [(point, point.added) for point in curve.points if point.added]
    if len(rises) < 2:
        return []
    slopes = [added.hours / point.added_head for point, added in rises]

    def is_step(at: int, point: Point, added: Difference) -> bool:
        doubt = added.high - added.low
        if added.variation is not None:
            doubt = min(doubt, 2 * added.variation)  # One end may have been lucky, and the other unlucky.
        # Against its neighbours too, or a curve that steepens steadily would seem to jump.
        beside = min(slopes[each] for each in (at - 1, at + 1) if 0 <= each < len(slopes))
        expected = max(median_low(slopes), beside, 0.0) * point.added_head
        return added.hours > max(_STEEP * expected, expected + doubt) + 1e-3

    return [point for at, (point, added) in enumerate(rises) if is_step(at, point, added)]


def size_sentence(today: Point, asked: Point, difference: Difference | None) -> str:
    """The answer to "what if I keep so many more?"."""
    change = asked.head - today.head
    herd = f"{abs(change):,} {'more' if change > 0 else 'fewer'} head ({asked.head:,} in all)"
    if not change:
        herd = f"today's {asked.head:,} head"
    if asked.answer.plan.status == "infeasible":
        return f"The farm cannot carry {herd}."
    if not asked.answer.found:
        return f"No plan was found for {herd}, though one may exist."
    if asked.answer.farm.grass:
        if not (change and (extra := extra_of(today.answer, asked.answer, difference))):
            return f"Keeping {herd} {bill_in_words(asked.answer)}."
        return f"Keeping {herd} {extra.against('today', *_seasons(today.answer, asked.answer, extra))}."
    if not (difference and change):
        return f"Keeping {herd} takes {in_hours(asked.answer.hours)} of work."
    totals = f"{in_hours(asked.answer.cost)} against {amount(round(today.answer.cost, 1))}"
    return f"Keeping {herd} {difference.against('today')}: {totals}."


def _seasons(today: Answer, asked: Answer, extra: Extra) -> tuple[str, str]:
    """Words to follow the extra hours, and the extra tonnes."""
    table, calendar = extra_by_step(today, asked), today.farm.calendar
    hours = f", {season_of(table[HOURS].to_numpy(), calendar)}" if abs(extra.hours) >= A_TRIFLE else ""
    if abs(fed := table[FED].sum()) < A_TRIFLE or fed * extra.tonnes <= 0:
        return hours, ""
    return hours, f", {'needed' if fed > 0 else 'saved'} {season_of(table[FED].to_numpy(), calendar)}"


def shape_sentences(curve: Curve) -> list[str]:
    """The economies of scale, and the steps."""
    found = [point for point in curve.points if point.answer.found]
    if len(found) < 2:
        return []
    first, lowest = found[0], min(found, key=_per_head)
    doubt = max((point.added.variation or 0.0 for point in found if point.added), default=0.0) / first.head
    grass, price = first.answer.farm.grass, unit_price(first.answer)
    last, doubt = found[-1], max(doubt * price, 0.005)
    measures = first.answer.farm.measures

    def per_head(point: Point) -> str:
        return measures.money(f"{_per_head(point):,.2f}") if grass else f"{_per_head(point):,.2f}"

    at_first = f"{per_head(first)}{'' if grass else ' hours'} at {first.head:,} head"
    if _per_head(first) - _per_head(lowest) > doubt:
        scale = f"falls from {at_first} to {per_head(lowest)} at {lowest.head:,}, its lowest in this range"
    elif _per_head(last) - _per_head(first) > doubt:
        scale = f"rises from {at_first} to {per_head(last)} at {last.head:,}, so a larger herd saves nothing"
    else:
        alike = abs(_per_head(last) - _per_head(first)) <= max(_ALIKE * _per_head(first), 0.005)
        trend = "stays much the same" if alike else "shows no trend beyond the variation between runs"
        scale = f"{trend}: {at_first}, and {per_head(last)} at {last.head:,}"
    what = "The cost of work and feed" if grass else "Work"
    sentences = [f"{what} per animal {scale}."]
    if steps := steps_of(curve):
        jumps = (
            f"by {name_money(point.added.hours * price, measures) if grass else in_hours(point.added.hours)} "
            f"from {point.head - point.added_head:,} to {point.head:,} head"
            for point in steps
            if point.added
        )
        sentences.append(f"{what} {'rises sharply' if grass else 'jumps'} {listed(jumps, most=4)}.")
    elif len(found) > 2:
        sentences.append(f"There is no clear jump in {'cost' if grass else 'work'} between these sizes.")
    return sentences


def largest_sentences(curve: Curve) -> list[str]:
    """The largest herd that buys no feed, if the farm has grass, then the largest that fits."""
    sentences = [curve.largest.sentence] if curve.largest else []
    if not (fed := curve.self_fed):
        return sentences
    bought = (point.answer.plan.feed for point in curve.points if point.head <= (fed.head or 0))
    sooner = " The cheapest plans found begin to buy before that." * any(
        feed.bought_t >= A_TRIFLE for feed in bought if feed
    )
    return [fed.sentence + sooner, *sentences]


def hours_columns(answer: Answer) -> dict[str, object]:
    """The columns that every what-if table has."""
    work = answer.plan.workload
    return {
        "Result": STATUS_WORDS[answer.plan.status],
        "Total hours": work and work.total,
        "No plan takes under": work and answer.least_hours,
        "Moving hours": work and work.moving,
        "Care hours": work and work.care,
    } | (bill_columns(answer) if answer.farm.grass else {})


def curves_table(curves: Sequence[Curve]) -> pd.DataFrame:
    return pd.DataFrame(
        {"Scenario": curve.name, "Head": point.head}
        | hours_columns(point.answer)
        | _per_head_columns(point)
        | {"Herd": ", ".join(f"{group.count:,} {group.name}" for group in point.answer.farm.herd)}
        for curve in curves
        for point in curve.points
    )


def _per_head_columns(point: Point) -> dict[str, object]:
    what, sure = ("Cost", "The added cost is") if point.answer.farm.grass else ("Hours", "The added hours are")
    return {
        f"{what} per head": _per_head(point) if point.answer.found else None,
        f"{what} per added animal": per_added_head(point),
        sure: point.added.verdict if point.added else None,
    }


def _per_head(point: Point) -> float:
    return point.answer.cost * unit_price(point.answer) / point.head

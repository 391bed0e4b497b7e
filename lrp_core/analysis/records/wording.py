"""The real year, and what a plan would have saved, in sentences and a table."""

import pandas as pd

from lrp_core.analysis.bills import A_TRIFLE, FEED_NOT_COUNTED, name_money
from lrp_core.analysis.records.habits import habits_of_diary, habits_of_plan, middle
from lrp_core.analysis.records.replay import Replay
from lrp_core.analysis.records.saving import Saving
from lrp_core.basics.words import counted, listed
from lrp_core.farm.editing.grass import curve_of
from lrp_core.plan.answer import feed_terms, more_feed, name_tonnes, rounded, rounded_hours
from lrp_core.plan.plan import Plan
from lrp_core.plan.summary import trip_count
from lrp_core.plan.tasks import task_totals

_ASSUMED = {
    "trips": "trips that were not timed",
    "sorting": "sorting",
    "tending": "checking stock",
    "cutting": "cutting",
    "carrying": "carrying feed",
}


def real_cost(real: Replay) -> str:
    assert real.plan.workload
    moves = counted(trip_count(real.plan), "move")
    work = f"The diary comes to {rounded_hours(real.plan.workload.total)} of work, with {moves}"
    if not (feed := real.plan.feed):
        return f"{work}."
    bought = f"{name_tonnes(feed.bought_t, real.farm.measures)} of" if feed.bought_t > A_TRIFLE else "no"
    return f"{work}, and {bought} feed bought."


def real_habits(real: Replay) -> str:
    moves, stays, rests = habits_of_diary(real.farm, real.spells.values())
    lengths = [f"{name} {_days(middle(days))}" for name, days in (("stay is", stays), ("rest", rests)) if days]
    medians = f" Its median {' and its median '.join(lengths)}." if lengths else ""
    steps = f" Fewer are costed, as stock have one place for each step of {real.farm.calendar.name_length(1)}."
    why = steps * (moves > trip_count(real.plan))
    return f"As it is written, the diary has {counted(moves, 'move')}.{why}{medians}"


def in_words(real: Replay) -> list[str]:
    lines = [real_cost(real), real_habits(real), *([feed_terms(real.farm)] if real.farm.grass else [])]
    lines += ["It breaks these rules:" if real.faults else "It keeps every rule.", *(f"- {f}" for f in real.faults)]
    return [*lines, "Notes:", *(f"- {note}" for note in real.notes)]


def verdict(saving: Saving) -> str:
    """Whether the plan beats the real year."""
    grass, measures, changes = saving.farm.grass, saving.farm.measures, []
    if abs(saving.hours) >= A_TRIFLE:
        changes.append(f"{rounded_hours(abs(saving.hours))} {'less' if saving.hours > 0 else 'more'} work")
    if abs(saving.tonnes) >= A_TRIFLE:
        changes.append(more_feed(-saving.tonnes, measures))
    if abs(saving.objective) < A_TRIFLE:
        return "The best plan found costs the same as what you did."
    size = name_money(saving.objective * grass.wage, measures, roughly=True) if grass else ""
    if saving.objective < 0:
        return f"The best plan found that keeps the rules costs more than what you did: {listed(changes)}."
    if grass:
        return (
            f"A plan would have meant {listed(changes)}, saving {size}{' in your own money' * (not measures.currency)}."
        )
    return f"A plan would have meant {listed(changes)}."


def caveats(saving: Saving) -> list[str]:
    """What the saving rests on."""
    farm, assumed, lines = saving.farm, sum(saving.assumed.values()), []
    if saving.assumed:
        parts = listed(
            f"{rounded(abs(h))} h {'less' if h > 0 else 'more'} on {_ASSUMED[t]}" for t, h in saving.assumed.items()
        )
        own = saving.hours - assumed
        share = (
            "All of the change in work rests"
            if abs(own) < A_TRIFLE
            else f"Of the change in work, {rounded_hours(abs(assumed))} rest"
        )
        lines.append(
            f"{share} on hours that the planner assumed: {parts}. If those jobs take you half as long, "
            f"the plan is {rounded_hours(abs(half := own + assumed / 2))} {'less' if half >= 0 else 'more'} work."
        )
    elif abs(saving.hours) >= A_TRIFLE:
        lines.append(
            "None of the change in work rests on the planner's assumed hours: it is at this farm's own figures."
        )
    real, planned = (middle(habits_of_plan(farm, each).stays) for each in (saving.real, saving.plan))
    if real and planned and planned > real and saving.by_task["trips"] > A_TRIFLE:
        lines.append(
            f"In whole steps, the plan's median stay is {_days(planned)}, against your {_days(real)}. "
            "If you move sooner for the sake of the land or the stock, shorten the longest stay and plan again."
        )
    if not farm.grass:
        return [*lines, FEED_NOT_COUNTED]
    curve = curve_of(farm)
    growth = f'the growth of "{curve}"' if curve else "the farm's growth figures"
    lines.append(f"Feed is worked out for both from {growth}, not from what you fed. Check that on the Grass page.")
    if (cuts := saving.from_cuts * farm.grass.wage) > A_TRIFLE:
        lines.append(
            f"The plan cuts silage {counted(len(saving.plan.cuts), 'time')}, "
            f"and the diary {len(saving.real.cuts) or 'never'}. "
            f"That alone is worth {name_money(cuts, farm.measures, roughly=True)}. "
            "If you cut more than it says, add those cuts to it."
        )
    return [*lines, feed_terms(farm)]


def side_by_side(real: Replay, plan: Plan | None) -> pd.DataFrame:
    """Both in the farm's steps."""
    columns = {"What you did": _figures(real, real.plan)} | ({"The plan": _figures(real, plan)} if plan else {})
    return pd.DataFrame(columns)


def _figures(real: Replay, plan: Plan) -> dict[str, str]:
    assert plan.workload
    moves, stays, rests = habits_of_plan(real.farm, plan)
    figures = {
        "Moves": f"{moves:,}",
        "Fields and buildings used": f"{len({stay.location for stay in plan.occupancy}):,}",
        "Median stay": _days(middle(stays)),
        "Longest stay": _days(max(stays, default=None)),
        "Median rest": _days(middle(rests)),
        "Shortest rest": _days(min(rests, default=None)),
        "All work": f"{plan.workload.total:,.1f} h",
    }
    figures |= {f"Of which {task}": f"{hours:,.1f} h" for task, hours in task_totals(real.farm, plan).items()}
    if feed := plan.feed:
        tonnes = {"Grass grazed": feed.grazed_t, "Silage made": feed.made_t, "Feed bought": feed.bought_t}
        figures |= {name: name_tonnes(weight, real.farm.measures) for name, weight in tonnes.items()}
    return figures


def moves_by_mob(real: Replay) -> pd.DataFrame:
    """As the diary is written."""
    habits = {mob: habits_of_diary(real.farm, [spells]) for mob, spells in real.spells.items()}
    return pd.DataFrame(
        {"Mob": mob, "Moves": moves, "Median stay": _days(middle(stays)), "Median rest": _days(middle(rests))}
        for mob, (moves, stays, rests) in habits.items()
    )


def _days(days: float | None) -> str:
    return "none" if days is None else counted(round(days, 1 if days < 10 else 0), "day")

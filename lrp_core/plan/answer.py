"""A plan's hours and feed, in sentences."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from lrp_core.basics.words import amount, capitalised, counted, listed
from lrp_core.farm.farm import Farm
from lrp_core.holding.grass import USUAL_CURRENCY, Grass
from lrp_core.holding.measures import METRIC, Measures, with_unit
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.plan.plan import Feed, Plan
from lrp_core.plan.tasks import task_totals

LEFT_OUT = (
    "The grass budget leaves out grass quality, slower regrowth after hard grazing, and the order in which feed is "
    "made and eaten: this year's silage stands for last year's."
)
A_CRUMB = 1e-6
"""Tonnes."""


def rounded(value: float) -> str:
    """As finely as a farmer would say it, but never 0 for something."""
    return f"{value:,.0f}" if value >= 20 else amount(round(value, 1)) if value >= 0.1 else f"{value:.1g}"


def rounded_hours(hours: float) -> str:
    return f"{(number := rounded(round(hours, 6)))} hour{'s' * (number != '1')}"


def name_tonnes(tonnes: float, measures: Measures) -> str:
    unit = measures.unit("t")
    return with_unit(rounded(round(unit.shown(tonnes), 6)), unit.label)


def more_feed(tonnes: float, measures: Measures) -> str:
    return f"{name_tonnes(abs(tonnes), measures)} {'more' if tonnes > 0 else 'less'} feed bought"


def answer(farm: Farm, plan: Plan) -> str:
    """The plan in one sentence."""
    assert plan.workload
    work = f"This plan takes {rounded_hours(plan.workload.total)} of work"
    if not (farm.grass and (feed := plan.feed)):
        return f"{work}."
    weight = partial(name_tonnes, measures=farm.measures)
    made = f"makes {weight(feed.made_t) + ' of' if feed.made_t > A_CRUMB else 'no'} silage"
    if feed.bought_t > A_CRUMB:
        cost = farm.measures.money(rounded(feed.bought_t * farm.grass.feed_price))
        sentence = f"{work}, {made} and buys {weight(feed.bought_t)} of feed, costing {cost}"
    elif feed.fed_t - feed.made_t > A_CRUMB:
        sentence = f"{work}, {made} and buys no feed, but uses {weight(feed.fed_t - feed.made_t)} from the store"
    else:
        sentence = f"{work} and {made}, and the farm feeds itself"
    years = len(farm.grass.years or ())
    return f"{sentence}, on average over {years} years of growth." if years > 1 else f"{sentence}."


def feed_against(feed: Feed, other: Feed, otherwise: str, measures: Measures) -> str:
    bought, against = (name_tonnes(each.bought_t, measures) for each in (feed, other))
    return f"It buys {bought} of feed, against {against} {otherwise}."


def feed_terms(farm: Farm) -> str:
    """How to read a plan's tonnes and money."""
    assert farm.grass
    measures = farm.measures
    price, wage = (
        measures.money(measures.say(farm.grass.feed_price, "a tonne")),
        measures.money(amount(farm.grass.wage)),
    )
    prices = f"Feed is priced at {price} and work at {wage} an hour{', in your own money' * (not measures.currency)}."
    return f"{measures.words('Tonnes')} are of dry matter. {prices} {unconverted_prices(farm)}".strip()


def unconverted_prices(farm: Farm) -> str:
    """A warning if a farm that counts in other money still has the default prices."""
    names = {"feed_price": "the price of feed", "wage": "the wage"}
    usual = [name for key, name in names.items() if getattr(farm.grass, key, None) == getattr(Grass(), key)]
    if not usual or farm.measures.counts_in(USUAL_CURRENCY):
        return ""
    are = "are still the defaults" if len(usual) > 1 else "is still the default"
    return f"{capitalised(listed(usual))} {are}, set for Britain and not converted to {farm.measures.currency}."


def feed_account(budget: GrassBudget, measures: Measures = METRIC) -> list[str]:
    """Where the stock's feed comes from, and where the grass goes."""
    feed, pasture, weight = budget.feed(), budget.pasture, partial(name_tonnes, measures=measures)
    store = pasture.terms.store_t
    spare = np.maximum(budget.made.sum(axis=(1, 2)) + store - budget.fed, 0).mean()
    eaten = {"grazed": feed.grazed_t, "fed indoors": feed.fed_t - feed.carried_t, "carried to fields": feed.carried_t}
    found = {
        f"of silage from {counted(int(budget.cuts.sum()), 'cut')}": feed.made_t,
        "to hand at the start": store,
        "bought": feed.bought_t,
    }
    owed = f" {weight(-store)} replaces what was eaten before these dates." if store < 0 else ""
    left_over = f" {weight(spare)} is left over." if spare > A_CRUMB else ""
    lines = [
        f"The stock eat {weight(feed.grazed_t + feed.fed_t)}: {_tonnes_listed(eaten, measures)}.",
        f"Feed: {_tonnes_listed(found, measures)}.{owed}{left_over}",
        f"The fields grow {weight(pasture.growth.sum(axis=(1, 2)).mean())}, "
        f"of which {weight(feed.lost_t)} is lost above the ceiling.",
        f"They begin with {weight(pasture.opening.sum())} above the residual, "
        f"and end with {weight(budget.on_offer[:, -1].sum(axis=1).mean())}.",
    ]
    if len(names := list(pasture.terms.years or ())) > 1:
        best, worst = budget.bought.argmin(), budget.bought.argmax()
        spread = (
            f"Feed bought runs from {weight(budget.bought[best])} ({names[best]}) "
            f"to {weight(budget.bought[worst])} ({names[worst]})."
        )
        same = "Each year buys the same." if feed.bought_t > A_CRUMB else "No year buys feed."
        lines.append(f"These are means of {len(names)} years. {spread if np.ptp(budget.bought) > A_CRUMB else same}")
    return lines


def _tonnes_listed(parts: Mapping[str, float], measures: Measures) -> str:
    named = (f"{name_tonnes(tonnes, measures)} {words}" for words, tonnes in parts.items() if tonnes > A_CRUMB)
    return listed(named) or "none"


def in_words(farm: Farm, plan: Plan) -> list[str]:
    """The answer, where its hours go and, with grass, how to read it."""
    spent = _hours_spent(task_totals(farm, plan))
    lines = [answer(farm, plan), *([f"The work is {spent}."] if spent else [])]
    return [*lines, feed_terms(farm), LEFT_OUT] if farm.grass else lines


def _hours_spent(hours: Mapping[str, float]) -> str:
    """For example "40 h on trips and 12 h sorting"."""
    parts = [f"{value:,.1f} h {'on ' * (task == 'trips')}{task}" for task, value in hours.items() if value > 1e-9]
    return listed(parts)

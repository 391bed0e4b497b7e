"""Choose the cuts for moves that are fixed.

Fields then affect each other only through the feed that the farm buys. So at a given worth of a tonne of feed,
each field's best cuts are a shortest path. CBC picks one such schedule for each field, from a range of worths.
"""

from dataclasses import replace

import numpy as np

from lrp_core.estimates.pasture import Pasture, Tonnes
from lrp_core.holding.calendar import Mask
from lrp_core.holding.routes import Routes
from lrp_core.plan.grass_budget import GrassBudget, replay
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.programme import Programme, weighted

WORTHS = np.array([0.0, *np.geomspace(0.05, 1, 15)])
"""Of a tonne of feed, as shares of the price of buying it."""
MOST_NODES = 300
"""Past this, CBC is only proving that no other sum of crops comes a few kilograms nearer to what is needed."""


def best_schedules(pasture: Pasture, routes: Routes, budget: Budget) -> Routes | None:
    """No worse than the cuts that the routes have. None if time ran out."""
    now = replay(pasture, routes)
    open_to_cut = pasture.may_cut & ~routes.head.any(axis=0)
    schedules = np.zeros((len(WORTHS), *open_to_cut.shape), dtype=bool)
    for fields in np.array_split(np.arange(open_to_cut.shape[1]), open_to_cut.shape[1] // 50 + 1):
        if budget.left <= 0:
            return None
        schedules[:, :, fields] = _shortest_paths(pasture, now.demand, open_to_cut, fields)
    distinct = {each.tobytes(): each for each in (now.cuts & open_to_cut, *schedules)}.values()
    cuts = _choose(pasture, [replay(pasture, replace(routes, cuts=np.argwhere(each))) for each in distinct], budget)
    return None if cuts is None else replace(routes, cuts=np.argwhere(cuts & open_to_cut))


def _shortest_paths(pasture: Pasture, demand: Tonnes, open_to_cut: Mask, fields: np.ndarray) -> Mask:
    """[worth, step, field]. A cut leaves a field bare, so what follows it depends on nothing before it."""
    terms, must_cut, years = pasture.terms, pasture.must_cut[:, fields], len(pasture.growth)
    ceilings = np.where(pasture.shut, np.inf, pasture.most)[:, fields]
    dates = np.flatnonzero(open_to_cut[:, fields].any(axis=1))
    worth = WORTHS[:, None, None] * terms.hours_a_tonne_bought
    # By the last cut so far, of which the first is none.
    standing, eaten, mown = np.zeros((3, len(dates) + 1, years, len(fields)))
    standing[0] = pasture.opening[fields]
    cost = np.zeros((len(WORTHS), len(dates) + 1, len(fields)))
    before = np.zeros((len(WORTHS), len(dates) + 2, len(fields)), dtype=np.int64)

    def cheapest(node: int, crop: Tonnes) -> Tonnes:
        grazed, made = eaten[:node].mean(axis=1), crop.mean(axis=1) * terms.kept_percent / 100
        totals = cost[:, :node] - terms.carry_hours * grazed - worth * (grazed + made)
        before[:, node] = totals.argmin(axis=1)
        return np.asarray(totals.min(axis=1))

    node = 1
    for index in range(len(demand) if len(dates) else 0):
        grown = standing[:node] + pasture.growth[:, index, fields]
        bite = np.minimum(grown, demand[index, fields])
        kept = np.minimum(grown - bite, ceilings[index])
        eaten[:node] += bite
        mown[:node] += kept * must_cut[index]
        standing[:node] = kept * ~must_cut[index]
        if node <= len(dates) and index == dates[node - 1]:
            # The last term keeps a cut that costs nothing from being made for nothing.
            hours = np.where(open_to_cut[index, fields], terms.cut_hours * pasture.hectares[fields] + 1e-9, np.inf)
            cost[:, node] = cheapest(node, mown[:node] + standing[:node]) + hours
            node += 1
    cheapest(node, mown)
    cuts = np.zeros((len(WORTHS), len(demand), len(fields)), dtype=bool)
    last = before[:, node]
    while last.any():
        worths, places = np.nonzero(last)
        cuts[worths, dates[last[worths, places] - 1], places] = True
        last = np.take_along_axis(before, last[:, None], axis=1)[:, 0]
    return cuts


def _choose(pasture: Pasture, options: list[GrassBudget], budget: Budget) -> Mask | None:
    """A multiple-choice knapsack, started from the first option."""
    terms, programme, years = pasture.terms, Programme(), len(pasture.growth)
    hours = [
        terms.cut_hours * each.cuts.sum(axis=0) * pasture.hectares
        + terms.carry_hours * each.carried.sum(axis=1).mean(axis=0)
        for each in options
    ]
    feed = np.array([(each.grazed + each.made).sum(axis=1) for each in options])
    choices, start = [], {}
    for place in range(len(pasture.hectares)):
        numbers = {each.cuts[:, place].tobytes(): number for number, each in reversed(list(enumerate(options)))}
        columns = {
            number: programme.column(f"schedule{number}_l{place + 1}", 1, max(hours[number][place], 0), integer=True)
            for number in numbers.values()
        }
        programme.row(f"one_l{place + 1}", weighted(columns.values()), "=", 1)
        start[columns[0]] = 1.0
        choices += [(number, place) for number in columns]
    needed = float(options[0].demand.sum()) - terms.store_t
    for year in range(years):
        bought = programme.column(f"bought_y{year + 1}", max(needed, 0), terms.hours_a_tonne_bought / years)
        supply = [(column, feed[number, year, place]) for column, (number, place) in enumerate(choices)]
        programme.row(f"feed_y{year + 1}", [(bought, 1), *supply], ">", needed)
    if (values := programme.solve(budget.seconds, start, MOST_NODES).values) is None:
        return None
    cuts = np.zeros_like(pasture.may_cut)
    for (number, place), value in zip(choices, values, strict=False):
        if value > 0.5:
            cuts[:, place] = options[number].cuts[:, place]
    return cuts

"""The grass budget as rows: what each field holds, what is eaten and cut, and what feed is carried and bought.

The rows let grass be left uneaten or thrown away, which the real budget does not. docs/grass-model.md shows
that neither ever pays, so the optimum is the same.
"""

from typing import NamedTuple

import numpy as np

from lrp_core.estimates.pasture import Pasture, Tonnes
from lrp_core.holding.calendar import Mask
from lrp_core.solver.mip.flows import Flows
from lrp_core.solver.mip.programme import negated, weighted


class Beyond(NamedTuple):
    """What a window of steps and locations needs to know of the rest of a plan, which stands still."""

    must_cut: Mask
    """[step, location]: a closure that runs on past the window is not cut at the window's end."""
    short: Tonnes
    """[year]: fed less made outside the window, if the window leaves its fields bare."""
    eaten: Tonnes
    """[year, location]: this much of the grass that the window leaves will be eaten later."""
    mown: Tonnes
    """[year, location]: this much more will be cut. The rest is never used."""


def add_grass_rows(model: Flows, beyond: Beyond | None = None) -> None:
    if pasture := model.problem.pasture:
        years, _, locations = pasture.growth.shape
        nothing = np.zeros((years, locations))
        _GrassRows(model, pasture, beyond or Beyond(pasture.must_cut, np.zeros(years), nothing, nothing)).add()


def most_standing(pasture: Pasture, must_cut: Mask) -> tuple[Tonnes, Tonnes]:
    """[year, step, location], if nothing is eaten and no cut chosen: once it has grown, and under the ceiling."""
    grown, kept = np.empty((2, *pasture.growth.shape))
    standing = pasture.opening
    for index, (shut, cut) in enumerate(zip(pasture.shut, must_cut, strict=True)):
        grown[:, index] = standing + pasture.growth[:, index]
        kept[:, index] = np.minimum(grown[:, index], np.where(shut, np.inf, pasture.most))
        standing = kept[:, index] * ~cut
    return grown, kept


class _GrassRows:
    def __init__(self, model: Flows, pasture: Pasture, beyond: Beyond) -> None:
        self.model, self.programme, self.pasture, self.beyond = model, model.programme, pasture, beyond
        self.grown, self.kept = most_standing(pasture, beyond.must_cut)
        self.demand = {
            cell: [
                (column, tonnes)
                for cohort, column in model.standing(*cell)
                if (tonnes := float(pasture.intake[cohort.groups[0], cohort.index]) * cohort.size)
            ]
            for cell in model.cells()
        }

    def add(self) -> None:
        pasture = self.pasture
        self._add_cuts()
        busy = self.beyond.must_cut.copy()
        for cell in (*self.model.cuts, *(cell for cell, terms in self.demand.items() if terms)):
            busy[cell] = True
        busy[-1] |= (self.beyond.eaten + self.beyond.mown).any(axis=0)
        for year in range(len(pasture.growth)):
            eaten: list[int] = []
            mown: list[int] = []
            for place in np.flatnonzero(pasture.is_field).tolist():
                self._add_field(year, place, np.flatnonzero(busy[:, place]).tolist(), eaten, mown)
            self._add_feed(year, eaten, mown)

    def _add_cuts(self) -> None:
        model, pasture, programme = self.model, self.pasture, self.programme
        hours = pasture.terms.cut_hours * pasture.hectares
        for index, place in np.argwhere(
            pasture.may_cut & model.scope.cuts if model.scope else pasture.may_cut
        ).tolist():
            suffix = f"s{index + 1}_l{place + 1}"
            cut = model.cuts[index, place] = programme.column(f"cut_{suffix}", 1, hours[place], integer=True)
            if (index, place) in model.grazed:
                programme.row(f"empty_{suffix}", [(cut, 1), (model.grazed[index, place], 1)], "<", 1)
        for number, (index, place, covering) in enumerate(model.uncut):
            if self.beyond.must_cut[index, place]:
                programme.row(f"uncut{number + 1}", weighted(covering), "<", 0)
                model.gaps = {column: each for column, each in model.gaps.items() if column not in covering}
            elif (index, place) in model.cuts:
                programme.row(f"uncut{number + 1}", weighted([*covering, model.cuts[index, place]]), "<", 1)
                for column in model.gaps.keys() & covering:
                    model.gaps[column][1].append(model.cuts[index, place])
        if closures := float((self.beyond.must_cut @ hours).sum()):
            programme.row("closures_cut", [(programme.column("closures", 1, closures), 1)], "=", 1)

    def _add_field(self, year: int, place: int, steps: list[int], eaten: list[int], mown: list[int]) -> None:
        """Only the `steps` at which it may be eaten or cut have columns. Between them it grows up to the ceiling."""
        programme, growth = self.programme, self.pasture.growth[year, :, place]
        left: list[int] = []
        before = -1
        for index in steps:
            suffix = f"y{year + 1}_s{index + 1}_l{place + 1}"
            grown, kept = self.grown[year, index, place], self.kept[year, index, place]
            forced, chosen = self.beyond.must_cut[index, place], self.model.cuts.get((index, place))
            stock = [] if forced else [programme.column(f"offer_{suffix}", kept)]
            taken = list(stock)
            if demand := self.demand.get((index, place)):
                eaten.append(programme.column(f"eaten_{suffix}", min(grown, self.model.most(demand))))
                bites = [(column, -min(tonnes, grown)) for column, tonnes in demand]
                programme.row(f"appetite_{suffix}", [(eaten[-1], 1), *bites], "<", 0)
                taken.append(eaten[-1])
            if forced or chosen is not None:
                mown.append(programme.column(f"mown_{suffix}", kept))
                taken.append(mown[-1])
            if chosen is not None:
                programme.row(f"mowing_{suffix}", [(mown[-1], 1), (chosen, -kept)], "<", 0)
                programme.row(f"stubble_{suffix}", [(stock[0], 1), (chosen, kept)], "<", kept)
            since = float(growth[before + 1 : index + 1].sum())
            if left:
                programme.row(f"grass_{suffix}", [*weighted(taken), (left[0], -1)], "<", since)
            if not left or since + programme.uppers[left[0]] > grown + 1e-9:
                programme.row(f"ceiling_{suffix}", weighted(taken), "<", grown)
            left, before = stock, index
        later = []
        for name, columns, most in (("eaten", eaten, self.beyond.eaten), ("mown", mown, self.beyond.mown)):
            if most[year, place]:
                columns.append(programme.column(f"{name}_later_y{year + 1}_l{place + 1}", most[year, place]))
                later.append(columns[-1])
        if later:
            programme.row(f"later_y{year + 1}_l{place + 1}", weighted(later) + weighted(left, -1), "<", 0)

    def _add_feed(self, year: int, eaten: list[int], mown: list[int]) -> None:
        pasture, programme, problem = self.pasture, self.programme, self.model.problem
        terms, years = pasture.terms, len(pasture.growth)
        later = float(self.beyond.eaten[year].sum())
        appetite = float(problem.counts @ (pasture.intake * problem.present).sum(axis=1))
        outdoors = [term for (_, place), each in self.demand.items() if pasture.is_field[place] for term in each]
        carried = programme.column(f"carried_y{year + 1}", appetite + later, terms.carry_hours / years)
        programme.row(f"carry_y{year + 1}", [(carried, 1), *weighted(eaten), *negated(outdoors)], "=", later)
        if (short := appetite + float(self.beyond.short[year]) - terms.store_t) > 0:
            bought = programme.column(f"bought_y{year + 1}", short, terms.hours_a_tonne_bought / years)
            supply = [(bought, 1), *weighted(eaten), *weighted(mown, terms.kept_percent / 100)]
            programme.row(f"feed_y{year + 1}", supply, ">", short)

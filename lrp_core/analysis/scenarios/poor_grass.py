"""A poor year on a farm without a grass budget: every field carries less, by some percentage over some dates."""

import math

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lrp_core.analysis.comparing.bisection import last_with_plan
from lrp_core.analysis.comparing.differences import Difference, in_hours
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.curve import hours_columns
from lrp_core.analysis.scenarios.changes import Capacity
from lrp_core.analysis.scenarios.comparison import difference_columns
from lrp_core.basics.words import amount, counted, listed
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.holding.calendar import Range
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan

_FORGIVEN_UNITS = 1e-6
"""As the check forgives."""

RUNS_FOR_THE_DEEPEST = 6
"""A usual figure, for showing progress."""


class PoorGrass:
    def __init__(self, study: Study, farm: Farm, percent: int, during: tuple[Range, ...] | None = None) -> None:
        if farm.grass:
            raise ValueError("With grass, a poor year is one of less growth, and not of less capacity.")
        self.study, self.farm, self.percent, self.during = study, with_estimates_fixed(farm), percent, during
        self.usual, self.poor = study.add(self.farm), study.add(self.cut_by(percent))
        self.deepest_cut: int | None = None
        """The largest whole percentage for which some plan was found."""
        self.deepest_is_proven = False

    def cut_by(self, percent: int) -> Farm:
        return Capacity(percent=-percent, during=self.during).apply(self.farm).farm if percent else self.farm

    def run(self) -> None:
        self.study.activity = "Planning for less grass"
        self.study.expect(2 * self.study.runs + RUNS_FOR_THE_DEEPEST)
        self.study.solve([self.usual, self.poor])
        if not self.plan():
            return
        self.study.activity = "Looking for the deepest cut that any plan survives"
        deepest, cases = last_with_plan(self.study, self.cut_by, 0, 100, [0, self.percent])
        beyond = self.study.answer(cases[deepest + 1]) if deepest is not None and deepest + 1 in cases else None
        self.deepest_is_proven = deepest == 100 or (beyond is not None and beyond.plan.status == "infeasible")
        self.deepest_cut = deepest

    def plan(self) -> Plan | None:
        """The best for a usual year."""
        answer = self.study.answer(self.usual)
        return answer.plan if answer and answer.found else None

    def extra(self) -> Difference | None:
        """The hours that a plan which is safe against the cut adds."""
        return self.study.difference(self.usual, self.poor)

    def survives(self, plan: Plan) -> float:
        """The largest cut, in percent, that leaves room for this plan as it stands."""
        cut = np.outer(
            self.farm.calendar.steps_touched(self.during), self.farm.holding().select_locations(None, "field")
        )
        load = self._load(plan) * cut
        fullest = np.divide(load, capacities(self.farm), out=np.zeros_like(load), where=load > _FORGIVEN_UNITS)
        return max(100 * (1 - float(fullest.max())), 0.0)

    def breaks(self, plan: Plan) -> pd.DataFrame:
        """Each field and step at which this plan is over the cut capacity."""
        load, room = self._load(plan), capacities(self.poor.farm)
        rows = [
            (self.farm.calendar.first_day(index), self.farm.locations[at].name, load[index, at], room[index, at])
            for index, at in np.argwhere(load > room + _FORGIVEN_UNITS)
        ]
        table = pd.DataFrame(rows, columns=["Date", "Field", "Livestock units", "Room after the cut"])
        return table.assign(**{"Units over": table["Livestock units"] - table["Room after the cut"]})

    def sentences(self) -> list[str]:
        """The answer first, then what lies behind it."""
        usual, poor, plan = self.study.answer(self.usual), self.study.answer(self.poor), self.plan()
        if not (usual and poor):
            return []
        if plan is None:
            return [
                f"{'There is no plan' if usual.settled else 'No plan was found'} even for a usual year.",
                *usual.plan.reasons,
            ]
        less, breaks, extra = f"{self.percent}% less grass", self.breaks(plan), self.extra()
        if breaks.empty:
            sentences = [f"The usual plan holds with {less}, so it costs no extra work."]
        elif extra:
            hours = extra.against("the usual plan")
            sentences = [f"A plan that is safe against {less} {hours}: {in_hours(poor.cost)} in all."]
        else:
            sentences = [
                f"The farm cannot carry the herd on {less}." if poor.settled else f"No plan was found for {less}."
            ]
            sentences += poor.plan.reasons
        if not breaks.empty:
            fields = list(dict.fromkeys(breaks["Field"]))
            sentences.append(
                f"The usual plan first breaks on {self.farm.calendar.name_day(breaks['Date'][0])}, "
                f"and overstocks {counted(len(fields), 'field')}: {listed(fields, most=4)}."
            )
        survives = math.floor(self.survives(plan) * 10 + 1e-6) / 10
        if survives:
            sentences.append(f"As it stands, the usual plan survives a cut of up to {amount(survives)}%.")
        else:
            sentences.append("The usual plan fills a field to its limit, so as it stands it survives no cut at all.")
        if self.deepest_cut is not None:
            proof = "and is proven to survive no more" if self.deepest_is_proven else "and perhaps more"
            sentences.append(f"Planned afresh, the farm survives a cut of {self.deepest_cut}%, {proof}.")
        return sentences

    def table(self) -> pd.DataFrame:
        cuts = ((0, self.usual, None), (self.percent, self.poor, self.extra()))
        return pd.DataFrame(
            {"Percent less grass": percent} | hours_columns(answer) | difference_columns("Extra hours", extra)
            for percent, case, extra in cuts
            if (answer := self.study.answer(case))
        )

    def _load(self, plan: Plan) -> NDArray[np.float64]:
        holding = self.farm.holding()
        return np.tensordot(holding.units, routes_of(holding, plan).head, axes=1)

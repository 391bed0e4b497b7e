"""Run a grass farm's plan through other years, and plan for them."""

import numpy as np
import pandas as pd

from lrp_core.analysis.bills import A_TRIFLE, Extra, extra_of, name_money
from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.shared_plans import Answer, Case
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.scenarios.years import Years
from lrp_core.estimates.pasture import daily_growth
from lrp_core.farm.editing.grass import with_grass
from lrp_core.farm.farm import Farm
from lrp_core.plan.answer import name_tonnes
from lrp_core.plan.grass_figures import budget_of
from lrp_core.plan.plan import Plan

YEAR, SHORT, COST = "Year", "Tonnes of feed short", "Cost of work and feed"
SHORT_PREPARED = f"{SHORT}, if planned for"


class Weather:
    """The usual plan is made for the mean of the years or, against a single year, for the farm's own mean growth.

    `source` says where the years come from, in a sentence or two.
    """

    def __init__(self, study: Study, farm: Farm, years: Years, source: str = "") -> None:
        assert farm.grass
        self.study, self.source, self.names, self.grass = study, source, list(years), farm.grass
        self.measures = farm.measures
        self.prepared = study.add(with_grass(farm, growth=None, years=years))
        mean = daily_growth(self.prepared.farm if len(years) > 1 else farm).mean(axis=0)
        as_it_is = not farm.grass.years and np.allclose(mean, daily_growth(farm)[0])
        self.usual = study.add(farm if as_it_is else with_grass(farm, growth=mean.tolist(), years=None))

    def run(self) -> None:
        study = self.study
        study.activity = "Planning for a usual year"
        study.expect(study.runs + 4)
        study.solve([self.usual])
        study.activity = "Planning for the weather"
        # Both go on from the same plan, so that a gain comes from the weather and not from more searching.
        for seed, source in enumerate((self.usual, self.prepared), start=study.runs):
            if start := self._found(source):
                open_cases = (case for case in (self.prepared, self.usual) if not self._is_settled(case))
                study.solve_from(dict.fromkeys(open_cases, start.plan), seed)

    def usual_plan(self) -> Answer | None:
        return self._found(self.usual)

    def prepared_plan(self) -> Answer | None:
        return self._found(self.prepared)

    def table(self) -> pd.DataFrame:
        """The usual year, then each of the others. Empty until there is a plan."""
        if not (usual := self.usual_plan()):
            return pd.DataFrame()
        kept = pd.concat([_by_year(usual.farm, usual.plan), _by_year(self.prepared.farm, usual.plan)])
        table = kept.reset_index(drop=True)
        table.insert(0, YEAR, ["Average year" if len(self.names) > 1 else "Usual year", *self.names])
        table.insert(3, "Tonnes more than usual", table[SHORT] - table[SHORT][0])
        if prepared := self.prepared_plan():
            figures = _by_year(prepared.farm, prepared.plan).set_axis(table.index[1:])
            table[SHORT_PREPARED], table[f"{COST}, if planned for"] = figures[SHORT], figures[COST]
        return table

    def reserve(self) -> float:
        """Tonnes, beyond what a usual year buys, that meet every year but the worst. It needs several years."""
        return max(float(np.sort(self.table()["Tonnes more than usual"][1:])[-2]), 0.0)

    def planning_for_it(self) -> Extra | None:
        """The plan that is made for these years, against the usual plan in them."""
        usual, prepared = self.usual_plan(), self.prepared_plan()
        between = self.study.difference(self.usual, self.prepared)
        if not (usual and prepared and between and (plan := self.prepared.adopt(usual.plan))):
            return None
        kept = Answer(prepared.farm, plan)
        change = prepared.cost - kept.cost
        # Beating a usual plan that is not proven best may be only a better search.
        high = change if usual.settled else 0.0
        return extra_of(kept, prepared, Difference(change, prepared.bound - kept.cost, high, between.variation, True))

    def sentences(self) -> list[str]:
        """The answer first, then what lies behind it."""
        if not (usual := self.study.answer(self.usual)):
            return []
        if not usual.found:
            state = "There is no plan" if usual.settled else "No plan was found"
            return [f"{state} even for a usual year.", *usual.plan.reasons]
        several = len(self.names) > 1
        sentences = self._reserve_sentences() if several else self._one_year_sentences()
        if extra := self.planning_for_it():
            if several:
                sentences.append(
                    f"On average, one plan made for all these years {extra.against('the plan for the average year')}."
                )
            else:
                sentences.append(f"A plan made for that year from its start {extra.against('the usual plan')}.")
        return sentences

    def _one_year_sentences(self) -> list[str]:
        usual, dry = self.table().to_dict("records")
        tonnes, money = dry[SHORT] - usual[SHORT], dry[COST] - usual[COST]
        size = name_money(money, self.measures)
        cost = f"costs {size} {'more' if money > 0 else 'less'}" if abs(money) >= A_TRIFLE else ""
        if tonnes < A_TRIFLE:
            answer = f"In this dry year the usual plan buys no more feed, and {cost or 'costs the same'}."
        else:
            more = self._weight(tonnes)
            answer = f"In this dry year the usual plan needs {more} more feed, and {cost or 'no money'}."
        return [answer, f"It buys {self._weight(dry[SHORT])}, against {self._weight(usual[SHORT])} in a usual year."]

    def _reserve_sentences(self) -> list[str]:
        usual, *years = self.table().to_dict("records")
        worst, reserve, count = max(years, key=lambda year: year[SHORT]), self.reserve(), len(years)
        most, name = worst[SHORT] - usual[SHORT], worst[YEAR]
        bought = f"In a year of average growth the plan buys {self._weight(usual[SHORT])}."
        if most < A_TRIFLE:
            return [f"The farm needs no reserve of feed in any of these {count} years.", bought]
        if reserve < A_TRIFLE:
            answer = f"Only the worst of these {count} years, {name}, needs a reserve of feed: {self._weight(most)}."
        else:
            but = f" but the worst, {name}, which needs {self._weight(most)}" * (most - reserve >= A_TRIFLE)
            carried = f"would carry the farm through all these {count} years{but}"
            answer = f"A reserve of {self._weight(reserve)} of feed {carried}."
        price = name_money((reserve if reserve >= A_TRIFLE else most) * self.grass.feed_price, self.measures)
        on_top = "comes on top of that, and " * (usual[SHORT] >= A_TRIFLE)
        return [answer, f"{bought} The reserve {on_top}would cost {price} to buy."]

    def _weight(self, tonnes: float) -> str:
        return name_tonnes(tonnes, self.measures) if tonnes >= A_TRIFLE else "nothing"

    def _found(self, case: Case) -> Answer | None:
        return answer if (answer := self.study.answer(case)) and answer.found else None

    def _is_settled(self, case: Case) -> bool:
        return (answer := self.study.answer(case)) is not None and answer.settled


def _by_year(farm: Farm, plan: Plan) -> pd.DataFrame:
    """The plan's moves and cuts, replayed in each of the farm's years. No rule depends on growth, so they are valid."""
    budget = budget_of(farm, plan)
    assert budget and plan.workload and plan.feed
    grass, hectares = budget.pasture.terms, budget.pasture.hectares.sum() or np.nan
    hours = plan.workload.total + grass.carry_hours * (budget.carried.sum(axis=(1, 2)) - plan.feed.carried_t)
    return pd.DataFrame(
        {
            "Usable t a hectare": budget.pasture.growth.sum(axis=(1, 2)) / hectares,
            SHORT: budget.bought,
            "Hours of work": hours,
            COST: hours * grass.wage + budget.bought * grass.feed_price,
        }
    )

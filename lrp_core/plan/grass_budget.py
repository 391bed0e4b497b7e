"""Replay a plan over the grass, step by step. Every figure of grass or feed that is shown comes from here."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.pasture import Pasture, Tonnes, pasture_of
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.holding.routes import Routes
from lrp_core.plan.plan import Feed


@dataclass(frozen=True, eq=False)
class GrassBudget:
    """Arrays of tonnes are ordered [year, step, location], and those of the plan [step, location]."""

    pasture: Pasture
    demand: Tonnes
    """What the stock in each location eat, indoors or out."""
    cuts: Mask
    on_offer: Tonnes
    """As each step ends."""
    grazed: Tonnes
    lost: Tonnes
    made: Tonnes

    @property
    def carried(self) -> Tonnes:
        return self.demand * self.pasture.is_field - self.grazed

    @property
    def fed(self) -> Tonnes:
        """[year]"""
        return np.asarray((self.demand - self.grazed).sum(axis=(1, 2)))

    @property
    def bought(self) -> Tonnes:
        """[year]"""
        return np.maximum(self.fed - self.made.sum(axis=(1, 2)) - self.pasture.terms.store_t, 0.0)

    @property
    def covers(self) -> NDArray[np.float64]:
        """Kilograms a hectare as each step ends; NaN where there is no grass."""
        return self.pasture.terms.residual + self.pasture.kg_a_hectare(self.on_offer)

    @property
    def hours(self) -> NDArray[np.float64]:
        """By step, for cutting and for carrying feed; the mean of the years."""
        terms, carried = self.pasture.terms, self.carried.sum(axis=2).mean(axis=0)
        return np.asarray(terms.cut_hours * (self.cuts @ self.pasture.hectares) + terms.carry_hours * carried)

    @property
    def bought_hours(self) -> float:
        """What the feed that is bought adds to the objective."""
        return float(self.bought.mean()) * self.pasture.terms.hours_a_tonne_bought

    def feed(self) -> Feed:
        by_year = {key: getattr(self, key).sum(axis=(1, 2)) for key in ("grazed", "carried", "made", "lost")}
        by_year |= {"fed": self.fed, "bought": self.bought}
        return Feed(**{f"{key}_t": round(float(tonnes.mean()), 9) for key, tonnes in by_year.items()})


def grass_budget(farm: Farm, routes: Routes) -> GrassBudget | None:
    """None for a farm without grass."""
    pasture = pasture_of(farm)
    return replay(pasture, routes) if pasture else None


def replay(pasture: Pasture, routes: Routes) -> GrassBudget:
    demand, cuts = np.einsum("gs,gsl->sl", pasture.intake, routes.head), pasture.must_cut
    cuts[tuple(routes.cuts.T)] = True
    cuts &= pasture.is_field
    ceilings = np.where(pasture.shut, np.inf, pasture.most)
    on_offer, grazed, lost, mown = np.empty((4, *pasture.growth.shape))
    standing = pasture.opening
    for index in range(len(demand)):
        standing = standing + pasture.growth[:, index]
        grazed[:, index] = np.minimum(standing, demand[index])
        standing = standing - grazed[:, index]
        lost[:, index] = np.maximum(standing - ceilings[index], 0)
        standing = standing - lost[:, index]
        mown[:, index] = standing * cuts[index]
        on_offer[:, index] = standing = standing - mown[:, index]
    return GrassBudget(pasture, demand, cuts, on_offer, grazed, lost, mown * pasture.terms.kept_percent / 100)

"""Floors under the cost of grass and feed, from the whole farm pooled as one field."""

import numpy as np

from lrp_core.estimates.pasture import Pasture, Tonnes
from lrp_core.holding.calendar import Mask
from lrp_core.solver.mip.grass_rows import most_standing
from lrp_core.solver.problem import Problem


def grass_work_floor(problem: Problem) -> float:
    """Hours of cutting the closures, and of carrying feed to stock that cannot be housed."""
    if not (pasture := problem.pasture):
        return 0.0
    outdoors = _appetite(problem, pasture, ~np.asarray(problem.rules.allowed[:, :, ~pasture.is_field].any(axis=2)))
    carried = outdoors.sum() - _most_used(pasture, outdoors)
    closures = (pasture.must_cut @ pasture.hectares).sum()
    return float(pasture.terms.cut_hours * closures + pasture.terms.carry_hours * max(carried.mean(), 0))


def feed_floor(problem: Problem) -> float:
    """What the herd cannot graze comes from the store, from closures, from the heaviest cuts, or is bought."""
    if not (pasture := problem.pasture):
        return 0.0
    terms, keep = pasture.terms, pasture.terms.kept_percent / 100
    grazing = _appetite(problem, pasture, np.asarray(problem.rules.allowed[:, :, pasture.is_field].any(axis=2)))
    eaten = _most_used(pasture, grazing)
    spare = _most_used(pasture, np.where((pasture.may_cut | pasture.must_cut).any(axis=1), np.inf, grazing)) - eaten
    _, standing = most_standing(pasture, pasture.must_cut)
    free = np.minimum(standing[:, pasture.must_cut].sum(axis=1), spare)
    short = np.maximum(_appetite(problem, pasture, problem.present).sum() - eaten - terms.store_t - keep * free, 0)
    crop = (standing * pasture.may_cut / np.maximum(pasture.hectares, 1e-12)).max(axis=(1, 2)) * keep
    made = np.minimum(short, keep * (spare - free)) * (crop > 0)
    price = terms.hours_a_tonne_bought
    return float((made * np.minimum(terms.cut_hours / np.maximum(crop, 1e-12), price) + (short - made) * price).mean())


def _appetite(problem: Problem, pasture: Pasture, chosen: Mask) -> Tonnes:
    """By step, of the groups chosen at each."""
    return np.asarray(problem.counts @ (pasture.intake * (chosen & problem.present)))


def _most_used(pasture: Pasture, demand: Tonnes) -> Tonnes:
    """By year, the most of a demand by step that one field as large as the farm could meet."""
    _, standing = most_standing(pasture, pasture.must_cut)
    ceilings, growth = (standing * ~pasture.must_cut).sum(axis=2), pasture.growth.sum(axis=2)
    on_offer, used = np.full(len(growth), pasture.opening.sum()), np.zeros(len(growth))
    for index, wanted in enumerate(demand):
        taken = np.minimum(on_offer + growth[:, index], wanted)
        on_offer, used = np.minimum(on_offer + growth[:, index] - taken, ceilings[:, index]), used + taken
    return used

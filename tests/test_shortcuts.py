"""A shortcut is sound only for the keys that its author knew of. A new key fails here until each has been reviewed."""

import inspect

import pytest

from lrp_core.analysis.comparing import dominance, shared_plans, thinning
from lrp_core.analysis.yard import remainder, splicing
from lrp_core.farm.editing import resizing
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.holding.group import Group
from lrp_core.holding.location import Location
from lrp_core.holding.routes import Routes
from lrp_core.policies.rules import Rules
from lrp_core.solver import excerpt, strategy
from lrp_core.solver.bounds import floors, relaxations
from lrp_core.solver.infeasibility import counting
from lrp_core.solver.mip import cohorts
from lrp_core.solver.problem import Problem

REVIEWED = {
    Farm: "format name description calendar locations work herd policies layout assumptions sort_hours grass measures",
    Location: "name kind capacity care visit area_ha tags shape position cover growth_percent mowable",
    Group: "name count units start arrives leaves keep_together tags ear_tags nitrogen intake_kg",
    Problem: "counts units whole starts present care visit hours rules familiar novelty sort_hours pasture",
    Rules: "allowed capacity closed most_hours windows rests gaps conflicts ties mobs tallies broken",
    Routes: "head moves cuts",
}

ASSUMPTIONS = {
    dominance.no_harder: "on the same grass, a farm that is easier in each array it lists costs no more",
    dominance.least_extra: "each animal taken away saves at least its care",
    dominance.survives_thinning: "only the rules it lists can be broken by taking animals away",
    thinning.thinned: "routes are their head, their moves and their cuts",
    shared_plans.Case: "farms with one key are one problem",
    with_estimates_fixed: "capacity is the only estimate that a policy changes",
    resizing.with_herd_size: "nothing else that a farm holds grows with its herd",
    remainder.remaining_farm: "the past matters only through where the animals stand, the policies, covers and feed",
    splicing.spliced: "routes are their head, their moves and their cuts",
    cohorts.Cohorts: "animals with the same units, places and rules are interchangeable",
    strategy._stands_still: "nothing but trips links one step to the next",
    excerpt.excerpt: "a plan for the whole gives one for a span, and the costs of spans add up",
    floors.objective_floor: "every cost that it does not count is at least zero",
    relaxations.raise_bound: "merging groups or steps, and dropping rules, never raises the cost",
    counting.first_shortfall: "a place holds no more than its capacity",
}


@pytest.mark.parametrize("kind", REVIEWED)
def test_every_shortcut_has_been_reviewed_for_every_key(kind):
    keys = set(getattr(kind, "model_fields", None) or inspect.signature(kind).parameters)
    shortcuts = "\n".join(f"- {each.__module__}.{each.__name__}: {text}" for each, text in ASSUMPTIONS.items())
    assert keys == set(REVIEWED[kind].split()), (
        f"The keys of {kind.__name__} have changed. Each shortcut below assumes something. Where a new key makes that "
        f"false, teach it the key or turn it off for farms that use it. Then add the key to REVIEWED.\n{shortcuts}"
    )

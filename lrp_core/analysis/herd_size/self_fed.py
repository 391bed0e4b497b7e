"""The largest herd that a farm with grass can feed without buying."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from lrp_core.analysis.comparing.bisection import last_with_plan
from lrp_core.analysis.comparing.dominance import survives_thinning
from lrp_core.analysis.comparing.shared_plans import Answer, Case
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.largest_herd import LargestHerd
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.editing.grass import with_grass
from lrp_core.farm.editing.resizing import growing_groups, head_of, smallest_herd, with_herd_size
from lrp_core.farm.farm import Farm
from lrp_core.plan.answer import A_CRUMB
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.check import route_faults
from lrp_core.solver.bounds.pooled_grass import feed_floor
from lrp_core.solver.problem import problem_of

_HOURS_A_TONNE = 100.0
"""The price of feed in this search. At its real price, the cheapest plan may buy feed that more work could save."""


class SelfFed(NamedTuple):
    head: int | None
    """None if every herd that was found buys feed."""
    proven: bool
    """Whether it is proven that no larger herd can do without buying."""
    sentence: str


def self_fed_herd(
    study: Study, farm: Farm, groups: Sequence[str] | None, cases: Mapping[int, Case], largest: LargestHerd
) -> SelfFed:
    """`cases` are the sizes that the study has already searched. The largest herd must have been found."""
    assert largest.head and largest.case
    most, too_few = largest.head, smallest_herd(farm, groups) - 1

    def feeds_itself(answer: Answer) -> bool:
        if answer.plan.feed is None or answer.plan.feed.bought_t > A_CRUMB:
            return False
        real = with_herd_size(farm, head_of(answer.farm), groups)  # A cap on hours binds only where work takes some.
        return not any(route_faults(real, routes_of(real.holding(), answer.plan)))

    def search_above(head: int, priced: Farm) -> tuple[int, Answer | None]:
        """The largest found, and the answer for one more."""
        farm_at = partial(with_herd_size, priced, groups=groups)
        found, tried = last_with_plan(study, farm_at, head + 1, most, (), feeds_itself, _must_buy)
        head = found or head
        return head, study.answer(tried[head + 1]) if head + 1 in tried else None

    known = {**cases, most: largest.case}
    fed = (head for head, case in known.items() if (answer := study.answer(case)) and feeds_itself(answer))
    dear = with_grass(farm, feed_price=_HOURS_A_TONNE, wage=1.0)
    head, one_more = search_above(max(fed, default=too_few), dear)
    proven = one_more is not None and _must_buy(one_more.farm)
    if one_more and one_more.settled and not proven:  # A farm this small can be settled on its feed alone.
        head, one_more = search_above(head, _with_no_work(dear))
        proven = one_more is not None and (_must_buy(one_more.farm) or _rules_out_larger(one_more, groups))
    if head == most:
        limit = "the most that was tried" if largest.open_ended else "the most that was found to fit"
        return SelfFed(head, largest.proven, f"The farm can feed {head:,} head, {limit}, without buying.")
    if not proven and one_more and one_more.cut_short:
        unknown = "The largest herd that needs no bought feed is not known, because the search for it was cut short."
        if head == too_few:
            return SelfFed(None, False, unknown)
        return SelfFed(head, False, f"{unknown} At least {head:,} head can do without.")
    if head == too_few:
        none = "Every herd must buy feed. That is proven." if proven else "No herd was found that needs no bought feed."
        return SelfFed(None, proven, none)
    if proven:
        return SelfFed(head, True, f"The farm can feed at most {head:,} head without buying. That is proven.")
    sentence = f"The largest herd found that needs no bought feed is {head:,} head. A larger one may manage."
    return SelfFed(head, False, sentence)


def _must_buy(farm: Farm) -> bool:
    """Even if the whole farm were one field. Then so must any larger herd."""
    return feed_floor(problem_of(with_grass(farm, cut_hours=0.0))) > A_CRUMB * _HOURS_A_TONNE


def _rules_out_larger(feed_alone: Answer, groups: Sequence[str] | None) -> bool:
    """This herd is proven to buy, and a larger herd's plan could be thinned to it and would then buy no more."""
    farm = feed_alone.farm
    buys = feed_alone.plan.status == "infeasible" or feed_alone.bound > A_CRUMB * _HOURS_A_TONNE
    return buys and survives_thinning(problem_of(farm), growing_groups(farm, groups))


def _with_no_work(farm: Farm) -> Farm:
    """Its objective is the feed bought and nothing else."""
    names = [location.name for location in farm.locations]
    work = {
        origin: {name: 0.0 if can else None for name, can in zip(names, row, strict=True) if name != origin}
        for origin, row in zip(names, np.isfinite(work_matrix(farm)), strict=True)
    }
    locations = [location.model_copy(update={"care": 0.0, "visit": 0.0}) for location in farm.locations]
    return with_grass(farm.replace(locations=locations, work=work, sort_hours=0.0), cut_hours=0.0, carry_hours=0.0)

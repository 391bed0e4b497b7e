"""The grass and the feed that a farm has part-way through its plan. Under several years, the mean."""

from collections.abc import Sequence

import numpy as np

from lrp_core.holding.location import Location
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.plan.grass_figures import morning_covers


def with_covers(locations: Sequence[Location], budget: GrassBudget, now: int) -> list[Location]:
    """Each field opens with the cover that it has as the step `now` begins."""
    covers = morning_covers(budget)[:, now].mean(axis=0).round(2).tolist()
    return [
        location if np.isnan(cover) else location.model_copy(update={"cover": cover})
        for location, cover in zip(locations, covers, strict=True)
    ]


def feed_left(budget: GrassBudget, now: int) -> dict[str, float]:
    """The keys of `grass` that carry over what was made and eaten before the step `now`."""
    gained = (budget.made - budget.demand + budget.grazed)[:, :now].sum(axis=(1, 2)).mean()
    balance = round(budget.pasture.terms.store_t + float(gained), 4)
    return {"store_t": max(balance, 0.0), "owed_t": max(-balance, 0.0)}

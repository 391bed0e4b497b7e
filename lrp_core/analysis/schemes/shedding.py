"""How many animals fewer a farm would keep, to buy no more feed under a scheme than without it."""

from bisect import bisect_left

from lrp_core.analysis.comparing.shared_plans import Answer, Case
from lrp_core.farm.editing.resizing import head_of, smallest_herd, with_herd_size
from lrp_core.plan.answer import A_CRUMB
from lrp_core.plan.plan import Plan


def head_to_shed(with_: Answer, without: Plan) -> int | None:
    """Enough, as a checked plan shows: the same moves and cuts, with fewer of each group. A fresh plan may need fewer.

    None if that plan cannot be thinned so far.
    """
    assert without.feed
    farm, allowed = with_.farm, without.feed.bought_t + A_CRUMB
    head = head_of(farm)

    def enough(fewer: int) -> bool:
        plan = Case(with_herd_size(farm, head - fewer)).adopt(with_.plan)
        return bool(plan and plan.feed and plan.feed.bought_t <= allowed)

    # Upwards, since the answer is mostly small and a much thinner plan may break a rule.
    most, too_few, fewer = head - smallest_herd(farm), 0, 0
    while fewer < most:
        too_few, fewer = fewer, min(2 * fewer + 1, most)
        if enough(fewer):
            return bisect_left(range(fewer), True, lo=too_few + 1, key=enough)
    return None

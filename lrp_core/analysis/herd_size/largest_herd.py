"""The largest herd that a farm can carry, and what stops it there."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lrp_core.analysis.comparing.bisection import counted_out, last_with_plan
from lrp_core.analysis.comparing.dominance import survives_thinning
from lrp_core.analysis.comparing.shared_plans import Case
from lrp_core.analysis.comparing.study import Study
from lrp_core.farm.editing.resizing import growing_groups, head_of, smallest_herd, with_herd_size
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.holding.calendar import Mask
from lrp_core.holding.group import MOST_HEAD
from lrp_core.policies import Policy
from lrp_core.solver.problem import problem_of

RUNS_FOR_THE_LARGEST = 3
"""A usual figure, for showing progress."""
_TIMES_TODAY = 3
"""How far to look where nothing may limit the herd."""


class LargestHerd(NamedTuple):
    head: int | None
    """None if no herd was found to fit."""
    proven: bool
    """Whether every larger herd is proven impossible."""
    sentence: str
    reasons: tuple[str, ...] = ()
    """Why the smallest herd above it that is proven impossible does not fit."""
    case: Case | None = None
    open_ended: bool = False
    """Whether no limit was met, so that `head` is only the most that was tried."""
    cut_short: bool = False
    """Whether the search for one more was cut short, so that `head` may be far below the limit."""


def largest_herd(
    study: Study, farm: Farm, groups: Sequence[str] | None = None, tried: Iterable[int] = ()
) -> LargestHerd:
    """`tried` holds sizes that the study has already searched."""
    growing, least = growing_groups(farm, groups), smallest_herd(farm, groups)
    tried = list(tried)
    if (today := study.answer(study.add(farm))) and today.found:
        tried.append(head_of(farm))
    most = _most_worth_trying(farm, groups, tried)
    steady = survives_thinning(problem_of(farm), growing)
    if not steady:  # A herd may then have failed for being too small.
        answers = {size: study.answer(study.add(with_herd_size(farm, size, groups))) for size in tried}
        tried = [size for size, answer in answers.items() if answer and answer.found]
    head, cases = last_with_plan(study, lambda size: with_herd_size(farm, size, groups), least, most, tried)
    if head == most < MOST_HEAD:
        sentence = (
            f"No limit to the herd was found: {head:,} head, the most that was tried, still fit. "
            "A field with no capacity takes any number of stock, if feed is carried to them."
        )
        return LargestHerd(head, False, sentence, case=cases[head], open_ended=True)
    one_more = least if head is None else head + 1
    plans = {size: answer.plan for size, case in cases.items() if (answer := study.answer(case))}
    refused = min((size for size in plans if size >= one_more and plans[size].status == "infeasible"), default=None)
    proven = refused == one_more and (steady or _impossible_when_eased(study, cases[one_more].farm, growing))
    reasons = plans[refused].reasons if refused else ()
    if (beyond := study.answer(cases[one_more]) if one_more in cases else None) and beyond.cut_short:
        found = "" if head is None else f" At least {head:,} head fit."
        sentence = f"The largest herd is not known, because the search for it was cut short.{found}"
        return LargestHerd(head, False, sentence, reasons, cases[head] if head else None, cut_short=True)
    if head is None:
        sentence = "No herd of any size fits this farm. That is proven." if proven else "No herd was found that fits."
        return LargestHerd(None, proven, sentence, reasons)
    if proven:
        sentence = f"The farm can carry at most {head:,} head. That is proven."
    elif refused == one_more:
        sentence = (
            f"The largest herd found is {head:,} head. One more does not fit, but under these rules a larger might."
        )
    elif refused:
        sentence = (
            f"The largest herd found is {head:,} head. A larger one may fit, but {refused:,} head is proven not to."
        )
    else:
        sentence = f"The largest herd found is {head:,} head. A larger one may fit."
    return LargestHerd(head, proven, sentence, reasons, cases[head])


def _most_worth_trying(farm: Farm, groups: Sequence[str] | None, tried: Sequence[int]) -> int:
    """With grass a field may have no capacity, and then no herd may be too large."""
    if not farm.grass or counted_out(with_herd_size(farm, MOST_HEAD, groups)):
        return MOST_HEAD
    return min(max([_TIMES_TODAY * head_of(farm), *tried]), MOST_HEAD)


def _impossible_when_eased(study: Study, farm: Farm, growing: Mask) -> bool:
    """If a herd does not fit even without the rules that could favour a larger one, no larger one fits."""
    farm = with_estimates_fixed(farm)
    kept: list[Policy] = []
    for policy in farm.active_policies():
        if survives_thinning(problem_of(farm, [*kept, policy]), growing):
            kept.append(policy)
    case = study.add(farm.replace(policies=kept))
    study.solve([case], runs=1)
    answer = study.answer(case)
    return answer is not None and answer.plan.status == "infeasible"

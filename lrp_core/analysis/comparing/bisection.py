"""Find how far a farm can be pushed, in head or in lost grass, before it has no plan."""

from bisect import bisect_left
from collections.abc import Callable, Iterable

from lrp_core.analysis.comparing.shared_plans import Answer, Case
from lrp_core.analysis.comparing.study import Study
from lrp_core.farm.farm import Farm
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.problem import problem_of

_PROBES = 2
"""In each round. Fixed, so that the same question meets the same cached runs on any computer."""


def counted_out(farm: Farm) -> bool:
    """Whether counting alone shows that it has no plan."""
    return first_shortfall(problem_of(farm)) is not None


def last_with_plan(
    study: Study,
    farm_at: Callable[[int], Farm],
    least: int,
    most: int,
    tried: Iterable[int] = (),
    passes: Callable[[Answer], bool] = lambda answer: answer.found,
    ruled_out: Callable[[Farm], bool] = counted_out,
) -> tuple[int | None, dict[int, Case]]:
    """The highest value from `least` to `most` at which a plan was found, and every case tried, by value.

    Unless the study is stopped, the value after it is among them. This takes higher values to be harder;
    the caller says whether that is proven. `passes` may ask more of a plan, and `ruled_out` says with no solver that
    a farm has none that passes.
    """
    cases = {value: study.add(farm_at(value)) for value in tried}

    def best() -> int:
        found = (value for value, case in cases.items() if (answer := study.answer(case)) and passes(answer))
        return max(found, default=least - 1)

    ceiling = _counting_ceiling(lambda value: ruled_out(farm_at(value)), best(), most)
    if ceiling > best() and study.answer(top := study.add(farm_at(ceiling))):
        cases[ceiling] = top  # An earlier question found its plan.
    while not study.stopped:
        good = best()
        bad = min((value for value in (*cases, ceiling + 1) if value > good), default=good + 1)
        if bad == good + 1 and (bad in cases or bad > most):
            break
        values = {good + -(-(bad - good) * part // (_PROBES + 1)) for part in range(1, _PROBES + 1)}
        if bad == ceiling + 1 and good < ceiling:
            values = {(good + bad) // 2, ceiling}  # Counting is often exact.
        cases |= {value: study.add(farm_at(value)) for value in sorted(values)}
        study.solve([cases[value] for value in sorted(values)], runs=1)
    return (best() if best() >= least else None), cases


def _counting_ceiling(impossible: Callable[[int], bool], good: int, most: int) -> int:
    """The last value before counting alone shows the farm to be impossible."""
    reach = max(good // 2, 8)
    while good + reach < most and not impossible(good + reach):
        good, reach = good + reach, reach * 2
    return good + bisect_left(range(good + 1, min(good + reach, most) + 1), True, key=impossible)

"""Herd size against workload, for one farm or several variants of it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.shared_plans import Answer, Case
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.largest_herd import RUNS_FOR_THE_LARGEST, LargestHerd, largest_herd
from lrp_core.analysis.herd_size.self_fed import SelfFed, self_fed_herd
from lrp_core.farm.editing.resizing import growing_groups, head_of, smallest_herd, with_herd_size
from lrp_core.farm.farm import Farm

SECONDS_A_RUN = 1.8
"""Two runs for each of ten sizes then take under 20 seconds on two cores."""
SECONDS_A_CLOSER_LOOK = 4
"""For a scenario, and for the second runs of the two sizes in a sweep's headline. The cache then serves both."""
_RUNS_FOR_THE_SELF_FED = 8
"""A usual figure, for showing progress."""


class Point(NamedTuple):
    head: int
    answer: Answer
    added_head: int = 0
    added: Difference | None = None
    """Since the last smaller herd with a plan."""


@dataclass(frozen=True)
class Curve:
    name: str
    today: int
    points: list[Point]
    """By head; those that are finished."""
    largest: LargestHerd | None
    self_fed: SelfFed | None = None
    """With grass."""


class Sweep:
    """Sizes are solved in the order given. `asked` is the one that is set against today's herd on the first farm."""

    def __init__(
        self,
        study: Study,
        farms: Mapping[str, Farm],
        sizes: Sequence[int],
        groups: Sequence[str] | None = None,
        asked: int | None = None,
    ) -> None:
        self.study, self.farms, self.sizes = study, dict(farms), list(dict.fromkeys(sizes))
        first = next(iter(self.farms.values()))
        self.asked = head_of(first) if asked is None else asked
        self._groups: dict[str, Sequence[str] | None] = dict.fromkeys(self.farms, groups or None)
        if groups:
            names = {
                group.name for group, grows in zip(first.herd, growing_groups(first, groups), strict=True) if grows
            }
            for name, farm in self.farms.items():
                self._groups[name] = [group.name for group in farm.herd if group.name in names] or None
        for size in (min(self.sizes), max(self.sizes)):
            with_herd_size(first, size, groups)
        self._cases: dict[str, dict[int, Case]] = {name: {} for name in self.farms}
        self._largest: dict[str, LargestHerd] = {}
        self._self_fed: dict[str, SelfFed] = {}

    def run(self) -> None:
        self.study.activity = "Planning each herd size"
        for name, farm in self.farms.items():
            sizes = [size for size in self.sizes if size >= smallest_herd(farm, self._groups[name])]
            self._cases[name] = {size: self.study.add(with_herd_size(farm, size, self._groups[name])) for size in sizes}
        name, farm = next(iter(self.farms.items()))
        headline = [case for size, case in self._cases[name].items() if size in (head_of(farm), self.asked)]
        in_order = [cases[size] for size in self.sizes for cases in self._cases.values() if size in cases]
        closer = SECONDS_A_CLOSER_LOOK / SECONDS_A_RUN
        self_fed_runs = _RUNS_FOR_THE_SELF_FED * sum(bool(each.grass) for each in self.farms.values())
        later_runs = RUNS_FOR_THE_LARGEST * len(self.farms) + self_fed_runs
        self.study.expect(
            len(in_order) + (self.study.runs - 1) * (len(in_order) + len(headline) * (closer - 1)) + later_runs
        )
        self.study.solve(in_order, longer=dict.fromkeys(headline, closer))
        self.study.activity = "Looking for the largest herd"
        for name, farm in self.farms.items():
            searched = [size for size, case in self._cases[name].items() if self.study.answer(case)]
            largest = largest_herd(self.study, farm, self._groups[name], searched)
            if largest.head is not None or not self.study.stopped:
                self._largest[name] = largest
            if largest.case and largest.case.head < max(self.sizes):
                self.study.solve([largest.case])  # It is a point on the curve, and needs as many runs as the others.
        self.study.activity = "Looking for the largest herd that needs no bought feed"
        self.study.expect(self_fed_runs)
        for name, largest in self._largest.items():
            if self.farms[name].grass and largest.case:
                fed = self_fed_herd(self.study, self.farms[name], self._groups[name], self._cases[name], largest)
                if not self.study.stopped:
                    self._self_fed[name] = fed

    def curves(self) -> list[Curve]:
        return [
            Curve(name, head_of(farm), list(self._points(name)), self._largest.get(name), self._self_fed.get(name))
            for name, farm in self.farms.items()
        ]

    def difference(self, before: int, after: int) -> Difference | None:
        """Between two sizes of the first farm."""
        cases = next(iter(self._cases.values()))
        return self.study.difference(cases[before], cases[after]) if before in cases and after in cases else None

    def _points(self, name: str) -> Iterable[Point]:
        cases, largest = dict(self._cases[name]), self._largest.get(name)
        if largest and largest.case and largest.case.head < max(self.sizes):
            cases[largest.case.head] = largest.case
        last: Case | None = None
        for head, case in sorted(cases.items()):
            if answer := self.study.answer(case):
                if last and answer.found:
                    yield Point(head, answer, head - last.head, self.study.difference(last, case))
                else:
                    yield Point(head, answer)
                last = case if answer.found else last


def spread_sizes(low: int, high: int, count: int, wanted: Sequence[int] = ()) -> list[int]:
    """About `count` sizes from `low` to `high`. Those `wanted` come first, each in place of its nearest inner one."""
    even = sorted({round(low + (high - low) * part / (count - 1)) for part in range(count)})
    for size in set(wanted):
        nearest = min(even, key=lambda each: abs(each - size), default=low)
        if low < size < high and nearest not in (low, high):
            even.remove(nearest)
    centre = wanted[0] if wanted else low
    return list(dict.fromkeys([*wanted, *sorted(even, key=lambda size: abs(size - centre))]))

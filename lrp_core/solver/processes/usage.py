"""What a task has had of the processor, and what it has done with it."""

import time
from collections.abc import Sequence

from lrp_core.plan import cut_short
from lrp_core.solver.budget import Budget
from lrp_core.solver.meter import Reading
from lrp_core.solver.processes.pool import Worker

SECONDS_BETWEEN_LOOKS = 0.25
SPARE_SECONDS, SECONDS_A_UNIT_ALLOWED, SECONDS_A_UNIT_MADE = 10.0, 5.0, 30.0
"""Of processor time, which other programs do not use up. A task of fixed effort is given up past their sum."""
STILL_LOOKS, STIRRING_SECONDS = 240, 0.3
"""A task hangs if in so many looks it sends no reading and uses less processor time than this. Looks are counted, and
not the clock, so that a laptop may sleep."""
LEAST_SHARE_OF_A_CORE = 0.6
MOST_SHARE_UNCOMPILED = 0.15


class Usage:
    def __init__(self, worker: Worker, budget: Budget) -> None:
        self._worker, self.budget = worker, budget
        self.reading = Reading()
        self.seconds = self.processor_seconds = 0.0
        """Both from the first look, so that a task that ends at once costs none."""
        self.ended = False
        self._looked, self._used = time.monotonic(), 0.0
        self._stirred, self._still_looks = (self.reading, 0.0), 0

    def look(self) -> None:
        if (now := time.monotonic()) - self._looked < SECONDS_BETWEEN_LOOKS:
            return
        used, self.reading = self._worker.processor_seconds(), max(self.reading, self._worker.reading)
        if used >= self._used > 0:
            self.seconds += now - self._looked
            self.processor_seconds += used - self._used
        self._looked, self._used = now, used
        self._still_looks += 1
        if self.reading != self._stirred[0] or self.processor_seconds - self._stirred[1] > STIRRING_SECONDS:
            self._stirred, self._still_looks = (self.reading, self.processor_seconds), 0

    @property
    def hangs(self) -> bool:
        return self._still_looks >= STILL_LOOKS

    @property
    def effort_made(self) -> float:
        """A task that does not count its work is taken to make a unit a second."""
        amount = self.budget.amount
        return (
            amount if self.ended and self.reading.effort else min(self.reading.effort or self.processor_seconds, amount)
        )

    @property
    def overran(self) -> bool:
        allowed = SECONDS_A_UNIT_ALLOWED * self.budget.amount + SECONDS_A_UNIT_MADE * self.reading.effort
        return not self.budget.timed and self.processor_seconds > SPARE_SECONDS + allowed


def why_short(usages: Sequence[Usage]) -> str | None:
    if sum(each.reading.uncompiled_seconds for each in usages) > MOST_SHARE_UNCOMPILED * sum(
        each.seconds for each in usages
    ):
        return cut_short.UNCOMPILED
    if any(each.overran for each in usages):
        return cut_short.OVERRAN
    timed = [each for each in usages if each.budget.timed]
    if sum(each.processor_seconds for each in timed) < LEAST_SHARE_OF_A_CORE * sum(each.seconds for each in timed):
        return cut_short.BUSY
    return None

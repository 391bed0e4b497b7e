"""What the policies with a `min` and a `max` share."""

import math
from collections.abc import Iterator

from lrp_core.basics.errors import Mistake
from lrp_core.basics.frozen import Number
from lrp_core.basics.words import amount
from lrp_core.holding.holding import Holding
from lrp_core.policies.base import Policy


class Bounded(Policy):
    min: Number | None = None
    max: Number | None = None

    @property
    def bounds(self) -> tuple[float, float]:
        return -math.inf if self.min is None else self.min, math.inf if self.max is None else self.max

    def admits(self, value: float) -> bool:
        low, high = self.bounds
        return low - 1e-6 <= value <= high + 1e-6

    def name_bounds(self) -> str:
        low, high = self.bounds
        if self.min is None:
            return f"at most {amount(high)}"
        if self.max is None:
            return f"at least {amount(low)}"
        return f"exactly {amount(low)}" if low == high else f"between {amount(low)} and {amount(high)}"

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        yield from super().mistakes(holding)
        low, high = self.bounds
        if self.min is None and self.max is None:
            yield Mistake("", "It has no minimum and no maximum.", "Give one of them, or both.")
        elif low > high:
            yield Mistake("min", f"{amount(low)} is above the maximum of {amount(high)}.", "Change one of them.")

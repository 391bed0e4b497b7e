"""Rotational grazing (the paper's Eq. 5)."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.frozen import Whole
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import Policy, Selection, each_of
from lrp_core.policies.easing import Easing, Trouble
from lrp_core.policies.rules import Rules, Window


class Rotation(Policy):
    """`window` is the paper's p + 1 and `max_grazed` its q."""

    title: ClassVar[str] = "Rotational grazing"
    counts_steps: ClassVar[bool] = True

    type: Literal["rotation"] = "rotation"
    window: Annotated[Whole, Field(ge=1, le=100_000)]
    max_grazed: Annotated[Whole, Field(ge=0, le=100_000)]
    locations: Selection | None = None

    def sentence(self, holding: Holding) -> str:
        length = holding.calendar.name_length
        grazed = f"{each_of(holding, self.locations)} is grazed for up to {length(self.max_grazed)}"
        if self.window > holding.calendar.steps:
            return f"{grazed} in the whole calendar."
        rest = max(self.window - self.max_grazed, 0)
        return f"{grazed} in any {length(self.window)}, and so rests for at least {length(rest)} of them."

    def compile(self, holding: Holding, rules: Rules) -> None:
        length = min(self.window, holding.calendar.steps)
        if self.max_grazed == 0:
            rules.forbid(holding.select_groups(None), self.steps(holding), self.places(holding))
        elif self.max_grazed < length:
            rules.windows.append(Window(self.places(holding), length, self.max_grazed, self.steps(holding)))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        calendar = holding.calendar
        length = min(self.window, calendar.steps)
        occupied = routes.head.sum(axis=0) > 0
        for location in np.flatnonzero(self.places(holding)):
            grazed = np.convolve(occupied[:, location], np.ones(length, dtype=int), mode="valid")
            if grazed.max() > self.max_grazed:
                yield (
                    f"{holding.locations[location].name} is grazed for {calendar.name_length(int(grazed.max()))} "
                    f"of the {calendar.name_length(length)} from {calendar.name_step(int(grazed.argmax()))}."
                )

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        for window in (
            range(min(self.window, holding.calendar.steps) - 1, self.max_grazed, -1) if self.max_grazed else ()
        ):
            rest = holding.calendar.name_length(window - self.max_grazed)
            yield Easing(f"Shorten the rest to {rest}", {"window": window})

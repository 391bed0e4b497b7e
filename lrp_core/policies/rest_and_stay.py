"""A shortest rest and a longest stay, in days. Several of these give seasons."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.errors import Mistake
from lrp_core.basics.words import counted
from lrp_core.holding.calendar import Calendar, runs
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection, each_of
from lrp_core.policies.easing import Easing, Trouble, fewer_days
from lrp_core.policies.lengths import Days, name_days, steps_covering
from lrp_core.policies.rules import Rest, Rules, Window


class RestAndStay(Policy):
    title: ClassVar[str] = "Rest and stay"

    type: Literal["rest_and_stay"] = "rest_and_stay"
    max_stay_days: Annotated[Days | None, Field(title="Longest stay, days")] = None
    min_rest_days: Annotated[Days | None, Field(title="Shortest rest, days")] = None
    locations: Selection | None = None
    during: During | None = None

    def stay(self, calendar: Calendar) -> int:
        """In steps: rounded down, but never to nothing."""
        return calendar.steps if self.max_stay_days is None else max(self.max_stay_days // calendar.step_days, 1)

    def rest(self, calendar: Calendar) -> int:
        return steps_covering(self.min_rest_days or 1, calendar)

    def sentence(self, holding: Holding) -> str:
        calendar, parts = holding.calendar, []
        if self.max_stay_days:
            stay = name_days(self.max_stay_days, self.stay(calendar), calendar)
            parts.append(f"is grazed for up to {stay} at a time")
        if self.min_rest_days:
            rest = name_days(self.min_rest_days, self.rest(calendar), calendar)
            parts.append(f"rests for at least {rest} after each grazing")
        when = "" if self.during is None else f", {self.when(holding)}"
        return f"{each_of(holding, self.locations)} {' and '.join(parts)}{when}."

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        yield from super().mistakes(holding)
        if self.min_rest_days is None and self.max_stay_days is None:
            yield Mistake("", "There is neither a shortest rest nor a longest stay.", "Give one of them, or both.")

    def compile(self, holding: Holding, rules: Rules) -> None:
        calendar, places, steps = holding.calendar, self.places(holding), self.steps(holding)
        if (stay := self.stay(calendar)) < calendar.steps:
            rules.windows.append(Window(places, stay + 1, stay, steps))
        if (rest := min(self.rest(calendar), calendar.steps)) > 1:
            rules.rests.append(Rest(places, rest, steps))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        calendar, steps = holding.calendar, self.steps(holding)
        for place in np.flatnonzero(self.places(holding)):
            name, grazings = holding.locations[place].name, list(runs(routes.head[:, :, place].sum(axis=0) > 0))
            for first, last in grazings:
                counted_from = next((index for index in range(first, last + 1) if steps[index]), last)
                if (stay := last - counted_from + 1) > self.stay(calendar):
                    yield f"{name} is grazed for {calendar.name_length(stay)} from {calendar.name_step(counted_from)}."
            for (_, last), (again, _) in pairwise(grazings):
                if steps[last + 1] and (rest := again - last - 1) < self.rest(calendar):
                    yield f"{name} rests for only {calendar.name_length(rest)} from {calendar.name_step(last + 1)}."

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        calendar = holding.calendar
        for days in fewer_days(self.min_rest_days or 1, calendar):
            yield Easing(f"Shorten the rest to {counted(days, 'day')}", {"min_rest_days": days})
        for extra in (1, 2, 4) if self.max_stay_days else ():
            days = (self.stay(calendar) + extra) * calendar.step_days
            yield Easing(f"Allow stays of {counted(days, 'day')}", {"max_stay_days": days})

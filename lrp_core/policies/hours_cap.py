"""A ceiling on the hours spent moving stock in any one step, sorting included."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.frozen import Amount
from lrp_core.basics.words import counted
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy
from lrp_core.policies.easing import Easing, Trouble, larger
from lrp_core.policies.rules import Rules


class HoursCap(Policy):
    title: ClassVar[str] = "Cap on moving hours"

    type: Literal["hours_cap"] = "hours_cap"
    max_hours: Annotated[Amount, Field(title="At most, hours on one moving day")]
    during: During | None = None

    def sentence(self, holding: Holding) -> str:
        step = {1: "one day", 7: "one week"}.get(holding.calendar.step_days) or holding.calendar.name_length(1)
        when = "" if self.during is None else f", {self.when(holding)}"
        most = counted(self.max_hours, "hour")
        return f"Moving stock takes at most {most} in any {step}{when}."

    def compile(self, holding: Holding, rules: Rules) -> None:
        np.minimum(rules.most_hours, self.max_hours, out=rules.most_hours, where=self.steps(holding))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        hours = holding.moving_hours(routes)
        for index in np.flatnonzero(self.steps(holding) & (hours > self.max_hours + 1e-6)):
            yield f"The moves on {holding.calendar.name_step(index)} take {counted(hours[index], 'hour')}."

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        for hours in larger(self.max_hours):
            yield Easing(f"Allow {counted(hours, 'hour')} of moving", {"max_hours": hours})

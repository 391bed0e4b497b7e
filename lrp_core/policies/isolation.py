"""New stock kept on their own before they join the herd."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.words import counted
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.measures import Measures
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import Policy, Selection
from lrp_core.policies.easing import Easing, Trouble, fewer_days
from lrp_core.policies.lengths import Days, name_days, steps_covering
from lrp_core.policies.rules import Conflict, Rules


class Isolation(Policy):
    title: ClassVar[str] = "Isolate new stock"
    default_groups: ClassVar[str] = "All that arrive, other than young born here"

    type: Literal["isolation"] = "isolation"
    days: Annotated[Days, Field(title="Days apart from all other animals")]
    groups: Selection | None = None

    def spells(self, holding: Holding) -> dict[int, Mask]:
        """The steps that each newcomer spends in isolation."""
        calendar, chosen = holding.calendar, holding.select_groups(self.groups)
        arrivals = {
            number: calendar.index_of(group.arrives)
            for number, group in enumerate(holding.herd)
            if group.arrives is not None
        }
        if self.groups is None:
            for mothers, young in holding.pairs:
                if young in arrivals and (mothers not in arrivals or arrivals[mothers] < arrivals[young]):
                    chosen[young] &= not holding.present[mothers, max(arrivals[young], 0)]
        indexes, length = np.arange(calendar.steps), steps_covering(self.days, calendar)
        spells = {group: holding.present[group] & (indexes < arrival + length) for group, arrival in arrivals.items()}
        return {group: steps for group, steps in spells.items() if chosen[group] and steps.any()}

    def steps(self, holding: Holding) -> Mask:
        return np.any([np.zeros(holding.calendar.steps, dtype=bool), *self.spells(holding).values()], axis=0)

    def sentence(self, holding: Holding) -> str:
        length = name_days(self.days, steps_covering(self.days, holding.calendar), holding.calendar)
        rule = f"New stock stay apart from all other animals for {length}."
        newcomers = np.isin(np.arange(len(holding.herd)), list(self.spells(holding)))
        if not newcomers.any():
            return f"{rule} None arrive in this calendar, so this rule changes nothing."
        return f"{rule} Here that means {holding.name_groups(newcomers)}."

    def compile(self, holding: Holding, rules: Rules) -> None:
        for group, steps in self.spells(holding).items():
            rules.conflicts.append(Conflict(np.arange(len(holding.herd)) == group, ~holding.family(group), steps))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        for group, steps in self.spells(holding).items():
            strangers = ~holding.family(group)
            for index, place in np.argwhere((routes.head[group] > 0) & steps[:, None]):
                if (met := strangers & (routes.head[:, index, place] > 0)).any():
                    yield (
                        f"{holding.herd[group].name}, newly arrived, share {holding.locations[place].name} with "
                        f"{holding.name_groups(met)} on {holding.calendar.name_step(index)}."
                    )

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        for days in fewer_days(self.days, holding.calendar):
            yield Easing(f"Ask for {counted(days, 'day')}, not {self.days},", {"days": days})

    def general_sentence(self, measures: Measures) -> str:
        tagged = f" tagged {' or '.join(self.groups)}" if self.groups else ""
        return f"New stock{tagged} stay apart from all other animals for {counted(self.days, 'day')}."

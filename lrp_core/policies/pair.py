"""Young at foot (the paper's Eq. 12)."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.errors import Mistake, suggest
from lrp_core.basics.frozen import Name
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.measures import Measures
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy
from lrp_core.policies.easing import Easing, Trouble
from lrp_core.policies.rules import Rules, Tie


class Pair(Policy):
    title: ClassVar[str] = "Young with mothers"

    type: Literal["pair"] = "pair"
    mothers: Name
    young: Name
    during: Annotated[During, Field(max_length=1)] | None = None

    def steps(self, holding: Holding) -> Mask:
        return super().steps(holding) & holding.present[list(self._indexes(holding))].all(axis=0)

    def sentence(self, holding: Holding) -> str:
        return f"{self.young} must stay with {self.mothers}, each with its own mother, {self.when(holding)}."

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        yield from super().mistakes(holding)
        names = {"mothers": self.mothers, "young": self.young}
        unknown = {key: name for key, name in names.items() if name not in holding.group_index}
        for key, name in unknown.items():
            yield Mistake(key, f'No group is called "{name}".', suggest(name, holding.group_index))
        if unknown:
            return
        mothers, young = holding.counts[list(self._indexes(holding))]
        if self.mothers == self.young:
            yield Mistake("young", "The young are the same group as the mothers.", "Choose two groups.")
        elif young > mothers:
            what = f"There are {young} of {self.young} but only {mothers} of {self.mothers}."
            yield Mistake("young", what, "Add mothers, or put the extra young in a group of their own.")

    def compile(self, holding: Holding, rules: Rules) -> None:
        rules.ties.append(Tie(*self._indexes(holding), self.steps(holding)))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        mothers, young = self._indexes(holding)
        steps = self.steps(holding)
        for index in np.flatnonzero(steps).tolist():
            day = holding.calendar.name_step(index)
            alone = routes.head[young, index] > routes.head[mothers, index]
            if alone.any():
                yield f"{self.young} outnumber {self.mothers} in {holding.name_locations(alone)} on {day}."
            elif index > 0 and steps[index - 1]:
                led = routes.flows(mothers, index)
                if any(head > led.get(way, 0) for way, head in routes.flows(young, index).items()):
                    yield f"Some of {self.young} go a different way from their mothers on {day}."

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        """None: it holds one range, so no dates can be taken out of its middle."""
        return iter(())

    def general_sentence(self, measures: Measures) -> str:
        return f"{self.young} stay with their mothers, {self.mothers}."

    def _indexes(self, holding: Holding) -> tuple[int, int]:
        return holding.group_index[self.mothers], holding.group_index[self.young]

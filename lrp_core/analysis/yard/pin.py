"""What it costs to hold a group in one place for some dates."""

from datetime import date

from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.comparing.study import Study
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.farm import Farm
from lrp_core.policies import Confine


class PinCost:
    """The study offers the pinned plan to the farm without the pin, so a pin never seems to save work."""

    def __init__(self, study: Study, farm: Farm, group: str, location: str, first: date, last: date) -> None:
        name = f"Pin: {group} in {location}"[:200]
        self.pin = Confine(name=name, groups=(group,), locations=(location,), during=((first, last),))
        if first > last:
            raise InputError(Mistake("Dates", "The last day is before the first.", "Put the earlier day first."))
        self.study, self.farm = study, farm.with_policies(self.pin)
        holding = self.farm.holding()
        if not (self.pin.steps(holding) & holding.present[holding.select_groups([group])]).any():
            raise InputError(Mistake(group, "They are not on the farm on these dates.", "Choose other dates."))
        self._free, self._pinned = study.add(farm), study.add(self.farm)

    def run(self) -> None:
        self.study.activity = "Planning with the pin and without it"
        self.study.solve([self._pinned, self._free])

    def answers(self) -> tuple[Answer | None, Answer | None]:
        """Without the pin, and with it."""
        return self.study.answer(self._free), self.study.answer(self._pinned)

    def cost(self) -> Difference | None:
        return self.study.difference(self._free, self._pinned)

    def sentence(self) -> str:
        if cost := self.cost():
            return f"With this pin the plan {cost.against('without it')}."
        pinned = self.answers()[1]
        if pinned and pinned.plan.status == "infeasible":
            return "No plan can keep this pin and all your rules."
        return "No plan with this pin was found in the time."

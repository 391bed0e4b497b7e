"""Several variants of a farm, side by side."""

from collections.abc import Mapping

import pandas as pd

from lrp_core.analysis.bills import Extra, bill_in_words, extra_of
from lrp_core.analysis.comparing.differences import Difference, in_hours
from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.curve import hours_columns
from lrp_core.analysis.scenarios.scenario import TODAY
from lrp_core.farm.editing.resizing import head_of
from lrp_core.farm.farm import Farm
from lrp_core.plan.summary import full_time_equivalents, trip_count
from lrp_core.plan.tables import weekly_hours_table


class Comparison:
    """The others are measured against the first."""

    def __init__(self, study: Study, farms: Mapping[str, Farm]) -> None:
        self.study, self.first = study, next(iter(farms))
        self.cases = {name: study.add(farm) for name, farm in farms.items()}

    def run(self) -> None:
        self.study.activity = "Planning each scenario"
        self.study.solve(list(self.cases.values()))

    def answers(self) -> dict[str, Answer]:
        """Those that are ready."""
        return {name: answer for name, case in self.cases.items() if (answer := self.study.answer(case))}

    def difference(self, name: str) -> Difference | None:
        return None if name == self.first else self.study.difference(self.cases[self.first], self.cases[name])

    def extra(self, name: str) -> Extra | None:
        """With grass."""
        first, other = (self.study.answer(self.cases[each]) for each in (self.first, name))
        return extra_of(first, other, self.difference(name))

    def sentences(self) -> dict[str, str]:
        """One for each but the first, and one for that too if it has no plan."""
        sentences = {}
        for name, answer in self.answers().items():
            if difference := self.extra(name) or self.difference(name):
                first = "today" if self.first == TODAY else f'"{self.first}"'
                sentences[name] = f'"{name}" {difference.against(first)}.'
            elif not answer.found:
                sentences[name] = f'"{name}" cannot work.' if answer.settled else f'No plan was found for "{name}".'
            elif name != self.first:
                told = bill_in_words(answer) if answer.farm.grass else f"takes {in_hours(answer.hours)}"
                sentences[name] = f'"{name}" {told}.'
        return sentences

    def table(self, wage: float) -> pd.DataFrame:
        """A farm with grass has its own wage."""
        rows = []
        for name, answer in self.answers().items():
            row = {"Scenario": name, "Head": head_of(answer.farm)} | hours_columns(answer)
            if answer.found:
                weeks = weekly_hours_table(answer.farm, answer.plan)
                busiest = weeks.loc[weeks["total"].idxmax()]
                row |= {
                    "Trips": trip_count(answer.plan),
                    "Busiest week begins": busiest["date"].date(),
                    "Hours in the busiest week": busiest["total"],
                    "Full-time workers": full_time_equivalents(answer.hours, answer.farm.calendar),
                    "Cost of the work": answer.hours * (answer.farm.grass.wage if answer.farm.grass else wage),
                }
            extra = self.extra(name)
            rows.append(row | (extra.columns() if extra else difference_columns("Extra hours", self.difference(name))))
        return pd.DataFrame(rows)


def difference_columns(heading: str, difference: Difference | None) -> dict[str, object]:
    if difference is None:
        return {}
    return {
        heading: difference.hours,
        f"{heading}, at least": difference.low,
        f"{heading}, at most": difference.high,
        "How sure": difference.verdict,
    }

"""Any linear equality or inequality over head (the paper's sets C^E and C^I)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import Field, field_validator

from lrp_core.basics.errors import Mistake, suggest
from lrp_core.basics.frozen import Frozen, Name, Number, Whole
from lrp_core.basics.words import amount, listed
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.bounded import Bounded
from lrp_core.policies.rules import Rules, Tally


class Term(Frozen):
    group: Name
    step: Annotated[Whole, Field(ge=1)]
    location: Name
    weight: Number = 1.0


class Linear(Bounded):
    """`min` <= the sum of weight * head(group, step, location) <= `max`.

    From Python, `terms` may be a mapping of (group, step, location) to weight.
    """

    title: ClassVar[str] = "Custom rule"
    counts_steps: ClassVar[bool] = True

    type: Literal["linear"] = "linear"
    terms: Annotated[tuple[Term, ...], Field(min_length=1)]

    @field_validator("terms", mode="before")
    @classmethod
    def _from_mapping(cls, terms: Any) -> Any:
        if not (isinstance(terms, Mapping) and all(isinstance(key, tuple) for key in terms)):
            return terms
        keys = ("group", "step", "location")
        return [dict(zip(keys, cell, strict=True), weight=weight) for cell, weight in terms.items()]

    def steps(self, holding: Holding) -> Mask:
        return np.isin(np.arange(holding.calendar.steps) + 1, [term.step for term in self.terms])

    def sentence(self, holding: Holding) -> str:
        terms = (
            f"{'' if term.weight == 1 else f'{term.weight:g} times '}{term.group} in {term.location} "
            f"on {holding.calendar.name_step(term.step - 1)}"
            for term in self.terms
        )
        return f"The head of {listed(terms, 'plus', most=4)} comes to {self.name_bounds()}."

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        yield from super().mistakes(holding)
        for number, term in enumerate(self.terms, start=1):
            place = f"terms, item {number}"
            for noun, name, known in (
                ("group", term.group, holding.group_index),
                ("location", term.location, holding.location_index),
            ):
                if name not in known:
                    yield Mistake(place, f'No {noun} is called "{name}".', suggest(name, known))
            if term.step > holding.calendar.steps:
                what = f"Step {term.step} is past the end of the calendar."
                yield Mistake(place, what, f"Use a step from 1 to {holding.calendar.steps}.")

    def compile(self, holding: Holding, rules: Rules) -> None:
        weights: dict[tuple[int, int, int], float] = defaultdict(float)
        for term in self.terms:
            weights[_cell(holding, term)] += term.weight
        rules.tallies.append(Tally(np.array(list(weights)), np.array(list(weights.values())), *self.bounds))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        total = sum(term.weight * routes.head[_cell(holding, term)] for term in self.terms)
        if not self.admits(total):
            yield f"The sum is {amount(total)}."


def _cell(holding: Holding, term: Term) -> tuple[int, int, int]:
    return holding.group_index[term.group], term.step - 1, holding.location_index[term.location]

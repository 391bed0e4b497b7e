"""A scenario: a named list of changes, which is applied to the farm as it is whenever it is asked for."""

from typing import Any, NamedTuple

from pydantic import ValidationError

from lrp_core.analysis.scenarios.changes import AnyChange
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.frozen import Format, Frozen, Name
from lrp_core.basics.schema_errors import schema_mistakes
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed

TODAY = "Today"
"""What the farm with no changes is called beside its scenarios."""


class AppliedChange(NamedTuple):
    """What became of one change."""

    sentence: str
    notes: tuple[str, ...] = ()
    mistakes: tuple[Mistake, ...] = ()


class Variant(NamedTuple):
    farm: Farm
    """With the changes that fit. Its estimated capacities are fixed, so that no change of rule alters the grass."""
    outcomes: tuple[AppliedChange, ...]

    @property
    def fits(self) -> bool:
        return not any(outcome.mistakes for outcome in self.outcomes)


class Scenario(Frozen):
    format: Format = 1
    name: Name
    changes: tuple[AnyChange, ...] = ()

    def on(self, base: Farm) -> Variant:
        farm, outcomes = with_estimates_fixed(base), []
        for change in self.changes:
            sentence = change.sentence(farm)
            try:
                edit = change.apply(farm)
                if not (edit.farm.herd and edit.farm.locations):
                    raise InputError(Mistake("The farm", "Nothing would be left to plan.", "Keep some land and stock."))
            except InputError as error:
                outcomes.append(AppliedChange(sentence, mistakes=error.mistakes))
            else:
                farm = with_estimates_fixed(edit.farm)
                outcomes.append(AppliedChange(sentence, edit.notes))
        return Variant(farm, tuple(outcomes))

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_none=True)


def read_scenario(data: Any) -> Scenario:
    try:
        return Scenario.model_validate(data)
    except ValidationError as error:
        raise InputError(*schema_mistakes(error, Scenario, data)) from None

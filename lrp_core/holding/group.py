"""Animals that the farm manages under one name."""

from typing import Annotated

from pydantic import Field

from lrp_core.basics.frozen import Flag, Frozen, Name, Names, Whole
from lrp_core.holding.calendar import StepOrDate
from lrp_core.holding.figures import ByStep

MOST_HEAD = 1_000_000
NITROGEN_KG_A_UNIT = 85
"""An assumption: at this rate, the usual limit of 170 kg a hectare is two livestock units a hectare."""


class Group(Frozen):
    name: Name
    count: Annotated[Whole, Field(ge=1, le=MOST_HEAD)]
    units: Annotated[float, Field(strict=True, ge=0, le=1000)] = 1.0
    start: Name | None = None
    arrives: StepOrDate | None = None
    leaves: StepOrDate | None = None
    keep_together: Flag = False
    tags: Names = ()
    ear_tags: Names = ()
    """The animals' own numbers, where known. They go on the job sheet, and no rule selects by them."""
    nitrogen: Annotated[float, Field(strict=True, ge=0, le=100_000)] | None = None
    """Kilograms a head a year, in manure."""
    intake_kg: ByStep | None = None
    """With grass: kg of dry matter a head a day, where that does not follow from `units`."""

    @property
    def nitrogen_kg(self) -> float:
        return self.units * NITROGEN_KG_A_UNIT if self.nitrogen is None else self.nitrogen

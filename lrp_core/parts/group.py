"""Animals that the farm manages under one name."""

from typing import Annotated

from pydantic import Field

from lrp_core.parts.base import Flag, Frozen, Name, Names, Whole
from lrp_core.parts.calendar import StepOrDate


class Group(Frozen):
    name: Name
    count: Annotated[Whole, Field(ge=1, le=1_000_000)]
    units: Annotated[float, Field(strict=True, ge=0, le=1000)] = 1.0
    start: Name | None = None
    arrives: StepOrDate | None = None
    leaves: StepOrDate | None = None
    keep_together: Flag = False
    tags: Names = ()

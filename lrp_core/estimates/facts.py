"""What the estimates need to know of a farm. `Farm` has all of it, and is built on them."""

from collections.abc import Mapping
from typing import Protocol

from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.grass import Grass
from lrp_core.holding.holding import Holding
from lrp_core.holding.layout import Layout
from lrp_core.holding.location import Location
from lrp_core.policies import Policy


class FarmFacts(Protocol):
    calendar: Calendar
    locations: tuple[Location, ...]
    work: Mapping[str, Mapping[str, float | None]]
    layout: Layout
    assumptions: Assumptions
    grass: Grass | None

    def holding(self) -> Holding: ...

    def active_policies(self) -> list[Policy]: ...

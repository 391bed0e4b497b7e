"""How a farm's grass grows, when it may be cut, and what feed costs. Weights are of dry matter."""

from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from lrp_core.basics.frozen import Frozen, Name, read_only, refuse
from lrp_core.basics.words import amount
from lrp_core.holding.calendar import Range
from lrp_core.holding.figures import ByStep, Figure, about
from lrp_core.holding.measures import METRIC, Measures

USUAL_WAGE = 15.0
"""An assumption: what an hour of work costs."""
USUAL_CURRENCY = "£"
"""Of the default wage and price of feed."""
MOST_YEARS = 30
_RYEGRASS = "what British and New Zealand advisers give for ryegrass, in the press"

Years = Annotated[Mapping[Name, ByStep], Field(min_length=1, max_length=MOST_YEARS), AfterValidator(read_only)]


def above_the_ceiling(residual: float, ceiling: float, measures: Measures) -> tuple[str, str]:
    """What is wrong with such a residual, and the cure."""
    unit = measures.unit("kg DM/ha")
    low, high = (f"{amount(unit.editable(each))} {unit.label}" for each in (residual, ceiling))
    return f"The residual of {low} is above the ceiling of {high}.", "Lower the residual or raise the ceiling."


class Grass(Frozen):
    growth: ByStep | None = None
    """Usable kg a hectare a day. With neither this nor `years`, it follows from the farm's assumptions."""
    years: Years | None = None
    """The growth of several years that are equally likely."""
    cutting: Annotated[tuple[Range, ...], Field(max_length=2000)] = ()
    """When the plan may cut silage."""
    cover: Figure = about(
        2000.0, "Opening cover", "kg DM/ha", "All the grass in a field as the calendar begins.", ge=0, le=1e6
    )
    residual: Figure = about(
        1500.0, "Residual", "kg DM/ha", "Cover that is never eaten or cut.", _RYEGRASS, ge=0, le=1e6
    )
    ceiling: Figure = about(3500.0, "Ceiling", "kg DM/ha", "Growth above this cover is lost.", ge=0, le=1e6)
    cut_hours: Figure = about(2.0, "Cutting a hectare", "hours", "Mowing it and bringing the crop in.", ge=0, le=1e4)
    kept_percent: Figure = about(
        80.0, "Share of a cut kept", "%", "The rest is lost in the field or the clamp.", ge=0, le=100
    )
    carry_hours: Figure = about(
        1.0, "Feeding a tonne in a field", "hours", "Where the grass has run out.", ge=0, le=1e4
    )
    store_t: Figure = about(0.0, "Feed to hand", "t DM", "Beyond the silage that the plan makes.", ge=0, le=1e9)
    owed_t: Figure = about(
        0.0, "Feed to replace", "t DM", "Eaten before the calendar began, and not yet made good.", ge=0, le=1e9
    )
    feed_price: Figure = about(
        139.0,
        "Price of feed",
        "a t DM",
        "For each tonne bought.",
        "Promar's 2022 cost of silage in Britain, in the press",
        ge=0,
        le=1e9,
    )
    wage: Figure = about(
        USUAL_WAGE, "Wage", "an hour", "It sets how much work is worth doing to save feed.", gt=0, le=1e9
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.growth is not None and self.years is not None:
            raise refuse('Both "growth" and "years" are given.', 'Keep one: "years" holds the growth of each year.')
        if self.residual > self.ceiling:
            raise refuse(*above_the_ceiling(self.residual, self.ceiling, METRIC))
        return self

    @property
    def hours_a_tonne_bought(self) -> float:
        return self.feed_price / self.wage

"""The farm: everything that a farm file holds."""

import hashlib
import json
from collections.abc import Mapping
from functools import partial
from typing import Annotated, Any, Self

from frozendict import frozendict
from pydantic import AfterValidator, Field, ModelWrapValidatorHandler, ValidationError, model_validator

from lrp_core.basics.errors import InputError
from lrp_core.basics.frozen import Amount, Format, Frozen, Name, Text, read_only
from lrp_core.basics.schema_errors import schema_mistakes
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.checks import farm_mistakes
from lrp_core.farm.salvage import mistakes_beside_schema_errors
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.figures import Figure, about
from lrp_core.holding.grass import Grass
from lrp_core.holding.group import Group
from lrp_core.holding.holding import Holding
from lrp_core.holding.layout import Layout
from lrp_core.holding.location import Location
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.policies import AnyPolicy, Pair, Policy

WorkRow = Annotated[Mapping[str, Amount | None], AfterValidator(read_only)]
Work = Annotated[Mapping[str, WorkRow], AfterValidator(read_only)]
LABELS = ("name", "description", "measures")
"""The keys that no plan depends on."""


class Farm(Frozen):
    """A checked, immutable farm. Building a bad one raises `InputError` with every mistake in it."""

    format: Format = 1
    name: Name = "Unnamed farm"
    description: Text = ""
    calendar: Calendar
    locations: Annotated[tuple[Location, ...], Field(max_length=1000)]
    work: Work = frozendict()
    """The paper's W: hours from one location to another, or None where the trip is impossible."""
    herd: Annotated[tuple[Group, ...], Field(max_length=2000)]
    policies: Annotated[tuple[AnyPolicy, ...], Field(max_length=5000)] = ()
    layout: Layout = Layout()
    assumptions: Assumptions = Assumptions()
    sort_hours: Figure = about(
        0.0, "Parting a mob in two", "hours", "At 0, plans part mobs freely; about 1 keeps them few.", ge=0, le=1e6
    )
    grass: Grass | None = None
    """With this, each field holds a stock of grass, and plans count feed as well as hours."""
    measures: Measures = METRIC
    """What pages, charts and sentences are shown in. Every figure here is metric whatever it says."""

    @model_validator(mode="wrap")
    @classmethod
    def _report_every_mistake(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            farm = validate(data)
        except ValidationError as error:
            raise InputError(*schema_mistakes(error, cls, data), *mistakes_beside_schema_errors(data)) from None
        policies, any_trip = dict(enumerate(farm.policies)), farm.assumptions.trip_hours is not None
        if mistakes := list(farm_mistakes(farm.holding(), farm.work, policies, any_trip, farm.grass)):
            raise InputError(*mistakes)
        return farm

    def holding(self) -> Holding:

        # A pair that is turned off still says whose young they are.
        pairs = tuple((policy.mothers, policy.young) for policy in self.policies if isinstance(policy, Pair))
        return Holding(
            self.calendar,
            self.locations,
            self.herd,
            pairs,
            area_of,
            partial(work_matrix, self),
            self.sort_hours,
            self.measures,
        )

    def fields(self) -> list[Location]:
        return [location for location in self.locations if location.kind == "field"]

    def active_policies(self) -> list[Policy]:
        return [policy for policy in self.policies if policy.enabled]

    def replace(self, **changes: Any) -> Self:
        """A copy with some keys changed, checked like any farm. Values may be objects or plain data."""
        return self.model_validate(dict(self) | changes)

    def labelled_like(self, other: "Farm") -> Self:
        return self.model_copy(update={key: getattr(other, key) for key in LABELS})

    def with_policies(self, *policies: Policy | Mapping[str, Any]) -> Self:
        return self.replace(policies=(*self.policies, *policies))

    def to_dict(self) -> dict[str, Any]:
        """The farm file's content, without the keys that hold their defaults."""
        data: dict[str, Any] = {"format": self.format} | self.model_dump(mode="json", exclude_defaults=True)
        if self.policies:
            data["policies"] = [policy.to_dict() for policy in self.policies]
        return data

    def fingerprint(self) -> str:
        """Equal for farms that hold the same data."""
        return hashlib.sha256(json.dumps(self.to_dict(), sort_keys=True).encode()).hexdigest()

"""The plan: everything that a plan file holds."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import (
    ConfigDict,
    Field,
    SerializerFunctionWrapHandler,
    ValidationError,
    computed_field,
    model_serializer,
    model_validator,
)

from lrp_core.basics.errors import InputError
from lrp_core.basics.frozen import Format, Frozen, Whole
from lrp_core.basics.json_file import parse_json, read_bytes
from lrp_core.basics.schema_errors import schema_mistakes

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Hours = Annotated[float, Field(strict=True)]
Tonnes = Annotated[float, Field(strict=True)]
Head = Annotated[Whole, Field(ge=-(10**9), le=10**9)]


class _PlanPart(Frozen):
    # Other programs may add keys of their own to a plan.
    model_config = ConfigDict(extra="ignore")


class Workload(_PlanPart):
    """Person-hours (the paper's Eq. 14)."""

    total: Hours
    moving: Hours
    care: Hours


class Objective(_PlanPart):
    """What a plan minimises, in hours. Plans are ranked, bounded and compared by this alone."""

    value: Hours | None
    bound: Hours | None = None
    """No valid plan has a lower value."""


class Feed(_PlanPart):
    """Tonnes of dry matter over the whole calendar; under several years, the mean."""

    grazed_t: Tonnes
    carried_t: Tonnes
    """To stock in fields whose grass had run out."""
    fed_t: Tonnes
    """Carried, and eaten indoors."""
    made_t: Tonnes
    bought_t: Tonnes
    lost_t: Tonnes
    """Grown above the ceiling."""


class Cut(_PlanPart):
    """Of silage, as `step` ends."""

    step: Whole
    location: str


class Stay(_PlanPart):
    step: Whole
    location: str
    group: str
    head: Head


class Move(_PlanPart):
    """Made on the first day of `step`."""

    step: Whole
    from_: str = Field(alias="from")
    to: str
    group: str
    head: Head


class NearestMiss(_PlanPart):
    """Of the attempts that a search ended on, the one that breaks least. It is not a valid plan."""

    faults: tuple[str, ...]
    occupancy: Annotated[tuple[Stay, ...], Field(fail_fast=True)]
    moves: Annotated[tuple[Move, ...], Field(fail_fast=True)] = ()


class Plan(_PlanPart):
    """The answer for one farm. Without a plan, `workload` is None and `reasons` says why."""

    format: Format = 1
    status: Status = "feasible"
    workload: Workload | None = None
    bound: Hours | None = None
    """No valid plan takes fewer hours."""
    occupancy: Annotated[tuple[Stay, ...], Field(fail_fast=True)]
    moves: Annotated[tuple[Move, ...], Field(fail_fast=True)] = ()
    reasons: tuple[str, ...] = ()
    cuts: Annotated[tuple[Cut, ...], Field(fail_fast=True)] = ()
    feed: Feed | None = None
    """Only with grass."""
    cut_short: str | None = None
    """Why the search did less work than it was meant to, if it did and proved nothing."""
    nearest_miss: NearestMiss | None = None
    """Only where there is neither a plan nor a proof."""
    objective_with_feed: Objective | None = Field(default=None, exclude=True)
    """Read it as `objective`, which every plan has."""

    @model_validator(mode="before")
    @classmethod
    def _read_objective(cls, data: Any) -> Any:
        """Without grass it only repeats other keys, so a program that edits a plan need not keep it in step."""
        if isinstance(data, dict) and data.get("feed") is not None and "objective" in data:
            return data | {"objective_with_feed": data["objective"]}
        return data

    @model_serializer(mode="wrap")
    def _write(self, write: SerializerFunctionWrapHandler) -> dict[str, Any]:
        data = without_unused(write(self), "cuts", "feed")
        return {key: value for key, value in data.items() if value or key not in ("cut_short", "nearest_miss")}

    @computed_field  # type: ignore[prop-decorator]
    @property
    def objective(self) -> Objective:
        return self.objective_with_feed or Objective(
            value=self.workload.total if self.workload else None, bound=self.bound
        )

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


def without_unused(data: dict[str, Any], *grass_keys: str) -> dict[str, Any]:
    """The keys of grass are written only where there is some."""
    return data if data.get("feed") or data.get("cuts") else {key: data[key] for key in data if key not in grass_keys}


def load_plan(path: str | Path) -> Plan:
    return parse_plan(read_bytes(path), str(path))


def parse_plan(content: bytes | str, source: str = "The plan file") -> Plan:
    data = parse_json(content, source)
    try:
        return Plan.model_validate(data)
    except ValidationError as error:
        raise InputError(*(mistake.within(source) for mistake in schema_mistakes(error, Plan, data))) from None


def save_plan(plan: Plan, path: str | Path) -> None:
    Path(path).write_text(plan.model_dump_json(), encoding="utf-8")

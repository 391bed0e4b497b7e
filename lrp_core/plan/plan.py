"""The plan: everything that a plan file holds."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, ValidationError, computed_field

from lrp_core.basics.errors import InputError
from lrp_core.basics.frozen import Format, Frozen, Whole
from lrp_core.basics.json_file import parse_json, read_bytes
from lrp_core.basics.schema_errors import schema_mistakes

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Hours = Annotated[float, Field(strict=True)]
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

    @computed_field  # type: ignore[prop-decorator]
    @property
    def objective(self) -> Objective:
        return Objective(value=self.workload.total if self.workload else None, bound=self.bound)

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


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

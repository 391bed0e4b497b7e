"""The base class and value types of everything that is read from a file."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any

from frozendict import frozendict
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field
from pydantic_core import PydanticCustomError


class Frozen(BaseModel):
    """Immutable data that refuses unknown keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, validate_by_name=True, serialize_by_alias=True
    )


def refuse(what: str, cure: str) -> PydanticCustomError:
    """The error for a validator to raise, so that its cure reaches the user."""
    return PydanticCustomError("refused", "{what} {cure}", {"what": what, "cure": cure})


def read_only(mapping: Mapping[str, Any]) -> Mapping[str, Any]:
    return frozendict(mapping)


def _whole_float_as_int(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _printable(name: str) -> str:
    if not name.strip():
        raise refuse("The name is blank.", "Type a name.")
    if re.search(r"[\x00-\x1f\x7f]", name):
        raise refuse("The name holds a line break or a control character.", "Type it on one line.")
    return name


def _known_format(value: Any) -> int:
    if isinstance(value, bool) or value != 1:
        cure = 'Write "format": 1. If a newer version of the planner wrote this file, upgrade to open it.'
        raise refuse(f"Format {value!r:.20} is not known.", cure)
    return 1


def iso_date(value: Any) -> date:
    if type(value) is date:
        day = value
    else:
        try:
            if not re.fullmatch(r"\d{4}-\d\d-\d\d", value):
                raise ValueError
            day = date.fromisoformat(value)
        except (TypeError, ValueError):
            raise refuse(f"{value!r:.40} is not a date.", 'Write year-month-day, as in "2027-04-12".') from None
    if not 1900 <= day.year <= 2200:
        raise refuse(f"The year {day.year} is out of range.", "Use a year from 1900 to 2200.")
    return day


Whole = Annotated[int, Field(strict=True), BeforeValidator(_whole_float_as_int)]
Number = Annotated[float, Field(strict=True, ge=-1e9, le=1e9)]
Amount = Annotated[float, Field(strict=True, ge=0, le=1e9)]
Flag = Annotated[bool, Field(strict=True)]
Text = Annotated[str, Field(strict=True, max_length=5000)]
Name = Annotated[str, Field(strict=True, max_length=200), AfterValidator(_printable)]
Names = tuple[Name, ...]
IsoDate = Annotated[date, BeforeValidator(iso_date)]
Format = Annotated[int, BeforeValidator(_known_format)]

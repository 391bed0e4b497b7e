"""What can still be checked in a farm that failed its schema."""

from collections.abc import Mapping
from typing import Any

from pydantic import TypeAdapter, ValidationError

from lrp_core.basics.errors import Mistake
from lrp_core.basics.schema_errors import MAX_ERRORS_READ
from lrp_core.farm.checks import farm_mistakes
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.grass import Grass
from lrp_core.holding.group import Group
from lrp_core.holding.holding import Holding
from lrp_core.holding.location import Location
from lrp_core.policies import AnyPolicy, Policy

_ANY_SHAPE = [[[(0, 0), (1, 0), (0, 1)]]]
_CALENDAR = TypeAdapter(Calendar)
_GRASS = TypeAdapter(Grass)
_POLICY: TypeAdapter[Policy] = TypeAdapter(AnyPolicy)


def mistakes_beside_schema_errors(data: Any) -> list[Mistake]:
    """Check the references of a farm that failed its schema, so that one report holds everything.

    A refused location or group is replaced by a harmless one of the same name.
    """
    if not isinstance(data, dict):
        return []
    locations = _salvaged(
        data.get("locations"), Location, {"capacity": 0, "area_ha": 0, "shape": _ANY_SHAPE, "position": (0, 0)}
    )
    herd = _salvaged(data.get("herd"), Group, {"count": 1})
    work, written = data.get("work", {}), data.get("policies", ())
    if locations is None or herd is None or not isinstance(work, Mapping):
        return []
    calendar = _valid(_CALENDAR, data.get("calendar"))
    if calendar is None:
        return []
    rows = {origin: row if isinstance(row, Mapping) else {} for origin, row in work.items()}
    read = [_valid(_POLICY, item) for item in written[:5000]] if isinstance(written, list | tuple) else []
    policies = {position: policy for position, policy in enumerate(read) if policy is not None}
    assumed = data.get("assumptions")
    trip_hours = assumed.get("trip_hours") if isinstance(assumed, Mapping) else getattr(assumed, "trip_hours", None)
    grass = None if data.get("grass") is None else _valid(_GRASS, data["grass"]) or Grass()
    return list(farm_mistakes(Holding(calendar, locations, herd), rows, policies, trip_hours is not None, grass))


def _valid(adapter: TypeAdapter[Any], item: Any) -> Any:
    try:
        return adapter.validate_python(item)
    except ValidationError:
        return None


def _salvaged(items: Any, model: type[Location] | type[Group], stand_ins: dict[str, Any]) -> Any:
    """The items with their refused keys dropped or stood in for; None if one has no usable name."""
    if not isinstance(items, list | tuple) or len(items) > 2000:
        return None
    kept = []
    for item in items:
        try:
            kept.append(model.model_validate(item))
        except ValidationError as error:
            if error.error_count() > MAX_ERRORS_READ:
                return None
            refused = {detail["loc"][0] if detail["loc"] else "name" for detail in error.errors()}
            if "name" in refused:
                return None
            # A misspelt key may be the one that an estimate would need.
            misspelt = any(detail["type"] == "extra_forbidden" for detail in error.errors())
            needed = {
                key: value
                for key, value in stand_ins.items()
                if key in refused or (misspelt and key in ("capacity", "area_ha"))
            }
            kept.append(model.model_validate(needed | {key: item[key] for key in item.keys() - refused}))
    return tuple(kept)

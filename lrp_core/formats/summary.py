"""What was read, in a sentence and as the JSON of `lrp import`."""

from typing import Any

from lrp_core.basics.words import amount, counted, listed
from lrp_core.estimates.areas import area_of
from lrp_core.formats.accounts import Account
from lrp_core.formats.choices import Imported
from lrp_core.holding.location import Location
from lrp_core.holding.measures import METRIC, Measures


def headline(found: Imported, measures: Measures = METRIC) -> str:
    """For example "12 locations (48.5 ha) and 3 groups (90 head)"."""
    hectares = sum(area_of(location) or 0 for location in found.locations)
    area = f" ({measures.say(hectares, 'ha', 1)})" if hectares else ""
    trips = sum(map(len, found.work.values()))
    parts = {
        counted(len(found.locations), "location") + area: found.locations,
        f"{counted(len(found.herd), 'group')} ({amount(sum(group.count for group in found.herd))} head)": found.herd,
        counted(len(found.policies), "rule"): found.policies,
        f"the hours of {counted(trips, 'trip')}": trips,
        f"the covers of {counted(len(found.walk.covers) if found.walk else 0, 'field')}": found.walk,
        f"growth measured in {counted(len(found.growth.years) if found.growth else 0, 'year')}": found.growth,
    }
    return listed(part for part, present in parts.items() if present) or "an empty farm"


def as_data(found: Imported, notes: list[str]) -> dict[str, Any]:
    farm = found.whole_farm
    locations = found.locations or [Location(name=name) for name in found.work]
    extras = {
        "work": farm.to_dict().get("work") if farm else found.work,
        "policies": [policy.to_dict() for policy in (farm.policies if farm else found.policies)],
        "covers": found.walk and found.walk.covers,
        "growth_by_month": found.growth and found.growth.years,
        "tables": [_account(account) for account in found.accounts],
        "unknown_stock": found.unknown_stock,
        "layout": found.layout.model_dump(mode="json", exclude_defaults=True, exclude={"picture"}),
    }
    return {
        "locations": [_location(location) for location in locations],
        "herd": [
            {**group.model_dump(mode="json", exclude_defaults=True), "units": group.units} for group in found.herd
        ],
        **{key: value for key, value in extras.items() if value},
        "notes": notes,
    }


def _account(account: Account) -> dict[str, Any]:
    return {
        "place": account.place,
        "kind": account.kind,
        "columns": account.roles,
        "rows": account.total,
        "read": account.read,
        "read_as": account.noun,
        "left_out": [{"row": each.number, "as": each.fate, "why": each.why} for each in account.left_out],
        "odd_cells": account.odd_cells,
    }


def _location(location: Location) -> dict[str, Any]:
    area = area_of(location)
    others = location.model_dump(mode="json", exclude_defaults=True, exclude={"area_ha"})
    return {"name": location.name, "area_ha": area and round(area, 6), "kind": location.kind} | others

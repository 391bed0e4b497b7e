"""Small farms to draw on."""

from lrp_core.farm.farm import Farm


def box(west, south, east, north):
    return ((((west, south), (east, south), (east, north), (west, north)),),)


def farm_of(*locations, **keys):
    calendar = {"start": "2027-05-03", "step_days": 7, "steps": 4}
    return Farm.model_validate({"calendar": calendar, "locations": locations, "herd": []} | keys)

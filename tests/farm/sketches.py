"""Small farms that can be checked by hand."""

from lrp_core.farm.farm import Farm

YEAR = {"start": "2027-01-04", "step_days": 7, "steps": 52}


def square(name, x, y=0, side=100, **keys):
    return {"name": name, "shape": [[[[x, y], [x + side, y], [x + side, y + side], [x, y + side]]]], **keys}


def box(west, south, east, north):
    return ((((west, south), (east, south), (east, north), (west, north)),),)


def farm_of(*locations, **keys):
    return Farm.model_validate({"calendar": YEAR, "locations": locations, "herd": [], **keys})


def farm_file(**changes):
    return {
        "format": 1,
        "name": "Pen-y-Bryn, Tŷ Côch",
        "calendar": YEAR,
        "locations": [
            {"name": "Top", "capacity": 40, "tags": ["riverside"]},
            {"name": "Shed", "kind": "building", "capacity": 60},
        ],
        "work": {"Top": {"Shed": 1.5}, "Shed": {"Top": None}},
        "herd": [{"name": "Cows", "count": 30, "start": "Shed"}],
        "policies": [{"type": "housing", "during": [[1, "2027-04-11"], ["11-01", "12-31"]]}],
    } | changes

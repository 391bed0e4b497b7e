"""Draw, reshape, place and rename locations. Each returns an `Edit`, or raises `InputError` and changes nothing."""

import math
from collections.abc import Iterator, Mapping

import shapely

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.estimates.areas import M2_PER_HECTARE, area_of
from lrp_core.estimates.ground import ground_of
from lrp_core.farm.editing.edits import Edit, change_locations, rename_location
from lrp_core.farm.editing.starting import add_new_location
from lrp_core.farm.farm import Farm
from lrp_core.holding.location import Location, Point, Polygon

Shape = tuple[Polygon, ...]

SMALLEST_M2 = 1.0
OVERLAP_SHARE = 0.02
"""Less than this is an unsteady hand, and not worth a warning."""


def location_named(farm: Farm, name: str) -> Location:
    for location in farm.locations:
        if location.name == name:
            return location
    raise InputError(Mistake(name, "It is no longer on this farm.", "Choose another on the map."))


def draw_location(farm: Farm, location: Location) -> Edit:
    _require_free_name(farm, location.name)
    if location.shape:
        _require_sound(location.name, location.shape)
    edit = add_new_location(farm, location)
    return Edit(edit.farm, (*edit.notes, *_overlap_notes(edit.farm, location.name)))


def reshape(farm: Farm, shapes: Mapping[str, Shape]) -> Edit:
    """Give locations new shapes. A typed area gives way once its shape changes size."""
    changes, resized, notes = {}, [], []
    for name, shape in shapes.items():
        old = location_named(farm, name)
        # An imported outline that came with a flaw must stay editable, so that it can be mended.
        if old.shape is None or _as_drawn(old.shape).is_valid:
            _require_sound(name, shape)
        changes[name] = {"shape": shape, "position": None}
        if old.area_ha is not None and old.shape is None:
            notes.append(
                f"{name} keeps its typed area of {farm.measures.say(old.area_ha, 'ha')} until you change its shape."
            )
        elif old.area_ha is not None and old.shape and not _same_size(old.shape, shape):
            changes[name]["area_ha"] = None
            resized.append(name)
    if resized:
        notes.append(f"The area of {listed(resized)} is now measured from the map.")
    edit = change_locations(farm, changes)
    overlaps = [note for name in list(shapes)[:1] for note in _overlap_notes(edit.farm, name)]
    return Edit(edit.farm, (*edit.notes, *notes, *overlaps))


def place(farm: Farm, name: str, position: Point) -> Edit:
    return change_locations(farm, {location_named(farm, name).name: {"position": position}})


def rename(farm: Farm, old: str, new: str) -> Edit:
    location_named(farm, old)
    _require_free_name(farm, new, but_for=old)
    return rename_location(farm, old, new)


def set_capacity(farm: Farm, name: str, capacity: float | None) -> Edit:
    """None goes back to the estimate."""
    if area_of(location_named(farm, name)) is None and capacity is None:
        raise InputError(Mistake(name, "It has no area to estimate from.", "Type the livestock units that it holds."))
    return change_locations(farm, {name: {"capacity": capacity}})


def _require_free_name(farm: Farm, name: str, but_for: str | None = None) -> None:
    if name != but_for and any(location.name == name for location in farm.locations):
        raise InputError(Mistake(name, "Another field or building has this name.", "Choose a different one."))


def _require_sound(name: str, shape: Shape) -> None:
    drawn = _as_drawn(shape)
    if drawn.convex_hull.area < SMALLEST_M2:
        raise InputError(Mistake(name, "The outline encloses no ground.", "Spread its corners further apart."))
    if not drawn.is_valid:
        raise InputError(Mistake(name, "The outline would cross itself.", "Keep each corner clear of the other sides."))


def _as_drawn(shape: Shape) -> shapely.MultiPolygon:
    return shapely.MultiPolygon([(rings[0], rings[1:]) for rings in shape])


def _same_size(one: Shape, other: Shape) -> bool:
    return math.isclose(ground_of(one).area, ground_of(other).area, rel_tol=1e-4)


def _overlap_notes(farm: Farm, name: str) -> Iterator[str]:
    fields = {each.name: ground_of(each.shape) for each in farm.fields() if each.shape}
    if (ground := fields.pop(name, None)) is None:
        return
    shared = {other: ground.intersection(land).area for other, land in fields.items()}
    if others := [other for other in fields if shared[other] > OVERLAP_SHARE * min(ground.area, fields[other].area)]:
        area = farm.measures.say(sum(shared[other] for other in others) / M2_PER_HECTARE, "ha")
        yield f"{name} overlaps {listed(others)} by {area}, so that grass is counted twice."

"""Fields that stand in for a farm's own, until it has a map."""

import math
import random

from lrp_core.estimates.areas import M2_PER_HECTARE
from lrp_core.estimates.ground import ground_of
from lrp_core.farm.editing.edits import Edit, set_locations
from lrp_core.farm.farm import Farm
from lrp_core.holding.location import Location, Point

MADE_UP = "made-up"
"""A tag, so that it goes wherever the field does: into its parts, into copies and into every file."""
_UNEVENNESS = 0.2


def made_up_fields(hectares: float, count: int) -> list[Location]:
    """One block in rows, with the middle of its southern edge at (0, 0). The same figures give the same fields."""
    chance, across = random.Random(count), math.ceil(math.sqrt(count))

    def corner(east: int, north: int) -> Point:
        shift = [chance.uniform(-_UNEVENNESS, _UNEVENNESS) for _ in range(2)]
        return east - across / 2 + shift[0], north + shift[1] * (north > 0)

    corners = {(east, north): corner(east, north) for east in range(across + 1) for north in range(across + 1)}
    rings = [
        tuple(corners[east + right, north + up] for right, up in ((0, 0), (1, 0), (1, 1), (0, 1)))
        for north, east in (divmod(number, across) for number in range(count))
    ]
    metres = math.sqrt(hectares * M2_PER_HECTARE / sum(ground_of(((ring,),)).area for ring in rings))
    outlines = [tuple((round(x * metres, 1), round(y * metres, 1)) for x, y in ring) for ring in rings]
    return [
        Location(name=f"Field {number}", shape=((outline,),), tags=(MADE_UP,))
        for number, outline in enumerate(outlines, start=1)
    ]


def has_made_up_land(farm: Farm) -> bool:
    return any(MADE_UP in field.tags for field in farm.fields())


def without_made_up_land(farm: Farm) -> Edit:
    """The sheds of the made-up yard stay, since rules name them, but leave the map."""
    if not has_made_up_land(farm):
        return Edit(farm)
    off_map = {"position": None}
    kept = [
        each.model_copy(update=off_map | {"tags": tuple(tag for tag in each.tags if tag != MADE_UP)})
        if MADE_UP in each.tags
        else each
        for each in farm.locations
        if each.kind == "building" or MADE_UP not in each.tags
    ]
    edit = set_locations(farm, kept)
    # The real fields are about to take up the rules on all fields.
    notes = (note for note in edit.notes if not note.startswith("No location is left"))
    return Edit(edit.farm, ("The made-up fields were removed. Place your sheds on the Map page.", *notes))

"""A location's area."""

from lrp_core.holding.location import Location

M2_PER_HECTARE = 10_000


def area_of(location: Location) -> float | None:
    """Hectares: as typed, else from the shape."""
    if location.area_ha is not None or location.shape is None:
        return location.area_ha
    from lrp_core.estimates.ground import ground_of

    return float(ground_of(location.shape).area) / M2_PER_HECTARE

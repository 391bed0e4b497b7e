"""Fix a farm's estimates, so that its variants can be compared. This import path is public."""

from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm


def with_estimates_fixed(farm: Farm) -> Farm:
    """The farm with its estimated capacities typed in, so that a change of rotation leaves the grass as it is.

    With `grass`, no estimate depends on a rule, so the farm is returned as it is.
    """
    if farm.grass or all(location.capacity is not None for location in farm.locations):
        return farm
    locations = []
    for location, by_step in zip(farm.locations, capacities(farm).T.tolist(), strict=True):
        capacity = by_step[0] if len(set(by_step)) == 1 else tuple(by_step)
        locations.append(location.model_copy(update={"capacity": capacity}) if location.capacity is None else location)
    return farm.replace(locations=locations)

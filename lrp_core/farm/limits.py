"""How large a farm may be in all. Limits on single values are with their keys."""

from collections.abc import Collection, Iterator

from lrp_core.basics.errors import Mistake
from lrp_core.holding.grass import Grass
from lrp_core.holding.holding import Holding
from lrp_core.policies import Policy

MAX_PLACINGS = 20_000_000
"""Groups x steps x locations: the size of a plan's arrays."""
MAX_TRIPS = 40_000_000
"""Steps x locations x locations: the size of the search's arrays."""
MAX_TRIPS_WITH_GRASS = 250_000_000
"""The search for a farm with grass keeps no such array."""
MAX_DAYS = 36_600
"""Date ranges are worked out day by day. It also keeps every calendar far short of the year 9999."""
MAX_CORNERS = 250_000
MAX_RANGES = 20_000
MAX_TERMS = 100_000
MAX_LABELS = 100_000


def size_mistakes(holding: Holding, policies: Collection[Policy], grass: Grass | None) -> Iterator[Mistake]:
    groups, steps, locations = holding.shape
    most_trips = MAX_TRIPS_WITH_GRASS if grass else MAX_TRIPS
    for product, size, most, cure in (
        (f"{groups} groups x {steps} steps x {locations} locations", groups, MAX_PLACINGS, "join groups"),
        (f"{steps} steps x {locations} locations x {locations} locations", locations, most_trips, "join fields"),
    ):
        if size * steps * locations > most:
            yield Mistake("The farm", f"{product} is over the limit of {most:,}.", f"Use longer steps, or {cure}.")

    def listed_under(*keys: str) -> int:
        return sum(len(getattr(policy, key, None) or ()) for policy in policies for key in keys)

    corners = sum(len(ring) for each in holding.locations for polygon in each.shape or () for ring in polygon)
    tags = sum(len(each.tags) for each in holding.locations) + sum(len(each.tags) for each in holding.herd)
    labels = tags + listed_under("groups", "from_", "locations")
    for place, found, most, noun, cure in (
        ("calendar", holding.calendar.days, MAX_DAYS, "days", "Use fewer steps, or shorter ones."),
        ("locations", corners, MAX_CORNERS, "corners", "Simplify the boundaries."),
        ("policies", listed_under("during"), MAX_RANGES, "date ranges", 'Use "MM-DD" for dates that come every year.'),
        ("policies", listed_under("terms"), MAX_TERMS, "terms", 'Use "limit" policies in place of long sums.'),
        ("The farm", labels, MAX_LABELS, "tags and names in policies", "Select by one tag in place of many names."),
    ):
        if found > most:
            yield Mistake(place, f"There are {found:,} {noun}, over the limit of {most:,}.", cure)

"""The figures behind estimated trips and capacities. Each names its unit and where it comes from."""

from pydantic import field_validator

from lrp_core.basics.frozen import Amount, Frozen, refuse
from lrp_core.holding.figures import Figure, about


class Assumptions(Frozen):
    people: Figure = about(2.0, "People on a move", "people", "Each is counted throughout.", ge=1, le=50)
    gather_minutes: Figure = about(
        15.0, "Time to gather", "minutes", "Rounding up, gates and water, however short the trip.", ge=0, le=1440
    )
    walking_kmh: Figure = about(3.0, "Walking pace", "km/h", "The pace of driven stock.", ge=0.1, le=20)
    road_minutes: Figure = about(
        15.0, "Road crossing", "minutes", "Added each time stock go on to a road.", ge=0, le=1440
    )
    road_walk_km: Figure = about(
        1.0, "Walk to detached land", "km", "Land further off, with no track drawn, needs a trailer.", ge=0, le=50
    )
    trailer_minutes: Figure = about(
        90.0, "Loading a trailer", "minutes", "Penning, loading and unloading, for all loads.", ge=0, le=6000
    )
    trailer_kmh: Figure = about(25.0, "Trailer speed", "km/h", "On farm roads.", ge=1, le=130)
    trip_hours: Figure | None = about(
        None, "Trip off the map", "hours", "For any untyped trip to or from a place not on the map.", ge=0, le=1e6
    )

    yield_t_ha: Figure = about(
        9.0,
        "Grass grown in a year",
        "t DM/ha",
        "Tonnes of dry matter a hectare.",
        "GrassCheckGB found {} to {} on ordinary farms, {} to {} on farms that measure their grass",
        (4.7, 7.5, 9.2, 11),
        ge=0,
        le=50,
    )
    utilisation_percent: Figure = about(
        80.0, "Share eaten", "%", "The rest is trampled or dies back.", "GrassCheckGB, in the press", ge=0, le=100
    )
    intake_kg: Figure = about(
        12.5,
        "Intake of a livestock unit",
        "kg DM/day",
        "Lower it if stock get other feed at grass.",
        "AHDB's 2.5% of body weight for a suckling cow of medium size",
        ge=0.1,
        le=100,
    )
    carried_over_percent: Figure = about(
        40.0, "Share carried over", "%", "Left standing or fed back as hay, evenly over the year.", ge=0, le=100
    )
    build_up_days: Figure = about(
        90.0, "Longest useful rest", "days", "A longer rest builds up no more grass.", ge=0, le=366
    )
    growth_by_month: tuple[Amount, ...] = about(
        (5.0, 6.0, 14.0, 40.0, 64.0, 63.0, 63.0, 63.0, 59.0, 37.0, 17.0, 9.0),
        "Growth by month",
        "kg DM/ha/day",
        "January to December. Only the shape counts: it is scaled to the year's yield.",
        "monthly means of Teagasc Grass10 readings on Irish dairy farms",
        min_length=12,
        max_length=12,
    )
    floor_m2: Figure = about(
        8.0, "Floor for a livestock unit", "m²", "In a building, with its share of the passages.", ge=0.5, le=1000
    )

    @field_validator("growth_by_month")
    @classmethod
    def _grows_at_some_time(cls, curve: tuple[float, ...]) -> tuple[float, ...]:
        if max(curve) < 0.001:
            raise refuse("No grass grows in any month.", "Give at least one month a figure above 0.")
        return curve

    @property
    def is_southern(self) -> bool:
        """Whether most of the grass grows from October to March."""
        return sum(self.growth_by_month[3:9]) < sum(self.growth_by_month) / 2

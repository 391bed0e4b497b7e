"""Where a farm may be, and what is usual there. The dates are assumptions."""

from typing import NamedTuple

from lrp_core.estimates.growth_curves import SOUTHERN_CURVE, USUAL_CURVE
from lrp_core.formats.choices import Imported
from lrp_core.holding.measures import Measures

_SWISS_CURVE = "Posieux, Switzerland, 2013 to 2022"


class Place(NamedTuple):
    curve: str
    winter: tuple[str, str]
    """The day of housing and the day of turnout."""
    currency: str
    lon_lat: tuple[float, float] | None = None
    has_own_curve: bool = False
    houses: bool = True
    in_acres: bool = False

    @property
    def measures(self) -> Measures:
        if self.in_acres:
            return Measures(area="acres", weight="pounds", length="feet", currency=self.currency)
        return Measures(currency=self.currency)

    @property
    def is_southern(self) -> bool:
        return self.curve == SOUTHERN_CURVE


_LONG, _SHORT, _SOUTHERN = ("11-01", "04-15"), ("11-15", "04-01"), ("06-01", "09-01")
_ELSEWHERE = {False: "Elsewhere, north of the equator", True: "Elsewhere, south of the equator"}
PLACES = {
    "Great Britain": Place(USUAL_CURVE, _SHORT, "£", (-2.5, 53.5)),
    "Ireland": Place(USUAL_CURVE, _SHORT, "€", (-8, 53), has_own_curve=True),
    "Northern Ireland": Place("Northern Ireland", _SHORT, "£", (-6.6, 54.7), has_own_curve=True),
    "Mainland Europe": Place(_SWISS_CURVE, _LONG, "€", (6, 49)),
    "United States": Place(_SWISS_CURVE, _LONG, "$", (-100, 39), houses=False, in_acres=True),
    "New Zealand": Place(SOUTHERN_CURVE, _SOUTHERN, "$", (174, -41), has_own_curve=True, houses=False),
    "Australia": Place(SOUTHERN_CURVE, _SOUTHERN, "$", (138, -31), houses=False),
    _ELSEWHERE[False]: Place(USUAL_CURVE, _SHORT, ""),
    _ELSEWHERE[True]: Place(SOUTHERN_CURVE, _SOUTHERN, "", houses=False),
}
USUAL_PLACE = next(iter(PLACES))
_NEAR_DEGREES = 27


def likely_place(found: Imported) -> str:
    """A first answer for the user to correct: the nearest to an uploaded map."""
    if (origin := found.layout.origin) is None:
        return _ELSEWHERE[True] if found.is_southern else USUAL_PLACE
    degrees, name = min(
        (abs(complex(*place.lon_lat) - complex(origin.lon, origin.lat)), name)
        for name, place in PLACES.items()
        if place.lon_lat and place.is_southern == (origin.lat < 0)
    )
    return name if degrees <= _NEAR_DEGREES else _ELSEWHERE[origin.lat < 0]

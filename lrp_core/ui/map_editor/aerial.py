"""The aerial view: whose tiles, and where the farm lies on them. Only the browser ever asks for a tile."""

import re
from typing import Any, NamedTuple

import shapely
import xyzservices

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.frozen import Frozen, Text
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.starting import with_southern_seasons
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports.map_files import placed_at
from lrp_core.formats.maps.places import name_place, parse_origin
from lrp_core.formats.maps.projection import to_degrees
from lrp_core.holding.layout import Origin
from lrp_core.holding.location import Point

OWN = "own"
_OWN_DEEPEST = 19


class Offer(NamedTuple):
    label: str
    terms: str
    deepest: int = 19
    """The closest zoom to ask for. Beyond it, tiles are enlarged."""


# By their names in xyzservices. Each one's terms let anyone trace over it, with a credit and no key or account.
OFFERS = {
    "BasemapAT.orthofoto": Offer("Austria: aerial", "https://basemap.at/#lizenz"),
    "GeoportailFrance.orthos": Offer("France: aerial", "https://www.etalab.gouv.fr/licence-ouverte-open-licence/"),
    "nlmaps.luchtfoto": Offer("Netherlands: aerial", "https://www.pdok.nl/introductie/-/article/luchtfoto-pdok"),
    "SwissFederalGeoportal.SWISSIMAGE": Offer("Switzerland: aerial", "https://www.geo.admin.ch/terms-of-use"),
    "USGS.USImagery": Offer(
        "United States: aerial",
        "https://www.usgs.gov/faqs/what-are-terms-uselicensing-map-services-and-data-national-map",
        deepest=16,
    ),
    "OpenStreetMap.Mapnik": Offer("Anywhere: street map", "https://www.openstreetmap.org/copyright"),
}


class AerialChoice(Frozen):
    """Kept in the workspace, so that a farm file can neither turn the view on nor give away a key."""

    on: bool = False
    provider: Text = ""
    address: Text = ""
    credit: Text = ""


def offered() -> dict[str, xyzservices.TileProvider]:
    """A later xyzservices may drop a provider, or find that it now needs a key."""
    known = xyzservices.providers.flatten()
    return {name: known[name] for name in OFFERS if name in known and not known[name].requires_token()}


def tiles_of(choice: AerialChoice) -> dict[str, Any]:
    """What the browser needs to ask for tiles and to credit them."""
    if choice.provider == OWN:
        return {"address": _own_address(choice.address), "deepest": _OWN_DEEPEST, "credit": choice.credit, "terms": ""}
    if (provider := offered().get(choice.provider)) is None:
        raise InputError(Mistake("The aerial view", "It has no provider.", "Choose one from the list."))
    offer = OFFERS[choice.provider]
    return {
        "address": provider.build_url(),
        "deepest": min(offer.deepest, provider.get("max_zoom", offer.deepest)),
        "credit": provider.attribution.replace("(C)", "©"),
        "terms": offer.terms,
    }


def aerial_scene(farm: Farm, choice: AerialChoice) -> dict[str, Any]:
    origin, providers = farm.layout.origin, offered()
    is_shown = choice.on and origin and choice.provider in (OWN, *providers)
    return {
        "choice": choice.model_dump(),
        "providers": [*((name, OFFERS[name].label) for name in providers), (OWN, "My own tile address")],
        "origin": origin and origin.model_dump(),
        "tiles": tiles_of(choice) if is_shown else None,
    }


def locate(farm: Farm, text: str) -> Edit:
    """Put the middle of the map at the place that the text names."""
    place, before = parse_origin(text), farm.layout.origin
    placed = placed_at(farm, place)
    # A farm with no fields gets its seasons with its first one.
    is_newly_southern = place.lat < 0 and not (before and before.lat < 0) and farm.fields()
    edit = with_southern_seasons(placed) if is_newly_southern else Edit(placed)
    return Edit(edit.farm, (f"The middle of the farm is now at {name_place(place)}.", *edit.notes))


def slide(farm: Farm, by: Point) -> Edit:
    """Move the Earth under the drawing by these metres east and north. No shape changes."""
    if farm.layout.origin is None:
        raise InputError(Mistake("The map", "It has no place on Earth yet.", "Say where the farm is first."))
    lon, lat = to_degrees(shapely.Point(-by[0], -by[1]), farm.layout.origin).coords[0]
    return Edit(farm.replace(layout=farm.layout.model_copy(update={"origin": Origin(lon=lon, lat=lat)})))


def _own_address(typed: str) -> str:
    def refusal(what: str, cure: str) -> InputError:
        return InputError(Mistake("The tile address", what, cure))

    address = re.sub("%7B(.{1,8}?)%7D", r"{\1}", typed.strip(), flags=re.IGNORECASE)
    address = re.sub(r"\{(?:-?[xyzsr]|zoom)\}", lambda blank: blank[0].lower(), address, flags=re.IGNORECASE)
    address = address.replace("{zoom}", "{z}").replace("{s}", "a").replace("{r}", "")
    example = "Copy it from your provider. It looks like https://tiles.example.org/{z}/{x}/{y}.png"
    if not re.fullmatch(r"https?://[^\s/?#@\\{}]+[/?]\S+", address, re.IGNORECASE):
        raise refusal("It is not a web address that a browser can ask for tiles.", example)
    blanks = set(re.findall(r"\{[^{}]*\}", address.replace("{-y}", "{y}")))
    if not blanks >= {"{z}", "{x}", "{y}"}:
        raise refusal("It needs {z}, {x} and {y}, where the numbers of each tile go.", example)
    if others := blanks - {"{z}", "{x}", "{y}"}:
        raise refusal(f"It still holds {min(others)[:30]}.", "Put your own key or value in its place.")
    return address

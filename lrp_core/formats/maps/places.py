"""A place on Earth from what a user pastes: coordinates, or a link to an online map. A link is read, never opened."""

import re
import unicodedata
from urllib.parse import unquote_plus

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.holding.layout import Origin

_PLACE = "Where the farm is"
_MARKS = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "º": "°", "˚": "°"} | dict.fromkeys("\u2032\u2019\u2018\xb4", "'")
)
_NUMBER = r"\d+(?:\.\d+)?"
_SIGNED = rf"[-+]?{_NUMBER}"
_SIXTIETHS = rf"(?:\s*({_NUMBER})\s*'(?!'))?(?:\s*({_NUMBER})\s*'')?"
_ANGLE_FORMS = (rf"({_SIGNED})(?:\s*°{_SIXTIETHS})?", rf"([-+]?\d+)[°\s:]+({_NUMBER})(?:['\s:]+({_NUMBER}))?'*")

_LINK = r"(?:https?://|geo:)\S+|\b[a-z][\w-]*(?:\.[\w-]+)*\.[a-z]{2,}/\S*"
_SHORT_LINK = r"goo\.gl/|g\.co/|share\.google/|/go/|maps\.apple/|apple\.co/|binged\.it/|bit\.ly/|tinyurl\.|w3w\.co/"
_LAT, _LON = rf"(?P<lat>{_SIGNED})", rf"(?P<lon>{_SIGNED})"
# A pin comes before the middle of the screen. Some sites put longitude first, so a bare pair needs a known site.
_IN_ANY_LINK = (
    rf"!3d{_LAT}!4d{_LON}",
    rf"^(?=.*[?&#]m?lat(?:itude)?={_LAT})(?=.*[?&#]m?(?:lon|lng|long|longitude)={_LON})",
    rf"^geo:(?:0,0\?q=)?{_LAT},{_LON}",
    rf"#(?:map=)?{_NUMBER}/{_LAT}/{_LON}",
)
_KNOWN_SITE = r"(?:https?://)?(?:[\w-]+\.)*(?:google|apple|bing|openstreetmap|waze)\."
_IN_KNOWN_LINK = (
    rf"(?:[?&](?:q|query|coordinate|destination|daddr)=(?:loc:)?|/(?:place|search)/){_LAT},\s*{_LON}(?:$|[&/?(\s])",
    rf"(?:/@|[?&](?:ll|center|cp)=){_LAT}[,~]\s*{_LON}",
)


def parse_origin(text: str) -> Origin:
    """Latitude comes first, unless compass letters say otherwise."""
    text = text.strip()[:4000]
    link = re.search(_LINK, text, re.IGNORECASE)
    found = _in_link(unquote_plus(link[0])) if link else _in_coordinates(text[:100])
    if found is None or abs(found[0]) > 90 or abs(found[1]) > 180:
        what = f'"{text[:40]}" is not a latitude and longitude.'
        cure = "Type them as 52.41, -4.08 or 52°24'36\"N 4°04'48\"W, or paste a link from an online map."
        raise InputError(Mistake(_PLACE, what, cure))
    return Origin(lat=round(found[0], 7), lon=round(found[1], 7))


def name_place(place: Origin) -> str:
    return f"{abs(place.lat):.5f}° {'NS'[place.lat < 0]}, {abs(place.lon):.5f}° {'EW'[place.lon < 0]}"


def _in_link(link: str) -> tuple[float, float]:
    for pattern in _IN_ANY_LINK + (_IN_KNOWN_LINK if re.match(_KNOWN_SITE, link, re.IGNORECASE) else ()):
        if match := re.search(pattern, link, re.IGNORECASE):
            return float(match["lat"]), float(match["lon"])
    if re.search(_SHORT_LINK, link, re.IGNORECASE):
        what = "That is a shortened link, which does not hold the place, and the planner opens no links."
        raise InputError(Mistake(_PLACE, what, "Open it in your browser, then copy the long address from the top."))
    cure = "In the online map, right-click or hold a finger on the farm, and copy the two numbers that it shows."
    raise InputError(Mistake(_PLACE, "No latitude and longitude could be read in that link.", cure))


def _in_coordinates(text: str) -> tuple[float, float] | None:
    text = unicodedata.normalize("NFKC", re.sub('["\u2033\u201c\u201d]', "''", text).translate(_MARKS))
    text = text.upper().strip("()[] ")
    if "." not in text and len(re.findall(r"\d,\d", text)) == 2:
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    if lettered := (
        re.fullmatch(r"(?P<one>[^A-Z]+)(?P<a>[NSEW])[\s,;]*(?P<other>[^A-Z]+)(?P<b>[NSEW])", text)
        or re.fullmatch(r"(?P<a>[NSEW])(?P<one>[^A-Z]+)(?P<b>[NSEW])(?P<other>[^A-Z]+)", text)
    ):
        # A minus sign beside a letter could mean either side.
        angles = {lettered["a"]: _degrees(lettered["one"]), lettered["b"]: _degrees(lettered["other"])}
        signed = {
            letter in "NS": -angle if letter in "SW" else angle
            for letter, angle in angles.items()
            if angle is not None and "-" not in text
        }
        return (signed[True], signed[False]) if len(signed) == 2 else None
    halves = re.split(
        r"[,;]" if re.search("[,;]", text) else r"\s+(?=[-+]?[\d.]+\s*°)" if "°" in text else r"\s+", text
    )
    lat, lon = map(_degrees, halves) if len(halves) == 2 else (None, None)
    return None if lat is None or lon is None else (lat, lon)


def _degrees(text: str) -> float | None:
    for form in _ANGLE_FORMS:
        if match := re.fullmatch(form, text.strip(" ,;\t\n")):
            degrees, minutes, seconds = (abs(float(part or 0)) for part in match.groups())
            if max(minutes, seconds) <= 60:
                return (degrees + minutes / 60 + seconds / 3600) * (-1 if match[1].startswith("-") else 1)
    return None

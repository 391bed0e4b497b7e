"""What people call their columns."""

import re
import unicodedata
from functools import lru_cache

_PLACE = "paddock|field|pasture|past|parcel|plot|location|camp|block|lot|place|perceel|parcelle|schlag"
_AREA_UNITS = {
    "km2": r"km ?2|sq(uare)? ?km|square kilomet(re|er)s",
    "m2": r"m ?2|sq(uare)? ?m|sq(uare)? met(re|er)s?",
    "acres": r"acres?|acreage|ac|acs",
    "ha": r"ha|has|hectares?|hektar",
}
_ANY_UNIT = "|".join(_AREA_UNITS.values())
_NUMBER = "no|nr|num|number|id|code|ref"
_TIME_UNIT = "hours?|hrs?|h|minutes?|mins?"
# For each role, its headings from the surest to the least sure. Spaces between words are optional.
_ROLES = {
    "name": (f"({_PLACE}) name?", "name|naam|nom|nombre|title|label", _PLACE, f"({_PLACE}) ({_NUMBER})", "id|code"),
    "place": (f"({_PLACE})s?( name| {_NUMBER})?",),
    "area": (
        f"(grazeable|grazable|grazing|effective|usable) (area|size|{_ANY_UNIT})( in)?( ({_ANY_UNIT}))?",
        f"(({_PLACE}|total|geom|shape|gis) )?(area|size|surface|flache|oppervlakte|superficie)( in)?( ({_ANY_UNIT}))?",
        f"(({_PLACE}|total|gis) )?({_ANY_UNIT})",
        r"(area|size)\b.*",
    ),
    "capacity": ("(carrying |max |maximum )?capacity( (lu|lsu|units|livestock units))?",),
    "care": ("care( hours)?",),
    "kind": ("kind", f"(({_PLACE}) )?type"),
    "tags": ("tags|labels",),
    "passage": ("passage",),
    "from": (f"(from|origin)( ({_PLACE}))?",),
    "to": (f"(to|destination)( ({_PLACE}))?",),
    "hours": (f"((person|work|labou?r|time|trip|duration) )?(in )?({_TIME_UNIT})", "work|w|time|duration"),
    "group": ("(management )?(group|mob|herd)( name)?",),
    "class": ("((animal|stock|livestock) )?(type|class|category)", "stock|livestock|animal"),
    "count": (
        "count|head|heads|head count|qty|quantity|(no|number) (of )?(head|animals|cattle|stock)",
        "number|animals|no|(herd|mob|group) size",
    ),
    "units": ("(livestock )?units?( (per|a) head| each)?|(lu|lsu)( (per |a )?head| each)?",),
    "start": (f"starts?( (in|at|{_PLACE}))?", f"(current )?({_PLACE})"),
    "arrives": ("arrives?|arrival( date)?|date on",),
    "leaves": ("leaves?|(leaving|departure|sale)( date)?|date off",),
    "keep_together": ("(keep )?together",),
    "tag": (
        f"((ear|animal|official|visual) )?tag( ({_NUMBER}))?|eid|vid|animal ({_NUMBER})",
        "id|animal|number|no",
        "name",
    ),
    "sex": ("sex|gender",),
    "born": ("(date|year) of birth|birth( (date|year|day))?|d o b|y o b|(date |year )?born",),
    "mother": (f"(mother|dam)( s)?( (ear )?tag)?( ({_NUMBER}))?",),
    "due": ("(date )?due( (date|to calve))?|(expected )?(calving|lambing)( due)?( date)?",),
}
_PATTERNS = {role: [re.compile(form.replace(" ", " ?")) for form in forms] for role, forms in _ROLES.items()}


def words(heading: str) -> str:
    """Lower-case letters and digits, with single spaces between them."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", heading[:200]) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+|%", letters.casefold()))


@lru_cache(maxsize=8192)
def roles_of(heading: str) -> dict[str, int]:
    """The roles that a heading could have, each with its rank: 0 is the surest."""
    spellings = {words(heading), words(re.sub(r"[(\[].*", "", heading[:200]))}
    return {
        role: rank
        for role, patterns in _PATTERNS.items()
        for rank, pattern in reversed(list(enumerate(patterns)))
        if any(map(pattern.fullmatch, spellings))
    }


def area_unit_in(text: str) -> str | None:
    spelt = words(text)
    return next((unit for unit, form in _AREA_UNITS.items() if re.search(rf"(\b|area|size)({form})\b", spelt)), None)


def is_unit(text: str) -> bool:
    return bool(re.fullmatch(f"{_ANY_UNIT}|{_TIME_UNIT}|head|lu|lsu|(livestock )?units?", words(text)))


def in_minutes(text: str) -> bool:
    return bool(re.search(r"\b(minutes?|mins?)\b", words(text)))

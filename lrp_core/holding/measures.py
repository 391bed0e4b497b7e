"""The units and the currency that a farm's people read and type. Files and arithmetic are always metric.

Code writes a label in metric words, such as "Cover, kg DM/ha" or "Cutting a hectare, hours". `Measures.unit` reads
those words, and gives the user's label together with the conversion, so that the two cannot disagree.
"""

import math
import re
import unicodedata
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple

from pydantic import AfterValidator, Field

from lrp_core.basics.frozen import Frozen, refuse
from lrp_core.basics.words import amount, capitalised

if TYPE_CHECKING:
    import pandas as pd

HECTARES_AN_ACRE = 0.40468564224
KG_A_POUND = 0.45359237
FILES_ARE_METRIC = "Files that programs read back stay metric, in hectares, kilograms, tonnes and metres."
_METRES_A_FOOT = 0.3048
_TONNES_A_TON = 2 * KG_A_POUND
_KM_A_MILE = 5.28 * _METRES_A_FOOT

# For each choice: a metric word, the word in its place, that word for just one, and its size in the metric unit.
_WORDS = {
    "acres": {
        "ha": ("acres", "acre", HECTARES_AN_ACRE),
        "hectare": ("acre", "acre", HECTARES_AN_ACRE),
        "hectares": ("acres", "acre", HECTARES_AN_ACRE),
    },
    "pounds": {
        "kg": ("lb", "lb", KG_A_POUND),
        "t": ("tons", "ton", _TONNES_A_TON),
        "tonne": ("ton", "ton", _TONNES_A_TON),
        "tonnes": ("tons", "ton", _TONNES_A_TON),
    },
    "feet": {
        "m": ("ft", "ft", _METRES_A_FOOT),
        "metres": ("feet", "foot", _METRES_A_FOOT),
        "m²": ("sq ft", "sq ft", _METRES_A_FOOT**2),
        "km": ("miles", "mile", _KM_A_MILE),
        "km/h": ("mph", "mph", _KM_A_MILE),
    },
}
_SIGNS = {"GBP": "£", "EUR": "€"}
_WORD = re.compile(r"(/|\b(?:a|each|one) )?(?<![\w'])(km/h|\w+)", re.IGNORECASE)


class Unit(NamedTuple):
    label: str
    factor: float = 1.0
    """The user's figure for a metric 1."""

    def shown(self, metric: Any) -> Any:
        """A number, an array or a column, unrounded. None stays None."""
        return metric if metric is None or self.factor == 1 else metric * self.factor

    def figure(self, metric: float, places: int | None = None) -> str:
        """Written out, without the unit. Without `places`, it has up to two."""
        return amount(self.shown(metric)) if places is None else f"{self.shown(metric):,.{places}f}"

    def editable(self, metric: float | None) -> Any:
        """For a box or a cell: as it was typed, if that was in this unit, or else to about four figures."""
        if not metric or self.factor == 1:
            return metric
        exact = metric * self.factor
        typed = float(f"{exact:.7g}")
        return typed if math.isclose(typed, exact, rel_tol=1e-11) else round(exact, _places(exact))

    def rounded(self, metric: float, places: int) -> float:
        """The nearest metric figure that the user sees with so many decimals."""
        return float(self.stored(round(metric * self.factor, places)))

    def stored(self, typed: float | None, was: float | None = None) -> Any:
        """The metric figure. Where the user left `editable(was)` alone it is `was`, so that nothing drifts."""
        if typed is None or self.factor == 1:
            return typed
        return was if typed == self.editable(was) else float(f"{typed / self.factor:.13g}")


def _places(value: float) -> int:
    return max(3 - math.floor(math.log10(abs(value))), 0)


def _a_currency(text: str) -> str:
    written = all(unicodedata.category(each).startswith(("L", "M", "Sc")) or each in "./" for each in text)
    if not written or any(text in words for words in _WORDS.values()):
        raise refuse(f"{text!r} is not a currency.", 'Give its sign or its letters, such as "$" or "NZD".')
    return text


class Measures(Frozen):
    area: Literal["hectares", "acres"] = "hectares"
    weight: Literal["kilograms", "pounds"] = "kilograms"
    """With pounds, a ton is 2,000 lb."""
    length: Literal["metres", "feet"] = "metres"
    currency: Annotated[str, Field(strict=True, max_length=8), AfterValidator(_a_currency)] = ""
    """Only a label: no sum is ever converted."""

    def unit(self, metric: str) -> Unit:
        """A unit after "/", "a", "each" or "one" divides. Never pass a user's own text, such as a name."""
        words = {
            word: own
            for choice in (self.area, self.weight, self.length)
            for word, own in _WORDS.get(choice, {}).items()
        }
        factor = 1.0

        def swap(found: re.Match[str]) -> str:
            nonlocal factor
            per, word = found[1] or "", found[2]
            if word.lower() not in words or word in ("M", "T"):
                return found[0]
            many, one, size = words[word.lower()]
            factor *= size if per else 1 / size
            own = one if per else many
            per = f"{per[0]}n " if per.lower() == "a " and own == "acre" else per
            return per + (capitalised(own) if word[0].isupper() else own)

        return Unit(_WORD.sub(swap, metric), factor)

    def words(self, metric: str) -> str:
        """A label or a sentence that names units but holds no figure in them."""
        return self.unit(metric).label

    def say(self, value: float, metric: str, places: int | None = None) -> str:
        """`say(4, "ha", 1)` is "4.0 ha" or "9.9 acres"."""
        unit = self.unit(metric)
        return with_unit(unit.figure(value, places), unit.label)

    def roughly(self, value: float, metric: str, places: int = 1) -> str:
        """As `say`, with no zeros after the point, and never 0 for something."""
        return self.say(self.unit(metric).rounded(value, places) or value, metric)

    def table(self, metric: "pd.DataFrame") -> "pd.DataFrame":
        """Each column as its heading says. No heading may be a user's own text."""
        units = {heading: self.unit(heading) for heading in metric.columns}
        figures = {name: unit.shown(metric[name].astype(float)) for name, unit in units.items() if unit.factor != 1}
        return metric.assign(**figures).rename(columns=lambda heading: units[heading].label)

    def money(self, figure: str) -> str:
        """A sum that is already written out, such as "1,200", with the currency if there is one."""
        cents = re.sub(r"^[+-]?[\d,]+\.\d\b", r"\g<0>0", figure) if self.currency else figure
        return with_currency(cents, self.currency)

    def priced(self, heading: str) -> str:
        """For a column or an axis of money."""
        return f"{heading}, {self.currency}" if self.currency else heading

    def counts_in(self, currency: str) -> bool:
        """Whether sums in this currency can stand beside the farm's. A farm that names none may use any."""
        own, other = (_SIGNS.get(each.upper(), each.upper()) for each in (self.currency or currency, currency))
        return own == other

    @property
    def is_metric(self) -> bool:
        return _WORDS.keys().isdisjoint((self.area, self.weight, self.length))

    @property
    def in_money(self) -> str:
        return f"in {self.currency or 'your own money'}"


METRIC = Measures()


def with_unit(figure: str, label: str) -> str:
    one = re.sub(r"^(acre|hectare|ton|tonne|mile)s", r"\1", label)
    return f"{figure} {one if figure == '1' else label}"


def with_currency(figure: str, currency: str) -> str:
    sign, size = (figure[0], figure[1:]) if figure.startswith(("-", "+")) else ("", figure)
    return f"{sign}{currency}{' ' * currency.rstrip('.').isalpha()}{size}"

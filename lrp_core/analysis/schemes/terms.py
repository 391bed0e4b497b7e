"""The numbers in a scheme that can be varied."""

from datetime import date, timedelta
from typing import NamedTuple

from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.analysis.schemes.wording import land_tags, stand_in_farm, stock_tags
from lrp_core.basics.errors import InputError
from lrp_core.basics.words import amount
from lrp_core.holding.measures import Measures, Unit
from lrp_core.policies import Policy
from lrp_core.policies.set_aside import SetAside

_WEEKS_CLOSED = "weeks_closed"
_UNITS = {
    "days": "days",
    "min_rest_days": "days of rest",
    "max_stay_days": "days of stay",
    "units_per_ha": "livestock units a hectare",
    "max_hours": "hours",
    "kg_per_ha": "kg a hectare",
    "max": "head at most",
    _WEEKS_CLOSED: "weeks closed",
}
_COMMON_YEAR = 2025


class Term(NamedTuple):
    position: int
    key: str
    label: str
    value: float
    """An int where only whole numbers will do."""

    def unit(self, measures: Measures) -> Unit:
        """Labelled as the term is. Its values are metric."""
        words = _UNITS[self.key]
        own = measures.unit(words)
        return own._replace(label=self.label.removesuffix(words) + own.label)

    def usual_range(self) -> tuple[float, float]:
        """Lengths go in whole weeks, since most farms are planned by the week."""
        if self.key == _WEEKS_CLOSED:
            return max(self.value - 4, 1), min(self.value + 12, 52)
        if self.key.endswith("days"):
            return (7, 35) if self.value <= 21 else (max(self.value - 28, 7), self.value + 28)
        low, high = self.values(self.value * 0.6, max(self.value * 1.4, self.value + 2), 2)
        return low, high

    def values(self, low: float, high: float, count: int = 5) -> list[float]:
        even = (low + (high - low) * step / (count - 1) for step in range(count))
        return sorted({round(value) if isinstance(self.value, int) else round(value, 2) for value in even})


def terms_of(scheme: Scheme) -> list[Term]:
    return [
        Term(position, key, f"{policy.label}, {unit}", value)
        for position, policy in enumerate(scheme.policies)
        for key, unit in _UNITS.items()
        if policy.enabled and (value := _value(policy, key)) is not None
    ]


def with_term(scheme: Scheme, term: Term, value: float) -> Scheme:
    """Raises `InputError` if the rule cannot take the value. A closure keeps its first day."""
    data = scheme.to_dict()
    rule = data["policies"][term.position]
    if term.key == _WEEKS_CLOSED:
        first = rule["during"][0][0]
        rule["during"] = [[first, f"{_day(first) + timedelta(min(max(value, 1), 52) * 7 - 1):%m-%d}"]]
    else:
        rule[term.key] = value
    place = f"{term.label} at {amount(value)}"
    varied = Scheme.read(data, place)
    policy = varied.policies[term.position]
    holding = stand_in_farm(land_tags([policy]), stock_tags([policy])).holding()
    if mistakes := [mistake.within(place) for mistake in policy.mistakes(holding) if mistake.place == term.key]:
        raise InputError(*mistakes)
    return varied


def _value(policy: Policy, key: str) -> float | None:
    if key != _WEEKS_CLOSED:
        return getattr(policy, key, None)
    if isinstance(policy, SetAside) and policy.during and len(policy.during) == 1:
        first, last = policy.during[0]
        if isinstance(first, str) and isinstance(last, str):
            return max(round(((_day(last) - _day(first)).days % 365 + 1) / 7), 1)
    return None


def _day(month_day: str) -> date:
    return date.fromisoformat(f"{_COMMON_YEAR}-{month_day.replace('02-29', '02-28')}")

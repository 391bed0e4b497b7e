"""How far a difference in hours between two answers can be trusted, and how to say so."""

from typing import NamedTuple

_SAME_HOURS = 1e-3


class Difference(NamedTuple):
    hours: float
    """Between the best plans found."""
    low: float
    high: float
    """The difference between the best plans that exist is proven to lie from `low` to `high`."""
    variation: float | None
    """How much two searches of one farm differ; None if that was not measured."""

    @property
    def exact(self) -> bool:
        return self.high - self.low < _SAME_HOURS

    @property
    def proven(self) -> bool:
        """Whether its direction is certain."""
        return self.low > _SAME_HOURS or self.high < -_SAME_HOURS

    @property
    def noise(self) -> bool:
        """Whether it may be no more than luck in the search."""
        if self.exact or self.proven:
            return False
        return self.variation is None or abs(self.hours) <= self.variation + _SAME_HOURS

    @property
    def verdict(self) -> str:
        if self.noise:
            return "Within the variation between runs"
        return "Proven exactly" if self.exact else "Direction proven" if self.proven else "Likely, not proven"

    def in_words(self) -> str:
        """To follow "takes": for example "about 12.5 hours more"."""
        if self.noise:
            return "much the same work"
        if abs(self.hours) < _SAME_HOURS:
            return "the same work"
        return f"{'' if self.exact else 'about '}{in_hours(abs(self.hours))} {'more' if self.hours > 0 else 'less'}"

    def against(self, other: str) -> str:
        """For example "about 12.5 hours more than today"."""
        return f"{self.in_words()} {'as' if self.noise or abs(self.hours) < _SAME_HOURS else 'than'} {other}"

    def caveat(self) -> str:
        if self.exact:
            return "Both plans are proven best, so this difference is exact."
        proof = f"The true difference is proven to lie between {self.low:+,.1f} and {self.high:+,.1f} hours."
        if self.variation is None:
            return f"The best plans found differ by {in_hours(abs(self.hours))}. {proof}"
        if self.proven:
            return proof
        side = "within" if self.noise else "more than"
        return (
            f"The difference of {in_hours(abs(self.hours))} is {side} the variation between runs of the search "
            f"({in_hours(self.variation)}). {proof}"
        )


def in_hours(hours: float) -> str:
    number = f"{hours:,.{2 if 0 < abs(hours) < 1 else 1}f}".removesuffix(".0")
    return f"{number} {'hour' if number == '1' else 'hours'}"

"""How far a difference in hours between two answers can be trusted, and how to say so."""

from typing import NamedTuple

from lrp_core.basics.words import counted

_SAME_HOURS = 1e-3
WITH_FEED = ", counting bought feed as work"


class Difference(NamedTuple):
    hours: float
    """Between the best plans found."""
    low: float
    high: float
    """The difference between the best plans that exist is proven to lie from `low` to `high`."""
    variation: float | None
    """How much two searches of one farm differ; None if that was not measured."""
    with_feed: bool = False
    """Whether these hours also count feed that is bought, so that nothing is proven of the work alone."""

    @property
    def basis(self) -> str:
        """To end any claim that is made of this difference."""
        return WITH_FEED * self.with_feed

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

    def size(self) -> str:
        """For example "about 12.5 hours"."""
        return in_hours(abs(self.hours)) if self.exact else f"about {in_hours(abs(self.hours), roughly=True)}"

    def against(self, other: str) -> str:
        """To follow a subject: for example "takes about 12.5 hours more than today"."""
        if self.noise:
            return f"shows no clear difference in work from {other}{self.basis}"
        if abs(self.hours) < _SAME_HOURS:
            return f"takes the same work as {other}{self.basis}"
        return f"takes {self.size()} {'more' if self.hours > 0 else 'less'} than {other}{self.basis}"

    def caveat(self) -> str:
        if self.exact:
            return f"This difference is proven exactly{self.basis}."
        low, high = (f"{end:+,.1f}" if round(end, 1) else "0" for end in (self.low, self.high))
        proof = f"The true difference is proven to lie between {low} and {high} hours{self.basis}."
        if self.proven:
            return f"Runs of the search vary by {in_hours(self.variation)}. {proof}" if self.variation else proof
        found = f"The best plans found differ by {in_hours(abs(self.hours))}"
        if self.variation is None:
            return f"{found}. {proof}"
        side = "within" if self.noise else "more than"
        return f"{found}, {side} the variation between runs of the search ({in_hours(self.variation)}). {proof}"


def in_hours(hours: float, roughly: bool = False) -> str:
    decimals = 2 if 0 < hours < 1 else 0 if roughly and hours >= 20 else 1
    return counted(round(hours, decimals), "hour")

"""A grass farm's answers in hours, tonnes and money, and how far a change in them can be trusted."""

import math
from typing import NamedTuple

from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.plan.answer import more_feed, name_tonnes, rounded, rounded_hours

FEED_NOT_COUNTED = "Feed is not counted, as this farm has no grass budget. These answers are in hours of work alone."
A_TRIFLE = 0.005
"""Of hours, tonnes or money: too little to name."""


class Bill(NamedTuple):
    hours: float
    tonnes: float
    """Bought."""
    money: float
    """For both."""
    least_money: float
    """No plan costs less."""


def bill_of(answer: Answer) -> Bill:
    """The farm must have grass, and a plan."""
    assert answer.plan.feed
    wage = wage_of(answer)
    return Bill(answer.hours, answer.plan.feed.bought_t, answer.cost * wage, answer.bound * wage)


def bill_columns(answer: Answer) -> dict[str, object]:
    """For a table. Empty without a plan."""
    if not answer.found:
        return {}
    hours, tonnes, money, least = bill_of(answer)
    return {
        "Total hours": hours,
        "Tonnes of feed bought": tonnes,
        "Cost of work and feed": money,
        "No plan costs under": least,
    }


def wage_of(answer: Answer) -> float:
    assert answer.farm.grass
    return answer.farm.grass.wage


def name_money(money: float, measures: Measures, roughly: bool = False) -> str:
    """Roughly is to two figures."""
    size = abs(money)
    if roughly and size >= 100:
        size = round(size, 1 - int(math.log10(size)))
    return "about " * roughly + measures.money(rounded(size) if size >= A_TRIFLE else "0")


def bill_in_words(answer: Answer) -> str:
    """To follow a subject."""
    (hours, tonnes, money, _), measures = bill_of(answer), answer.farm.measures
    feed = f"{name_tonnes(tonnes, measures)} of feed" if tonnes >= A_TRIFLE else "no feed"
    return f"costs {name_money(money, measures)}: {rounded_hours(hours)} of work and {feed} bought"


class Extra(NamedTuple):
    """What one plan costs over another. Hours and tonnes trade against each other, so only the money is a finding:
    they are told as its parts, and only where it has clearly moved.
    """

    hours: float
    tonnes: float
    difference: Difference
    """In hours at `wage`."""
    wage: float
    measures: Measures = METRIC

    @property
    def money(self) -> float:
        return self.difference.hours * self.wage

    @property
    def clear(self) -> bool:
        return not self.difference.noise and abs(self.money) >= A_TRIFLE

    def reversed(self) -> "Extra":
        """Of the other plan over this one."""
        old = self.difference
        difference = old._replace(hours=-old.hours, low=-old.high, high=-old.low)
        return self._replace(hours=-self.hours, tonnes=-self.tonnes, difference=difference)

    def size(self) -> str:
        return name_money(self.money, self.measures, roughly=not self.difference.exact)

    def parts(self, hours_when: str = "", tonnes_when: str = "") -> str:
        """For example "12 hours more work and 3 t less feed bought"."""
        work = f"{rounded_hours(abs(self.hours))} {'more' if self.hours > 0 else 'less'} work{hours_when}"
        feed = more_feed(self.tonnes, self.measures) + tonnes_when
        work = work if abs(self.hours) >= A_TRIFLE else "the same work"
        feed = feed if abs(self.tonnes) >= A_TRIFLE else "no change in feed bought"
        return f"{work}{',' * bool(hours_when)} and {feed}"

    def against(self, other: str, hours_when: str = "", tonnes_when: str = "") -> str:
        """To follow a subject."""
        if self.difference.noise:
            return f"shows no clear difference in cost from {other}"
        if not self.clear:
            return f"costs the same as {other}"
        more = "more" if self.money > 0 else "less"
        return f"costs {self.size()} {more} than {other}: {self.parts(hours_when, tonnes_when)}"

    def caveat(self) -> str:
        difference = self.difference
        if difference.exact:
            sure = "The difference in cost is proven exactly."
        else:
            low, high = (
                self.measures.money(f"{end:+,.0f}") if (end := round(hours * self.wage)) else "0"
                for hours in (difference.low, difference.high)
            )
            sure = f"The true difference in cost is proven to lie between {low} and {high}."
            if difference.variation is not None:
                found = f"The best plans found differ by {name_money(self.money, self.measures)}"
                luck = name_money(difference.variation * self.wage, self.measures)
                sure = f"{found}, and runs of the search by {luck}. {sure}"
        if difference.noise:
            return f"{sure} A longer search may settle it."
        return sure + " Another plan as cheap may split it differently between work and feed." * self.clear

    def columns(self, word: str = "Extra") -> dict[str, object]:
        """For a table. `word` is "Extra" or "Saved"."""
        money, hours, tonnes = _HEADINGS[word]
        return {
            money: self.money,
            f"{money}, at least": self.difference.low * self.wage,
            f"{money}, at most": self.difference.high * self.wage,
            "How sure": self.difference.verdict,
            hours: self.hours if self.clear else None,
            tonnes: self.tonnes if self.clear else None,
        }


_HEADINGS = {
    "Extra": ("Extra cost", "Extra hours", "Extra tonnes bought"),
    "Saved": ("Money saved", "Hours saved", "Tonnes saved"),
}


def extra_of(before: Answer | None, after: Answer | None, difference: Difference | None) -> Extra | None:
    """None without grass, or without both plans. `difference` is between their objectives."""
    if not (before and after and difference and before.farm.grass):
        return None
    old, new, wage = bill_of(before), bill_of(after), wage_of(before)
    if (ratio := wage_of(after) / wage) != 1:  # An hour of one objective is then not an hour of the other.
        difference = difference._replace(
            hours=(new.money - old.money) / wage,
            low=(new.least_money - old.money) / wage,
            high=(new.money - old.least_money) / wage,
            variation=difference.variation and difference.variation * max(ratio, 1),
        )
    return Extra(new.hours - old.hours, new.tonnes - old.tonnes, difference, wage, before.farm.measures)

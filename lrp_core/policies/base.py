"""What every policy provides."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Annotated, Any, ClassVar

import numpy as np
from pydantic import Field

from lrp_core.basics.errors import Mistake, suggest
from lrp_core.basics.frozen import Flag, Frozen, Name, Names
from lrp_core.holding.calendar import Mask, Range
from lrp_core.holding.holding import Holding, names_and_tags
from lrp_core.holding.measures import Measures
from lrp_core.holding.routes import Routes
from lrp_core.policies.easing import Easing, Trouble, dates_of
from lrp_core.policies.rules import Rules

Selection = Annotated[Names, Field(min_length=1)]
"""Names or tags."""
During = Annotated[tuple[Range, ...], Field(min_length=1)]


class Policy(Frozen):
    """A rule of the farm.

    The keys `groups`, `from_`, `locations` and `during` mean the same in every policy that has them,
    so checks, forms and renaming handle them without knowing the policy.
    """

    title: ClassVar[str]
    """What a farmer would call this kind of rule."""
    default_kind: ClassVar[str] = "field"
    """The kind of location that is meant where `locations` is left out."""
    default_groups: ClassVar[str] = "All animals"
    """Who is meant where `groups` is left out."""
    counts_steps: ClassVar[bool] = False
    """Whether its keys are in steps, so that it means different things on different calendars."""

    type: str
    name: Name | None = None
    enabled: Flag = True

    @property
    def label(self) -> str:
        return self.name or self.title

    def to_dict(self) -> dict[str, Any]:
        """As a file holds it, without the keys that hold their defaults."""
        return {"type": self.type} | self.model_dump(mode="json", exclude_defaults=True)

    @abstractmethod
    def sentence(self, holding: Holding) -> str:
        """The rule in plain words."""

    @abstractmethod
    def compile(self, holding: Holding, rules: Rules) -> None:
        """Add the rule to what the solver reads."""

    @abstractmethod
    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        """How a plan breaks the rule. Written apart from `compile`, so that each tests the other."""

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        """Gentler forms to try on an impossible farm, mildest first. By default, ever fewer dates."""
        calendar, steps = holding.calendar, self.steps(holding)
        indexes = np.arange(calendar.steps)
        for end in indexes[trouble.first :] if hasattr(self, "during") else ():
            lifted = steps & (indexes >= trouble.first) & (indexes <= end)
            if steps[end] and (kept := steps & ~lifted).any():
                yield Easing(f"Drop {calendar.name_steps(lifted)} from the dates", {"during": dates_of(calendar, kept)})

    def general_sentence(self, measures: Measures) -> str | None:
        """The rule in words for a scheme, where `sentence` would speak of one farm's figures."""
        return None

    def places(self, holding: Holding) -> Mask:
        return holding.select_locations(getattr(self, "locations", None), self.default_kind)

    def steps(self, holding: Holding) -> Mask:
        """The steps at which the rule holds."""
        return holding.calendar.steps_touched(getattr(self, "during", None))

    def closed_land(self, holding: Holding, occupied: Mask, cut: Mask | None = None) -> Mask:
        """[step, location]: land that this plan closes for the rule, beyond what `compile` forbids."""
        return np.zeros_like(occupied)

    def when(self, holding: Holding) -> str:
        return holding.calendar.name_steps(self.steps(holding))

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        """What the policy refers to that this farm does not have."""
        for key, things, noun in (
            ("groups", holding.herd, "group"),
            ("from_", holding.herd, "group"),
            ("locations", holding.locations, "location"),
        ):
            words = getattr(self, key, None)
            known = names_and_tags(things) if words else ()
            for word in words or ():
                if word not in known:
                    what = f'No {noun} has the name or tag "{word}".'
                    yield Mistake(key.rstrip("_"), what, suggest(word, known))
        for first, last in getattr(self, "during", None) or ():
            yield from range_mistakes(holding, "during", first, last)

    def clashes(self, holding: Holding, others: Iterable["Policy"]) -> Iterator[Mistake]:
        """Where it flatly contradicts another policy that is turned on."""
        return iter(())


def range_mistakes(holding: Holding, key: str, first: object, last: object) -> Iterator[Mistake]:
    calendar = holding.calendar
    if late := [end for end in (first, last) if isinstance(end, int) and end > calendar.steps]:
        what = f"Step {late[0]} is past the end of the calendar."
        yield Mistake(key, what, f"Use a step from 1 to {calendar.steps}, or a date.")
    elif isinstance(first, int | date) and isinstance(last, int | date):
        first_day, last_day = calendar.fixed_dates(first, last)
        if first_day > last_day:
            cure = 'Put the earlier first. Only month-day ranges, such as ["11-01", "03-15"], may wrap.'
            yield Mistake(key, f"The range {first} to {last} ends before it begins.", cure)


def who(holding: Holding, groups: Names | None) -> str:
    return "All animals" if groups is None else holding.name_groups(holding.select_groups(groups))


def each_of(holding: Holding, locations: Names | None) -> str:
    """The subject of a rule that holds for each location on its own. None is all fields."""
    if locations is None:
        return "Each field"
    places = holding.select_locations(locations)
    return f"{'Each of ' if places.sum() > 1 else ''}{holding.name_locations(places)}"


def area_mistakes(holding: Holding, locations: Mask, place: str, cure: str) -> Iterator[Mistake]:
    unmeasured = np.array([not each.has_area for each in holding.locations], dtype=bool)
    if (missing := locations & unmeasured).any():
        yield Mistake(place, f"No area is given for {holding.name_locations(missing)}.", cure)


def trespasses(holding: Holding, routes: Routes, groups: Mask, steps: Mask, locations: Mask) -> Iterator[str]:
    """Each time that one of these groups stands in one of these locations."""
    found = (routes.head > 0) & groups[:, None, None] & steps[None, :, None] & locations
    for group, index, location in np.argwhere(found):
        yield (
            f"{routes.head[group, index, location]} of {holding.herd[group].name} stand in "
            f"{holding.locations[location].name} on {holding.calendar.name_step(index)}."
        )

"""Land closed for some days in a row, at a time of the plan's choosing."""

from calendar import monthrange
from collections.abc import Iterator
from datetime import date
from typing import Annotated, ClassVar, Literal, NamedTuple

import numpy as np
from pydantic import Field

from lrp_core.basics.errors import Mistake
from lrp_core.basics.frozen import Flag
from lrp_core.basics.words import counted, day_name, listed
from lrp_core.holding.calendar import Calendar, Mask, runs
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection, each_of, trespasses
from lrp_core.policies.easing import Easing, Trouble, fewer_days
from lrp_core.policies.lengths import Days, name_days, steps_covering
from lrp_core.policies.rules import Gap, Rules


class Season(NamedTuple):
    """One occurrence of the dates, as far as the calendar holds it."""

    first: int
    last: int
    length: int
    """The empty steps in a row that it must hold."""
    certain: Mask
    """[step]: closed whichever time is chosen."""
    is_whole: bool


class FloatingClosure(Policy):
    title: ClassVar[str] = "Land shut, dates free"

    type: Literal["floating_closure"] = "floating_closure"
    days: Annotated[Days, Field(title="Days in a row with no stock")]
    locations: Selection
    during: Annotated[During, Field(max_length=1)] | None = None
    no_cutting: Annotated[Flag, Field(title="No silage is cut in those days either")] = False

    def seasons(self, calendar: Calendar) -> list[Season]:
        """Where the calendar cuts the dates short, the closure may lie partly outside it.

        The part inside then takes what cannot fit outside, and never less than half of its share.
        """
        indexes, seasons = np.arange(calendar.steps), []
        for first_day, last_day in self._dates(calendar):
            opens, ends, length = self._room(calendar, first_day, last_day)
            first, last = max(opens, 0), min(ends, calendar.steps - 1)
            inside, span = last - first + 1, ends - opens + 1
            if inside > 0:
                needed = max(length - (span - inside), length * inside // (2 * span), int(2 * inside >= span))
                certain = (indexes >= max(ends - length + 1, first)) & (indexes <= min(opens + length - 1, last))
                seasons.append(Season(first, last, min(needed, inside), certain, inside == span))
        return seasons

    def _room(self, calendar: Calendar, first_day: date, last_day: date) -> tuple[int, int, int]:
        """The first and last step that a closure may use, and its steps. Days outside the dates do not count."""
        opens, ends = calendar.index_of(first_day), calendar.index_of(last_day)
        length = steps_covering(self.days, calendar)
        spare = length * calendar.step_days - self.days
        early, late = (first_day - calendar.first_day(opens)).days, (calendar.last_day(ends) - last_day).days
        first, last = opens + (early > spare), ends - (late > spare)
        return (first, last, length) if last - first + 1 >= length else (opens, ends, ends - opens + 1)

    def sentence(self, holding: Holding) -> str:
        calendar = holding.calendar
        length = name_days(self.days, steps_covering(self.days, calendar), calendar)
        state = "is neither grazed nor cut" if self.no_cutting else "has no stock"
        rule = f"{each_of(holding, self.locations)} {state} for {length} in a row, whenever suits the plan"
        seasons = self.seasons(calendar)
        if self.during is None:
            return f"{rule}."
        first_day, last_day = next(self._dates(calendar))
        name = day_name if isinstance(self.during[0][0], str) else calendar.name_day
        rule = f"{rule} between {name(first_day)} and {name(last_day)}."
        asked = [
            f"{calendar.name_length(season.length)} between {calendar.name_step(season.first)} and "
            f"{calendar.name_day(calendar.last_day(season.last))}"
            for season in seasons
            if season.length
        ]
        if not asked:
            return f"{rule} That can be outside this calendar, so this rule changes nothing."
        if all(season.is_whole for season in seasons):
            return rule
        return f"{rule} Part of that falls outside this calendar, which must hold {listed(asked, most=4)}."

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        found = list(super().mistakes(holding))
        yield from found
        room = max((last - first).days + 1 for first, last in self._dates(holding.calendar))
        if not found and self.days > room:
            what = f"{self.days} days do not fit in the dates, which hold {room}."
            yield Mistake("days", what, "Use fewer days, or wider dates.")

    def compile(self, holding: Holding, rules: Rules) -> None:
        places = self.places(holding)
        for season in self.seasons(holding.calendar):
            rules.forbid(holding.select_groups(None), season.certain, places)
            if season.length > season.certain.sum():
                rules.gaps.append(Gap(places, season.length, season.first, season.last, self.no_cutting))
            for first, last in runs(season.certain) if self.no_cutting else ():
                rules.gaps.append(Gap(places, last - first + 1, first, last, uncut=True))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        calendar, places = holding.calendar, self.places(holding)
        cut = np.zeros(holding.shape[1:], dtype=bool)
        cut[tuple(routes.cuts.T)] = self.no_cutting
        occupied, state = routes.head.any(axis=0) | cut, "empty and uncut" if self.no_cutting else "empty"
        for season in self.seasons(calendar):
            yield from trespasses(holding, routes, holding.select_groups(None), season.certain, places)
            for index, place in np.argwhere(cut & np.outer(season.certain, places)):
                yield f"{holding.locations[place].name} is cut on {calendar.name_day(calendar.last_day(index))}."
            for place in np.flatnonzero(places):
                _, longest = _longest_run(~occupied[season.first : season.last + 1, place])
                if longest < season.length:
                    yield (
                        f"{holding.locations[place].name} is never {state} for {calendar.name_length(season.length)} "
                        f"in a row from {calendar.name_step(season.first)} to "
                        f"{calendar.name_day(calendar.last_day(season.last))}."
                    )

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        for days in fewer_days(self.days, holding.calendar):
            yield Easing(f"Ask for {counted(days, 'day')}, not {self.days},", {"days": days})

    def closed_land(self, holding: Holding, occupied: Mask, cut: Mask | None = None) -> Mask:
        closed = np.zeros_like(occupied)
        if self.no_cutting and cut is not None:
            occupied = occupied | cut
        for season in self.seasons(holding.calendar):
            for place in np.flatnonzero(self.places(holding)):
                offset, longest = _longest_run(~occupied[season.first : season.last + 1, place])
                first = season.first + offset
                if season.certain.any():
                    first = max(first, int(np.flatnonzero(season.certain)[-1]) - season.length + 1)
                closed[first : first + min(longest, season.length), place] = True
                closed[season.certain, place] = True
        return closed

    def _dates(self, calendar: Calendar) -> Iterator[tuple[date, date]]:
        """The first and last day of each occurrence in or near the calendar."""
        first, last = self.during[0] if self.during else (1, calendar.steps)
        if not isinstance(first, str):
            first_day = calendar.fixed_dates(first, first)[0]
            yield first_day, _next(last, first_day) if isinstance(last, str) else calendar.fixed_dates(first, last)[1]
        elif not isinstance(last, str):
            last_day = calendar.fixed_dates(last, last)[1]
            yield _in_year(first, last_day.year - (first > f"{last_day:%m-%d}")), last_day
        else:
            for year in range(calendar.start.year - 1, calendar.end.year + 1):
                yield _in_year(first, year), _in_year(last, year + (last < first))


def _in_year(month_day: str, year: int) -> date:
    month, day = map(int, month_day.split("-"))
    return date(year, month, min(day, monthrange(year, month)[1]))


def _next(month_day: str, after: date) -> date:
    return _in_year(month_day, after.year + (month_day < f"{after:%m-%d}"))


def _longest_run(steps: Mask) -> tuple[int, int]:
    """Its first index and its length."""
    return max(((first, last - first + 1) for first, last in runs(steps)), key=lambda run: run[1], default=(0, 0))

"""Carry the parts of a farm from one calendar to another."""

from calendar import monthrange
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.stocking import YEAR_DAYS
from lrp_core.holding.calendar import Calendar, Range
from lrp_core.holding.grass import Grass
from lrp_core.holding.group import Group
from lrp_core.holding.location import Location
from lrp_core.policies import Policy

_LONGEST_WINDOW = 100_000


def years_later(moment: Any, years: int) -> Any:
    """Only a date moves: steps and days of the year follow the calendar already."""
    if not isinstance(moment, date):
        return moment
    year = moment.year + years
    return date(year, moment.month, min(moment.day, monthrange(year, moment.month)[1]))


def ranges_years_later(ranges: Iterable[Range], years: int) -> list[list[Any]]:
    return [[years_later(end, years) for end in ends] for ends in ranges]


@dataclass(frozen=True)
class Redating:
    old: Calendar
    new: Calendar

    @property
    def scale(self) -> float:
        """The length of a new step, in old steps."""
        return self.new.step_days / self.old.step_days

    def location(self, location: Location) -> Location:
        changes: dict[str, Any] = {}
        if self.scale != 1:
            changes = {key: float(f"{getattr(location, key) * self.scale:.12g}") for key in ("care", "visit")}
        if isinstance(location.capacity, tuple):
            changes["capacity"] = tuple(self._by_day(location.capacity).min(axis=1).tolist())
        return location.model_copy(update=changes)

    def group(self, group: Group) -> Group:
        days = {"arrives": self._first(group.arrives), "leaves": self._last(group.leaves)}
        return group.model_copy(update=days | {"intake_kg": self._rate(group.intake_kg)})

    def grass(self, grass: Grass) -> dict[str, Any]:
        years = {name: self._rate(growth) for name, growth in (grass.years or {}).items()} or None
        return dict(grass) | {
            "growth": self._rate(grass.growth),
            "years": years,
            "cutting": self._ranges(grass.cutting),
        }

    def policy(self, policy: Policy) -> Policy | None:
        """None for a rule on single steps that all fall outside the new calendar."""
        keys, changes = dict(policy), dict[str, Any]()
        if keys.get("during"):
            changes["during"] = self._ranges(keys["during"])
        if "window" in keys and self.scale != 1:
            grazed, rest = self._length(keys["max_grazed"]), self._length(keys["window"] - keys["max_grazed"])
            changes |= {"max_grazed": min(grazed, _LONGEST_WINDOW), "window": min(grazed + rest, _LONGEST_WINDOW)}
        if "terms" in keys:
            steps = [self.new.index_of(self.old.first_day(term.step - 1)) + 1 for term in keys["terms"]]
            changes["terms"] = tuple(
                term.model_copy(update={"step": step})
                for term, step in zip(keys["terms"], steps, strict=True)
                if 1 <= step <= self.new.steps
            )
        return policy.model_copy(update=changes) if all(changes.values()) else None

    def _is_moved(self, step: int) -> bool:
        return self.old.start != self.new.start or self.scale != 1 or step > self.new.steps

    def _first(self, end: int | date | str | None) -> int | date | str | None:
        return self.old.first_day(end - 1) if isinstance(end, int) and self._is_moved(end) else end

    def _last(self, end: int | date | str | None) -> int | date | str | None:
        return self.old.last_day(end - 1) if isinstance(end, int) and self._is_moved(end) else end

    def _ranges(self, ranges: Iterable[Range]) -> tuple[tuple[Any, Any], ...]:
        return tuple((self._first(first), self._last(last)) for first, last in ranges)

    def _length(self, steps: int) -> int:
        """The nearest whole number of new steps; a spell of grazing or rest never vanishes."""
        return max(1, int(steps / self.scale + 0.5)) if steps > 0 else 0

    def _rate(self, daily: float | tuple[float, ...] | None) -> float | tuple[float, ...] | None:
        """A new step takes the mean of its days, so that as much is grown or eaten as before."""
        if not isinstance(daily, tuple):
            return daily
        return tuple(float(f"{mean:.12g}") for mean in self._by_day(daily).mean(axis=1))

    def _by_day(self, values: tuple[float, ...]) -> NDArray[np.float64]:
        """[new step, day in it]. A new day copies the nearest season."""
        last = self.old.days - 1
        days = np.arange(self.new.days) + (self.new.start - self.old.start).days
        years_off = np.round((days - last / 2) / YEAR_DAYS)
        in_season = np.clip(days - np.round(years_off * YEAR_DAYS).astype(int), 0, last)
        days = np.where((days >= 0) & (days <= last), days, in_season)
        daily = np.array(values)[days // self.old.step_days]
        return daily.reshape(self.new.steps, self.new.step_days)

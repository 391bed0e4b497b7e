"""The kinds of job, each in the words that a stockman would be given."""

from abc import abstractmethod
from datetime import date
from typing import Any, ClassVar, Literal

from pydantic import TypeAdapter

from lrp_core.basics.frozen import Frozen
from lrp_core.basics.words import amount, listed
from lrp_core.holding.measures import METRIC, Measures, Unit
from lrp_core.plan.answer import name_tonnes, rounded


class Mob(Frozen):
    """Those of one group that a job is about."""

    group: str
    head: int
    out_of: int
    tags: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.out_of == 1:
            return self.group
        return f"{self.head:,} {self.group}" if self.head == self.out_of else f"{self.head:,} of the {self.group}"


class YardJob(Frozen):
    noun: ClassVar[str]
    opens_step: ClassVar[bool] = True
    """Whether it is done as its step begins, before any grass grows or is eaten."""

    kind: str
    day: date
    origin: str
    """Where the job is, or begins."""
    mobs: tuple[Mob, ...] = ()
    hours: float = 0.0

    @property
    @abstractmethod
    def title(self) -> str: ...

    @abstractmethod
    def detail(self, measures: Measures = METRIC) -> str: ...

    @property
    def last_day(self) -> date:
        return self.day

    @property
    def identity(self) -> tuple[str, ...]:
        """The same in any plan that has this job."""
        return self.kind, str(self.day), self.origin

    @property
    def columns(self) -> dict[str, Any]:
        """What its kind adds to a row of a spreadsheet."""
        return {}

    @property
    def who(self) -> str:
        return ", ".join(map(str, self.mobs))

    @property
    def tags(self) -> str:
        return "; ".join(
            f"{mob.group}{'' if mob.head == mob.out_of else f', any {mob.head:,} of'}: {', '.join(mob.tags)}"
            for mob in self.mobs
            if mob.tags
        )


class Trip(YardJob):
    noun: ClassVar[str] = "move"

    kind: Literal["move"] = "move"
    destination: str
    joining: tuple[Mob, ...] = ()
    """The other stock that will stand there."""

    @property
    def title(self) -> str:
        return f"{self.origin.strip()} → {self.destination.strip()}"

    def detail(self, measures: Measures = METRIC) -> str:
        moving = {mob.group for mob in self.mobs}
        others = [f"{mob.head:,} more {mob.group}" if mob.group in moving else str(mob) for mob in self.joining]
        return f"{self.who}, to run with {listed(others, most=4)}" if others else self.who

    @property
    def identity(self) -> tuple[str, ...]:
        return str(self.day), self.origin, self.destination

    @property
    def columns(self) -> dict[str, Any]:
        return {"To": self.destination}


class Arrival(YardJob):
    """Stock that join the farm part-way through, in a place that the plan chose."""

    noun: ClassVar[str] = "arrival"

    kind: Literal["arrive"] = "arrive"

    @property
    def title(self) -> str:
        return f"New in {self.origin.strip()}"

    def detail(self, measures: Measures = METRIC) -> str:
        return self.who


class Departure(YardJob):
    """Stock on their last day on the farm."""

    noun: ClassVar[str] = "departure"
    opens_step: ClassVar[bool] = False

    kind: Literal["leave"] = "leave"

    @property
    def title(self) -> str:
        return f"Leaving {self.origin.strip()}"

    def detail(self, measures: Measures = METRIC) -> str:
        return f"{self.who}, on their last day on the farm"


class Sorting(YardJob):
    noun: ClassVar[str] = "sorting"

    kind: Literal["sort"] = "sort"
    lots: tuple[tuple[str, tuple[Mob, ...]], ...]
    """Where each lot goes, and who is in it. The smallest is first."""
    suckling: tuple[str, ...] = ()
    """Groups of young whose mothers are being parted, and who must each go with their own."""

    @property
    def title(self) -> str:
        return f"Sort in {self.origin.strip()}"

    def detail(self, measures: Measures = METRIC) -> str:
        names = [listed(map(str, mobs), most=len(mobs)) for _, mobs in self.lots]
        if any(mob.head < mob.out_of for mob in self.lots[-1][1]):
            names[-1] = "the rest"
        lots = [
            f"{name} ({'staying' if place == self.origin else f'for {place}'})"
            for name, (place, _) in zip(names, self.lots, strict=True)
        ]
        words = f"Part {lots[0]} from {lots[1]}" if len(lots) == 2 else f"Make {len(lots)} lots: {'; '.join(lots)}"
        return f"{words}. Keep {listed(self.suckling)} with their own mothers" if self.suckling else words


class Cutting(YardJob):
    noun: ClassVar[str] = "cut"
    opens_step: ClassVar[bool] = False

    kind: Literal["cut"] = "cut"
    hectares: float
    tonnes: float
    spread: tuple[float, float]
    """The tonnes of the lowest year and the highest."""

    @property
    def title(self) -> str:
        return f"Cut {self.origin.strip()} for silage"

    def detail(self, measures: Measures = METRIC) -> str:
        low, high = (rounded(measures.unit("t").shown(tonnes)) for tonnes in self.spread)
        crop = f"about {name_tonnes(self.tonnes, measures)} of dry matter{_by_year(low, high)}"
        return f"{measures.roughly(self.hectares, 'ha')}, {crop}"

    @property
    def columns(self) -> dict[str, Any]:
        return {"Hectares": self.hectares, "Tonnes": self.tonnes}


class Feeding(YardJob):
    """Its hours are those of the whole spell."""

    noun: ClassVar[str] = "feeding job"
    opens_step: ClassVar[bool] = False

    kind: Literal["feed"] = "feed"
    until: date
    slight: bool
    """So little that nobody would carry it out day by day."""
    tonnes: float
    spread: tuple[float, float]
    """The tonnes of the lowest year and the highest."""

    @property
    def title(self) -> str:
        return f"{'Watch the grass in' if self.slight else 'Carry feed to'} {self.origin.strip()}"

    def detail(self, measures: Measures = METRIC) -> str:
        days, until = (self.until - self.day).days + 1, f"{self.until:%a} {self.until.day} {self.until:%b}"
        unit = measures.unit("kg")
        if self.slight:
            usual, low, high = (_load(tonnes, unit) for tonnes in (self.tonnes, *self.spread))
            short = f"about {usual} {unit.label} short{_by_year(low, high)}"
            return f"It only just runs out by {until}: {short} for {self.who}"
        usual, low, high = (_load(tonnes / days, unit) for tonnes in (self.tonnes, *self.spread))
        when = "today only" if days == 1 else f"until {until}"
        ration = f"{usual} {unit.label} of dry matter{' a day' * (days > 1)}{_by_year(low, high)}"
        return f"About {ration} for {self.who}, {when}"

    @property
    def last_day(self) -> date:
        return self.until

    @property
    def columns(self) -> dict[str, Any]:
        return {"Until": self.until, "Tonnes": self.tonnes}


# A job that was saved with no `kind` is a trip.
_STORED: TypeAdapter[YardJob] = TypeAdapter(Trip | Arrival | Departure | Sorting | Cutting | Feeding)


def job_from(stored: Any) -> YardJob:
    return _STORED.validate_python(stored)


def name_date(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"


def name_hours(hours: float) -> str:
    """For example "1 h 15 min"."""
    whole, minutes = divmod(round(hours * 60), 60)
    if hours > 0 and not (whole or minutes):
        return "under 1 min"
    return " ".join([f"{whole:,} h"] * bool(whole) + [f"{minutes} min"] * bool(minutes or not whole))


def _load(tonnes: float, kilograms: Unit) -> str:
    """To two figures, and a whole kilogram or pound: nobody weighs a load more finely."""
    return amount(max(round(float(f"{kilograms.shown(tonnes * 1000):.2g}")), 1) if tonnes > 0 else 0)


def _by_year(low: str, high: str) -> str:
    return "" if low == high else f" ({low} to {high}, by the year's growth)"

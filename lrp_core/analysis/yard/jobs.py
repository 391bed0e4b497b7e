"""A plan's trips as jobs for the person who makes them."""

from collections import defaultdict
from datetime import date

from lrp_core.basics.frozen import Frozen
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan


class Mob(Frozen):
    """Those of one group that make a trip."""

    group: str
    head: int
    out_of: int
    tags: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.out_of == 1:
            return self.group
        return f"{self.head:,} {self.group}" if self.head == self.out_of else f"{self.head:,} of the {self.group}"


class YardJob(Frozen):
    day: date
    origin: str
    destination: str
    mobs: tuple[Mob, ...]
    hours: float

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


def jobs_of(farm: Farm, plan: Plan) -> list[YardJob]:
    """One job a trip, by date. A group without ear tags shows those of its tags that no rule selects by."""
    selectors = {
        word for each in farm.policies for key in ("groups", "from_") for word in getattr(each, key, None) or ()
    }
    trips = defaultdict(list)
    for number, index, origin, destination, head in routes_of(farm.holding(), plan).moves.tolist():
        group = farm.herd[number]
        tags = group.ear_tags or tuple(tag for tag in group.tags if tag not in selectors)
        trips[index, origin, destination].append(Mob(group=group.name, head=head, out_of=group.count, tags=tags))
    hours = work_matrix(farm)
    return [
        YardJob(
            day=farm.calendar.first_day(index),
            origin=farm.locations[origin].name,
            destination=farm.locations[destination].name,
            mobs=tuple(sorted(mobs, key=lambda mob: (-mob.head, mob.group))),
            hours=hours[origin, destination],
        )
        for (index, origin, destination), mobs in sorted(trips.items())
    ]


def name_date(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"


def name_hours(hours: float) -> str:
    """For example "1 h 15 min"."""
    whole, minutes = divmod(round(hours * 60), 60)
    return " ".join([f"{whole} h"] * bool(whole) + [f"{minutes} min"] * bool(minutes or not whole))

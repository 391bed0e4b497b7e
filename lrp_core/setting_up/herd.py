"""The herd of a new farm, typed or uploaded, and the part that each group plays in it."""

import re
from dataclasses import dataclass, field

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.farm.farm import Farm
from lrp_core.formats.vocabulary.stock import CATTLE, CLASSES, class_in, is_described_as, species_in
from lrp_core.holding.calendar import Calendar, runs
from lrp_core.holding.group import Group
from lrp_core.policies import Confine, Pair
from lrp_core.setting_up.answers import KINDS, Answers
from lrp_core.setting_up.seasons import Seasons

_REARED_BULLS = re.compile(r"\b(young|yearling|store|finishing|sale)\b", re.IGNORECASE)


@dataclass
class Herd:
    """The lists hold names of groups. Stock that are not cattle are in none of them."""

    groups: list[Group] = field(default_factory=list)
    cows: list[str] = field(default_factory=list)
    bulls: list[str] = field(default_factory=list)
    growing: list[str] = field(default_factory=list)
    calves: list[str] = field(default_factory=list)
    unweaned: dict[str, tuple[int, int]] = field(default_factory=dict)
    """The indexes of the first and last step before weaning, for calves that their list gave no rule."""
    notes: list[str] = field(default_factory=list)

    @property
    def cattle(self) -> list[str]:
        return [*self.cows, *self.calves, *self.growing, *self.bulls]

    @property
    def sires(self) -> list[str]:
        """The bulls that are put to the cows."""
        return [name for name in self.bulls if not _REARED_BULLS.search(name)]

    def add(self, group: Group, stock_class: str) -> None:
        self.groups.append(group)
        lists = {"Cows": self.cows, "Bulls": self.bulls, "Calves": self.calves}
        lists.get(stock_class, self.growing).append(group.name)


def typed_herd(answers: Answers, calendar: Calendar, seasons: Seasons) -> Herd:
    herd, kind, crops = Herd(), KINDS[answers.kind], list(runs(seasons.unweaned))
    if not any(answers.head.values()):
        raise InputError(Mistake("Stock", "Every number is 0.", "Give the head of at least one kind."))
    for name, stock in kind.stock.items():
        if not (head := answers.head.get(name)):
            continue
        group = Group(name=name, count=head, units=stock.units, intake_kg=stock.intake_kg)
        if name == "Calves":
            _add_crops(herd, group, crops, calendar)
        elif name == "Cows" and kind.is_dairy:
            herd.add(group.model_copy(update={"name": "Milkers", "tags": ("Cows", "dairy")}), name)
        elif name == "Steers" and herd.calves and crops[0][1] < calendar.steps - 1:
            sale = calendar.last_day(crops[0][1])
            herd.add(group.model_copy(update={"leaves": sale}), name)
            herd.notes.append(f"The steers are sold on {calendar.name_day(sale)}, as weaned calves take their place.")
        else:
            herd.add(group, name)
    return herd


def uploaded_herd(answers: Answers, farm: Farm, seasons: Seasons) -> Herd:
    """`farm` holds the list's groups, and the rules that its mothers and due dates gave."""
    herd, calendar, others = Herd(), farm.calendar, []
    paired = {policy.young for policy in farm.policies if isinstance(policy, Pair)}
    mothers = {policy.mothers for policy in farm.policies if isinstance(policy, Pair)}
    mothers |= {name for policy in farm.policies if isinstance(policy, Confine) for name in policy.groups or ()}
    names = {group.name for group in farm.herd}
    for listed_group in farm.herd:
        stock_class = _class_of(listed_group, answers.uploaded.classes.get(listed_group.name))
        # A rule that names one group would take in every other that has its name for a tag.
        group = listed_group.model_copy(update={"tags": tuple(tag for tag in listed_group.tags if tag not in names)})
        if stock_class is None:
            herd.groups.append(group)
            others.append(group.name)
        elif group.name in mothers:
            herd.add(group, "Cows")
        else:
            # A list that names mothers has already said which calves have one here.
            is_weaned = group.name not in paired and (paired or is_described_as("weaned", group.name))
            herd.add(group, "Yearlings" if stock_class == "Calves" and is_weaned else stock_class)
    if shared := sorted(names.intersection(tag for group in farm.herd for tag in group.tags)):
        herd.notes.append(f"Tags that are also the name of a group are left off: {listed(shared)}.")
    if others:
        herd.notes.append(f"The questions are about cattle, so {listed(others)} have no rules of their own yet.")
    if herd.cows and answers.breeding is None:
        herd.notes.append(f"This kind of farm does not breed, so {listed(herd.cows)} have no calving and no bull.")
    crops = list(runs(seasons.unweaned))
    if farm.policies or not (crops and herd.cows):
        return herd
    holding = farm.holding()
    for name in herd.calves:
        first = int(holding.present[holding.group_index[name]].argmax())
        last = next((last for _, last in crops if last >= first), calendar.steps - 1)
        herd.unweaned[name] = (first, last)
        herd.notes.append(f"{name} are taken to be unweaned until {calendar.name_day(calendar.last_day(last))}.")
    covered = max((last for _, last in herd.unweaned.values()), default=0)
    if crops := [crop for crop in crops if crop[0] > covered]:
        usual = KINDS[answers.kind].stock
        cows = sum(group.count for group in herd.groups if group.name in herd.cows)
        head = max(cows * usual["Calves"].head // usual["Cows"].head, 1)
        calves = Group(name="Calves", count=head, units=usual["Calves"].units, intake_kg=usual["Calves"].intake_kg)
        _add_crops(herd, calves, crops, calendar)
        herd.notes.append(f"Your list has no calves for {calendar.name_step(crops[0][0])}, so {head} were added.")
    return herd


def _add_crops(herd: Herd, calves: Group, crops: list[tuple[int, int]], calendar: Calendar) -> None:
    """A year that begins before weaning sees two crops of calves: the one on the farm, and the next."""
    for first, last in crops:
        name = calves.name
        while any(name in (group.name, *group.tags) for group in herd.groups):
            name = f"Next {name.lower()}"
        arrives = calendar.first_day(first) if first else None
        herd.add(calves.model_copy(update={"name": name, "arrives": arrives}), "Calves")
        herd.unweaned[name] = (first, last)


def _class_of(group: Group, as_read: str | None) -> str | None:
    """None for stock that are not cattle."""
    named = (class_in(text, species_in(text) or CATTLE) for text in (group.name, *group.tags))
    stock = CLASSES.get(as_read or "") or next(filter(None, named), CLASSES["Cattle"])
    return stock.name if stock.species == CATTLE else None

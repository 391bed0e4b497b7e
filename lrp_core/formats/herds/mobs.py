"""Sort single animals into groups, with the young paired to their mothers and a calving rule for those due."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from statistics import fmean
from typing import Any

from lrp_core.basics.words import counted, day_name
from lrp_core.farm.farm import Farm
from lrp_core.formats import limits
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.herds.animal import Animal
from lrp_core.formats.herds.animals import read_animals
from lrp_core.formats.herds.classing import Classing
from lrp_core.formats.herds.sorts import Sort, sort_of
from lrp_core.formats.new_calendar import year_from
from lrp_core.formats.tables.table import Table
from lrp_core.formats.vocabulary.spelling import words
from lrp_core.formats.vocabulary.stock import class_for
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.group import Group
from lrp_core.policies.confine import Confine
from lrp_core.policies.pair import Pair

CALVING_TAG = "calving"
WEANING_AGE = timedelta(days=240)
CALVING_MARGIN = timedelta(days=7)
BATCH = timedelta(days=21)
"""Animals due, or born, within one breeding cycle of each other share a group."""


def read_herd(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    animals = read_animals(table, choices, farm.calendar.start if farm else found.today, found.notes)
    calendar = found.calendar = farm.calendar if farm else year_from(first_day_for(animals, found.today))
    for animal in animals:
        if animal.born and animal.born > calendar.end:
            table.leave_out(animal.row, "animal born after the calendar ends", animal.born.isoformat())
    if not (animals := [animal for animal in animals if animal.row.number not in table.left_out]):
        raise table.refusal("Every animal is born after the calendar ends.", "Check the dates of birth.")
    classing = Classing(table, choices, found, (animal.species for animal in animals))
    _sort_into_groups(animals, classing, calendar, table.place, found)


def first_day_for(animals: Sequence[Animal], today: date) -> date:
    """When a new farm should start: today, unless the list was made for another time."""
    last_birth = max((animal.born for animal in animals if animal.born), default=date.min)
    dues = [animal.due for animal in animals if animal.due]
    if not dues or any(today <= due < today + timedelta(days=350) for due in dues):
        return max(today, last_birth)
    return min(dues) - timedelta(days=28)


def _sort_into_groups(
    animals: Sequence[Animal], classing: Classing, calendar: Calendar, place: str, found: Imported
) -> None:
    # Where a calf shares its mother's tag, the tag is hers.
    position_of = {each.tag: n for n, each in sorted(enumerate(animals), key=lambda pair: _seniority(pair[1]))}
    named = {position_of[each.mother] for each in animals if each.mother and each.mother in position_of}
    is_dam = [n in named or animal.has_given_birth for n, animal in enumerate(animals)]
    sorts = [sort_of(animal, dam, calendar.start, classing) for animal, dam in zip(animals, is_dam, strict=True)]
    young = [
        n for n, each in enumerate(animals) if each.mother and not is_dam[n] and _is_unweaned(each, calendar.start)
    ]
    mother_of = {n: position_of[animals[n].mother] for n in young if animals[n].mother in position_of}
    litters = Counter(mother_of.values())
    due = _batches([each.due for each in animals if each.due and calendar.start <= each.due <= calendar.end])
    born = _batches([each.born for each in animals if each.born and each.born > calendar.start])

    def name_of(animal: Animal, sort: Sort, suffix: str) -> str:
        suffix += f" born {calendar.name_day(born[animal.born])}" if animal.born in born else ""
        suffix += f" due {calendar.name_day(due[animal.due])}" if animal.due in due else ""
        suffix += f" leaving {calendar.name_day(day)}" if (day := _last_day(animal, calendar)) else ""
        return (f"{animal.mob}: " if animal.mob and words(animal.mob) != words(sort.name) else "") + sort.name + suffix

    names = [name_of(animal, sorts[n], " with young" if n in litters else "") for n, animal in enumerate(animals)]
    paddocks = Counter(name for name, _ in {(name, each.start) for name, each in zip(names, animals, strict=True)})
    for n, animal in enumerate(animals):
        if animal.start and paddocks[names[n]] > 1:
            names[n] = f"{names[n]} ({animal.start[:40]})"[:185]
    pairs, siblings = {}, Counter[int]()
    for n, mother in mother_of.items():
        # A pair holds no more young than mothers, so a twin goes in a second group.
        siblings[mother] += 1
        twin = f" (twin {siblings[mother]})" if siblings[mother] > 1 else ""
        species = sorts[mother].species
        stock = class_for(species or classing.stand_in.species, None, young=True)
        sorts[n] = sorts[n]._replace(units=min(sorts[n].units, stock.units))
        birth = f" born {calendar.name_day(born[day])}" if (day := animals[n].born) in born else ""
        names[n] = f"{stock.name if species else 'Young'}{birth} of {names[mother].replace(' with young', '')}"
        names[n] = names[n][:185] + twin
        pairs[names[n]] = names[mother]
    members, sorts_in = defaultdict(list), defaultdict(list)
    for name, animal, sort in zip(names, animals, sorts, strict=True):
        members[name].append(animal)
        sorts_in[name].append(sort)
    limits.GROUPS.check(len(members), place)
    for name in sorted(members, key=lambda name: (name in pairs, name)):
        start = members[pairs.get(name, name)][0].start
        found.herd.append(_group(name, members[name], sorts_in[name], start, calendar))
    found.policies += [_pair(mothers, name, members[name], calendar) for name, mothers in pairs.items()]
    found.policies += [
        _calving(name, each) for name, each in members.items() if name not in pairs and each[0].due in due
    ]
    found.notes += _notes(animals, len(members), len(mother_of), len(young), due, calendar)


def _seniority(animal: Animal) -> tuple[bool, int]:
    return not animal.is_called_young, -(animal.born or date.min).toordinal()


def _last_day(animal: Animal, calendar: Calendar) -> date | None:
    return max(animal.leaves, calendar.start) if animal.leaves and animal.leaves < calendar.end else None


def _batches(days: list[date]) -> dict[date | None, date]:
    """Each day, with the first day of its batch."""
    batches: dict[date | None, date] = {}
    first = date.min
    for day in sorted(days):
        batches[day] = first = first if day - first < BATCH else day
    return batches


def _is_unweaned(animal: Animal, today: date) -> bool:
    if animal.due:
        return False
    return today - animal.born < WEANING_AGE if animal.born else not animal.type or animal.is_called_young


def _group(name: str, animals: list[Animal], sorts: list[Sort], start: str, calendar: Calendar) -> Group:
    first_birth = min(animal.born or date.min for animal in animals)
    labels = (label for animal, sort in zip(animals, sorts, strict=True) for label in (sort.name, animal.mob))
    last_days = {_last_day(animal, calendar) for animal in animals}
    known: dict[str, Any] = {"start": start, "leaves": last_days.pop() if len(last_days) == 1 else None}
    return Group(
        name=name,
        count=len(animals),
        units=round(fmean(sort.units for sort in sorts), 3 if sorts[0].units < 0.1 else 2),
        arrives=first_birth if first_birth > calendar.start else None,
        tags=tuple(dict.fromkeys(label for label in labels if label and label != name)),
        ear_tags=tuple(animal.tag_as_written[:200] for animal in animals if animal.tag),
        **{key: value for key, value in known.items() if value},
    )


def _pair(mothers: str, young: str, animals: list[Animal], calendar: Calendar) -> Pair:
    weaning = max(animal.born or calendar.start for animal in animals) + WEANING_AGE
    return Pair(mothers=mothers, young=young, during=((calendar.start, min(weaning, calendar.end)),))


def _calving(name: str, animals: list[Animal]) -> Confine:
    dues = [animal.due for animal in animals if animal.due]
    during = ((min(dues) - CALVING_MARGIN, max(dues) + CALVING_MARGIN),)
    return Confine(name=f"Calving: {name}", groups=(name,), locations=(CALVING_TAG,), during=during)


def _notes(
    animals: Sequence[Animal], groups: int, paired: int, young: int, due: dict[date | None, date], calendar: Calendar
) -> list[str]:
    in_calf = sum(animal.due in due for animal in animals)
    outside = sum(1 for animal in animals if animal.due) - in_calf
    notes = {
        f"Sorted {counted(len(animals), 'animal')} into {counted(groups, 'group')}, with livestock units by type "
        f"and age on {day_name(calendar.start, with_year=True)}.": True,
        f"Paired {paired} young with their mothers, until weaning at {WEANING_AGE.days} days.": paired,
        f"The mothers of {young - paired} young are not in the list, so they are not paired.": young - paired,
        f"Calving rules hold {counted(in_calf, 'animal')} from a week before their group's first due date to a week "
        "after its last. Unborn young are not counted: add them on the Herd page.": in_calf,
        f"No calving rule was made for {counted(outside, 'due date')} outside the calendar.": outside,
    }
    return [note for note, applies in notes.items() if applies]

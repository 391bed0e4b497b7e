"""Sort single animals into groups, with the young paired to their mothers and a calving rule for those due."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from statistics import fmean

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted, day_name
from lrp_core.formats import limits
from lrp_core.formats.choices import Imported
from lrp_core.formats.herds.animals import Animal
from lrp_core.formats.herds.groups import usual_units
from lrp_core.formats.tables.headings import words
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.group import Group
from lrp_core.policies.confine import Confine
from lrp_core.policies.pair import Pair

CALVING_TAG = "calving"
WEANING_AGE = timedelta(days=240)
CALVING_MARGIN = timedelta(days=7)
BATCH = timedelta(days=21)
"""Animals due, or born, within one breeding cycle of each other share a group."""
_PLURALS = {"calf": "Calves", **{one: f"{one.title()}s" for one in ("cow", "heifer", "bull", "steer", "ewe", "lamb")}}


def first_day_for(animals: Sequence[Animal], today: date) -> date:
    """When a new farm should start: today, unless the list was made for another time."""
    last_birth = max((animal.born for animal in animals if animal.born), default=date.min)
    dues = [animal.due for animal in animals if animal.due]
    if not dues or (today <= min(dues) and max(dues) < today + timedelta(days=350)):
        return max(today, last_birth)
    return min(dues) - timedelta(days=28)


def sort_into_groups(animals: Sequence[Animal], calendar: Calendar, place: str, found: Imported) -> None:
    if unborn := sum(1 for animal in animals if animal.born and animal.born > calendar.end):
        found.notes.append(f"Skipped {counted(unborn, 'animal')} born after the calendar ends.")
    animals = [animal for animal in animals if not (animal.born and animal.born > calendar.end)]
    if not animals:
        raise InputError(Mistake(place, "Every animal is born after the calendar ends.", "Check the dates of birth."))
    dams = {animal.mother for animal in animals if animal.mother}
    position_of = {animal.tag: n for n, animal in enumerate(animals) if animal.tag}
    young = [n for n, animal in enumerate(animals) if animal.mother and _is_unweaned(animal, dams, calendar.start)]
    mother_of = {n: position_of[animals[n].mother] for n in young if animals[n].mother in position_of}
    litters = Counter(mother_of.values())
    due = _batches([each.due for each in animals if each.due and calendar.start <= each.due <= calendar.end])
    born = _batches([each.born for each in animals if each.born and each.born > calendar.start])

    def name_of(animal: Animal, suffix: str) -> str:
        suffix += f" born {calendar.name_day(born[animal.born])}" if animal.born in born else ""
        suffix += f" due {calendar.name_day(due[animal.due])}" if animal.due in due else ""
        return _class_of(animal, dams, calendar.start) + suffix

    names = [name_of(animal, " with young" if n in litters else "") for n, animal in enumerate(animals)]
    pairs, siblings = {}, Counter[int]()
    for n, mother in mother_of.items():
        # A pair holds no more young than mothers, so a twin goes in a second group.
        siblings[mother] += 1
        twin = f" (twin {siblings[mother]})" if siblings[mother] > 1 else ""
        noun = "Lambs" if _units(animals[mother], calendar.start) <= 0.1 else "Calves"
        birth = f" born {calendar.name_day(born[day])}" if (day := animals[n].born) in born else ""
        names[n] = f"{noun}{birth} of {names[mother].replace(' with young', '')}"[:185] + twin
        pairs[names[n]] = names[mother]
    members = defaultdict(list)
    for name, animal in zip(names, animals, strict=True):
        members[name].append(animal)
    limits.GROUPS.check(len(members), place)
    found.herd = [
        _group(name, members[name], dams, calendar) for name in sorted(members, key=lambda n: (n in pairs, n))
    ]
    found.policies += [_pair(mothers, name, members[name], calendar) for name, mothers in pairs.items()]
    found.policies += [
        _calving(name, each) for name, each in members.items() if name not in pairs and each[0].due in due
    ]
    found.notes += _notes(animals, len(members), len(mother_of), len(young), due, calendar)


def _batches(days: list[date]) -> dict[date | None, date]:
    """Each day, with the first day of its batch."""
    batches: dict[date | None, date] = {}
    first = date.min
    for day in sorted(days):
        batches[day] = first = first if day - first < BATCH else day
    return batches


def _is_unweaned(animal: Animal, dams: set[str], today: date) -> bool:
    if animal.due or animal.tag in dams:
        return False
    if animal.born:
        return today - animal.born < WEANING_AGE
    return not animal.type or bool(re.search(r"\b(calf|calves|lambs?)\b", words(animal.type)))


def _class_of(animal: Animal, dams: set[str], today: date) -> str:
    kind = _kind_of(animal, dams, today)
    return f"{animal.mob}: {kind}" if animal.mob and words(animal.mob) != words(kind) else kind


def _kind_of(animal: Animal, dams: set[str], today: date) -> str:
    if animal.type:
        return _PLURALS.get(animal.type.casefold(), animal.type)
    years = (today - animal.born).days / 365.25 if animal.born else None
    if years is not None and years < 1:
        return "Calves"
    if animal.sex == "female" or animal.due or animal.tag in dams:
        return "Cows" if years is None or years >= 2.5 or animal.tag in dams else "Heifers"
    if animal.sex == "male":
        return "Bulls" if years is None or years >= 2 else "Young males"
    return "Steers" if animal.sex else "Cattle"


def _units(animal: Animal, today: date, dams: set[str] | None = None) -> float:
    usual = usual_units(f"{_kind_of(animal, dams or set(), today)} {animal.mob}")
    if usual <= 0.1 or animal.born is None:
        return usual
    return {0: 0.4, 1: 0.7}.get(max((today - animal.born).days, 0) // 365, max(usual, 0.8))


def _group(name: str, animals: list[Animal], dams: set[str], calendar: Calendar) -> Group:
    first_birth = min(animal.born or date.min for animal in animals)
    units = fmean(_units(animal, calendar.start, dams) for animal in animals)
    labels = (label for animal in animals for label in (_kind_of(animal, dams, calendar.start), animal.mob))
    return Group(
        name=name,
        count=len(animals),
        units=round(min(units, usual_units(name)) if name.startswith(("Calves", "Lambs")) else units, 2),
        arrives=first_birth if first_birth > calendar.start else None,
        tags=tuple(dict.fromkeys(label for label in labels if label and label != name)),
        ear_tags=tuple(animal.tag_as_written[:200] for animal in animals if animal.tag),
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
